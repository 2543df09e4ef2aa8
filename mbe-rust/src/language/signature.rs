//! What a definition knows of a built-in function.

use super::Asked;

/// How errors name what can serve as a list.
pub const LIST: &str = "a range, a list in `[…]` or a repeated variable";

pub struct Function {
    /// How it is called, as help shows it. This also gives it its name.
    pub usage: &'static str,
    pub parameters: &'static [Parameter],
    pub gives: Gives,
}

/// How an argument is read, and which repetitions it uses up.
#[derive(Clone, Copy)]
pub enum Parameter {
    /// Any expression.
    Value,
    /// A string or a name.
    Text,
    /// One or more expressions, each of which may have an ellipsis. It comes last.
    Pieces,
    /// The same, for a name.
    NamePieces,
    /// A list, or an expression for each round of the repetitions that it has left, which it uses up.
    List,
    /// The same, or several integers. It stands alone.
    Integers,
    /// A variable, whose earlier rounds are read.
    Earlier,
    /// An expression that is not a bare name, whose scope is borrowed.
    Witness,
    /// The same, where an error is to point.
    Blamed,
    /// The item of a derive or an attribute, or one of its members.
    Member,
    /// A `Member`, or a variable of class `generics`.
    Generic,
    /// An option or an attribute of the `Member` before it.
    Key(Asked),
    /// As `List`, but the body computes the items, as far as it needs them.
    Each,
    /// A variable whose repetitions are used up, or a list.
    Counted,
    /// How many of the innermost repetitions of `Counted` to leave out. It may be omitted.
    Depth,
    /// A variable that drives the repetitions around it, and is not read.
    Driver,
    /// One of the repetitions around the call, counted outward. It may be omitted.
    Round,
    /// An expression that may be absent, whose optional is used up.
    Optional,
    /// The same, but only tested. The optional stays used up wherever the test has passed.
    Presence,
    /// What stands in for an absent `Optional`.
    Fallback,
    /// An expression that is not a bare name, to be matched against what follows.
    Tested,
    Class,
    Pattern,
    /// A class that is defined by rules.
    Rules,
}

/// What a definition can rely on about a result.
#[derive(Clone, Copy)]
pub enum Gives {
    Anything,
    Integer,
    Condition,
    Text,
    List,
    /// A name, unless a string or a number went in.
    Name,
    /// One of these names.
    OneOf(&'static [&'static str]),
    /// Something that may be absent.
    Optional,
    /// Tokens that may be none, which `present` and `or` take for absent.
    PerhapsEmpty,
}

impl Function {
    pub fn name(&self) -> &'static str {
        &self.usage[..self.usage.find('(').unwrap_or(0)]
    }

    pub(super) fn is_named(&self, name: &str) -> bool {
        let (usage, name) = (self.usage.as_bytes(), name.as_bytes());
        name.len() < usage.len() && usage[name.len()] == b'(' && usage.starts_with(name)
    }

    /// The least and the most arguments that it takes.
    pub fn arity(&self) -> (usize, usize) {
        let count = self.parameters.len();
        match self.parameters {
            [.., Parameter::Pieces | Parameter::NamePieces | Parameter::Integers] => {
                (count, usize::MAX)
            }
            [.., Parameter::Depth | Parameter::Round] => (count - 1, count),
            _ => (count, count),
        }
    }

    /// Whether its arguments are computed before its body runs. If one is absent, so is the
    /// result. Any other body computes what it needs.
    #[inline(always)]
    pub fn takes_values(&self) -> bool {
        use Parameter::*;
        matches!(
            self.parameters,
            [] | [Value | Text | Pieces | NamePieces | List | Integers | Member | Generic, ..]
        )
    }
}
