//! Groups whose contents stay with the compiler.
//!
//! Moving tokens across the compiler's bridge is most of what a call costs, and most of a large
//! item is never looked at. A *sealed* group is an opener and a closer with nothing between; its
//! origin has the contents.

use super::{Arena, Content, Kind, Token, TooDeep, close_group, sym};
use proc_macro2::TokenTree;
use std::rc::Rc;

/// Which groups of an input are sealed. Other parentheses never are, since they may carry a fragment
/// or hold part of a type.
#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "library", derive(Debug))]
pub enum Sealing {
    Nothing,
    /// Attributes and the arguments of macros, which no scanner reads.
    Quotations,
    /// Braces too, which only the scanner of patterns reads.
    Bodies,
}

impl Sealing {
    /// Whether a group that follows `before` is sealed.
    #[inline(always)]
    pub(super) fn seals(self, open: &Token, before: &[Token]) -> bool {
        match (self, open.sym, before) {
            (Sealing::Nothing, ..) | (_, sym::FRAGMENT, _) => false,
            (Sealing::Bodies, sym::BRACE, _) => true,
            (_, sym::BRACKET, [.., Token { sym: sym::POUND, .. }]) => true,
            (.., [.., name, Token { sym: sym::BANG, .. }]) => name.is_name(),
            _ => false,
        }
    }
}

impl Token {
    #[inline(always)]
    pub fn is_sealed(&self) -> bool {
        matches!(self.content, Content::Sealed)
    }
}

impl Arena {
    /// The contents of a sealed group, in which groups may be sealed again.
    pub fn unseal(&mut self, open: &Token, levels: usize) -> Result<Rc<Vec<Token>>, TooDeep> {
        let origin = open.origin as usize;
        if let Some(Some(known)) = self.unsealed.get(origin) {
            return Ok(known.clone());
        }
        let mut tokens = Vec::new();
        if let TokenTree::Group(group) = self.tree(open) {
            self.load(&mut group.stream().into_iter(), &mut tokens, levels)?;
        }
        let contents = Rc::new(tokens);
        while self.unsealed.len() <= origin {
            self.unsealed.push(None);
        }
        self.unsealed[origin] = Some(contents.clone());
        Ok(contents)
    }

    /// Appends `tokens` with no group sealed, and seals none from now on.
    pub fn unseal_all(
        &mut self,
        tokens: &[Token],
        output: &mut Vec<Token>,
        levels: usize,
    ) -> Result<(), TooDeep> {
        (self.sealing, self.unsealed) = (Sealing::Nothing, Vec::new());
        let mut opens = Vec::new();
        for token in tokens {
            match token.kind {
                Kind::Open => {
                    opens.push(output.len());
                    output.push(*token);
                    if let (TokenTree::Group(group), true) = (self.tree(token), token.is_sealed()) {
                        output[opens[opens.len() - 1]].content = Content::Unknown;
                        let left = levels.saturating_sub(opens.len());
                        self.load(&mut group.stream().into_iter(), output, left)?;
                    }
                }
                Kind::Close => close_group(output, opens.pop().unwrap_or(0)),
                _ => output.push(*token),
            }
        }
        Ok(())
    }
}

/// Appends a template in its delimiters, with each group sealed that has no `$` and no fragment.
pub fn seal_constants(template: &[Token], output: &mut Vec<Token>) {
    let (mut opens, mut latest_hole) = (Vec::new(), output.len());
    for token in template {
        match token.kind {
            Kind::Close => {
                let open = opens.pop().unwrap_or(0);
                // A group after `$` is a repetition, and the outermost is the template itself.
                if latest_hole + 1 < open && !opens.is_empty() && output.len() > open + 1 {
                    output.truncate(open + 1);
                    output[open].content = Content::Sealed;
                }
                close_group(output, open);
            }
            Kind::Open => {
                opens.push(output.len());
                output.push(*token);
            }
            _ => output.push(*token),
        }
        if matches!(token.sym, sym::DOLLAR | sym::FRAGMENT | sym::FRAGMENT_END) {
            latest_hole = output.len() - 1;
        }
    }
}
