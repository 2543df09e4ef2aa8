//! Compiles patterns to instructions for the matcher.

use crate::layout::Layout;
use crate::node::{Count, Joining, Language, Node, Repeat, Site};
use crate::rule::{Takes, Variable};

/// An instruction. Those that do not jump go on to the next.
pub(crate) enum Op<L: Language> {
    Leaf {
        leaf: L::Leaf,
        /// If this begins a round of a repetition with a separator, that repetition.
        begins_item: Option<Site>,
    },
    Enter(L::Delimiter),
    Leave,
    Capture {
        variable: u32,
        class: L::Class,
        followers: Followers,
    },
    /// Captures what is left of the list.
    Rest {
        variable: u32,
        class: L::Class,
        may_be_empty: bool,
    },
    /// Captures a match of a set of rules.
    Call {
        variable: u32,
        set: usize,
        ending: Ending,
    },
    /// Goes on with a repetition at the next instruction, or leaves it for `exit`.
    Split {
        exit: usize,
        manner: Manner,
        followers: Followers,
    },
    /// Starts a round of a repetition.
    Round {
        repetition: u32,
        is_checked: bool,
    },
    /// Fails if nothing was taken since the latest checked round began.
    Progress,
    /// Binds a variable to nothing.
    Mark(u32),
    /// Ends an item in any order, which began with the `Round` at `round`, and notes it as given.
    /// Fails if it was already, and may come only once.
    Given {
        round: usize,
        is_single: bool,
    },
    /// Ends the items in any order that lie after `start`, and forgets which were given. Fails
    /// unless all of `required` were. An item is known by its `Round`.
    AllGiven {
        start: usize,
        required: Vec<usize>,
        followers: Followers,
    },
    Jump(usize),
    Fail,
    /// The end of a pattern of this set; `None` for that of a `let` clause.
    Accept(Option<usize>),
}

/// The instructions that can take the first token after some point.
#[derive(Default)]
pub(crate) struct Followers {
    /// Fixed tokens and delimiters.
    pub fixed: Vec<usize>,
    /// Others that may still begin with a token that is known: classes, tolerated tokens, and
    /// the first tokens of sets of rules.
    pub others: Vec<usize>,
    /// After a repetition: the classes that end it as a fixed token does, and if there are any,
    /// what another round is known to begin with, which has the better claim.
    pub enders: Vec<usize>,
    pub rivals: Vec<usize>,
    /// Whether the list may end there.
    pub end: bool,
    /// Whether anything can follow that is not in `fixed` and is not the end.
    pub open: bool,
}

/// Whether a match of a set of rules must reach the end of its list. Knowing so spares a
/// right-recursive class from offering every shorter match at every level.
#[derive(Clone, Copy)]
pub(crate) enum Ending {
    Anywhere,
    ListEnd,
    AsCaller,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Manner {
    /// Leaves first where a fixed token that follows stands; otherwise goes on first.
    ByFollowers,
    /// Always leaves first.
    Lazy,
    /// Always goes on first.
    Greedy,
    /// Goes on first, into a token that is merely tolerated.
    Spare,
}

pub(crate) struct Compiler<'a, L: Language> {
    pub ops: &'a mut Vec<Op<L>>,
    pub variables: &'a [Variable<L>],
    /// For each set, [`Set::ends_repetition`](crate::Set::ends_repetition).
    pub end_repetitions: &'a [bool],
    pub layout: &'a Layout,
    /// The number of the next repetition to open.
    pub repetition: usize,
    /// The items in any order that must come, and whose `AllGiven` is still to be made.
    pub required: Vec<usize>,
}

/// Repetitions that share copies of one separator, such as `first, a, ..., b, ..., last`.
pub(crate) struct Chain<'n, L: Language> {
    separator: &'n L::Leaf,
    pub repeats: Vec<&'n Repeat<L>>,
    /// Whether a copy stands before the first repetition, and after the last.
    pub leads: bool,
    pub trails: bool,
}

impl<L: Language> Compiler<'_, L> {
    /// Compiles a whole pattern and gives its first instruction.
    pub fn pattern(&mut self, nodes: &[Node<L>], set: Option<usize>) -> usize {
        let entry = self.ops.len();
        self.sequence(nodes, Ending::AsCaller);
        self.ops.push(Op::Accept(set));
        entry
    }

    fn sequence(&mut self, mut nodes: &[Node<L>], ending: Ending) {
        while let Some((node, rest)) = nodes.split_first() {
            if let Some((chain, rest)) = Chain::starting(nodes) {
                self.chain(&chain);
                nodes = rest;
                continue;
            }
            match node {
                Node::Leaf(leaf) => self.leaf(leaf),
                Node::List(delimiter, contents) => {
                    self.ops.push(Op::Enter(delimiter.clone()));
                    self.sequence(contents, Ending::ListEnd);
                    self.ops.push(Op::Leave);
                }
                Node::Variable(mention) => {
                    let variable = mention.variable as u32;
                    let ending = if rest.is_empty() { ending } else { Ending::Anywhere };
                    self.ops.push(match &self.variables[mention.variable].takes {
                        Takes::Rules(set) => Op::Call { variable, set: *set, ending },
                        Takes::Class(class) => {
                            let followers = Followers::default();
                            Op::Capture { variable, class: class.clone(), followers }
                        }
                    });
                }
                Node::Repeat(repeat) => {
                    let manner = if self.precedes_leftovers(repeat, rest) {
                        Manner::Greedy
                    } else {
                        Manner::ByFollowers
                    };
                    self.repeat(
                        repeat,
                        manner,
                        if rest.is_empty() { ending } else { Ending::Anywhere },
                    );
                }
                Node::Form(..) => self.ops.push(Op::Fail),
            }
            nodes = rest;
        }
    }

    fn leaf(&mut self, leaf: &L::Leaf) {
        self.ops.push(Op::Leaf { leaf: leaf.clone(), begins_item: None });
    }

    fn split(&mut self, manner: Manner) -> usize {
        self.ops.push(Op::Split { exit: 0, manner, followers: Followers::default() });
        self.ops.len() - 1
    }

    /// Points the splits at `sources` to the next instruction to be made.
    fn land(&mut self, sources: &[usize]) {
        let here = self.ops.len();
        for &source in sources {
            if let Op::Split { exit, .. } = &mut self.ops[source] {
                *exit = here;
            }
        }
    }

    fn round(&mut self, repeat: &Repeat<L>, ending: Ending) {
        if repeat.count == Count::AnyOrder {
            return self.one_item(repeat);
        }
        // With a strict separator an empty round is still seen, and cannot loop.
        let counts_empty = matches!(&repeat.separator, Some(s) if s.joining == Joining::Strict);
        self.body(repeat, counts_empty, ending);
    }

    fn body(&mut self, repeat: &Repeat<L>, counts_empty: bool, ending: Ending) {
        let is_checked = !counts_empty && !has_fixed_token(&repeat.body);
        self.ops.push(Op::Round { repetition: self.repetition as u32, is_checked });
        self.repetition += 1;
        let first = self.ops.len();
        self.sequence(&repeat.body, ending);
        if let (Some(Op::Leaf { begins_item, .. }), Some(_)) =
            (self.ops.get_mut(first), &repeat.separator)
        {
            *begins_item = Some(repeat.site);
        }
        if is_checked {
            self.ops.push(Op::Progress);
        }
        if let Some(marker) = repeat.marker {
            self.ops.push(Op::Mark(marker as u32));
        }
    }

    /// A round of items in any order is a choice between them.
    fn one_item(&mut self, items: &Repeat<L>) {
        self.repetition += 1;
        let mut ends = Vec::new();
        for item in &items.body {
            let Node::Repeat(item) = item else { continue };
            let other = self.split(Manner::Greedy);
            let round = self.ops.len();
            self.body(item, false, Ending::Anywhere);
            if item.count != Count::Any {
                self.ops.push(Op::Given { round, is_single: item.count != Count::AtLeastOne });
            }
            if item.count.is_required() {
                self.required.push(round);
            }
            ends.push(self.ops.len());
            self.ops.push(Op::Fail);
            self.land(&[other]);
        }
        self.ops.push(Op::Fail);
        for end in ends {
            self.ops[end] = Op::Jump(self.ops.len());
        }
    }

    /// Ends the items in any order since the instruction `start`, when `outer` were required.
    fn all_given(&mut self, start: usize, outer: usize) {
        let required = self.required.split_off(outer);
        self.ops.push(Op::AllGiven { start, required, followers: Followers::default() });
    }

    fn captured_whole(&self, repeat: &Repeat<L>) -> Option<(u32, L::Class)> {
        let [Node::Variable(only)] = &repeat.body[..] else { return None };
        let class = self.only_class(repeat)?;
        self.layout.repetitions[self.repetition]
            .whole
            .then(|| (only.variable as u32, class.clone()))
    }

    /// Whether one of the repetitions that begin `rest` would take anything that this one does.
    fn precedes_leftovers(&self, repeat: &Repeat<L>, mut rest: &[Node<L>]) -> bool {
        let Some((mark, false)) = self.marked_list(repeat) else { return false };
        while let [Node::Repeat(later), others @ ..] = rest {
            if self.marked_list(later) == Some((mark, true)) {
                return true;
            }
            rest = others;
        }
        false
    }

    /// For a repetition of a token and a list: the token, and whether the list takes leftovers.
    fn marked_list<'n>(&self, repeat: &'n Repeat<L>) -> Option<(&'n L::Leaf, bool)> {
        let [Node::Leaf(mark), Node::List(_, inside)] = &repeat.body[..] else { return None };
        let [Node::Variable(only)] = &inside[..] else { return Some((mark, false)) };
        let takes = &self.variables[only.variable].takes;
        Some((mark, matches!(takes, Takes::Class(class) if L::takes_leftovers(class))))
    }

    fn repeat(&mut self, repeat: &Repeat<L>, usual: Manner, ending: Ending) {
        if let Some((variable, class)) = self.captured_whole(repeat) {
            self.ops.push(Op::Rest { variable, class, may_be_empty: repeat.count == Count::Any });
            self.repetition += 1;
            return;
        }
        let (start, outer, mut exits) = (self.ops.len(), self.required.len(), Vec::new());
        let manner = manner_of(repeat, usual);
        match repeat.count {
            Count::AtLeastOne | Count::Once => {}
            Count::Spare => exits.push(self.split(Manner::Spare)),
            Count::Any | Count::AtMostOne | Count::AnyOrder => exits.push(self.split(manner)),
        }
        let body = self.ops.len();
        if let Count::AtMostOne | Count::Spare | Count::Once = repeat.count {
            self.round(repeat, ending);
        } else {
            self.round(repeat, Ending::Anywhere);
            exits.push(self.split(manner));
            if let Some(separator) = &repeat.separator {
                self.leaf(&separator.leaf);
            }
            self.ops.push(Op::Jump(body));
        }
        self.land(&exits);
        if repeat.count == Count::AnyOrder {
            self.all_given(start, outer);
        }
    }

    /// Whether one of the `later` sections of a list would take each item of this one.
    fn is_narrower(&self, section: &Repeat<L>, later: &[&Repeat<L>]) -> bool {
        let narrow = self.only_class(section);
        let is_fixed = match &section.body[..] {
            [Node::Variable(only)] => {
                matches!(self.variables[only.variable].takes, Takes::Rules(set) if self.end_repetitions[set])
            }
            body => has_fixed_token(body),
        };
        if narrow.is_none() && !is_fixed {
            return false;
        }
        for other in later {
            if matches!(self.only_class(other), Some(wide) if L::includes(wide, narrow)) {
                return true;
            }
        }
        false
    }

    /// The class of the variable that is all of a repetition, if one is.
    fn only_class(&self, repeat: &Repeat<L>) -> Option<&L::Class> {
        let [Node::Variable(only)] = &repeat.body[..] else { return None };
        match &self.variables[only.variable].takes {
            Takes::Class(class) => Some(class),
            Takes::Rules(_) => None,
        }
    }

    /// A chain is one list in sections. After a separator, the next item may belong to the
    /// current section or to any later one, so empty sections need no separator of their own.
    fn chain(&mut self, chain: &Chain<L>) {
        let last = chain.repeats.len() - 1;
        let may_trail =
            matches!(chain.repeats[last].separator.as_ref(), Some(s) if s.joining.may_trail());
        let mut exits = Vec::new();
        let (start, outer, mut before_item) = (self.ops.len(), self.required.len(), None);
        let mut has_any_order = false;
        if chain.trails {
            if chain.leads {
                self.leaf(chain.separator);
            }
        } else if chain.leads || !may_trail {
            exits.push(self.split(manner_of(chain.repeats[0], Manner::ByFollowers)));
            if chain.leads {
                self.leaf(chain.separator);
            }
        }
        for index in 0..chain.repeats.len() {
            let repeat = chain.repeats[index];
            self.land(before_item.take().as_slice());
            has_any_order |= repeat.count == Count::AnyOrder;
            let manner = manner_of(repeat, Manner::ByFollowers);
            let section = self.ops.len();
            if index < last || chain.trails {
                let is_first_choice = self.is_narrower(repeat, &chain.repeats[index + 1..]);
                let usual = if is_first_choice { Manner::Greedy } else { Manner::Lazy };
                before_item = Some(self.split(manner_of(repeat, usual)));
            } else if may_trail {
                exits.push(self.split(manner));
            }
            self.round(repeat, Ending::Anywhere);
            if !chain.trails {
                exits.push(self.split(manner));
            }
            self.leaf(chain.separator);
            self.ops.push(Op::Jump(section));
        }
        self.land(before_item.as_slice());
        self.land(&exits);
        if has_any_order {
            self.all_given(start, outer);
        }
    }
}

fn manner_of<L: Language>(repeat: &Repeat<L>, usual: Manner) -> Manner {
    if repeat.count == Count::AnyOrder { Manner::Greedy } else { usual }
}

/// Whether `nodes` hold a token or a list that no empty repetition can absorb.
fn has_fixed_token<L: Language>(mut nodes: &[Node<L>]) -> bool {
    while let [node, rest @ ..] = nodes {
        nodes = match Chain::starting(nodes) {
            Some((chain, _)) if chain.leads && chain.trails => return true,
            Some((_, after)) => after,
            None if matches!(node, Node::Leaf(_) | Node::List(..)) => return true,
            None => rest,
        };
    }
    false
}

impl<'n, L: Language> Chain<'n, L> {
    /// The chain at the start of `nodes`, and the nodes after it.
    pub fn starting(nodes: &'n [Node<L>]) -> Option<(Self, &'n [Node<L>])> {
        let absorber = |node: Option<&'n Node<L>>| match node? {
            Node::Repeat(repeat) if matches!(repeat.count, Count::Any | Count::AnyOrder) => {
                let separator = repeat.separator.as_ref().filter(|s| s.joining.absorbs())?;
                Some((&**repeat, &separator.leaf))
            }
            _ => None,
        };
        let leads = matches!(nodes.first(), Some(Node::Leaf(_)));
        let (_, separator) = absorber(nodes.get(leads as usize))?;
        let is_copy =
            |node: Option<&Node<L>>| matches!(node, Some(Node::Leaf(l)) if l == separator);
        if leads && !is_copy(nodes.first()) {
            return None;
        }
        let mut chain = Chain { separator, repeats: Vec::new(), leads, trails: false };
        let mut rest = &nodes[leads as usize..];
        while let Some((repeat, own)) = absorber(rest.first()) {
            if own != separator {
                break;
            }
            chain.repeats.push(repeat);
            chain.trails = is_copy(rest.get(1));
            rest = &rest[1 + chain.trails as usize..];
            if !chain.trails {
                break;
            }
        }
        Some((chain, rest))
    }
}
