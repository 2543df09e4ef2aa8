//! Random rules, and inputs that come close to matching them.

use crate::toy::{Class, Toy, Word, closer, join};
use fastrand::Rng;
use mbe_core::{Count, Node, Rule, Takes};

/// Few words, so that patterns are often ambiguous.
const WORDS: [Word; 8] = ["A", "A", "B", "1", "1", ",", "+", "PUB"];
/// The reference lists every parse, of which there may be exponentially many.
const LONGEST_INPUT: usize = 9;

#[derive(Clone, Copy, Default)]
pub struct Options {
    pub separators: bool,
    /// Sets of rules, and a class that may be empty.
    pub classes: bool,
    pub any_order: bool,
}

impl Options {
    /// How many grammars to try. Set `MBE_SEEDS` for a longer run.
    pub fn seeds(self) -> u64 {
        std::env::var("MBE_SEEDS").map_or(300, |seeds| seeds.parse().unwrap())
    }
}

pub struct Generator {
    rng: Rng,
    options: Options,
    variables: usize,
    /// Whether every repetition must hold a variable of its own, as in a template.
    mirrorable: bool,
}

impl Generator {
    pub fn new(seed: u64, options: Options) -> Self {
        Generator { rng: Rng::with_seed(seed), options, variables: 0, mirrorable: false }
    }

    pub fn mirrorable(&mut self) -> &mut Self {
        self.mirrorable = true;
        self
    }

    fn pick(&mut self, words: &[Word]) -> Word {
        self.rng.choice(words).unwrap()
    }

    /// Two rules of the macro, and perhaps two sets. These recurse only after a fixed token.
    pub fn rules(&mut self) -> String {
        let sets: &[Word] = if self.options.classes { &["p", "q"] } else { &[] };
        let mut lines = vec![self.sequence(3, sets), self.sequence(2, sets)];
        for (index, set) in sets.iter().enumerate() {
            let plain = format!("{set} ::= {}", self.sequence(1, &sets[index + 1..]));
            let recursive =
                format!("{set} ::= {} {}", self.pick(&["A", "B"]), self.sequence(1, sets));
            lines.extend(if self.rng.bool() { [plain, recursive] } else { [recursive, plain] });
        }
        lines.join("\n")
    }

    fn sequence(&mut self, depth: usize, sets: &[Word]) -> String {
        let len = self.rng.usize(1..=depth.max(1) + 1);
        (0..len).map(|_| self.node(depth, sets)).collect::<Vec<_>>().join(" ")
    }

    fn node(&mut self, depth: usize, sets: &[Word]) -> String {
        match self.rng.usize(..if depth == 0 { 5 } else { 11 }) {
            0 | 1 => self.pick(&WORDS[..7]).into(),
            2..5 => self.variable(sets),
            5 => format!("[{}]", self.sequence(depth - 1, sets)),
            6..9 if self.options.any_order => self.any_order(depth, sets),
            _ => {
                let mut body = self.sequence(depth - 1, sets);
                if self.mirrorable && !body.contains('x') {
                    body = format!("{body} {}", self.variable(sets));
                }
                let ellipsis = if self.options.separators && self.rng.usize(..3) > 0 {
                    self.pick(&[", ...", ", ...", "; ...", "+ ...", "& ...", "| ...", "| ...1"])
                } else {
                    self.pick(&["...", "...", "...", "...1", "?"])
                };
                // A copy of the separator on either side is what gets absorbed.
                let [before, after] = [(); 2].map(|()| match &ellipsis[..1] {
                    copy @ ("," | ";" | "+") if self.rng.usize(..3) == 0 => copy,
                    _ => "",
                });
                format!("{before} <{body}> {ellipsis} {after}")
            }
        }
    }

    fn any_order(&mut self, depth: usize, sets: &[Word]) -> String {
        let mut items = String::new();
        for _ in 0..=self.rng.usize(..3) {
            let depth = self.rng.usize(..depth.min(2));
            let body = self.sequence(depth, sets);
            items += &format!("<{body}> {} ", self.pick(&["?1", "?", "?", "...", "...1"]));
        }
        let separator = if self.options.separators { self.pick(&["", ",", ",", ";"]) } else { "" };
        let [before, after] =
            [(); 2].map(|()| if self.rng.usize(..3) == 0 { separator } else { "" });
        format!("{before} <{items}> {separator} ...~ {after}")
    }

    fn variable(&mut self, sets: &[Word]) -> String {
        self.variables += 1;
        let class = match self.rng.usize(..8) {
            0..3 if !sets.is_empty() => self.pick(sets),
            3 if self.options.classes => "vis",
            4 | 5 => "num",
            6 if self.mirrorable => "tt",
            _ => "term",
        };
        format!("x{}:{class}", self.variables)
    }

    /// An instance of one of the macro's patterns, half the time with one word changed.
    pub fn input(&mut self, sets: &[Vec<Rule<Toy>>]) -> String {
        let mut words = Vec::new();
        for _ in 0..10 {
            words.clear();
            let rule = &sets[0][self.rng.usize(..3) / 2];
            self.instance(&rule.pattern, rule, sets, &mut words);
            if words.len() <= LONGEST_INPUT {
                break;
            }
            words.clear();
        }
        let at = self.rng.usize(..=words.len());
        match self.rng.usize(..4) {
            0 => words.insert(at, self.pick(&WORDS)),
            1 if words.get(at).is_some_and(|word| !"[]".contains(word)) => drop(words.remove(at)),
            _ => {}
        }
        join(words)
    }

    fn instance(
        &mut self,
        nodes: &[Node<Toy>],
        rule: &Rule<Toy>,
        sets: &[Vec<Rule<Toy>>],
        words: &mut Vec<Word>,
    ) {
        for node in nodes {
            match node {
                _ if words.len() > LONGEST_INPUT => return,
                Node::Leaf(word) => words.push(word),
                Node::List(opener, contents) => {
                    words.push(opener);
                    self.instance(contents, rule, sets, words);
                    words.extend(closer(opener));
                }
                Node::Variable(mention) => match rule.variables[mention.variable].takes {
                    Takes::Class(Class::Num) => words.push("1"),
                    Takes::Class(Class::Vis) => words.extend((self.rng.bool()).then_some("PUB")),
                    Takes::Class(_) if self.rng.usize(..8) == 0 => words.extend(["[", "]"]),
                    Takes::Class(_) => words.push(self.pick(&WORDS)),
                    Takes::Rules(set) => {
                        let rule = &sets[set][self.rng.usize(..2)];
                        self.instance(&rule.pattern, rule, sets, words);
                    }
                },
                Node::Repeat(repeat) if repeat.count == Count::AnyOrder => {
                    let first = self.rng.usize(..repeat.body.len());
                    for round in 0..repeat.body.len() + self.rng.usize(..3) - 1 {
                        words.extend(repeat.separator.iter().filter(|_| round > 0).map(|s| s.leaf));
                        let item = &repeat.body[(first + round) % repeat.body.len()];
                        self.instance(item.children(), rule, sets, words);
                    }
                }
                Node::Repeat(repeat) => {
                    for round in
                        0..self.rng.usize(..if repeat.count == Count::AtMostOne { 2 } else { 4 })
                    {
                        words.extend(repeat.separator.iter().filter(|_| round > 0).map(|s| s.leaf));
                        self.instance(&repeat.body, rule, sets, words);
                    }
                }
                Node::Form(..) => unreachable!("patterns hold no forms"),
            }
        }
    }
}
