//! What is known while an output is completed.

use crate::item::model::Item;
use crate::item::outline::Outline;
use crate::item::shape::View;
use crate::language::Compiled;
use crate::scan::Syntax;
use crate::tokens::{Arena, Cursor, Symbol, Token, sym};

pub(super) struct Completer<'c> {
    pub item: &'c Item,
    pub compiled: &'c Compiled,
    pub view: &'c View,
    pub arena: &'c mut Arena,
    /// What the template wrote, with an end, and what becomes of it.
    pub tokens: Vec<Token>,
    pub output: Vec<Token>,
    /// The attribute that passes on what the item allows, or nothing.
    pub allow: Vec<Token>,
    /// The roles of the item's name, if that can take arguments.
    pub syntax: Option<Syntax>,
    /// Where the keyword of the item's replacement stands. That may be the item as written.
    pub successor: Option<usize>,
    /// How many of the item's members the replacement has dealt with.
    pub members_done: usize,
    /// The types and constants that it declares itself.
    pub members_written: Vec<Symbol>,
}

/// What holds a list of items.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Container {
    Module,
    Body,
    Inherent,
    TraitImpl,
    Trait,
}

/// Which part of an item some tokens are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stretch {
    /// Generics and a `where` clause that get the user's, and the trait and type of an `impl`.
    Head,
    /// Any other declaration, and fields.
    Signature,
    Code,
    /// The input of a macro.
    Data,
}

/// Where some tokens stand.
#[derive(Clone, Copy)]
pub(super) struct Context {
    pub depth: usize,
    pub container: Container,
    pub stretch: Stretch,
    /// Whether this is where the user's function stood, so that all its parts are allowed.
    pub is_home: bool,
    /// Whether the generic parameters of the type or trait are in scope.
    pub has_parameters: bool,
    /// Whether an item around has what the user's item allows.
    pub is_allowed: bool,
    /// The user's `self`, for which the template's stands.
    pub receiver: Option<Token>,
}

impl<'c> Completer<'c> {
    pub fn new(
        item: &'c Item,
        compiled: &'c Compiled,
        view: &'c View,
        tokens: Vec<Token>,
        allow: Vec<Token>,
        arena: &'c mut Arena,
    ) -> Self {
        let output = Vec::with_capacity(tokens.len() + 32);
        let (successor, members_done) = (None, 0);
        let (name, mut names) = (item.name(), Vec::new());
        let takes_arguments = !matches!(item.keyword().sym, sym::FN | sym::IMPL)
            && !item.root().generics.parameters.is_empty();
        let mut at = 0;
        while takes_arguments && at < tokens.len() {
            if tokens[at].origin == name.origin {
                names.push(at);
            }
            at += 1;
        }
        let syntax = takes_arguments.then(|| Syntax::of(&tokens, &names));
        Completer {
            item,
            compiled,
            view,
            arena,
            tokens,
            output,
            allow,
            syntax,
            successor,
            members_done,
            members_written: Vec::new(),
        }
    }

    pub fn cursor(&self, at: usize) -> Cursor<'_> {
        Cursor::new(&self.tokens, at)
    }

    pub fn copy(&mut self, start: usize, end: usize) {
        crate::tokens::push_range(&mut self.output, &self.tokens[start..end]);
    }

    /// Whether this is the user's item, or one of its functions, as it was written.
    pub fn is_as_written(&self, outline: &Outline) -> bool {
        let keyword = &self.tokens[outline.keyword];
        keyword.is_callers() && !self.item.members().is_computed(keyword)
    }
}
