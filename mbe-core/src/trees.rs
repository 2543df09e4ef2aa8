//! A ready-made [`Host`] for plain trees, whose classes take one term each.

use crate::bindings::Scope;
use crate::expander::{Expander, Fault, Outcome};
use crate::extent::{Extent, Position};
use crate::failure::Mismatch;
use crate::grammar::Grammar;
use crate::host::{Fit, Host};
use crate::limits::{Budget, Limit, Limits};
use crate::node::{Language, Node};

/// A [`Language`] whose [`Leaf`](Language::Leaf) type is also that of whole trees. Its grammars
/// run with [`Grammar::rewrite`], and need no [`Host`].
pub trait Trees: Language<Delimiter: PartialEq> {
    /// The delimiter and children of a list; `None` for a leaf.
    fn split(tree: &Self::Leaf) -> Option<(Self::Delimiter, Vec<&Self::Leaf>)>;

    /// The reverse of [`Trees::split`].
    fn join(delimiter: &Self::Delimiter, children: Vec<Self::Leaf>) -> Self::Leaf;

    /// Whether `class` takes a term. By default, every class takes every term.
    fn takes(_class: &Self::Class, _term: Term<'_, Self>) -> bool {
        true
    }

    /// The trees that a form gives for its expanded arguments. A guard holds if it gives any.
    fn compute(_form: &Self::Form, _arguments: Vec<Self::Leaf>) -> Result<Vec<Self::Leaf>, String> {
        Err("this language computes nothing".into())
    }
}

/// What a class sees of a tree. To look inside a list, use a set of rules.
pub enum Term<'a, L: Language> {
    /// A leaf.
    Leaf(&'a L::Leaf),
    /// A list with this delimiter.
    List(&'a L::Delimiter),
}

/// Why [`Grammar::rewrite`] gave nothing.
pub enum TreeError<'g, L: Language> {
    /// No rule matched.
    #[non_exhaustive]
    Mismatch {
        /// The way to the place at fault: an index into the input, and one for each list entered.
        path: Vec<usize>,
        /// What stands there; `None` at the end of a list.
        found: Option<L::Leaf>,
        /// What the rules wanted there.
        mismatch: Mismatch<'g, L>,
    },
    /// Expansion stopped.
    Fault(Box<Fault<String>>),
}

impl<L: Trees> Grammar<L> {
    /// Expands the first rule of `set` that matches all of `input`. The result is not rewritten
    /// again. [`Limits::nesting`] bounds the depth of both.
    pub fn rewrite(
        &self,
        set: usize,
        input: &[L::Leaf],
        limits: Limits,
    ) -> Result<Vec<L::Leaf>, TreeError<'_, L>> {
        let mut host = Flat { input: Vec::new(), output: Vec::new() };
        for tree in input {
            flatten(tree, &mut host.input, 0, limits).map_err(TreeError::Fault)?;
        }
        host.input.push(Token::Close);
        let mut expander = Expander::new(self, host, limits);
        if let Some(mut scope) = expander.find(set, 0).map_err(TreeError::Fault)? {
            let expanded = expander.expand(&mut scope);
            let trees = expanded.and_then(|()| build(&expander.host.output, 0, limits));
            return trees.map_err(TreeError::Fault);
        }
        expander.budget = Budget::new(limits);
        let rules = 0..self.rule_count(set);
        let mismatch = expander.explain(set, rules, 0).map_err(TreeError::Fault)?;
        let (input, at) = (&expander.host.input, mismatch.at as usize);
        let found = build(&input[at..][..input[at].len()], 0, limits).map_err(TreeError::Fault)?;
        let found = found.into_iter().next();
        Err(TreeError::Mismatch { path: path_to(input, at), found, mismatch })
    }
}

enum Token<L: Language> {
    Leaf(L::Leaf),
    /// With the length of the whole list, both ends included.
    Open(L::Delimiter, usize),
    Close,
}

impl<L: Language> Token<L> {
    /// The length of the term that starts here.
    fn len(&self) -> usize {
        match self {
            Token::Leaf(_) => 1,
            Token::Open(_, len) => *len,
            Token::Close => 0,
        }
    }
}

impl<L: Language> Clone for Token<L> {
    fn clone(&self) -> Self {
        match self {
            Token::Leaf(leaf) => Token::Leaf(leaf.clone()),
            Token::Open(delimiter, len) => Token::Open(delimiter.clone(), *len),
            Token::Close => Token::Close,
        }
    }
}

fn flatten<L: Trees>(
    tree: &L::Leaf,
    tokens: &mut Vec<Token<L>>,
    depth: usize,
    limits: Limits,
) -> Outcome<(), Flat<L>> {
    let Some((delimiter, children)) = L::split(tree) else {
        tokens.push(Token::Leaf(tree.clone()));
        return Ok(());
    };
    if depth == limits.nesting {
        return Err(Limit::Nesting(depth).into());
    }
    let start = tokens.len();
    tokens.push(Token::Close);
    for child in children {
        flatten(child, tokens, depth + 1, limits)?;
    }
    end_list(tokens, start, delimiter);
    Ok(())
}

/// Ends a list, and puts its opener in the place that was held at `start`.
fn end_list<L: Language>(tokens: &mut Vec<Token<L>>, start: usize, delimiter: L::Delimiter) {
    tokens.push(Token::Close);
    tokens[start] = Token::Open(delimiter, tokens.len() - start);
}

fn build<L: Trees>(
    mut tokens: &[Token<L>],
    depth: usize,
    limits: Limits,
) -> Outcome<Vec<L::Leaf>, Flat<L>> {
    let mut trees = Vec::new();
    loop {
        match tokens.first() {
            None | Some(Token::Close) => return Ok(trees),
            Some(Token::Leaf(leaf)) => trees.push(leaf.clone()),
            Some(Token::Open(..)) if depth == limits.nesting => {
                return Err(Limit::Nesting(depth).into());
            }
            Some(Token::Open(delimiter, _)) => {
                trees.push(L::join(delimiter, build(&tokens[1..], depth + 1, limits)?));
            }
        }
        tokens = &tokens[tokens[0].len()..];
    }
}

fn path_to<L: Language>(tokens: &[Token<L>], target: usize) -> Vec<usize> {
    let (mut path, mut index, mut at) = (Vec::new(), 0, 0);
    while at < target {
        if at + tokens[at].len() <= target {
            (index, at) = (index + 1, at + tokens[at].len());
        } else {
            path.push(index);
            (index, at) = (0, at + 1);
        }
    }
    path.push(index);
    path
}

/// Trees as runs of tokens, so that a position is an index.
struct Flat<L: Language> {
    input: Vec<Token<L>>,
    output: Vec<Token<L>>,
}

impl<L: Trees> Host for Flat<L> {
    type Language = L;
    type Error = String;

    fn leaf(&mut self, leaf: &L::Leaf, at: Position) -> Option<Position> {
        matches!(&self.input[at as usize], Token::Leaf(found) if found == leaf).then_some(at + 1)
    }

    fn enter(&mut self, delimiter: &L::Delimiter, at: Position) -> Option<Position> {
        matches!(&self.input[at as usize], Token::Open(found, _) if found == delimiter)
            .then_some(at + 1)
    }

    fn leave(&mut self, at: Position) -> Option<Position> {
        matches!(self.input[at as usize], Token::Close).then_some(at + 1)
    }

    fn longest(&mut self, class: &L::Class, at: Position, _: &mut Budget) -> Option<Fit> {
        let token = &self.input[at as usize];
        let term = match token {
            Token::Leaf(leaf) => Term::Leaf(leaf),
            Token::Open(delimiter, _) => Term::List(delimiter),
            Token::Close => return None,
        };
        let extent = Extent { start: at, end: at + token.len() as Position };
        L::takes(class, term).then_some(Fit { extent, may_shorten: false })
    }

    fn rest(&mut self, at: Position, budget: &mut Budget) -> Extent {
        let mut end = at;
        while let len @ 1.. = self.input[end as usize].len() {
            end += len as Position;
            budget.charge(1);
        }
        Extent { start: at, end }
    }

    fn mark(&self) -> usize {
        self.output.len()
    }

    fn truncate(&mut self, mark: usize) {
        self.output.truncate(mark);
    }

    fn put_leaf(&mut self, leaf: &L::Leaf) {
        self.output.push(Token::Leaf(leaf.clone()));
    }

    fn put_input(&mut self, extent: Extent, _: Option<&L::Class>) {
        self.output.extend_from_slice(&self.input[extent.start as usize..extent.end as usize]);
    }

    fn open(&mut self, _: &L::Delimiter) {
        self.output.push(Token::Close);
    }

    fn close(&mut self, delimiter: &L::Delimiter, mark: usize) {
        end_list(&mut self.output, mark, delimiter.clone());
    }

    fn keep(&mut self, mark: usize, _: Option<usize>) -> Extent {
        let start = self.input.len() as Position;
        self.input.extend(self.output.drain(mark..));
        let end = self.input.len() as Position;
        self.input.push(Token::Close);
        Extent { start, end }
    }

    fn form(
        expander: &mut Expander<'_, Self>,
        scope: &mut Scope,
        form: &L::Form,
        arguments: &[Node<L>],
    ) -> Outcome<(), Self> {
        let (mark, limits) = (expander.host.mark(), expander.budget.limits);
        expander.write(scope, arguments)?;
        expander.budget.charge(expander.host.mark() - mark);
        let arguments = build(&expander.host.output[mark..], 0, limits)?;
        expander.host.truncate(mark);
        for tree in L::compute(form, arguments).map_err(Fault::Host)? {
            flatten(&tree, &mut expander.host.output, 0, limits)?;
        }
        Ok(())
    }

    fn test(
        expander: &mut Expander<'_, Self>,
        scope: &mut Scope,
        condition: &Node<L>,
    ) -> Outcome<bool, Self> {
        let mark = expander.host.mark();
        expander.write(scope, std::slice::from_ref(condition))?;
        let holds = expander.host.mark() > mark;
        expander.host.truncate(mark);
        Ok(holds)
    }
}
