//! What an expression of the template language can be.

use crate::scan::element_end;
use crate::tokens::{
    Content, Kind, Symbol, Token, contents, first_visible, push_fragment, sym, unwrapped,
};
use mbe_core::Budget;
use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

/// What an element of a list costs beside finding its end, in steps.
const ELEMENT_COST: usize = 4;
/// What it costs to hold one more value in a list.
const ITEM_COST: usize = 16;

/// The token that a computed value came from, if any, which lends it its span.
pub type SourceToken = Option<Token>;

#[derive(Clone)]
#[cfg_attr(feature = "library", derive(Debug))]
pub enum Value {
    Integer(i128, SourceToken),
    Bool(bool),
    Text(String, SourceToken),
    /// Not checked until it is written, so that `crate` may be a piece of a longer name.
    Name(String, SourceToken),
    Tokens(Vec<Token>),
    /// The first integer, and how many there are.
    Range(i128, u128, SourceToken),
    List(List),
    /// For an item, with the name that lacks it, and the key's place unless it is a discriminant.
    Absent(SourceToken, Option<usize>),
}

impl Value {
    pub fn list(items: Vec<Value>) -> Self {
        Value::List(List::new(items))
    }

    /// What it costs to copy it, in steps.
    pub fn cost(&self) -> usize {
        match self {
            Value::Text(text, _) | Value::Name(text, _) => ITEM_COST + text.len() / 2,
            other => ITEM_COST + other.blame().len(),
        }
    }

    /// The tokens to blame for it.
    pub fn blame(&self) -> &[Token] {
        match self {
            Value::Integer(_, source)
            | Value::Text(_, source)
            | Value::Name(_, source)
            | Value::Absent(source, _)
            | Value::Range(.., source) => source.as_slice(),
            Value::Tokens(tokens) => tokens,
            Value::Bool(_) | Value::List(_) => &[],
        }
    }

    /// Its first token that can be seen.
    pub fn source(&self) -> SourceToken {
        first_visible(self.blame()).copied()
    }

    /// Its one token, if it has just one.
    pub fn only_token(&self) -> Option<&Token> {
        match self {
            Value::Tokens(tokens) => match unwrapped(tokens) {
                [only] => Some(only),
                _ => None,
            },
            _ => None,
        }
    }
}

/// A part of some values that are shared, so that `before` copies nothing.
#[derive(Clone)]
#[cfg_attr(feature = "library", derive(Debug))]
pub struct List {
    shared: Rc<Shared>,
    range: Range<usize>,
}

#[cfg_attr(feature = "library", derive(Debug))]
struct Shared {
    values: Vec<Value>,
    /// For each `Fold`, the start of the part that it was last done on, and how far it got.
    folds: [Cell<(usize, Progress)>; 3],
}

#[derive(Clone, Copy)]
pub enum Fold {
    Sum,
    Min,
    Max,
}

/// The result of a `Fold` for the first items of a list.
#[derive(Clone, Copy)]
#[cfg_attr(feature = "library", derive(Debug))]
pub struct Progress {
    pub done: usize,
    pub result: Option<(i128, SourceToken)>,
}

const NO_PROGRESS: Progress = Progress { done: 0, result: None };

impl List {
    pub fn new(values: Vec<Value>) -> Self {
        let folds = [const { Cell::new((0, NO_PROGRESS)) }; 3];
        List { range: 0..values.len(), shared: Rc::new(Shared { values, folds }) }
    }

    pub fn items(&self) -> &[Value] {
        &self.shared.values[self.range.start..self.range.end]
    }

    /// A part of a whole list.
    pub fn part(&self, range: Range<usize>) -> Self {
        List { shared: self.shared.clone(), range }
    }

    /// How much of a fold is known from a shorter part. This makes `sum(before(x))` linear.
    pub fn progress(&self, fold: Fold) -> Progress {
        let (start, progress) = self.shared.folds[fold as usize].get();
        let is_prefix = start == self.range.start && start + progress.done <= self.range.end;
        if is_prefix { progress } else { NO_PROGRESS }
    }

    pub fn remember(&self, fold: Fold, result: Option<(i128, SourceToken)>) {
        let progress = Progress { done: self.items().len(), result };
        self.shared.folds[fold as usize].set((self.range.start, progress));
    }
}

/// The better of two sources for an error: the caller's.
pub fn callers(first: SourceToken, second: SourceToken) -> SourceToken {
    match (first, second) {
        (Some(first), Some(second)) if !first.is_callers() && second.is_callers() => Some(second),
        _ => first.or(second),
    }
}

/// The piece that lends a name or a string its span, and so its scope: the caller's if there is
/// one. A computed number has no scope.
pub fn scope_source(mut pieces: &[Value]) -> SourceToken {
    let (mut best, mut best_rank) = (None, 0);
    while let [piece, rest @ ..] = pieces {
        pieces = rest;
        if let (Some(source), false) = (piece.source(), matches!(piece, Value::Integer(..))) {
            let rank = 1 + 2 * source.is_callers() as u8 + matches!(source.kind, Kind::Ident) as u8;
            if rank > best_rank {
                (best, best_rank) = (Some(source), rank);
            }
        }
    }
    best
}

/// Splits tokens at the commas outside generics. Each element stays one unit.
pub fn split_list(tokens: &[Token], budget: &mut Budget) -> Vec<Value> {
    let mut ended = tokens.to_vec();
    ended.push(Token::END);
    let mut elements = Vec::new();
    let mut at = 0;
    while at < tokens.len() && budget.check().is_ok() {
        let mut work = ELEMENT_COST;
        let end = element_end(&ended, at, &mut work);
        budget.charge(work);
        elements.push(unit(&tokens[at..end]));
        at = end + 1;
    }
    elements
}

/// Tokens as a value that is protected like a forwarded fragment.
pub fn unit(tokens: &[Token]) -> Value {
    let mut wrapped = Vec::new();
    if tokens.len() > 1 {
        push_fragment(&mut wrapped, Content::Unknown, tokens)
    } else {
        wrapped.extend_from_slice(tokens)
    }
    Value::Tokens(wrapped)
}

/// The elements of a value that is one group with this delimiter.
pub fn elements_of(value: &Value, delimiter: Symbol, budget: &mut Budget) -> Option<Vec<Value>> {
    let Value::Tokens(tokens) = value else { return None };
    let tokens = unwrapped(tokens);
    let is_group = tokens
        .first()
        .is_some_and(|open| open.is(delimiter) && open.width as usize == tokens.len());
    is_group.then(|| split_list(&tokens[contents(tokens, 0)], budget))
}

/// A value as a list, if it is one, a range, or tokens in `[…]`. Past the budget it is cut short.
pub fn list_of(value: &Value, budget: &mut Budget) -> Option<List> {
    match value {
        Value::List(list) => Some(list.clone()),
        &Value::Range(first, count, source) => {
            budget.charge(usize::try_from(count).unwrap_or(usize::MAX).saturating_mul(ITEM_COST));
            let mut items = Vec::new();
            while (items.len() as u128) < count && budget.check().is_ok() {
                items.push(Value::Integer(first + items.len() as i128, source));
            }
            Some(List::new(items))
        }
        other => Some(List::new(elements_of(other, sym::BRACKET, budget)?)),
    }
}
