//! Completes what a derive wrote, so that one template is right for every type.

use super::docs::push_docs;
use super::item::Item;
use crate::tokens::{
    Arena, Content, INTACT, Kind, Token, after, close_group, contents, open_core_call, opener,
    push_operator, sym, terms,
};
use proc_macro2::Span;

/// What a sound template trips on for some types: those with no fields, one variant, odd names.
const LINTS_OF_SHAPE: [&str; 7] = [
    "deprecated",
    "irrefutable_let_patterns",
    "non_snake_case",
    "unreachable_code",
    "unreachable_patterns",
    "unused_mut",
    "unused_variables",
];

impl Item {
    /// With `allows_lints`, each `impl` is spared the lints that depend on the type's shape.
    pub fn complete(&self, written: &[Token], arena: &mut Arena, allows_lints: bool) -> Vec<Token> {
        let mut tokens = written.to_vec();
        tokens.push(Token::END);
        let (mut output, mut opens) = (Vec::with_capacity(tokens.len() + 32), Vec::new());
        // Where the outermost macro call so far ends, and the latest `match` with no arms has them.
        let (mut at, mut call_end, mut empty_arms) = (0, 0, None);
        // Where the latest completed `impl` ends, and the latest function body in it.
        let (mut impl_end, mut body_end) = (0, 0);
        while at < written.len() {
            let token = tokens[at];
            let mut next = at + 1;
            match token.kind {
                Kind::Open if token.content == Content::Docs => {
                    next = after(&tokens, at);
                    push_docs(&mut output, &tokens[at..next], &tokens[next..], arena);
                }
                Kind::Open if token.flags & INTACT != 0 => {
                    next = after(&tokens, at);
                    output.extend_from_slice(&tokens[at..next]);
                }
                Kind::Open => {
                    opens.push(output.len());
                    output.push(token);
                    if at > 0 && tokens[at - 1].is(sym::BANG) {
                        call_end = call_end.max(after(&tokens, at));
                    }
                    if token.is(sym::BRACE) && after(&tokens, at) < impl_end {
                        body_end = body_end.max(after(&tokens, at));
                    }
                    if empty_arms == Some(at) {
                        push_impossible_arm(&mut output, arena);
                    }
                }
                Kind::Close => close_group(&mut output, opens.pop().unwrap_or(0)),
                _ if token.is(sym::IMPL) && starts_item(&tokens, at) => {
                    if allows_lints && at >= call_end {
                        let is_unsafe = output.last().is_some_and(|last| last.is(sym::UNSAFE));
                        let safety = if is_unsafe { output.pop() } else { None };
                        push_allow(&mut output, arena);
                        output.extend(safety);
                    }
                    output.push(token);
                    if let Some(header) = self.header_at(&tokens, at) {
                        next = self.push_header(&mut output, &mut tokens, at, header, arena);
                        if at >= impl_end {
                            impl_end = after(&tokens, next);
                        }
                    }
                }
                _ if (body_end.max(call_end)..impl_end).contains(&at)
                    && self.is_type_in_signature(&tokens, at) =>
                {
                    self.push_type(&mut output)
                }
                _ => {
                    output.push(token);
                    if token.is(sym::MATCH) && self.is_empty_enum() {
                        empty_arms = arms_of(&tokens, at).filter(|&arms| tokens[arms].width == 2);
                    }
                }
            }
            at = next;
        }
        if output.iter().any(is_callers_self) { self.spell_out_self(&output) } else { output }
    }

    /// Writes `Name::<T>`, which suits types and expressions alike.
    fn push_type(&self, output: &mut Vec<Token>) {
        output.push(self.name());
        if !self.generics.parameters.is_empty() {
            push_operator(output, Token::operator(sym::PATH_SEP, self.name().origin), 0);
            output.extend(self.generics.as_arguments());
        }
    }

    /// Replaces the caller's `Self`, which would mean another type in a builder or a mirror.
    fn spell_out_self(&self, tokens: &[Token]) -> Vec<Token> {
        let (mut output, mut opens, mut at) = (Vec::new(), Vec::new(), 0);
        while at < tokens.len() {
            let (token, end) = (tokens[at], after(tokens, at));
            let is_quoted =
                at >= 2 && tokens[at - 2].is(sym::STRINGIFY) && tokens[at - 1].is(sym::BANG);
            match token.kind {
                Kind::Open if is_quoted || !holds_types_self(tokens, at) => {
                    output.extend_from_slice(&tokens[at..end]);
                    at = end - 1;
                }
                Kind::Open => {
                    opens.push(output.len());
                    output.push(Token { flags: token.flags & !INTACT, ..token });
                }
                Kind::Close => close_group(&mut output, opens.pop().unwrap_or(0)),
                _ if is_callers_self(&token) => self.push_type(&mut output),
                _ => output.push(token),
            }
            at += 1;
        }
        output
    }
}

fn is_callers_self(token: &Token) -> bool {
    token.is(sym::SELF_TYPE) && token.is_callers()
}

/// Whether the group at `at` may hold a `Self` for the type. The caller's block may have its own.
fn holds_types_self(tokens: &[Token], at: usize) -> bool {
    let inside = contents(tokens, at);
    let binds_self = |&term: &usize| {
        matches!(tokens[term].sym, sym::IMPL | sym::TRAIT | sym::STRUCT | sym::ENUM | sym::UNION)
    };
    let is_callers_block = tokens[at].is(sym::BRACE) && tokens[at].is_callers();
    tokens[inside.clone()].iter().any(is_callers_self)
        && !(is_callers_block && terms(tokens, inside).iter().any(binds_self))
}

/// Whether the `impl` at `at` begins an item, and not a type.
fn starts_item(tokens: &[Token], at: usize) -> bool {
    tokens[..at].iter().rfind(|before| !before.is_invisible()).is_none_or(|before| {
        matches!(before.sym, sym::BRACE | sym::SEMI | sym::UNSAFE)
            || matches!(before.ch, b'}' | b']')
    })
}

/// The braces of the `match` at `at`.
fn arms_of(tokens: &[Token], mut at: usize) -> Option<usize> {
    at += 1;
    while !tokens[at].is_close() {
        at = after(tokens, at);
        if tokens[at].is(sym::BRACE) {
            return Some(at);
        }
    }
    None
}

/// rustc takes a `match` with no arms on an empty enum, but not on a reference to one.
fn push_impossible_arm(output: &mut Vec<Token>, arena: &mut Arena) {
    output.push(arena.ident("_", Span::mixed_site()));
    push_operator(output, Token::operator(sym::FAT_ARROW, 0), 0);
    let open = open_core_call(output, "unreachable", arena);
    close_group(output, open);
}

fn push_allow(output: &mut Vec<Token>, arena: &mut Arena) {
    let start = output.len();
    output.extend([
        Token::operator(sym::POUND, 0),
        opener(sym::BRACKET, 0),
        arena.ident("allow", Span::mixed_site()),
        opener(sym::PAREN, 0),
    ]);
    for lint in LINTS_OF_SHAPE {
        output.extend([arena.ident(lint, Span::mixed_site()), Token::operator(sym::COMMA, 0)]);
    }
    close_group(output, start + 3);
    close_group(output, start + 1);
}
