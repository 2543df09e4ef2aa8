//! Puts the pattern of a parameter back in the signature, where a template has no use for the
//! argument. Bound by the body, it would be dropped early.

use crate::item::member::{FunctionParts, Member};
use crate::item::write::{Edit, are_same, edited};
use crate::loops::SliceLoops;
use crate::tokens::{Token, after, sym};

/// Whether a template's `block` works as well if the signature binds the parameter's pattern: it
/// never names the argument, and runs the user's body once, as a statement or a value of its own.
pub(super) fn may_bind_in_signature(
    parameter: &Member,
    function: &FunctionParts,
    block: &[Token],
) -> bool {
    let (body, mut at, mut before) = (&function.binding_body, 1, sym::SEMI);
    while at < block.len() && block[at].origin != body[0].origin {
        if block[at].is_invisible() {
            at += 1;
        } else {
            (before, at) = (block[at].sym, after(block, at));
        }
    }
    let is_needed =
        |token: &Token| token.origin == parameter.name.origin || token.origin == body[0].origin;
    parameter.binder.is_some()
        && matches!(before, sym::SEMI | sym::BRACE | sym::EQ)
        && matches!(block.get(at..at + body.len()), Some(found) if are_same(found, body))
        && !block[..at].any(is_needed)
        && !block[at + body.len()..].any(is_needed)
}

/// `body` less the `match` of each of these binders, and less braces that then hold only a block.
pub(super) fn without_binders(body: &[Token], binders: &[u32]) -> Vec<Token> {
    let (mut is_cut, mut block) = (vec![false; body.len()], 0);
    for at in (1..body.len()).rev() {
        if !binders.any(|&binder| binder == body[at].origin) {
            continue;
        }
        let (inside, end) = (arrow_of(body, at) + 2, after(body, after(body, at + 1)));
        is_cut[at..inside].fill(true);
        is_cut[end - 1] = true;
        if body[inside].is(sym::BRACE) || inside == block {
            block = at;
            if body[at - 1].is(sym::BRACE) {
                (is_cut[at - 1], is_cut[end]) = (true, true);
            }
        }
    }
    let mut edits = Vec::new();
    for at in 0..body.len() {
        if is_cut[at] {
            edits.push(Edit(at..at + 1, Vec::new()));
        }
    }
    edited(body, &edits)
}

/// The `=>` of the `match` at `binder`.
fn arrow_of(body: &[Token], binder: usize) -> usize {
    let mut at = after(body, binder + 1) + 1;
    while at + 1 < body.len() && !body[at].is(sym::FAT_ARROW) {
        at = after(body, at);
    }
    at
}
