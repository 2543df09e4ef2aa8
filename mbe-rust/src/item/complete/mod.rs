//! Completes what a template wrote, so that it is right for every item of its shape.
//!
//! Each pass takes tokens with an end and gives them back. It asks [`Syntax`](crate::scan::Syntax)
//! for the roles of the tokens that concern it, and costs little if there are none.

mod bare_name;
mod blocks;
mod body;
mod clashes;
mod completer;
mod formats;
mod lints;
mod own_type;
mod reach;
mod scopes;
mod signature;
mod walk;

pub use lints::Disguise;

use super::docs::settle_docs;
use super::model::Item;
use super::shape::View;
use crate::language::Compiled;
use crate::tokens::{Arena, Token};
use completer::Completer;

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
        let is_deprecated = self.written().holds_deprecated();
        let template = disguise.and_then(|disguise| disguise.template).filter(|_| is_deprecated);
        let allow = lints::allowance(self.members(), is_deprecated && template.is_none(), arena);
        let mut tokens = settle_docs(written, arena);
        tokens.push(Token::END);
        tokens = clashes::rename(self, tokens, arena);
        if !self.is_type() || !self.root().generics.is_empty() || !allow.is_empty() {
            tokens = Completer::new(self, compiled, view, tokens, allow, arena).run()?;
        }
        tokens = match self.is_type() {
            true => reach::keep_reachable(self, tokens, arena),
            false => body::enclose(self, tokens, arena)?,
        };
        tokens = own_type::spell_out_self(self, tokens, arena);
        // Only rustc has lints, and spans that can change their author.
        if let (Some(disguise), true) = (disguise, proc_macro::is_available()) {
            lints::disown(self, &mut tokens, Disguise { template, ..disguise }, arena);
            if compiled.is_of_this_crate {
                lints::own_unsafe_code(self, &mut tokens, arena);
            }
        }
        tokens.pop();
        Some(tokens)
    }
}
