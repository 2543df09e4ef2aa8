//! What kind of value an expression has, as far as its definition shows.

use super::{Expression, ExpressionKind, Mention, Part, Term, TermKind, Variable};
use crate::language::{Gives, Parameter};
use crate::scan::{Precedence, binary_precedence};
use crate::tokens::{Kind, integer_value, string_value, sym};
use crate::util::loops::SliceLoops;

impl Expression {
    pub fn gives(&self) -> Gives {
        match &self.kind {
            ExpressionKind::Word(word) => match (word.token.kind, word.token.sym) {
                (_, sym::TRUE | sym::FALSE) => Gives::Condition,
                (Kind::Literal, text) if integer_value(&text.text()).is_some() => Gives::Integer,
                (Kind::Literal, text) if string_value(&text.text()).is_some() => Gives::Text,
                _ => Gives::Anything,
            },
            ExpressionKind::Call(id) => id.function().gives,
            ExpressionKind::List(_) => Gives::List,
            ExpressionKind::Not => Gives::Condition,
            ExpressionKind::Negate => Gives::Integer,
            ExpressionKind::Binary(operator) | ExpressionKind::Fold(operator) => {
                match binary_precedence(*operator) {
                    Some(Precedence::Range) => Gives::List,
                    Some(Precedence::Or | Precedence::And | Precedence::Compare) => {
                        Gives::Condition
                    }
                    _ => Gives::Integer,
                }
            }
            _ => Gives::Anything,
        }
    }

    /// The parameters of the built-in function that it calls, if it calls one.
    pub fn parameters(&self) -> &'static [Parameter] {
        if let ExpressionKind::Call(id) = self.kind { id.function().parameters } else { &[] }
    }

    /// The parameter that the argument at `place` is for.
    pub fn parameter(&self, place: usize) -> Parameter {
        let parameters = self.parameters();
        parameters[place.min(parameters.len() - 1)]
    }

    /// Whether it is a list, where it is anything. A fallback in `[…]` counts.
    pub fn is_list(&self) -> bool {
        let ([_, Parameter::Fallback], [optional, fallback]) = (self.parameters(), &*self.operands)
        else {
            return matches!(self.gives(), Gives::List);
        };
        let (ExpressionKind::Template(written) | ExpressionKind::List(written)) = &fallback.kind
        else {
            return optional.is_list();
        };
        optional.is_list()
            || matches!(&*written.terms, [Term { kind: TermKind::Delimited(group), .. }]
                if group.open.token.is(sym::BRACKET))
    }

    /// Its place, if it is a name that stands for itself.
    pub fn bare_name(&self) -> Option<usize> {
        let ExpressionKind::Word(word) = &self.kind else { return None };
        let is_bare =
            word.token.kind == Kind::Ident && !matches!(word.token.sym, sym::TRUE | sym::FALSE);
        is_bare.then_some(word.at)
    }

    /// Whether a function may give nothing for it.
    pub fn may_be_absent(&self) -> bool {
        let function = match self.kind {
            ExpressionKind::Call(id) => id.function(),
            ExpressionKind::Repeated(_) => return self.operands.any(Expression::may_be_absent),
            _ => return false,
        };
        if matches!(function.gives, Gives::Optional | Gives::PerhapsEmpty) {
            return true;
        }
        if let [_, Parameter::Fallback] = function.parameters {
            return self.operands[1].may_be_absent();
        }
        let mut may_be = false;
        for place in 0..if function.takes_values() { self.operands.len() } else { 0 } {
            may_be = may_be || (!self.collects(place) && self.operands[place].may_be_absent());
        }
        may_be
    }

    /// Whether this call makes a list of the argument at `place`.
    pub fn collects(&self, place: usize) -> bool {
        match self.parameter(place) {
            Parameter::Integers if self.operands.len() > 1 => true,
            Parameter::List | Parameter::Integers | Parameter::Counted => {
                self.operands[place].is_repeated()
            }
            _ => false,
        }
    }

    /// Whether it is a variable that is matched under a repetition.
    pub fn is_repeated_variable(&self, variables: &[Variable]) -> bool {
        matches!(self.variable(), Some(variable) if !variables[variable].optionals.is_empty())
    }

    /// Whether it mentions a variable that is matched under a repetition.
    pub fn has_rounds(&self, variables: &[Variable]) -> bool {
        first_mention(Part::Expression(self), variables, |around| !around.is_empty()).is_some()
    }

    /// The first variable in it that is matched under an optional group.
    pub fn optional_variable(&self, variables: &[Variable]) -> Option<usize> {
        first_mention(Part::Expression(self), variables, |around| around.contains(&true))
    }
}

/// The first variable in `part` whose [`Variable::optionals`] pass `test`.
fn first_mention(part: Part, variables: &[Variable], test: fn(&[bool]) -> bool) -> Option<usize> {
    let own = match part {
        Part::Term(&Term { kind: TermKind::Mention(Mention::Variable(variable)), .. }) => {
            Some(variable)
        }
        Part::Term(term) => term.repetition().and_then(|repetition| repetition.follows),
        Part::Expression(expression) => {
            // `present(x)` has used up the innermost optional of `x`.
            if let ([Parameter::Presence], [tested]) =
                (expression.parameters(), &*expression.operands)
            {
                if let Some(variable) = tested.variable() {
                    let mut left = variables[variable].optionals.clone();
                    left.remove(left.rposition(|&is_optional| is_optional)?);
                    return test(&left).then_some(variable);
                }
            }
            expression.variable()
        }
        Part::Sequence(_) => None,
    };
    let inner = part.children().find_map(|&child| first_mention(child, variables, test));
    inner.or(own.filter(|&variable| test(&variables[variable].optionals)))
}
