//! Pairs of implementations that must agree, on generated inputs.

mod common;

use common::run;
use fastrand::Rng;

/// A generated pattern.
enum Pattern {
    Variable(usize),
    Constant(&'static str),
    /// The items before the ellipsis, those that it repeats, and those after it.
    List {
        vector: bool,
        parts: [Vec<Pattern>; 3],
        tail: Option<usize>,
    },
}

struct Generator {
    rng: Rng,
    /// How many ellipses each variable is matched under.
    depths: Vec<usize>,
}

impl Generator {
    fn variable(&mut self, depth: usize) -> usize {
        self.depths.push(depth);
        self.depths.len() - 1
    }

    fn pattern(&mut self, fuel: usize, depth: usize) -> Pattern {
        match self.rng.usize(..if fuel == 0 { 4 } else { 8 }) {
            0 => Pattern::Constant(self.rng.choice(["key", "7", "()"]).unwrap()),
            1..4 => Pattern::Variable(self.variable(depth)),
            kind => self.list(kind == 4, fuel - 1, depth),
        }
    }

    fn list(&mut self, vector: bool, fuel: usize, depth: usize) -> Pattern {
        let counts =
            [self.rng.usize(..2), self.rng.choice([0, 1, 1, 2]).unwrap(), self.rng.usize(..2)];
        let parts = [0, 1, 2]
            .map(|part| (0..counts[part]).map(|_| self.pattern(fuel, depth + part % 2)).collect());
        let is_dotted = !vector && counts != [0; 3] && self.rng.usize(..5) == 0;
        Pattern::List { vector, parts, tail: is_dotted.then(|| self.variable(depth)) }
    }

    /// A datum that nearly always fits.
    fn instance(&mut self, pattern: &Pattern) -> String {
        match pattern {
            _ if self.rng.usize(..40) == 0 => "(stray)".into(),
            Pattern::Variable(_) => {
                self.rng.choice(["a", "b", "1", "(c d)", "key"]).unwrap().to_string()
            }
            Pattern::Constant(text) => text.to_string(),
            Pattern::List { vector, parts: [before, repeated, after], tail } => {
                let rounds = repeated
                    .iter()
                    .cycle()
                    .take(repeated.len() * self.rng.choice([0, 1, 2, 2, 2]).unwrap());
                let items = before.iter().chain(rounds).chain(after);
                let items: Vec<_> = items.map(|item| self.instance(item)).collect();
                let is_dotted = tail.is_some() && !items.is_empty() && self.rng.bool();
                let (hash, end) =
                    (if *vector { "#" } else { "" }, if is_dotted { " . z" } else { "" });
                format!("{hash}({}{end})", items.join(" "))
            }
        }
    }

    /// A template under `depth` ellipses. Some are refused, which both sides must do alike.
    fn template(&mut self, fuel: usize, depth: usize) -> String {
        let usable: Vec<_> = (0..self.depths.len()).filter(|&v| self.depths[v] <= depth).collect();
        if fuel == 0 || (depth > 0 && self.rng.usize(..3) == 0) {
            let deepest = usable.iter().max_by_key(|&&v| (self.depths[v] > 0, self.rng.usize(..9)));
            return deepest.map_or("leaf".into(), |variable| format!("v{variable}"));
        }
        let can_repeat = self.depths.iter().any(|&matched| matched > depth);
        let items: Vec<_> = (0..self.rng.usize(1..=2))
            .map(|_| match self.rng.usize(..6) {
                0 if can_repeat => format!("{{ {} leaf }} ...", self.template(fuel - 1, depth + 1)),
                1 if self.depths.contains(&(depth + 2)) => {
                    format!("{} ... ...", self.template(fuel - 1, depth + 2))
                }
                1..5 if can_repeat => format!("{} ...", self.template(fuel - 1, depth + 1)),
                _ => self.template(fuel - 1, depth),
            })
            .collect();
        format!("({}{})", items.join(" "), self.rng.choice(["", "", "", " . end"]).unwrap())
    }
}

fn written(pattern: &Pattern) -> String {
    match pattern {
        Pattern::Variable(number) => format!("v{number}"),
        Pattern::Constant(text) => text.to_string(),
        Pattern::List { vector, parts, tail } => {
            let [before, repeated, after] =
                parts.each_ref().map(|part| part.iter().map(written).collect::<Vec<_>>().join(" "));
            let repeated = match parts[1].len() {
                0 => repeated,
                1 => format!("{repeated} ..."),
                _ => format!("< {repeated} > ..."),
            };
            let tail = tail.map_or(String::new(), |number| format!(" . v{number}"));
            format!("{}({before} {repeated} {after}{tail})", if *vector { "#" } else { "" })
        }
    }
}

const ATTEMPT: &str = "
    (define (run code) (eval code (interaction-environment)))
    (define-syntax attempt (syntax-rules () ((_ form) (guard (e (#t 'refused)) form))))";

/// Checks that each two lines agree, and gives how many of them are not refusals.
fn agreeing(program: &str, cases: &[String]) -> usize {
    let output = run(program);
    let lines: Vec<_> = output.lines().collect();
    assert_eq!(lines.len(), 2 * cases.len());
    for (pair, case) in lines.chunks(2).zip(cases) {
        assert_eq!(pair[0], pair[1], "for {case}");
    }
    lines.iter().filter(|line| **line != "refused").count() / 2
}

#[test]
fn the_derived_transformer_agrees_with_the_core() {
    let mut generator = Generator { rng: Rng::with_seed(1), depths: Vec::new() };
    let mut program = format!(
        "{ATTEMPT}
         (define (compare clause calls)
           (let ((derived (attempt (run (make-syntax '(m key) (list clause)))))
                 (defined (attempt (run `(extend-syntax (m key) ,clause)))))
             (for-each (lambda (call)
                         (writeln (if (eq? defined 'refused) defined (attempt (macroexpand-1 call))))
                         (writeln (attempt (derived call))))
                       calls)))"
    );
    let mut cases = Vec::new();
    for _ in 0..250 {
        generator.depths.clear();
        let pattern = generator.list(false, 2, 0);
        let clause = format!("((m {}) {})", written(&pattern), generator.template(3, 0));
        let calls: Vec<_> =
            (0..4).map(|_| format!("(m {})", generator.instance(&pattern))).collect();
        program += &format!("(compare '{clause} '({}))\n", calls.join(" "));
        cases.extend(calls.iter().map(|call| format!("{clause} on {call}")));
    }
    let expanded = agreeing(&program, &cases);
    assert!((500..950).contains(&expanded), "{expanded} of 1,000 calls expanded");
}

#[test]
fn derived_fenders_and_withs_agree_with_the_core() {
    let clauses = "((m a) (symbol? 'a) (name a))
                   ((m a b) (< a b) (with (((sum . more) (list (+ a b) a))) (sum . more)))
                   ((m (n ...) ...) ((with ((size (length '(n ...)))) (size (with ((k (- n))) k) ...)) ...))
                   ((m a b c) (with (((only) '(a b c))) only))";
    let cases =
        ["(m x)", "(m 1 2)", "(m 2 1)", "(m (1 2))", "(m (1) () (2 3))", "(m 1 2 3)", "(m 5)"];
    let mut program = format!(
        "{ATTEMPT} (extend-syntax (m) {clauses}) (define derived (run (extend-syntax/code (m) {clauses})))"
    );
    for call in cases {
        program += &format!(
            "(writeln (attempt (macroexpand-1 '{call}))) (writeln (attempt (derived '{call})))"
        );
    }
    assert_eq!(agreeing(&program, &cases.map(String::from)), 4);
}

/// A run of commas, and an operand whose value is fit for each of them in turn.
fn commas(rng: &mut Rng, count: usize) -> String {
    let marks: Vec<_> = (0..count).map(|_| rng.choice([",", ",@", ",@", ",."]).unwrap()).collect();
    let sizes = marks
        .iter()
        .rev()
        .map(|mark| if *mark == "," { "#f".into() } else { rng.usize(..3).to_string() });
    format!("{}(make {})", marks.concat(), sizes.collect::<Vec<String>>().join(" "))
}

fn template(rng: &mut Rng, depth: usize, fuel: usize) -> String {
    let items: Vec<_> = (0..rng.usize(1..=3))
        .map(|_| match rng.usize(..6) {
            0 => rng.choice(["a", "1", "()", "\"s\"", "'b"]).unwrap().to_string(),
            1 if fuel > 0 => template(rng, depth, fuel - 1),
            2 if depth > 1 => format!(",'({})", commas(rng, depth - 1)),
            _ => {
                let count = rng.usize(1..=depth);
                commas(rng, count)
            }
        })
        .collect();
    format!("({}{})", items.join(" "), rng.choice(["", "", " . end", " . ,(make 1)"]).unwrap())
}

#[test]
fn backquote_agrees_with_and_without_the_simplifier_and_with_quasiquote() {
    let (mut rng, mut cases) = (Rng::with_seed(2), Vec::new());
    let mut program = format!(
        "{ATTEMPT}
         (define (make size . later)
           (let ((item (if (null? later) 'x (cons 'make later)))) (if size (make-list size item) item)))
         (define (repeatedly code depth) (if (= depth 0) code (repeatedly (run code) (- depth 1))))
         (define (steele form depth simplify?)
           (set! *bq-simplify* simplify?)
           (repeatedly (backquote-expand form) depth))
         (define (compare form depth)
           (let ((plain (steele form depth #f)))
             (for-each writeln (list plain (steele form depth #t) plain (repeatedly form depth)))))"
    );
    for depth in 1..=3 {
        for _ in 0..60 {
            let form = "`".repeat(depth) + &template(&mut rng, depth, 1);
            program += &format!("(compare '{form} {depth})\n");
            cases.extend([form.clone(), form]);
        }
    }
    assert_eq!(agreeing(&program, &cases), cases.len());
}

#[test]
fn all_thirty_two_triple_backquotes_agree() {
    let mut program = format!(
        "{ATTEMPT}
         (define (thrice form simplify?)
           (set! *bq-simplify* simplify?)
           (run (run (run (backquote-expand form)))))
         (define (same x) x)"
    );
    let mut cases = Vec::new();
    let inner = [",", ",'", ",@", ",@'"];
    for (first, second) in inner.into_iter().flat_map(|first| inner.map(|second| (first, second))) {
        for last in [",", ",@"] {
            // Worked backwards from the result, so that each comma finds what it needs.
            let mut operand = "(a b)".to_string();
            for comma in [first, second, last] {
                if comma.contains('@') {
                    operand = format!("({operand})");
                }
                if !comma.ends_with('\'') {
                    operand = format!("(same '{operand})");
                }
            }
            let form = format!("```(foo {first}{second}{last}{operand})");
            program += &format!(
                "(writeln (attempt (thrice '{form} #f))) (writeln (attempt (thrice '{form} #t)))"
            );
            cases.push(form);
        }
    }
    assert_eq!(agreeing(&program, &cases), 32);
}
