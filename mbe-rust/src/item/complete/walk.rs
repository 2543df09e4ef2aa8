//! Goes through an output, and finds its items.

use super::completer::{Completer, Container, Context, Stretch};
use super::formats::named_argument;
use crate::item::generics::read_parameters;
use crate::item::outline::{Outline, is_self_value};
use crate::item::write::{Edit, open_code};
use crate::scan::{Inside, Role, binary_precedence};
use crate::tokens::{
    Cursor, INTACT, Kind, MOST_NESTING, Token, after, close_group, contents, last_visible, sym,
    term_before,
};
use crate::util::loops::{RangeLoops, SliceLoops};
use mbe_core::Limits;

impl Completer<'_> {
    pub fn run(mut self) -> Option<Vec<Token>> {
        let end = self.tokens.len() - 1;
        if !self.item.is_type() {
            self.successor = self.find_successor();
        }
        let context = Context {
            depth: 0,
            container: Container::Module,
            stretch: Stretch::Code,
            is_home: self.item.keyword().is(sym::FN),
            has_parameters: false,
            is_allowed: false,
            receiver: None,
        };
        self.list(0, end, true, context);
        self.output.push(Token::END);
        self.has_room().then_some(self.output)
    }

    fn has_room(&self) -> bool {
        self.output.len() <= Limits::default().output
    }

    /// Writes a range of terms, at whose start an item may stand if `may_start`.
    pub fn list(&mut self, mut at: usize, end: usize, mut may_start: bool, context: Context) {
        // No item starts before this, as a failed search has shown.
        let mut searched = 0;
        while at < end {
            if may_start && at >= searched {
                match Outline::read(&self.tokens, at) {
                    Ok(_) if !self.has_room() => return,
                    Ok(outline) => {
                        self.item_at(&outline, context);
                        at = outline.end;
                        continue;
                    }
                    Err(reached) => searched = reached,
                }
            }
            let token = self.tokens[at];
            let next = if token.kind == Kind::Open { after(&self.tokens, at) } else { at + 1 };
            match (token.kind, context.receiver) {
                (Kind::Open, _) if token.is_callers() && self.needs_parentheses(at, may_start) => {
                    let open = open_code(&mut self.output, "()", self.arena);
                    self.nested(at, false, context);
                    close_group(&mut self.output, open);
                }
                (Kind::Open, _) => self.nested(at, may_start, context),
                (Kind::Ident, Some(receiver))
                    if !token.is_callers() && is_self_value(&self.tokens, at) =>
                {
                    self.output.push(receiver)
                }
                (Kind::Ident, _)
                    if context.has_parameters && self.lacks_arguments(at, context.stretch) =>
                {
                    self.item
                        .root()
                        .push_as_type(&mut self.output, context.stretch != Stretch::Head)
                }
                _ => self.output.push(token),
            }
            let is_outer_attribute = at > 0 && self.tokens[at - 1].is(sym::POUND);
            may_start = last_visible(&self.tokens[at..next]).map_or(may_start, |last| {
                matches!(last.ch, b';' | b'}' | b']') && !is_outer_attribute
            });
            at = next;
        }
    }

    /// Whether a `body` stands at `at` that rustc would take for a statement, as in `body * 2`, or
    /// whose braces it would call unused, as in `if done {} body`.
    fn needs_parentheses(&self, at: usize, may_start: bool) -> bool {
        let body = self.cursor(at);
        let Some((_, function)) = self.item.members().body_at(body.token()).filter(|_| at > 1)
        else {
            return false;
        };
        // A body that has a result cannot be meant as a statement.
        let is_operand = function.has_result && binary_precedence(body.next().sym()).is_some();
        (is_operand && (may_start || body.follows(sym::FAT_ARROW)))
            || (body.previous_token().token().ch == b'}' && body.next().is_end())
    }

    /// Writes a group that is no item's body.
    fn nested(&mut self, at: usize, may_start: bool, mut context: Context) {
        let (open, before) = (self.tokens[at], &self.tokens[at.saturating_sub(2)..at]);
        match before {
            [name, bang] if bang.is(sym::BANG) && name.is(sym::STRINGIFY) => {
                return self.copy(at, after(&self.tokens, at));
            }
            _ if open.is_invisible() => return self.group(at, may_start, context),
            [name, bang] if bang.is(sym::BANG) && name.is_name() => {
                context.stretch = Stretch::Data;
                self.group(at, true, context);
                return self.pass_receiver(at, context);
            }
            // The fields of a variant.
            _ if context.stretch == Stretch::Signature && self.holds_fields(at) => {}
            _ if open.is(sym::BRACE) && context.stretch != Stretch::Data => {
                let is_module = matches!(before, [keyword, _] if keyword.is(sym::MOD));
                if is_module || context.container != Container::Body {
                    context.container = Container::Module;
                }
                context.has_parameters &= !is_module;
                (context.stretch, context.is_home) = (Stretch::Code, false);
            }
            _ => {}
        }
        self.group(at, open.is(sym::BRACE), context);
    }

    fn holds_fields(&self, open: usize) -> bool {
        matches!(&self.syntax, Some(syntax) if syntax.role(open) == Role::Holds(Inside::NamedFields))
    }

    /// Lets the format string of the macro that was just written capture the user's `self`.
    fn pass_receiver(&mut self, open: usize, context: Context) {
        let Some(receiver) = context.receiver.filter(|_| !self.tokens[open].is_callers()) else {
            return;
        };
        if let Some(Edit(_, added)) =
            named_argument(Cursor::new(&self.tokens, open), sym::SELF, receiver, self.arena)
        {
            let start = term_before(&self.output, self.output.len());
            self.output.pop();
            self.output.extend_from_slice(&added);
            close_group(&mut self.output, start);
        }
    }

    /// Writes the group at `at`. What nests too deep is left for the last pass to refuse.
    pub fn group(&mut self, at: usize, may_start: bool, context: Context) {
        let (open, start) = (self.tokens[at], self.output.len());
        if open.kind != Kind::Open || open.flags & INTACT != 0 || context.depth > 2 * MOST_NESTING {
            return self.copy(at, after(&self.tokens, at));
        }
        self.output.push(open);
        let inside = contents(&self.tokens, at);
        self.list(
            inside.start,
            inside.end,
            may_start,
            Context { depth: context.depth + 1, ..context },
        );
        close_group(&mut self.output, start);
    }

    fn item_at(&mut self, outline: &Outline, outer: Context) {
        if self.is_as_written(outline) {
            return self.copy(outline.attributes, outline.end);
        }
        let keyword = self.tokens[outline.keyword].sym;
        let is_member = !matches!(outer.container, Container::Module | Container::Body);
        let mut context = Context {
            has_parameters: is_member && outer.has_parameters,
            is_allowed: outer.is_allowed || outer.stretch != Stretch::Data,
            receiver: None,
            stretch: Stretch::Signature,
            ..outer
        };
        context.has_parameters |= self.declares_parameters(outline);
        if let Some(place) = self.own_function(outline, outer) {
            return self.restore_function(place, outline, context);
        }
        if keyword != sym::FN
            && self.has_own_head(outline)
            && (!self.keeps_original() || self.is_alternative(outline))
        {
            return self.restore_block(outline, context);
        }
        if context.is_allowed && !outer.is_allowed {
            self.output.extend_from_slice(&self.allow);
        }
        context.is_home = false;
        if keyword == sym::FN && !self.item.is_type() {
            context.receiver = self.callers_self(outline);
            self.copy(outline.attributes, outline.generics);
            self.list(outline.generics, outline.head, false, context);
            self.parameters(outline, None, context);
            self.list(
                after(&self.tokens, outline.head).min(outline.body),
                outline.body,
                false,
                context,
            );
        } else if keyword == sym::IMPL && self.names_item(outline) {
            context.has_parameters = true;
            self.complete_impl(outline, context);
        } else {
            self.copy(outline.attributes, outline.generics);
            self.list(outline.generics, outline.body, false, context);
        }
        (context.container, context.stretch) = match keyword {
            sym::IMPL | sym::TRAIT => (self.container_of(outline), Stretch::Signature),
            sym::FN => (Container::Body, Stretch::Code),
            _ => (Container::Body, Stretch::Signature),
        };
        if outer.stretch == Stretch::Data && keyword == sym::FN {
            context.stretch = Stretch::Data;
        }
        self.group(outline.braces(&self.tokens), true, context);
    }

    /// Whether a template's item declares the parameters of the type or trait itself.
    fn declares_parameters(&self, outline: &Outline) -> bool {
        let own = &self.item.root().generics.parameters;
        if own.is_empty() || outline.generics == outline.head {
            return false;
        }
        let declared = read_parameters(&self.tokens, outline.generics);
        own.all(|own| declared.any(|other| other.name.origin == own.name.origin))
    }

    pub fn container_of(&self, outline: &Outline) -> Container {
        match outline.separator(&self.tokens) {
            _ if self.tokens[outline.keyword].is(sym::TRAIT) => Container::Trait,
            Some(_) => Container::TraitImpl,
            None => Container::Inherent,
        }
    }

    /// The first `self` of the user's in a function.
    fn callers_self(&self, outline: &Outline) -> Option<Token> {
        let is_callers =
            |at: usize| self.tokens[at].is_callers() && is_self_value(&self.tokens, at);
        (outline.head..outline.end).first_where(is_callers).map(|at| self.tokens[at])
    }
}
