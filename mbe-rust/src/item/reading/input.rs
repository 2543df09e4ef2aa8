//! Takes the input of a derive or an attribute apart, and out of the fragments that it came in.

use crate::item::entry::is_attribute;
use crate::item::outline::Outline;
use crate::item::write::{Edit, edited};
use crate::tokens::{Token, after, contents, last_visible, sym, unwrapped};

/// Any arguments in parentheses, and the item after them.
pub fn split_arguments(input: &[Token]) -> (&[Token], &[Token]) {
    let has_arguments = matches!(input.first(), Some(open) if open.is(sym::PAREN));
    input.split_at(if has_arguments { after(input, 0) } else { 0 })
}

/// The tokens of an item with an end, where neither it nor a member lies in a fragment.
pub(super) fn outlined(input: &[Token]) -> (Vec<Token>, Option<Outline>) {
    let mut tokens = Vec::with_capacity(input.len() + 1);
    push_items(&mut tokens, input);
    tokens.push(Token::END);
    let Ok(outline) = Outline::read(&tokens, 0) else { return (tokens, None) };
    if matches!(tokens[outline.keyword].sym, sym::IMPL | sym::TRAIT)
        && tokens[outline.body].is(sym::BRACE)
    {
        let (range, mut members) = (contents(&tokens, outline.body), Vec::new());
        push_items(&mut members, &tokens[range.clone()]);
        if members.len() < range.len() {
            tokens = edited(&tokens[..tokens.len() - 1], &[Edit(range, members)]);
            tokens.push(Token::END);
        }
    }
    let outline = Outline::read(&tokens, 0).ok();
    (tokens, outline)
}

/// Appends a list of items, less the fragments in which a macro forwarded whole ones.
fn push_items(output: &mut Vec<Token>, list: &[Token]) {
    let (mut at, mut may_start) = (0, true);
    while at < list.len() {
        let is_attribute = is_attribute(&list[at..]);
        let term = &list[at..after(list, at + is_attribute as usize)];
        let inside = unwrapped(term);
        let ends_item = last_visible(term).is_some_and(|last| matches!(last.ch, b';' | b'}'));
        if may_start && ends_item && inside.len() < term.len() {
            push_items(output, inside);
        } else {
            output.extend_from_slice(term);
        }
        (at, may_start) = (at + term.len(), is_attribute || ends_item || term[0].is(sym::BRACKET));
    }
}
