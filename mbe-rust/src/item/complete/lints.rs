//! Keeps quiet the lints that a sound template trips on for some types: those with no fields, one
//! variant or odd names. An `#[allow]` would be an error in a crate that forbids the lint. But
//! rustc spares the tokens of another crate's macro, so the output is made to look like those.

use super::formats::words;
use super::scopes::mentioned;
use crate::item::entry::attributes;
use crate::item::member::Member;
use crate::item::model::Item;
use crate::item::write::{open_code, push_code, push_element};
use crate::tokens::{Arena, Class, Content, Cursor, INTACT, Kind, Token, after, close_group, sym};
use crate::util::loops::SliceLoops;
use proc_macro2::Span;

/// Spans of another crate's macro.
#[derive(Clone, Copy)]
pub struct Disguise {
    /// For the names of members. Its hygiene is not the template's.
    pub names: Span,
    /// For the template's names, if both are a real derive's: rustc lets only that use what is
    /// deprecated.
    pub template: Option<Span>,
}

/// One `#[allow]` of each lint that the item or a member allows or expects, or nothing.
pub(super) fn allowance(
    members: &[Member],
    allows_deprecated: bool,
    arena: &mut Arena,
) -> Vec<Token> {
    let (mut lints, mut seen) = (Vec::new(), Vec::new());
    if allows_deprecated {
        push_code(&mut lints, "deprecated", arena);
        seen.push(lints[0].sym);
    }
    for member in members {
        for attribute in member.attributes() {
            if !matches!(attribute.key, sym::ALLOW | sym::EXPECT) {
                continue;
            }
            for lint in attribute.entries() {
                if lint.value().is_none() && !seen.contains(&lint.key) {
                    seen.push(lint.key);
                    push_element(&mut lints, 0, lint.tokens);
                }
            }
        }
    }
    let mut attribute = Vec::new();
    if !lints.is_empty() {
        let outer = open_code(&mut attribute, "#[]", arena);
        let inner = open_code(&mut attribute, "allow()", arena);
        attribute.append(&mut lints);
        close_group(&mut attribute, inner);
        close_group(&mut attribute, outer);
    }
    attribute
}

/// Makes the names of members, and those computed from them, the expander's own, unless an
/// option of the user's may refer to one. The template's names move too, if they have a disguise.
pub(super) fn disown(item: &Item, tokens: &mut [Token], disguise: Disguise, arena: &mut Arena) {
    let (mut names, mut mentions) = (Vec::new(), Vec::new());
    let (mut intact_end, mut type_end, mut next) = (0, 0, 0);
    let (members, name, moves_all) = (item.members(), item.name(), disguise.template.is_some());
    while next < tokens.len() {
        let (at, token) = (next, tokens[next]);
        next += 1;
        match token.kind {
            Kind::Open if token.flags & INTACT != 0 => {
                intact_end = intact_end.max(after(tokens, at))
            }
            Kind::Open if matches!(token.content, Content::Known(Class::Ty)) => {
                type_end = type_end.max(after(tokens, at))
            }
            Kind::Open | Kind::Close | Kind::Punct | Kind::Lifetime => {}
            _ if !token.is_callers() => {
                if let (Some(author), true) =
                    (disguise.template, moves_all && may_move(Cursor::new(tokens, at)))
                {
                    move_to(&mut tokens[at], author, arena);
                }
            }
            Kind::Literal if members.is_name_of_member(&token) => {
                if moves_all {
                    move_to(&mut tokens[at], disguise.names, arena)
                }
            }
            Kind::Literal => {
                // A computed string may hold a name only to show it.
                for &word in &words(&token, members.is_computed(&token), arena) {
                    mentions.push((at, word));
                }
            }
            Kind::Ident => {
                let is_derived = members.is_computed(&token)
                    || members.is_name_of_member(&token)
                    || (moves_all && token.is(name.sym));
                if is_derived && at >= intact_end && has_any_edition(&token) {
                    names.push(at);
                } else if at >= type_end && token.origin != name.origin {
                    mentions.push((at, token.sym));
                }
            }
        }
    }
    let mut mentioned = &*mentioned(tokens, &names, &mentions);
    for &at in &names {
        match mentioned {
            [(name, mention), rest @ ..] if *name == at => {
                mentioned = rest;
                // The number of a tuple's field is nobody's token, so a name such as `_0` is
                // in the scope of whoever uses it.
                let is_numbered = matches!(tokens[at].sym.text().as_bytes(), [.., b'0'..=b'9']);
                if is_numbered && members.is_computed(&tokens[at]) {
                    let user = arena.span(&tokens[*mention]);
                    move_to(&mut tokens[at], user, arena);
                }
            }
            _ => move_to(&mut tokens[at], disguise.names, arena),
        }
    }
}

/// Makes what `unsafe_code` is about the user's again. A crate that forbids it should not get
/// it from a derive of its own.
pub(super) fn own_unsafe_code(item: &Item, tokens: &mut [Token], arena: &mut Arena) {
    let user = arena.span(&item.name());
    let mut next = 0;
    while let Some(skipped) =
        tokens[next..].position(|token| matches!(token.sym, sym::POUND | sym::UNSAFE))
    {
        next += skipped + 1;
        let Some((first, last)) = unsafe_code_at(Cursor::new(tokens, next - 1)) else { continue };
        for place in [first, last] {
            if !tokens[place].is_callers() {
                move_to(&mut tokens[place], user, arena);
            }
        }
    }
}

/// The first and the last term of a template's unsafe block, item or attribute that has its
/// keyword or its `#` at `start`. An empty block may be so only for this type.
fn unsafe_code_at(start: Cursor<'_>) -> Option<(usize, usize)> {
    let (mut first, second) = (start, start.next());
    match start.sym() {
        sym::POUND if second.is(sym::BRACKET) => {
            let attribute = &attributes(start.up_to(second.next()))[0];
            return attribute
                .is("no_mangle export_name link_section")
                .then_some((start.at(), second.at()));
        }
        sym::UNSAFE if !start.token().is_callers() && second.token().width != 2 => {}
        _ => return None,
    }
    let last = second.seek(&[sym::BRACE, sym::SEMI]);
    if last.is_end() {
        return None;
    }
    let is_item = last.at() > second.at();
    while is_item && may_precede_unsafe(first.previous()) {
        first = first.previous();
    }
    Some((first.at(), last.at()))
}

fn may_precede_unsafe(term: Cursor<'_>) -> bool {
    matches!(term.sym(), sym::PUB | sym::CONST | sym::ASYNC)
        || (term.is(sym::PAREN) && term.follows(sym::PUB))
}

/// Whether a word is a name in the expander's edition too.
fn has_any_edition(token: &Token) -> bool {
    !token.sym.is_reserved() && !matches!(token.sym, sym::GEN | sym::DOLLAR_CRATE)
}

/// Whether a template's token may be a local, begin a path to a member, or capture a local. Other
/// tokens stay, since their edition may matter.
fn may_move(word: Cursor<'_>) -> bool {
    matches!(word.sym(), sym::SELF | sym::SELF_TYPE)
        || (has_any_edition(word.token())
            && !word.follows(sym::DOT)
            && !matches!(word.next().sym(), sym::BANG | sym::PATH_SEP))
}

fn move_to(token: &mut Token, author: Span, arena: &mut Arena) {
    token.origin = arena.respanned(token, author.located_at(arena.span(token)));
}
