//! Gives the bare name of a type or a trait its arguments, and keeps the template's generic
//! parameters apart from the user's.

use super::state::{Completer, Stretch};
use crate::item::entry::past_attributes;
use crate::item::generics::read_parameters;
use crate::item::member::{Item, Member};
use crate::item::outline::Outline;
use crate::item::write::{Edit, edited};
use crate::loops::{SliceLoops, chained};
use crate::tokens::{Kind, Symbol, Token, first_visible, sym};
use std::ops::Range;

impl Completer<'_> {
    /// Whether the type or trait is named at `at`, with no arguments.
    pub fn is_bare_name(&self, tokens: &[Token], at: usize) -> bool {
        tokens[at].origin == self.item.name().origin
            && tokens[at].kind == Kind::Ident
            && !matches!(self.item.keyword.sym, sym::FN | sym::IMPL)
            && !first_visible(&tokens[at + 1..])
                .is_some_and(|next| next.ch == b'<' || next.is(sym::PATH_SEP))
    }

    /// Part of a head, where each bare name is given its arguments.
    pub fn with_arguments(&self, tokens: &[Token]) -> Vec<Token> {
        let mut edits = Vec::new();
        for at in 0..tokens.len() {
            if self.is_bare_name(tokens, at) {
                let arguments = self.item.members[0].generics.as_arguments();
                edits.push(Edit(at..at + 1, chained(&[&tokens[at..=at], &arguments])));
            }
        }
        edited(tokens, &edits)
    }

    /// Whether a bare name stands at `at` that can only be the type, which needs arguments.
    pub fn lacks_arguments(&self, at: usize, stretch: Stretch) -> bool {
        let tokens = &self.tokens;
        if at < 2 || !self.is_bare_name(tokens, at) {
            return false;
        }
        let (before, next) = (&tokens[at - 1], &tokens[at + 1]);
        let is_declared = before.is(sym::CONST) && next.is(sym::COLON);
        if is_declared
            || tokens[at - 2].is(sym::PATH_SEP)
            || before.ch == b'.'
            || next.is(sym::BANG)
        {
            return false;
        }
        let is_argument = before.ch == b'<' && (matches!(next.ch, b'>' | b',') || next.is(sym::AS));
        let root = &self.item.members[0];
        // A constructor infers its arguments, and so does a type that has only lifetimes.
        let is_inferred = root.generics.parameters.all(|own| own.name.kind == Kind::Lifetime);
        match stretch {
            Stretch::Signature => true,
            Stretch::Variants => false,
            Stretch::Fields => !next.is(sym::COLON),
            _ if is_inferred => false,
            Stretch::Data => is_argument,
            Stretch::Code if tokens[at - 2].is(sym::ARROW) => true,
            Stretch::Code if matches!(next.sym, sym::BRACE | sym::PAREN | sym::COLON) => false,
            Stretch::Code => !matches!(root.shape, Some("tuple" | "unit")) || self.is_in_type(at),
        }
    }

    /// Whether the name at `at`, which could also be a constructor, stands in a type.
    fn is_in_type(&self, at: usize) -> bool {
        let (tokens, mut start) = (&self.tokens, at);
        // Looks back over what a type is made of, for what begins one.
        while start > 2 && at - start < 64 {
            let (before, second) = (&tokens[start - 1], &tokens[start - 2]);
            if before.ch == b'<' || before.is(sym::AS) || second.is(sym::ARROW) {
                return true;
            }
            start -= match before.kind {
                Kind::Close => before.width as usize,
                Kind::Open if before.is(sym::BRACE) || second.is_name() || second.is_close() => {
                    break;
                }
                Kind::Punct if before.is(sym::COLON) && !second.is(sym::PATH_SEP) => {
                    return self.is_annotation(start - 1);
                }
                Kind::Punct if !matches!(before.ch, b'&' | b'*' | b',' | b':') => break,
                _ => 1,
            };
        }
        false
    }

    /// Whether the `:` at `colon` is that of a `let` or of a closure's parameter, and not a field's.
    fn is_annotation(&self, colon: usize) -> bool {
        let mut at = colon;
        while at > 0 && colon - at < 64 {
            at = crate::tokens::term_before(&self.tokens, at);
            match self.tokens[at].sym {
                sym::LET | sym::OR => return true,
                _ if self.tokens[at].is(sym::SEMI)
                    || crate::tokens::after(&self.tokens, at) > colon =>
                {
                    break;
                }
                _ => {}
            }
        }
        false
    }

    /// Renames each generic parameter that the template declares on an item, or on a function in
    /// it, if the user has that name.
    pub fn rename_clashes(&mut self, outline: &Outline) {
        let clashes = self.item.clashes(&self.tokens, outline.generics..outline.end);
        let tokens = &mut self.tokens;
        for at in outline.generics..if clashes.is_empty() { 0 } else { outline.end } {
            let token = tokens[at];
            let is_member =
                tokens[at - 1].ch == b'.' || (at > 1 && tokens[at - 2].is(sym::PATH_SEP));
            if !token.is_callers() && !is_member && clashes.contains(&token.sym) {
                let name = format!("__{}", token.sym.bare().trim_start_matches('\''));
                let renamed = self.arena.ident(&name, self.arena.span(&token));
                let is_lifetime = token.kind == Kind::Lifetime;
                let sym = if is_lifetime { Symbol::new(&format!("'{name}")) } else { renamed.sym };
                tokens[at] = Token { sym, origin: renamed.origin, ..token };
            }
        }
    }
}

impl Item {
    /// The generic parameters that a template declares in `range` and that would take over a name
    /// of the user's.
    pub(super) fn clashes(&self, tokens: &[Token], range: Range<usize>) -> Vec<Symbol> {
        let (start, mut seen, mut clashes) = (range.start, Vec::new(), Vec::new());
        let mut next = start;
        while next < range.end {
            let at = next;
            next += 1;
            if tokens[at].ch != b'<'
                || !(at == start
                    || tokens[at - 1].is(sym::IMPL)
                    || (at > 1 && tokens[at - 2].is(sym::FN)))
            {
                continue;
            }
            for declared in &read_parameters(tokens, at) {
                let name = declared.name;
                if !name.is_callers() && !seen.contains(&name.sym) {
                    seen.push(name.sym);
                    if self.mentions(name.sym) {
                        clashes.push(name.sym);
                    }
                }
            }
        }
        clashes
    }

    /// Whether the item declares a generic parameter of this name, or has a path that begins with it.
    /// Attributes do not count, as a name in one may well mean the template's.
    fn mentions(&self, name: Symbol) -> bool {
        let (tokens, mut at) = (&self.tokens, 0);
        while at < tokens.len() {
            let token = &tokens[at];
            if token.is(name) {
                let is_member =
                    tokens[at - 1].ch == b'.' || (at > 1 && tokens[at - 2].is(sym::PATH_SEP));
                let is_declared = |member: &Member| member.generics.named(token).is_some();
                if (!is_member && !tokens[at + 1].is(sym::EQ)) || self.members.any(is_declared) {
                    return true;
                }
            }
            at = past_attributes(tokens, at).max(at + 1);
        }
        false
    }
}
