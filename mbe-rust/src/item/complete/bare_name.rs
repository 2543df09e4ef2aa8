//! Gives the bare name of a type or a trait its generic arguments.

use super::completer::{Completer, Stretch};
use crate::scan::Role;
use crate::tokens::{Kind, first_visible, sym};
use crate::util::loops::SliceLoops;

impl Completer<'_> {
    /// Whether the type or trait is named at `at`, with no arguments.
    pub fn is_bare_name(&self, at: usize) -> bool {
        let tokens = &self.tokens;
        tokens[at].origin == self.item.name().origin
            && tokens[at].kind == Kind::Ident
            && !matches!(self.item.keyword().sym, sym::FN | sym::IMPL)
            && !first_visible(&tokens[at + 1..])
                .is_some_and(|next| next.ch == b'<' || next.is(sym::PATH_SEP))
    }

    /// Whether a bare name stands at `at` that needs arguments. In code, a constructor infers them,
    /// and so does a type that has only lifetimes.
    pub fn lacks_arguments(&self, at: usize, stretch: Stretch) -> bool {
        let parameters = &self.item.root().generics.parameters;
        let Some(syntax) = self.syntax.as_ref().filter(|_| self.is_bare_name(at)) else {
            return false;
        };
        match (syntax.role(at), stretch) {
            (role, Stretch::Head) => !matches!(role, Role::Member | Role::MacroName),
            (Role::Value, Stretch::Signature) => true,
            (_, Stretch::Code | Stretch::Data)
                if parameters.all(|own| own.name.kind == Kind::Lifetime) =>
            {
                false
            }
            (Role::Type, _) => true,
            (Role::TypeSegment, _) => self.is_in_relative_path(at),
            // What a macro takes need not be Rust, but `<Name>` is hardly anything else.
            (Role::Unknown | Role::Value, Stretch::Data) => {
                let (name, next) = (self.cursor(at), self.cursor(at).next().token());
                name.previous_token().token().ch == b'<'
                    && (matches!(next.ch, b'>' | b',') || next.is(sym::AS))
            }
            _ => false,
        }
    }

    /// Whether only `self`, `super` or `crate` lead to the name. Another module may have a namesake.
    fn is_in_relative_path(&self, at: usize) -> bool {
        matches!(&self.tokens[..at], [.., module, _, _] if matches!(module.sym, sym::SELF | sym::SUPER | sym::CRATE))
    }
}
