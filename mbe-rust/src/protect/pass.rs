//! What the pass over the output knows of the place that it has reached.

use super::protection::Protection;
use crate::language::Compiled;
use crate::tokens::{Arena, Callee, InvisibleRun, Token, last_visible, opens_generics, sym};
use proc_macro2::TokenTree;

/// What the output is for.
pub struct Surroundings<'s> {
    pub compiled: &'s Compiled,
    pub facade: Option<&'s dyn Fn() -> Option<TokenTree>>,
}

/// A visible group that is being written.
#[derive(Clone, Copy, Default)]
pub struct Frame {
    /// Where it opens in the output, and where the path of its macro starts.
    pub open: usize,
    pub path: usize,
    /// The innermost macro around it, and whether it is that macro's own delimiters.
    pub callee: Option<Callee>,
    pub is_arguments: bool,
    /// Whether it lies, however deep, in the arguments of a macro that is not standard.
    pub is_data: bool,
    /// Whether it lies in a `stringify!` of a `macro_rules!`, which must show no additions.
    pub is_quoted: bool,
    pub in_attribute: bool,
    pub is_block: bool,
    pub in_condition: bool,
    pub follows_bar: bool,
    pub needs_relay: bool,
    /// How many of the pass's `angles` belong to the groups around it.
    pub outer_angles: usize,
    /// How many fragments are open in it.
    pub fragments: usize,
}

/// A fragment that is being written.
pub struct OpenFragment {
    pub protection: Protection,
    /// Whether a `;` is to follow it.
    pub ends_statement: bool,
    /// How many groups were opened for it, from `start` on.
    pub groups: usize,
    pub start: usize,
    /// Where it ends in the input.
    pub end: usize,
    /// The token after it, for a fragment that ends where it does.
    pub right: Token,
    pub origin: u32,
}

pub struct Pass<'p> {
    pub tokens: &'p [Token],
    pub output: Vec<Token>,
    /// `None` when the output is only to be read, and needs no spans.
    pub arena: Option<&'p mut Arena>,
    pub surroundings: Option<&'p Surroundings<'p>>,
    pub frame: Frame,
    pub outer: Vec<Frame>,
    pub fragments: Vec<OpenFragment>,
    pub in_fragments: InvisibleRun,
    pub after_fragments: InvisibleRun,
    /// Each `<` that no `>` has closed, and whether it opens generics, once that was asked.
    angles: Vec<(usize, Option<bool>)>,
    /// Where `::` is still to be put in, last first.
    pub turbofish: Vec<usize>,
    /// Whether a `;` stands outside all delimiters, once that was asked.
    has_statements: Option<bool>,
}

impl<'p> Pass<'p> {
    pub fn new(
        tokens: &'p [Token],
        arena: Option<&'p mut Arena>,
        surroundings: Option<&'p Surroundings<'p>>,
    ) -> Self {
        Pass {
            tokens,
            output: Vec::with_capacity(tokens.len() + tokens.len() / 8 + 8),
            arena,
            surroundings,
            frame: Frame { is_block: true, ..Frame::default() },
            outer: Vec::new(),
            fragments: Vec::new(),
            in_fragments: InvisibleRun::default(),
            after_fragments: InvisibleRun::default(),
            angles: Vec::new(),
            turbofish: Vec::new(),
            has_statements: None,
        }
    }

    pub fn in_macro_rules(&self) -> bool {
        matches!(self.surroundings, Some(around) if around.compiled.is_macro_rules())
    }

    /// Takes note of a token that is no delimiter.
    #[inline(always)]
    pub fn note(&mut self, at: usize) {
        match self.tokens[at].sym {
            sym::IF | sym::WHILE | sym::MATCH | sym::IN => self.frame.in_condition = true,
            sym::SEMI | sym::FAT_ARROW => {
                (self.frame.in_condition, self.frame.follows_bar) = (false, false);
                self.angles.truncate(self.frame.outer_angles);
            }
            sym::OR => self.frame.follows_bar = true,
            sym::LT | sym::SHL | sym::LEFT_ARROW => self.angles.push((at, None)),
            sym::GT | sym::SHR | sym::GE | sym::SHR_EQ
                if self.angles.len() > self.frame.outer_angles =>
            {
                self.angles.pop();
            }
            _ => {}
        }
    }

    /// Whether what comes next, up to `right`, is one whole argument or default among generics.
    pub fn is_generic_argument(&mut self, right: &Token) -> bool {
        let is_delimited = self.angles.len() > self.frame.outer_angles
            && (right.is(sym::COMMA) || right.ch == b'>')
            && last_visible(&self.output).is_some_and(|left| matches!(left.ch, b'<' | b',' | b'='));
        let Some((at, known)) = self.angles.last_mut().filter(|_| is_delimited) else {
            return false;
        };
        let (before, rest) = self.tokens.split_at(*at);
        *known.get_or_insert_with(|| before.last().is_none_or(|last| opens_generics(last, rest)))
    }

    /// Whether statements surely stand here. At the top, the call may be an expression.
    pub fn is_among_statements(&mut self) -> bool {
        if !self.outer.is_empty() {
            return self.frame.is_block;
        }
        let tokens = self.tokens;
        *self.has_statements.get_or_insert_with(|| {
            let mut at = 0;
            while at + 1 < tokens.len() && !tokens[at].is(sym::SEMI) {
                at += tokens[at].width as usize;
            }
            at < tokens.len() && tokens[at].is(sym::SEMI)
        })
    }

    /// Opens a visible group, which has the macro and the quoting of `like`.
    pub fn push_frame(&mut self, open: Token, like: Frame) {
        let frame = Frame {
            open: self.output.len(),
            is_block: open.is(sym::BRACE) && !like.is_arguments,
            in_condition: false,
            follows_bar: false,
            needs_relay: false,
            outer_angles: self.angles.len(),
            fragments: 0,
            ..like
        };
        self.outer.push(self.frame);
        self.frame = frame;
        self.output.push(open);
    }

    pub fn pop_frame(&mut self) -> Frame {
        let ended = self.frame;
        self.angles.truncate(ended.outer_angles);
        if let Some(outer) = self.outer.pop() {
            self.frame = outer;
        }
        ended
    }

    /// Whether a call that ends here will be expanded by rustc as it stands.
    pub fn may_relay(&self) -> bool {
        matches!(self.surroundings, Some(around) if around.facade.is_some())
            && matches!(self.outer.last(), Some(outer) if !outer.is_data && !outer.is_quoted)
    }
}
