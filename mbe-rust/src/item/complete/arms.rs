//! Mends a `match` whose arms were to come from variants or fields, where there are none.

use super::state::Completer;
use crate::item::member::{Item, Member};
use crate::item::write::{push_code, push_element};
use crate::loops::{SliceLoops, TextLoops};
use crate::tokens::{Kind, close_group, sym, term_before};

/// It is never taken. It has any type, but rustc cannot tell that it diverges.
const IDLE_ARM: &str = "_ => match ::core::option::Option::None {
    ::core::option::Option::Some(__never) => __never,
    _ => ::core::unreachable!(),
}";

impl Item {
    /// Whether a type has no variants, or it or one of those has no fields.
    pub(super) fn is_hollow(&self) -> bool {
        self.is_type()
            && self
                .members
                .any(|member: &Member| member.ty.is_empty() && member.children.is_empty())
    }
}

impl Completer<'_> {
    /// Adds an arm to the braces at `open`, which were just written, if they are those of a `match`
    /// with no arms or only a fallback. rustc takes no arms on an empty enum but not on a reference
    /// to one, and calls what follows a lone `_ => return` unreachable.
    pub fn add_idle_arm(&mut self, open: usize) {
        let tokens = &self.tokens;
        let needs_arm = match &tokens[open + 1..] {
            [close, ..] if close.is_close() => {
                self.item.keyword.is(sym::ENUM) && self.item.members.len() == 1
            }
            [pattern, arrow, body, ..] => {
                pattern.kind == Kind::Ident
                    && !pattern.is_callers()
                    && !pattern.sym.text().begins(char::is_uppercase)
                    && !matches!(pattern.sym, sym::TRUE | sym::FALSE)
                    && arrow.is(sym::FAT_ARROW)
                    && body.ch == b'>'
            }
            _ => false,
        };
        if !needs_arm || !self.follows_match(open) {
            return;
        }
        let (start, mut arm) =
            (self.output.len() - self.output[self.output.len() - 1].width as usize, Vec::new());
        push_code(&mut arm, IDLE_ARM, self.arena);
        self.output.pop();
        push_element(&mut self.output, start + 1, &arm);
        close_group(&mut self.output, start);
    }

    fn follows_match(&self, open: usize) -> bool {
        let (tokens, mut at) = (&self.tokens, open);
        while at > 0 && tokens[at - 1].kind != Kind::Open {
            at = term_before(tokens, at);
            match tokens[at].sym {
                sym::MATCH => return true,
                sym::BRACE | sym::SEMI if !tokens[at.max(1) - 1].is(sym::MATCH) => break,
                _ => {}
            }
        }
        false
    }
}
