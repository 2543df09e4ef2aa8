//! Makes rule sets, and inputs that fit them or nearly do.

use super::samples::{FRAGMENTS, Fragment, SEPARATORS, TOKENS};
use fastrand::Rng;

/// The body of a `macro_rules!`, and the inputs of its calls. A call gives a string that holds the
/// number of its rule and what each variable took.
pub struct Case {
    pub rules: String,
    pub inputs: Vec<String>,
}

#[derive(Clone)]
enum Part {
    Token(&'static str),
    Variable(&'static Fragment),
    Group(&'static str, Vec<Part>),
    Repeat(Vec<Part>, &'static str, &'static str),
}

pub struct Generator {
    rng: Rng,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Generator { rng: Rng::with_seed(seed) }
    }

    fn one_in(&mut self, chances: usize) -> bool {
        self.rng.usize(..chances) == 0
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        self.rng.choice(choices).unwrap()
    }

    fn fragment(&mut self) -> &'static Fragment {
        self.rng.choice(FRAGMENTS).unwrap()
    }

    /// Some inputs have the macro forward a fragment: to itself, or to a `twin` with the same rules.
    pub fn case(&mut self, name: &str, twin: &str) -> Case {
        // Rules that differ a little make the choice between them hard.
        let first = self.sequence(0);
        let mut patterns: Vec<_> =
            (0..self.rng.usize(1..=3)).map(|_| self.varied(&first)).collect();
        patterns.insert(self.rng.usize(..=patterns.len()), first);
        let forwarded = self.fragment();
        let mut rules = String::new();
        for (mark, callee) in [("~", name), ("%", twin)] {
            let pattern = format!("{mark}[$($l:tt)*] [$f:{}] [$($r:tt)*]", forwarded.name);
            rules += &format!("({pattern}) => {{ {callee}!($($l)* $f $($r)*) }};");
        }
        for (number, parts) in patterns.iter().enumerate() {
            let (pattern, template) = spell(parts, &mut 0);
            rules += &format!("({pattern}) => {{ stringify!({number}: {template}) }};");
        }
        rules += "($($t:tt)*) => { \"none\" }";
        let mut inputs = Vec::new();
        for _ in 0..8 {
            let parts = &patterns[self.rng.usize(..patterns.len())];
            let mut pieces = self.instance(parts);
            let at = self.rng.usize(..=pieces.len());
            match self.rng.usize(..8) {
                0 => pieces.insert(at, self.pick(TOKENS).to_string()),
                1 if at < pieces.len() => drop(pieces.remove(at)),
                2 | 3 if at < pieces.len() => {
                    let member = self.pick(&forwarded.members());
                    pieces[at] = format!("] [{member}] [");
                    // A block reaches another macro as plain braces.
                    let mark = if forwarded.name == "block" || self.one_in(2) { "~" } else { "%" };
                    pieces = vec![format!("{mark}[{}]", pieces.join(" "))];
                }
                _ => {}
            }
            inputs.push(pieces.join(" "));
        }
        Case { rules, inputs }
    }

    fn sequence(&mut self, depth: usize) -> Vec<Part> {
        let (mut parts, length) = (Vec::new(), self.rng.usize(1..=3 - depth.min(1)));
        for place in 0..length {
            let part = match self.rng.usize(..if depth < 3 { 10 } else { 6 }) {
                0 | 1 => Part::Token(self.pick(TOKENS)),
                2..=5 => Part::Variable(self.fragment()),
                6 => Part::Group(self.pick(&["()", "[]", "{}"]), self.sequence(depth + 1)),
                _ => {
                    let (body, operator) = (self.sequence(depth + 1), self.pick(&["*", "+", "?"]));
                    let followers = followers(&body);
                    let separator = match followers {
                        _ if operator == "?" || self.one_in(3) => "",
                        [] => self.pick(SEPARATORS),
                        _ => self.pick(&followers[..2]),
                    };
                    Part::Repeat(solid(body), separator, operator)
                }
            };
            parts.push(part);
            let followers = followers(&parts);
            if !followers.is_empty() && (place + 1 < length || self.one_in(4)) {
                parts.push(Part::Token(self.pick(followers)));
            }
        }
        parts
    }

    fn varied(&mut self, parts: &[Part]) -> Vec<Part> {
        let mut varied = Vec::new();
        for (place, part) in parts.iter().enumerate() {
            let part = match part {
                Part::Variable(_) | Part::Token(_) if self.one_in(2) => {
                    let other = self.fragment();
                    let may_stand = followers(&varied).is_empty()
                        && match parts.get(place + 1) {
                            _ if other.followers.is_empty() => true,
                            Some(Part::Token(next)) => other.followers.contains(next),
                            next => next.is_none(),
                        };
                    if may_stand { Part::Variable(other) } else { part.clone() }
                }
                Part::Group(delimiters, inside) => Part::Group(delimiters, self.varied(inside)),
                Part::Repeat(body, separator, operator) => {
                    let operator = if self.one_in(4) { self.pick(&["*", "+"]) } else { operator };
                    Part::Repeat(solid(self.varied(body)), separator, operator)
                }
                _ => part.clone(),
            };
            varied.push(part);
        }
        varied
    }

    fn instance(&mut self, parts: &[Part]) -> Vec<String> {
        let mut pieces = Vec::new();
        for part in parts {
            match part {
                Part::Token(token) => pieces.push(token.to_string()),
                Part::Variable(fragment) => {
                    let fragment = if self.one_in(8) { self.fragment() } else { fragment };
                    pieces.push(self.pick(&fragment.members()).to_string());
                }
                Part::Group(delimiters, inside) => {
                    pieces.push(enclosed(delimiters, &self.instance(inside).join(" ")));
                }
                Part::Repeat(body, separator, operator) => {
                    for round in 0..self.rng.usize(..if *operator == "?" { 2 } else { 4 }) {
                        pieces.extend((round > 0).then(|| separator.to_string()));
                        pieces.extend(self.instance(body));
                    }
                }
            }
        }
        pieces
    }
}

/// The tokens that may follow `parts`, or none if any may.
fn followers(parts: &[Part]) -> &'static [&'static str] {
    match parts.last() {
        Some(Part::Variable(fragment)) => fragment.followers,
        Some(Part::Repeat(body, ..)) => followers(body),
        _ => &[],
    }
}

/// A body that cannot match nothing: rustc never finishes some repetitions of one that can.
fn solid(mut body: Vec<Part>) -> Vec<Part> {
    let may_be_empty = |part: &Part| match part {
        Part::Variable(fragment) => fragment.name == "vis",
        Part::Repeat(_, _, operator) => *operator != "+",
        _ => false,
    };
    if body.iter().all(may_be_empty) {
        body.insert(0, Part::Token("@"));
    }
    body
}

fn enclosed(delimiters: &str, inside: &str) -> String {
    format!("{} {inside} {}", &delimiters[..1], &delimiters[1..])
}

/// The text of a pattern, and of a template that shows all its variables.
fn spell(parts: &[Part], variables: &mut usize) -> (String, String) {
    let (mut patterns, mut templates) = (Vec::new(), Vec::new());
    for part in parts {
        let (pattern, template) = match part {
            Part::Token(token) => (token.to_string(), String::new()),
            Part::Variable(fragment) => {
                *variables += 1;
                (format!("$v{variables}:{}", fragment.name), format!("$v{variables} ."))
            }
            Part::Group(delimiters, inside) => {
                let (pattern, template) = spell(inside, variables);
                (enclosed(delimiters, &pattern), template)
            }
            Part::Repeat(body, separator, operator) => {
                let (pattern, template) = spell(body, variables);
                let shown = match &*template.replace(' ', "") {
                    "" => String::new(),
                    _ => format!("{{ $(({template})) {separator} * }}"),
                };
                (format!("$({pattern}) {separator} {operator}"), shown)
            }
        };
        patterns.push(pattern);
        templates.push(template);
    }
    (patterns.join(" "), templates.join(" "))
}
