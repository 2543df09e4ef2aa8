//! What the spelling of a type proves.

use crate::item::write::{Edit, edited, filled};
use crate::scan::Scanner;
use crate::tokens::{Arena, Class, Kind, Token, after_type_term, first_visible, sym, unwrapped};
use crate::util::loops::{SliceLoops, chained};

/// Whether it is a reference, a pointer or made of primitives, so that nobody sees it dropped.
pub(super) fn needs_no_drop(ty: &[Token]) -> bool {
    matches!(first_visible(ty), Some(Token { ch: b'&' | b'*', .. } | Token { sym: sym::FN, .. }))
        || ty.all(|token| token.kind != Kind::Ident || token.sym.is_primitive_type())
}

/// Whether a function with this result can have no `?`.
pub(super) fn takes_no_try(result: &[Token]) -> bool {
    needs_no_drop(result)
        || first_visible(result).is_some_and(|first| {
            first.is(sym::PAREN) || matches!(&*first.sym.text(), "String" | "Vec" | "Box")
        })
}

/// A function's result as a `let` may have it: with `_` for each `impl Trait`, and for `!`.
pub(super) fn inferable(result: &[Token], arena: &mut Arena) -> Vec<Token> {
    let (ty, mut edits, mut at) = (chained(&[unwrapped(result), &[Token::END]]), Vec::new(), 0);
    while at < ty.len() {
        let is_inferred = ty[at].is(sym::IMPL) || (ty[at].is(sym::BANG) && ty.len() == 2);
        match if is_inferred { Scanner::new(&ty, at).longest(Class::Ty) } else { None } {
            Some(end) => {
                edits.push(Edit(at..end, filled("_", &[], arena)));
                at = end;
            }
            None => at += 1,
        }
    }
    edited(&ty[..ty.len() - 1], &edits)
}

/// The `Fn(…) -> R` of a result that is `impl Fn(…) -> R`, with any other bounds.
pub(super) fn closure_bound(result: &[Token], arena: &mut Arena) -> Option<Vec<Token>> {
    let ty = chained(&[unwrapped(result), &[Token::END]]);
    let (mut start, mut at) = (1, ty[0].is(sym::IMPL).then_some(1)?);
    while !is_closure_trait(&ty[at]) {
        at = after_type_term(&ty, at);
        match ty[at].sym {
            sym::END => return None,
            sym::PLUS => start = at + 1,
            _ => {}
        }
    }
    Some(inferable(&ty[start..Scanner::new(&ty, at).longest(Class::Path)?], arena))
}

fn is_closure_trait(token: &Token) -> bool {
    token.is_name() && matches!(&*token.sym.text(), "Fn" | "FnMut" | "FnOnce")
}
