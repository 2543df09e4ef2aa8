//! Completes what a template wrote, so that it is right for every item of its shape.

mod arms;
mod blocks;
mod functions;
mod lints;
mod names;
mod own_type;
mod patterns;
mod scopes;
mod state;
mod walk;

pub use lints::Disguise;

use super::docs::settle_docs;
use super::member::Item;
use super::shape::View;
use crate::language::Compiled;
use crate::tokens::{Arena, Token};
use state::Completer;

impl Item {
    /// Completes `written`, the output of a rule that saw `view`. Gives `None` if that would
    /// pass the limit on tokens.
    pub fn complete(
        &self,
        compiled: &Compiled,
        view: &View,
        written: Vec<Token>,
        disguise: Option<Disguise>,
        arena: &mut Arena,
    ) -> Option<Vec<Token>> {
        let is_deprecated = self.holds_deprecated();
        let template = disguise.and_then(|disguise| disguise.template).filter(|_| is_deprecated);
        let allow = self.allowance(is_deprecated && template.is_none(), arena);
        let mut tokens = settle_docs(written, arena);
        let generics = &self.members[0].generics;
        let is_generic = generics.parameters.len() + generics.where_clause.len() > 0;
        let is_hollow = self.is_hollow();
        tokens.push(Token::END);
        let is_plain = self.is_type() && !is_generic && !is_hollow && allow.is_empty();
        if !is_plain || !self.clashes(&tokens, 0..tokens.len()).is_empty() {
            tokens = Completer::new(self, compiled, view, tokens, allow, is_hollow, arena).run()?;
        } else {
            tokens.pop();
        }
        if self.is_type() {
            tokens = self.spell_out_self(tokens);
            // Only rustc has lints, and spans that can change their author.
            if let (Some(disguise), true) = (disguise, proc_macro::is_available()) {
                self.disown(&mut tokens, Disguise { template, ..disguise }, arena);
            }
        }
        Some(tokens)
    }
}
