//! Keeps quiet the lints that a sound template trips on for some types: those with no fields, one
//! variant or odd names. An `#[allow]` would be an error in a crate that forbids the lint. But
//! rustc spares the tokens of another crate's macro, so the output is made to look like those.

use super::scopes::Scopes;
use crate::item::entry::{Entry, Given};
use crate::item::member::Item;
use crate::item::write::{open_code, push_code, push_element};
use crate::loops::{SliceLoops, sorted_set};
use crate::tokens::{
    Arena, Class, Content, INTACT, Kind, Symbol, Token, after, close_group, name_length,
    string_value, sym,
};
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

impl Item {
    pub(super) fn holds_deprecated(&self) -> bool {
        self.attribute_places.any(|&pound| {
            let attribute = &self.tokens[pound..after(&self.tokens, pound + 1)];
            matches!(crate::tokens::first_visible(&attribute[2..]), Some(key) if key.is(sym::DEPRECATED))
        })
    }

    /// One `#[allow]` of each lint that the item or a member allows or expects, or nothing.
    pub(super) fn allowance(&self, allows_deprecated: bool, arena: &mut Arena) -> Vec<Token> {
        let (mut lints, mut seen) = (Vec::new(), Vec::new());
        if allows_deprecated {
            push_code(&mut lints, "deprecated", arena);
            seen.push(lints[0].sym);
        }
        for member in &self.members {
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
    pub(super) fn disown(&self, tokens: &mut [Token], disguise: Disguise, arena: &mut Arena) {
        let (mut names, mut mentions, mut scopes) = (Vec::new(), Vec::new(), Scopes::default());
        let (mut opens, mut intact_end, mut type_end) = (Vec::new(), 0, 0);
        let (may_mention, moves_all) = (self.has_options(), disguise.template.is_some());
        let mut next = 0;
        while next < tokens.len() {
            let (at, token) = (next, tokens[next]);
            next += 1;
            match token.sym {
                sym::FN if may_mention => scopes.pass_function(tokens, at),
                sym::BRACE if may_mention => scopes.pass_braces(tokens, at),
                _ => {}
            }
            match token.kind {
                Kind::Open => {
                    opens.push(token.sym);
                    if token.flags & INTACT != 0 {
                        intact_end = intact_end.max(after(tokens, at));
                    } else if matches!(token.content, Content::Known(Class::Ty)) {
                        type_end = type_end.max(after(tokens, at));
                    }
                }
                Kind::Close => _ = opens.pop(),
                Kind::Punct | Kind::Lifetime => {}
                _ if !token.is_callers() => {
                    if let (Some(author), true) =
                        (disguise.template, moves_all && may_move(tokens, at))
                    {
                        move_to(&mut tokens[at], author, arena);
                    }
                }
                Kind::Literal if moves_all && self.names_member(&token) => {
                    move_to(&mut tokens[at], disguise.names, arena)
                }
                Kind::Literal if may_mention => {
                    let text =
                        arena.text(&token).and_then(|text| string_value(&text)).unwrap_or_default();
                    for word in &captures(&text, token.origin >= self.first_computed) {
                        mentions.push(scopes.binding(at, Symbol::new(word)));
                    }
                }
                Kind::Literal => {}
                Kind::Ident => {
                    let is_derived = token.origin >= self.first_computed
                        || self.names_member(&token)
                        || (moves_all && token.is(self.name().sym));
                    if !is_derived || at < intact_end || !has_any_edition(&token) {
                        if may_mention && at >= type_end {
                            mentions.push(scopes.binding(at, token.sym));
                        }
                    } else if may_mention
                        && !is_field(tokens, at, opens.last() == Some(&sym::BRACE))
                        && !token.is(self.name().sym)
                    {
                        names.push((at, scopes.binding(at, token.sym)));
                    } else {
                        move_to(&mut tokens[at], disguise.names, arena);
                    }
                }
            }
        }
        let mentions = sorted_set(&mentions);
        for &(at, ref binding) in &names {
            if mentions.binary_search(binding).is_err() {
                move_to(&mut tokens[at], disguise.names, arena);
            }
        }
    }

    /// Whether any attribute is more than a doc comment or the item's list of derives.
    fn has_options(&self) -> bool {
        let is_bare = |entry: &Entry<'_>| matches!(entry.given, Given::Nothing);
        let names_derives = |list: &Entry<'_>| list.is("mbe derive") && list.entries().all(is_bare);
        self.members[0].attributes().any(|entry| !entry.is_doc_text() && !names_derives(entry))
            || self.members[1..].any(|member| member.attributes().any(|entry| !entry.is_doc_text()))
    }

    fn names_member(&self, token: &Token) -> bool {
        self.owner(token)
            .is_some_and(|place| place > 0 && self.members[place].name.origin == token.origin)
    }
}

/// The words of a string that a macro could take for locals. One that `is_computed` may hold a
/// name only to show it.
fn captures(text: &str, is_computed: bool) -> Vec<&str> {
    let (mut words, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let end = start + name_length(&text[start..]);
        let bytes = text.as_bytes();
        let is_marked = (start > 0 && matches!(bytes[start - 1], b'{' | b'$' | b'#'))
            || (end < bytes.len() && bytes[end] == b'$');
        if start < end && (is_marked || !is_computed) {
            words.push(&text[start..end]);
        }
        start = end + 1;
        while start < text.len() && !text.is_char_boundary(start) {
            start += 1;
        }
    }
    words
}

/// Whether the name at `at` is that of a field, to which hygiene means nothing.
fn is_field(tokens: &[Token], at: usize, in_braces: bool) -> bool {
    match &tokens[at.saturating_sub(2)..] {
        [range, dot, ..] if dot.is(sym::DOT) => !range.is(sym::DOT_DOT),
        [_, before, _, colon, ..] => {
            in_braces && matches!(before.sym, sym::BRACE | sym::COMMA) && colon.is(sym::COLON)
        }
        _ => false,
    }
}

/// Whether a word is a name in the expander's edition too.
fn has_any_edition(token: &Token) -> bool {
    !token.sym.is_reserved() && !matches!(token.sym, sym::GEN | sym::DOLLAR_CRATE)
}

/// Whether a template's token may be a local, begin a path to a member, or capture a local. Other
/// tokens stay, since their edition may matter.
fn may_move(tokens: &[Token], at: usize) -> bool {
    let (token, next) = (&tokens[at], tokens.get(at + 1).unwrap_or(&Token::END));
    let is_member =
        at > 0 && tokens[at - 1].is(sym::DOT) && !(at > 1 && tokens[at - 2].is(sym::DOT_DOT));
    let is_macro = next.is(sym::BANG);
    matches!(token.sym, sym::SELF | sym::SELF_TYPE)
        || (has_any_edition(token) && !is_member && !is_macro && !next.is(sym::PATH_SEP))
}

fn move_to(token: &mut Token, author: Span, arena: &mut Arena) {
    token.origin = arena.respanned(token, author.located_at(arena.span(token)));
}
