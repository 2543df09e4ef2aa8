//! A naive matcher that lists every parse, by plain recursion over the pattern as it was read.
//! It shares no code with the real one.

use crate::toy::{Class, Toy, Word, closer, words};
use mbe_core::{Binding, Count, Extent, Joining, Node, Repeat, Rule, Takes};
use std::cell::Cell;
use std::collections::BTreeMap;

#[derive(Debug, PartialEq)]
pub struct Parse {
    pub rule: usize,
    pub bindings: Vec<Binding>,
}

type Bindings = BTreeMap<usize, Binding>;
/// Each way to match: where it ends, and what it binds.
type Ways<T = Bindings> = Vec<(usize, T)>;

pub struct Reference<'a> {
    sets: &'a [Vec<Rule<Toy>>],
    words: Vec<Word>,
    /// How many more sequences it will try: there may be exponentially many.
    patience: Cell<usize>,
}

/// The fixed tokens that can begin `nodes`, or else what comes `after` them.
fn first_words(nodes: &[Node<Toy>], after: &[Word]) -> Vec<Word> {
    match nodes {
        [] => after.to_vec(),
        [Node::Leaf(word) | Node::List(word, _), ..] => vec![word],
        [Node::Repeat(repeat), rest @ ..] => {
            let after = first_words(rest, after);
            let skipped = if repeat.count == Count::AtLeastOne { &[][..] } else { &after };
            [&first_words(&repeat.body, &after), skipped].concat()
        }
        _ => Vec::new(),
    }
}

fn variables(nodes: &[Node<Toy>]) -> Vec<usize> {
    let each = nodes.iter().flat_map(|node| match node {
        Node::Variable(mention) => vec![mention.variable],
        other => variables(other.children()),
    });
    each.collect()
}

/// The items of a repetition in any order. The bindings of a round hold its item's tag as a key.
fn items(repeat: &Repeat<Toy>) -> impl Iterator<Item = (usize, &Repeat<Toy>)> {
    repeat.body.iter().enumerate().map(|(place, item)| match item {
        Node::Repeat(item) => (usize::MAX - place, &**item),
        _ => unreachable!("items are repetitions"),
    })
}

fn rounds_of(tag: usize, rounds: &[Bindings]) -> Vec<Bindings> {
    let mut own = Vec::from_iter(rounds.iter().filter(|round| round.contains_key(&tag)).cloned());
    own.iter_mut().for_each(|round| drop(round.remove(&tag)));
    own
}

/// Whether each item of a repetition in any order has come as often as it may.
fn has_right_counts(repeat: &Repeat<Toy>, rounds: &[Bindings]) -> bool {
    repeat.count != Count::AnyOrder
        || items(repeat).all(|(tag, item)| match (item.count, rounds_of(tag, rounds).len()) {
            (Count::Once, times) => times == 1,
            (Count::AtMostOne, times) => times <= 1,
            (Count::AtLeastOne, times) => times >= 1,
            _ => true,
        })
}

/// The bindings of a repetition, from those of its rounds.
fn gather(repeat: &Repeat<Toy>, rounds: &[Bindings]) -> Bindings {
    if repeat.count == Count::AnyOrder {
        return items(repeat)
            .flat_map(|(tag, item)| gather(item, &rounds_of(tag, rounds)))
            .collect();
    }
    if repeat.count == Count::Once {
        return rounds[0].clone();
    }
    let many = |variable| Binding::Many(rounds.iter().map(|r| r[&variable].clone()).collect());
    variables(&repeat.body).into_iter().map(|variable| (variable, many(variable))).collect()
}

/// The separator of a repetition that absorbs it.
fn absorbs(node: Option<&Node<Toy>>) -> Option<Word> {
    let Some(Node::Repeat(repeat)) = node else { return None };
    let separator = repeat.separator.as_ref()?;
    let absorbs = !matches!(separator.joining, Joining::Strict | Joining::Between);
    absorbs.then_some(separator.leaf)
}

fn is_leaf(node: Option<&Node<Toy>>, word: Word) -> bool {
    matches!(node, Some(Node::Leaf(leaf)) if *leaf == word)
}

impl<'a> Reference<'a> {
    pub fn new(sets: &'a [Vec<Rule<Toy>>], input: &str) -> Self {
        let words = words(input).into_iter().map(|word| word.0).collect();
        Reference { sets, words, patience: Cell::new(2_000) }
    }

    /// Every parse of the whole input. With no separators or classes, the best come first.
    /// `None` if there are too many to list.
    pub fn parses(&self) -> Option<Vec<Parse>> {
        let mut parses = Vec::new();
        for (index, rule) in self.sets[0].iter().enumerate() {
            for (end, bindings) in self.sequence(rule, &rule.pattern, &[], 0) {
                if end == self.words.len() {
                    parses.push(Parse { rule: index, bindings: bindings.into_values().collect() });
                }
            }
        }
        (self.patience.get() > 0).then_some(parses)
    }

    fn word(&self, at: usize) -> Word {
        self.words.get(at).copied().unwrap_or("]")
    }

    fn after_term(&self, at: usize) -> Option<usize> {
        match self.word(at) {
            "]" => None,
            "[" => std::iter::successors(Some(at + 1), |&at| self.after_term(at))
                .last()
                .map(|at| at + 1),
            _ => Some(at + 1),
        }
    }

    fn sequence(&self, rule: &Rule<Toy>, nodes: &[Node<Toy>], after: &[Word], at: usize) -> Ways {
        self.patience.set(self.patience.get().saturating_sub(1));
        let (ways, rest) = match nodes {
            _ if self.patience.get() == 0 => return Vec::new(),
            [] => return vec![(at, Bindings::new())],
            [first, ..] if absorbs(Some(first)).is_some() => self.list(rule, nodes, false, at),
            [Node::Leaf(word), rest @ ..] if absorbs(rest.first()) == Some(word) => {
                self.list(rule, rest, true, at)
            }
            [first, rest @ ..] => (self.node(rule, first, &first_words(rest, after), at), rest),
        };
        let mut whole = Vec::new();
        for (at, head) in ways {
            for (end, mut bindings) in self.sequence(rule, rest, after, at) {
                bindings.extend(head.clone());
                whole.push((end, bindings));
            }
        }
        whole
    }

    fn node(&self, rule: &Rule<Toy>, node: &Node<Toy>, after: &[Word], at: usize) -> Ways {
        match node {
            Node::Leaf(word) if self.word(at) == *word => vec![(at + 1, Bindings::new())],
            Node::List(opener, contents) if self.word(at) == *opener => {
                let ways = self.sequence(rule, contents, &[], at + 1).into_iter();
                let closed = ways.filter(|(end, _)| Some(self.word(*end)) == closer(opener));
                closed.map(|(end, bindings)| (end + 1, bindings)).collect()
            }
            Node::Variable(mention) => {
                let ends = self.ends(&rule.variables[mention.variable].takes, at).into_iter();
                let one = |end| Binding::One(Extent { start: at as u32, end: end as u32 });
                ends.map(|end| (end, [(mention.variable, one(end))].into())).collect()
            }
            Node::Repeat(repeat) => {
                let ways = self.rounds(rule, repeat, after, at, Vec::new()).into_iter();
                ways.map(|(end, rounds)| (end, gather(repeat, &rounds))).collect()
            }
            _ => Vec::new(),
        }
    }

    fn ends(&self, takes: &Takes<Toy>, at: usize) -> Vec<usize> {
        match takes {
            Takes::Class(Class::Num) => Vec::from_iter((self.word(at) == "1").then_some(at + 1)),
            Takes::Class(Class::Vis) => vec![at + (self.word(at) == "PUB") as usize],
            Takes::Class(_) => Vec::from_iter(self.after_term(at)),
            Takes::Rules(set) => {
                let rules = self.sets[*set].iter();
                let ways = rules.flat_map(|rule| self.sequence(rule, &rule.pattern, &[], at));
                let ends: std::collections::BTreeSet<usize> = ways.map(|way| way.0).collect();
                ends.into_iter().collect()
            }
        }
    }

    fn round(&self, rule: &Rule<Toy>, repeat: &Repeat<Toy>, after: &[Word], at: usize) -> Ways {
        if repeat.count != Count::AnyOrder {
            return self.sequence(rule, &repeat.body, after, at);
        }
        let mut ways = Vec::new();
        for (tag, item) in items(repeat) {
            for (end, mut bindings) in self.sequence(rule, &item.body, after, at) {
                bindings.insert(tag, Binding::Many(Vec::new()));
                ways.push((end, bindings));
            }
        }
        ways
    }

    /// The ways to finish a repetition that has the rounds `done`.
    fn rounds(
        &self,
        rule: &Rule<Toy>,
        repeat: &Repeat<Toy>,
        after: &[Word],
        at: usize,
        done: Vec<Bindings>,
    ) -> Ways<Vec<Bindings>> {
        let is_optional = repeat.count == Count::AtMostOne;
        let start = match &repeat.separator {
            _ if done.is_empty() => Some(at),
            _ if is_optional => None,
            Some(separator) => (self.word(at) == separator.leaf).then_some(at + 1),
            None => Some(at),
        };
        let may_be_empty = repeat.separator.as_ref().is_some_and(|s| s.joining == Joining::Strict);
        let again = if is_optional { Vec::new() } else { first_words(&repeat.body, after) };
        let mut ways = Vec::new();
        if let Some(start) = start {
            for (end, round) in self.round(rule, repeat, &[after, &again].concat(), start) {
                if end > start || may_be_empty {
                    ways.extend(self.rounds(
                        rule,
                        repeat,
                        after,
                        end,
                        [&done[..], &[round]].concat(),
                    ));
                }
            }
        }
        if (!done.is_empty() || repeat.count != Count::AtLeastOne)
            && has_right_counts(repeat, &done)
        {
            // Stopping is best where a fixed token that can follow stands, and else worst.
            ways.insert(if after.contains(&self.word(at)) { 0 } else { ways.len() }, (at, done));
        }
        ways
    }

    /// Repetitions that are joined by their own separator, such as `a, ..., b, ...,`, are one
    /// list: its items, with one separator between each two and towards each neighbour that the
    /// pattern joins it to. Gives the ways to match it, and the nodes after it.
    fn list<'n>(
        &self,
        rule: &Rule<Toy>,
        mut nodes: &'n [Node<Toy>],
        is_joined_before: bool,
        at: usize,
    ) -> (Ways, &'n [Node<Toy>]) {
        let separator = absorbs(nodes.first()).unwrap();
        let mut ways = vec![(at, (Bindings::new(), false))];
        let mut is_joined_after = true;
        while is_joined_after && absorbs(nodes.first()) == Some(separator) {
            let Node::Repeat(repeat) = &nodes[0] else { unreachable!() };
            let mut longer = Vec::new();
            for (at, (before, has_items)) in ways {
                let with = |rounds: &[Bindings]| {
                    before.clone().into_iter().chain(gather(repeat, rounds)).collect()
                };
                if has_right_counts(repeat, &[]) {
                    longer.push((at, (with(&[]), has_items)));
                }
                let needs_separator = has_items || is_joined_before;
                if !needs_separator || self.word(at) == separator {
                    let found =
                        self.rounds(rule, repeat, &[], at + needs_separator as usize, vec![]);
                    let found = found.into_iter().filter(|(_, rounds)| !rounds.is_empty());
                    longer.extend(found.map(|(end, rounds)| (end, (with(&rounds), true))));
                }
            }
            is_joined_after = is_leaf(nodes.get(1), separator);
            (ways, nodes) = (longer, &nodes[1 + is_joined_after as usize..]);
        }
        let mut finished = Vec::new();
        for (at, (bindings, has_items)) in ways {
            let follows_something = has_items || is_joined_before;
            let may_trail = is_joined_after || separator != "+";
            if follows_something && may_trail && self.word(at) == separator {
                finished.push((at + 1, bindings.clone()));
            }
            if !(follows_something && is_joined_after) {
                finished.push((at, bindings));
            }
        }
        (finished, nodes)
    }
}
