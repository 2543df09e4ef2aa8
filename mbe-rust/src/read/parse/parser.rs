//! The state of the parser within one definition. The grammar is in the functions beside this.

use super::context::Context;
use super::scope::Scope;
use crate::language::Sort;
use crate::read::source::{Mistake, Read, Source};
use crate::read::tree::{Choice, Expression, Takes};
use crate::read::wording::{computing, syntax};
use crate::tokens::{Cursor, MOST_NESTING};
use mbe_core::Site;

pub struct Parser<'a> {
    pub context: &'a Context<'a>,
    pub scope: Scope<'a>,
    sort: Sort,
    inline_classes: Vec<Vec<Choice>>,
    notes: Notes,
    /// How deep the term being read is.
    depth: usize,
}

/// What goes into the fields of the same names of a [`Rule`](crate::read::tree::Rule).
#[derive(Default)]
pub struct Notes {
    pub passed: Vec<Mistake>,
    pub has_gaps: bool,
    pub computes: bool,
}

impl<'a> Parser<'a> {
    pub fn new(context: &'a Context<'a>, sort: Sort) -> Self {
        let scope = Scope::new(context, sort, Vec::new());
        Parser {
            context,
            scope,
            sort,
            inline_classes: Vec::new(),
            notes: Notes::default(),
            depth: 0,
        }
    }

    pub fn source(&self) -> Source<'a> {
        self.context.source
    }

    pub fn cursor(&self, at: usize) -> Cursor<'a> {
        Cursor::new(self.context.source.tokens, at)
    }

    /// What the definition is that is being read.
    pub fn sort(&self) -> Sort {
        self.sort
    }

    pub fn in_macro_rules(&self) -> bool {
        matches!(self.sort, Sort::MacroRules)
    }

    /// What stands before the name of a variable.
    pub fn sigil(&self) -> &'static str {
        if self.in_macro_rules() { "$" } else { "" }
    }

    pub fn class(&self, name: Cursor) -> Read<Takes> {
        self.context.class(name, self.in_macro_rules())
    }

    pub fn add_inline_class(&mut self, choices: Vec<Choice>) -> Takes {
        self.inline_classes.push(choices);
        Takes::Inline(self.inline_classes.len() - 1)
    }

    pub fn take_inline_classes(&mut self) -> Vec<Vec<Choice>> {
        std::mem::take(&mut self.inline_classes)
    }

    /// Notes a mistake after which the next one can still be found.
    pub fn pass(&mut self, mistake: Mistake, leaves_gap: bool) {
        self.notes.passed.push(mistake);
        self.notes.has_gaps |= leaves_gap;
    }

    pub fn note_expression(&mut self) {
        self.notes.computes = true;
    }

    /// What was noted since this was last called.
    pub fn take_notes(&mut self) -> Notes {
        std::mem::take(&mut self.notes)
    }

    /// Runs `read` one level deeper, for the term at `at`.
    pub fn nested<T>(&mut self, at: Cursor, read: &mut dyn FnMut(&mut Self) -> Read<T>) -> Read<T> {
        self.check_depth(1, at.site())?;
        self.deeper(1, read)
    }

    /// Runs `read` so many levels deeper, for which there must be room.
    pub fn deeper<T>(&mut self, levels: usize, read: &mut dyn FnMut(&mut Self) -> T) -> T {
        self.depth += levels;
        let result = read(self);
        self.depth -= levels;
        result
    }

    pub fn check_depth(&self, more: usize, site: Site) -> Read<()> {
        if self.depth + more <= MOST_NESTING {
            return Ok(());
        }
        Err(syntax::too_deep(site, self.context.sets[0].0))
    }

    /// Refuses a name that stands for itself where only a value can serve.
    pub fn refuse_bare_name(&self, expression: &Expression, wanted: &str) -> Read<()> {
        match expression.bare_name() {
            Some(at) => Err(self.no_variable(at, wanted)),
            None => Ok(()),
        }
    }

    pub fn no_variable(&self, at: usize, wanted: &str) -> Mistake {
        computing::no_variable(self.source(), at, wanted, &self.scope.names(), self.sigil())
    }
}
