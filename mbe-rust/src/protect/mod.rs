//! Keeps each fragment one unit in the output.
//!
//! rustc ignores the invisible groups that a procedural macro emits. So one pass over the output
//! replaces each by what its neighbours call for, which is usually nothing.

mod callee;
mod fragment;
mod need;

#[cfg(feature = "tool")]
pub use callee::is_standard_name;
pub use callee::{is_standard_macro, path_before, push_helper_path};

use crate::language::{Compiled, Sort};
use crate::scan::{MOST_NESTING, binary_precedence};
use crate::tokens::{
    Arena, INTACT, Kind, Symbol, Token, after, close_group, contents, last_visible, push_operator,
    sym, terms, unwrapped,
};
use fragment::{Fragment, InvisibleRun};
use proc_macro2::{Span, TokenTree};

fn class_of(fragment: &Token) -> crate::tokens::Class {
    match fragment.content {
        crate::tokens::Content::Known(class) => class,
        _ => crate::tokens::Class::Rest,
    }
}

/// What the output is for.
pub struct Surroundings<'s> {
    pub compiled: &'s Compiled,
    pub facade: Option<&'s dyn Fn() -> Option<TokenTree>>,
}

/// Whose tokens a group holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Holder {
    Code,
    Standard,
    /// The arguments of the macro that is expanding, and of any other.
    Own,
    Other,
}

/// A visible group that is being written.
#[derive(Clone, Copy)]
struct Frame {
    /// Where it opens in the output, and where the path of its macro starts.
    open: usize,
    path: usize,
    holder: Holder,
    /// Whether it lies, however deep, in the arguments of a macro that is not standard.
    is_data: bool,
    /// Whether it lies in a `stringify!` of a `macro_rules!`, which must show no additions.
    is_quoted: bool,
    /// Whether the innermost macro around it is neither standard nor the one that is expanding.
    is_foreign: bool,
    is_block: bool,
    in_condition: bool,
    open_generics: usize,
    follows_bar: bool,
    needs_relay: bool,
    /// How many fragments are open in it.
    fragments: usize,
}

struct Pass<'p> {
    tokens: &'p [Token],
    output: Vec<Token>,
    /// `None` when the output is only to be read, and needs no spans.
    arena: Option<&'p mut Arena>,
    surroundings: Option<&'p Surroundings<'p>>,
    level: Frame,
    outer: Vec<Frame>,
    fragments: Vec<Fragment>,
    in_fragments: InvisibleRun,
    after_fragments: InvisibleRun,
    /// Where `::` is still to be put in, last first.
    turbofish: Vec<usize>,
}

/// The output with its fragments protected, or `None` if it nests too deep for rustc.
pub fn protect(
    tokens: &[Token],
    arena: &mut Arena,
    surroundings: &Surroundings<'_>,
) -> Option<Vec<Token>> {
    Pass::new(tokens, Some(arena), Some(surroundings)).run()
}

/// Whether [`protect`] would surely leave these tokens as they are.
pub fn is_plain(mut tokens: &[Token]) -> bool {
    let is_shallow = tokens.len() <= 2 * MOST_NESTING;
    while let [token, rest @ ..] = tokens {
        if token.flags & INTACT != 0 || matches!(token.sym, sym::FRAGMENT | sym::STRINGIFY) {
            return false;
        }
        tokens = rest;
    }
    is_shallow
}

/// Tokens with no fragments, which read as the fragments did.
pub fn for_reading(tokens: &[Token]) -> Vec<Token> {
    let inside = unwrapped(tokens);
    Pass::new(inside, None, None).run().unwrap_or_else(|| inside.to_vec())
}

impl<'p> Pass<'p> {
    fn new(
        tokens: &'p [Token],
        arena: Option<&'p mut Arena>,
        surroundings: Option<&'p Surroundings<'p>>,
    ) -> Self {
        let level = Frame {
            open: 0,
            path: 0,
            holder: Holder::Code,
            is_data: false,
            is_quoted: false,
            is_foreign: false,
            is_block: true,
            in_condition: false,
            open_generics: 0,
            follows_bar: false,
            needs_relay: false,
            fragments: 0,
        };
        let output = Vec::with_capacity(tokens.len() + tokens.len() / 8 + 8);
        Pass {
            tokens,
            output,
            arena,
            surroundings,
            level,
            outer: Vec::new(),
            fragments: Vec::new(),
            in_fragments: InvisibleRun::default(),
            after_fragments: InvisibleRun::default(),
            turbofish: Vec::new(),
        }
    }

    fn run(mut self) -> Option<Vec<Token>> {
        let tokens = self.tokens;
        // Plain tokens are copied in runs, from `copied` on.
        let (mut at, mut copied) = (0, 0);
        while at < tokens.len() {
            let token = &tokens[at];
            if !matches!(token.kind, Kind::Open | Kind::Close) {
                if token.ch == b'<' && self.turbofish.last() == Some(&at) {
                    self.output.extend_from_slice(&tokens[copied..at]);
                    push_operator(
                        &mut self.output,
                        Token::operator(sym::PATH_SEP, token.origin),
                        0,
                    );
                    self.turbofish.pop();
                    copied = at;
                }
                self.note_context(at);
                at +=
                    if matches!(token.sym, sym::SHL | sym::SHR) { 1 } else { token.width as usize };
                continue;
            }
            self.output.extend_from_slice(&tokens[copied..at]);
            at += 1;
            match token.sym {
                sym::FRAGMENT => self.open_fragment(at - 1),
                sym::FRAGMENT_END => self.close_fragment(),
                sym::END => self.close_level(at),
                _ if token.flags & INTACT != 0 => at = self.copy_intact(at - 1),
                _ => self.open_level(*token),
            }
            if self.outer.len() > 2 * MOST_NESTING {
                return None;
            }
            copied = at;
        }
        self.output.extend_from_slice(&tokens[copied..]);
        Some(self.output)
    }

    #[inline(always)]
    fn note_context(&mut self, at: usize) {
        match self.tokens[at].sym {
            sym::IF | sym::WHILE | sym::MATCH | sym::IN => self.level.in_condition = true,
            sym::SEMI | sym::FAT_ARROW => {
                (self.level.in_condition, self.level.follows_bar) = (false, false);
                self.level.open_generics = 0;
            }
            sym::OR => self.level.follows_bar = true,
            sym::LT | sym::SHL if self.level.open_generics > 0 || self.opens_generics(at) => {
                self.level.open_generics += 1
            }
            sym::GT | sym::SHR | sym::GE if self.level.open_generics > 0 => {
                self.level.open_generics -= 1
            }
            _ => {}
        }
    }

    fn opens_generics(&self, at: usize) -> bool {
        let before = last_visible(&self.tokens[..at]);
        let may_open = before.is_some_and(|before| {
            before.ch == b':'
                || (before.kind == Kind::Ident && before.sym.text().starts_with(char::is_uppercase))
        });
        // `MAX < e` is no list of arguments unless a `>` ends it.
        let (mut ahead, mut looked) = (at + 1, 0);
        while may_open && looked < 64 && ahead < self.tokens.len() {
            match self.tokens[ahead].sym {
                sym::GT | sym::SHR | sym::GE => return true,
                sym::END | sym::SEMI | sym::AND_AND | sym::OR_OR | sym::FAT_ARROW => break,
                sym::FRAGMENT_END => ahead += 1,
                _ => ahead = after(self.tokens, ahead),
            }
            looked += 1;
        }
        false
    }

    /// Copies a group that the caller wrote, and gives the position after it.
    fn copy_intact(&mut self, at: usize) -> usize {
        let (group, start) = (&self.tokens[at..after(self.tokens, at)], self.output.len());
        // The caller may have needed these delimiters, so rustc must not call them unused.
        let may_seem_unused =
            self.output.last().is_none_or(|left| {
                !left.is_callers() && !left.ends_operand() && !left.is(sym::BANG)
            }) && !group[0].is(sym::BRACKET)
                && !self.level.is_data
                && !terms(group, contents(group, 0)).iter().any(|&term| group[term].is(sym::SEMI));
        self.output.extend_from_slice(group);
        if let Some(arena) = self.arena.as_deref_mut().filter(|_| may_seem_unused) {
            // A block keeps an edition of the user's, on which the life of its temporaries depends.
            let author =
                if group[0].is(sym::BRACE) { Span::call_site() } else { Span::mixed_site() };
            self.output[start].origin =
                arena.respanned(&group[0], arena.tree(&group[0]).span().resolved_at(author));
        }
        self.left_group(group[0].sym, after(self.tokens, at));
        after(self.tokens, at)
    }

    /// Notes that a group has ended, and that the input goes on at `next`.
    fn left_group(&mut self, delimiter: Symbol, next: usize) {
        if delimiter == sym::BRACE && self.level.in_condition && self.level.fragments == 0 {
            // Braces that the condition goes on after were an operand or a pattern.
            self.level.in_condition = self.tokens.get(next).is_some_and(|next| {
                matches!(next.sym, sym::IN | sym::DOT) || binary_precedence(next.sym).is_some()
            });
        }
    }

    fn open_level(&mut self, open: Token) {
        let path = callee::path_before(&self.output);
        let holder = match path.map(|path| &self.output[path..self.output.len() - 1]) {
            None => Holder::Code,
            Some(path)
                if self.surroundings.is_some_and(|s| {
                    s.compiled.sort != Sort::Derive && s.compiled.is_named_by(path)
                }) =>
            {
                Holder::Own
            }
            Some([.., name]) if name.kind == Kind::Ident && is_standard_macro(name.sym) => {
                Holder::Standard
            }
            Some(_) => Holder::Other,
        };
        let is_data = self.level.is_data
            || matches!(holder, Holder::Own | Holder::Other)
            || callee::is_definition(&self.output);
        let is_quoted = self.level.is_quoted
            || (matches!(holder, Holder::Standard)
                && self.output[self.output.len() - 2].is(sym::STRINGIFY)
                && self.surroundings.is_some_and(|s| s.compiled.sort == Sort::MacroRules));
        let is_foreign =
            holder == Holder::Other || (holder == Holder::Code && self.level.is_foreign);
        let path = path.unwrap_or(0);
        self.push_level(open, Frame { path, holder, is_data, is_quoted, is_foreign, ..self.level });
    }

    fn push_level(&mut self, open: Token, like: Frame) {
        let level = Frame {
            open: self.output.len(),
            is_block: open.is(sym::BRACE) && like.holder == Holder::Code,
            in_condition: false,
            open_generics: 0,
            follows_bar: false,
            needs_relay: false,
            fragments: 0,
            ..like
        };
        self.outer.push(std::mem::replace(&mut self.level, level));
        self.output.push(open);
    }

    fn pop_level(&mut self) -> Frame {
        let outer = self.outer.pop().unwrap_or(self.level);
        std::mem::replace(&mut self.level, outer)
    }

    fn close_level(&mut self, next: usize) {
        let ended = self.pop_level();
        close_group(&mut self.output, ended.open);
        self.left_group(self.output[ended.open].sym, next);
        let (Some(arena), Some(surroundings)) = (self.arena.as_deref_mut(), self.surroundings)
        else {
            return;
        };
        if ended.needs_relay {
            if let Some(facade) = surroundings.facade.and_then(|find| find()) {
                callee::relay(&mut self.output, ended.path, ended.open, facade, arena);
            }
        } else if matches!(ended.holder, Holder::Standard)
            && !ended.is_data
            && self.output[ended.open - 2].is(sym::STRINGIFY)
            && (proc_macro::is_available() || arena.span_model.is_some())
        {
            callee::fold_stringify(&mut self.output, ended.path, ended.open, arena);
        }
    }
}
