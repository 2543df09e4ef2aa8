//! Says where a statement or an item can start, in Rust code.

use super::{Token, sym, term_before};

/// Whether a statement, an item or the body of an arm can start after `before`, if they are in
/// braces. The start of the tokens counts.
pub fn starts_statement(mut before: &[Token]) -> bool {
    while let [rest @ .., Token { sym: sym::FRAGMENT | sym::FRAGMENT_END, .. }] = before {
        before = rest;
    }
    let [.., last] = before else { return true };
    last.ch == b'}'
        || ends_with_attribute(before)
        || matches!(last.sym, sym::BRACE | sym::SEMI)
        || (last.ch == b'>' && before[term_before(before, before.len())].is(sym::FAT_ARROW))
}

pub fn ends_with_attribute(tokens: &[Token]) -> bool {
    let [.., last @ Token { ch: b']', .. }] = tokens else { return false };
    matches!(
        tokens[..tokens.len().saturating_sub(last.width as usize)],
        [.., Token { sym: sym::POUND, .. }]
            | [.., Token { sym: sym::POUND, .. }, Token { sym: sym::BANG, .. }]
    )
}
