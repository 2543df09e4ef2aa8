//! How a fragment in a macro's arguments reaches that macro whole.

use super::protection::{Classified, Protection};
use super::relay::relay_kind;
use crate::scan::{Precedence, Scanner};
use crate::tokens::{Callee, Class, Content, Kind, Token, path_before, sym};

#[derive(Clone, Copy, PartialEq)]
pub enum Carrier {
    None,
    /// An invisible group. With a class that the relay takes, it goes through that.
    Invisible(Content),
    /// Parentheses, for a standard macro.
    Parentheses,
    /// Parentheses around two invisible groups, which this expander takes off on arrival.
    MarkedParentheses,
}

/// Where in the arguments of a macro a fragment stands.
pub struct Argument {
    /// The innermost macro around it.
    pub callee: Callee,
    /// Whether no further delimiter is around it.
    pub is_at_top: bool,
    /// Whether some macro around it may not read it as Rust.
    pub is_data: bool,
    pub in_macro_rules: bool,
    /// Whether a range operator stands beside it.
    pub may_bound_range: bool,
}

/// The class as which a `macro_rules!` passes a fragment through the relay. Another macro then
/// sees just what rustc would have given it, and so chooses the same rule.
pub fn native_class(tokens: &[Token], at: usize) -> Option<Class> {
    let class = match tokens[at].content {
        Content::Known(Class::Expr2021) => Class::Expr,
        Content::Known(Class::PatParam) => Class::Pat,
        Content::Known(other) => other,
        _ => return None,
    };
    let mut scanner = Scanner::new(tokens, at);
    scanner.trusts_classes = true;
    (relay_kind(class).is_some() && scanner.holds(at, class)).then_some(class)
}

impl Argument {
    pub fn carrier(&self, fragment: &Classified<'_>, protection: Protection) -> Carrier {
        let parentheses =
            if self.is_data { Carrier::MarkedParentheses } else { Carrier::Parentheses };
        match protection {
            Protection::Nothing => {}
            Protection::Parentheses => return parentheses,
            _ => return Carrier::None,
        }
        let bare = if self.is_data { Carrier::Invisible(Content::Unknown) } else { Carrier::None };
        let is_expression = fragment.class == Some(Class::Expr) && !fragment.is_one_term();
        let has_operator = is_expression && fragment.shape.loosest < Precedence::Postfix;
        match (self.callee, self.is_at_top) {
            // This expander takes the parentheses off again, whatever they hold.
            (Callee::Own, true) if self.in_macro_rules || !fragment.is_one_term() => parentheses,
            (Callee::Own, true) => Carrier::None,
            (Callee::Other, true) => unknown_macros_carrier(fragment),
            // A `macro_rules!` that opens a delimiter sees no invisible groups in it either.
            (Callee::Other, false) if is_expression && !fragment.is_guessed() => {
                match unknown_macros_carrier(fragment) {
                    Carrier::Invisible(_) => bare,
                    other => other,
                }
            }
            (Callee::Parsing, _) if self.may_bound_range && fragment.holds(Class::Literal) => bare,
            (Callee::Parsing, true) if is_expression && !is_best_bare(fragment) => parentheses,
            (Callee::Parsing | Callee::Other, false)
                if has_operator && !self.may_be_no_operand(fragment) =>
            {
                parentheses
            }
            // The relay would take `cfg!(key = "value")` for an assignment.
            (Callee::Showing, _) if fragment.is_guessed() && fragment.holds(Class::Meta) => bare,
            (Callee::Showing | Callee::Stringify, true)
                if has_operator && fragment.holds(Class::Expr) =>
            {
                Carrier::Invisible(Content::Known(Class::Expr))
            }
            _ => bare,
        }
    }

    /// Whether parentheses could harm what only seems to be an expression, such as the type
    /// `&T` or `key = "value"` in an attribute.
    fn may_be_no_operand(&self, fragment: &Classified<'_>) -> bool {
        let is_reference =
            fragment.shape.loosest == Precedence::Prefix && fragment.holds(Class::Ty);
        fragment.is_guessed()
            && (is_reference || fragment.holds(Class::Meta) || fragment.holds(Class::Literal))
    }
}

/// Whether no operator can take it apart, and a standard macro may need it bare.
fn is_best_bare(fragment: &Classified<'_>) -> bool {
    let inside = fragment.inside();
    let has_attribute = matches!(inside, [Token { sym: sym::POUND, .. }, ..]);
    fragment.shape.loosest == Precedence::Postfix
        && (has_attribute || is_macro_call(inside) || fragment.holds(Class::Path))
}

fn is_macro_call(tokens: &[Token]) -> bool {
    let [.., last] = tokens else { return false };
    last.is(sym::END) && path_before(&tokens[..tokens.len() - last.width as usize]) == Some(0)
}

fn unknown_macros_carrier(fragment: &Classified<'_>) -> Carrier {
    let inside = fragment.inside();
    let relayed = match fragment.class {
        // Even one term could join the statement before it.
        Some(Class::Stmt) if !fragment.is_guessed() && fragment.holds(Class::Stmt) => {
            fragment.class
        }
        _ if fragment.is_one_term() => None,
        Some(Class::Expr) if fragment.holds(Class::Literal) => Some(Class::Literal),
        // With no class, `a::b` could be a type or a trait too, and a path serves as all.
        Some(Class::Expr)
            if fragment.is_guessed()
                && matches!(inside.last(), Some(last) if last.kind == Kind::Ident)
                && fragment.holds(Class::Path) =>
        {
            Some(Class::Path)
        }
        Some(Class::Expr) if !is_macro_call(inside) => return Carrier::MarkedParentheses,
        // With no class, a macro call could be an expression, a type or an item.
        Some(Class::Expr) if fragment.is_guessed() => None,
        other => other.filter(|&class| fragment.holds(class)),
    };
    Carrier::Invisible(relayed.map_or(Content::Unknown, Content::Known))
}
