//! Gives a function with the user's name each part that the pattern did not see.

use super::completer::{Completer, Container, Context, Stretch};
use crate::item::entry::{Entry, LINT_LEVELS, attributes, past_attributes};
use crate::item::member::FunctionParts;
use crate::item::model::Item;
use crate::item::outline::{Outline, receiver_at};
use crate::item::shape::{QUALIFIERS, qualifier};
use crate::item::write::{are_same, as_allowance, push_element, reopen};
use crate::language::{Compiled, MemberKind};
use crate::tokens::{Arena, Cursor, Token, after, close_group, sym, unwrapped};
use crate::util::loops::{RangeLoops, SliceLoops, chained};
use std::ops::Range;

/// The attributes that do no harm on a second function. Any other may act once, or name a symbol.
const HARMLESS: &str = "doc cfg allow expect warn deny forbid inline cold must_use deprecated track_caller target_feature";
/// The attributes that a function may have only once.
const SINGLE: &str = "inline cold must_use deprecated track_caller test";

/// The user's function, as a template's function restores it.
#[derive(Clone, Copy)]
pub(super) struct Restored<'r> {
    function: &'r FunctionParts,
    /// Whether its body is just the user's, so that patterns can be parameters again.
    has_plain_body: bool,
    holds_body: bool,
    may_have_receiver: bool,
    is_copy: bool,
}

impl<'c> Completer<'c> {
    /// The member whose name a template's function has. Away from home, it must be the very
    /// token or come with the body: a template's own `fn fmt` has nothing to do with the user's.
    pub fn own_function(&self, outline: &Outline, context: Context) -> Option<usize> {
        let tokens = &self.tokens;
        if !tokens[outline.keyword].is(sym::FN) || !tokens[outline.head].is(sym::PAREN) {
            return None;
        }
        let (name, members) = (outline.name(tokens), self.item.members());
        let is_named = |place: usize| {
            members[place].kind == MemberKind::Function && members[place].name.is(name.sym)
        };
        let by_token = self
            .item
            .members()
            .owner(name)
            .filter(|&place| members[place].name.origin == name.origin);
        let by_body = || {
            let body = tokens[outline.body..outline.end]
                .find(|token| self.item.members().body_at(token).is_some());
            self.item.members().owner(body?).filter(|&place| is_named(place))
        };
        by_token
            .filter(|&place| is_named(place))
            .or_else(by_body)
            .or_else(|| (0..if context.is_home { members.len() } else { 0 }).first_where(is_named))
    }

    pub fn restore_function(&mut self, place: usize, outline: &Outline, mut context: Context) {
        let member = &self.item.members()[place];
        let Some(function) = &member.function else { return };
        if context.is_home && place > 0 {
            self.restore_members_before(place);
        }
        let generics = self.merged(member.generics.clone(), outline, context);
        let body = unwrapped(&self.tokens[outline.body..outline.end]);
        let is_users = |token: &Token| {
            self.item.members().owner(token) == Some(place)
                && token.origin >= function.body[0].origin
                && !self.item.members().is_computed(token)
        };
        let holds_body = body.any(is_users);
        // What wraps a body that is missing is missing too.
        let has_plain_body = are_same(body, &function.binding_body)
            || (holds_body && context.is_home && function.body[0].is(sym::SEMI));
        let may_have_receiver =
            context.is_home || !matches!(context.container, Container::Module | Container::Body);
        let is_copy =
            !context.is_home && self.successor.is_some_and(|keyword| keyword != outline.keyword);
        self.restore_front(place, outline, is_copy, context);
        self.output.push(if context.is_home {
            function.keyword
        } else {
            self.tokens[outline.keyword]
        });
        self.copy(outline.keyword + 1, outline.generics);
        self.output.append(&mut generics.as_declared());
        let receiver = chained(&[&function.receiver, &[Token::END, Token::END][..]]);
        context.receiver = receiver_at(&receiver, 0).map(|at| receiver[at]);
        // With the user's delimiters the function is the user's, as lints and errors see it.
        let braces = outline.braces(&self.tokens);
        for &(at, own) in &[(outline.head, member.open), (braces, Some(function.body[0]))] {
            if let (Some(own), true) = (own, context.is_home && !self.tokens[at].is_callers()) {
                if own.is(self.tokens[at].sym) {
                    self.tokens[at].origin = own.origin;
                }
            }
        }
        let restored =
            Restored { function, has_plain_body, holds_body, may_have_receiver, is_copy };
        self.parameters(outline, Some(restored), context);
        let arrow = after(&self.tokens, outline.head);
        match outline.result(&self.tokens) {
            Some(result) if are_same(unwrapped(result), unwrapped(&member.ty)) => {
                if function.has_result {
                    self.copy(arrow, arrow + 2);
                    self.output.extend_from_slice(unwrapped(&member.ty));
                }
            }
            _ => self.list(arrow, outline.where_clause, false, context),
        }
        self.output.extend_from_slice(&generics.where_clause);
        if has_plain_body {
            return self.output.extend_from_slice(&function.body);
        }
        (context.container, context.stretch, context.is_home) =
            (Container::Body, Stretch::Code, false);
        self.group(braces, true, context);
    }

    /// Writes attributes, a visibility and qualifiers: the template's, and those of the member at
    /// `place` that it lacks and that Rust allows. A copy stands beside the member's replacement.
    pub fn restore_front(
        &mut self,
        place: usize,
        outline: &Outline,
        is_copy: bool,
        context: Context,
    ) {
        let (member, tokens) = (&self.item.members()[place], &self.tokens);
        let is_foreign = |container| !context.is_home && context.container == container;
        let is_in_trait = is_foreign(Container::Trait) || is_foreign(Container::TraitImpl);
        let loses_body = tokens[outline.body].is(sym::SEMI)
            && member.function.as_ref().is_some_and(|function| !function.body[0].is(sym::SEMI));
        let written = attributes(&tokens[outline.attributes..outline.visibility]);
        for attribute in member.attributes() {
            let is_dropped = (is_copy && !attribute.is(HARMLESS))
                || (loses_body && attribute.is("inline cold target_feature"))
                || (is_foreign(Container::TraitImpl) && attribute.is("must_use deprecated"))
                || written.any(|other| stands_for(other, &attribute));
            if !is_dropped {
                // A copy need not raise the lint that the original does.
                push_attribute(
                    self.item,
                    &attribute,
                    is_copy,
                    self.compiled,
                    &mut self.output,
                    self.arena,
                );
            }
        }
        self.output.extend_from_slice(&tokens[outline.attributes..outline.qualifiers]);
        let has_visibility = !unwrapped(&tokens[outline.visibility..outline.qualifiers]).is_empty();
        if !has_visibility && !is_in_trait && !is_foreign(Container::Body) {
            self.output.extend_from_slice(&member.visibility);
        }
        let written = &tokens[outline.qualifiers..outline.keyword];
        let has = |word| !qualifier(written, word).is_empty();
        for &word in &QUALIFIERS {
            let is_allowed = match word {
                // What the pattern saw is the template's to keep or drop.
                _ if has(word)
                    || self.view.0[self.item.members().depth_of(place)].words.contains(&word) =>
                {
                    false
                }
                sym::CONST => !is_in_trait && !has(sym::ASYNC),
                sym::ASYNC => !has(sym::CONST),
                sym::DEFAULT | sym::SAFE => context.is_home && !has(sym::UNSAFE),
                _ => true,
            };
            self.output.extend_from_slice(qualifier(
                if is_allowed { &member.qualifiers } else { written },
                word,
            ));
        }
    }

    /// Writes the parameters of any function of a template.
    pub fn parameters(
        &mut self,
        outline: &Outline,
        restored: Option<Restored<'c>>,
        context: Context,
    ) {
        if !self.tokens[outline.head].is(sym::PAREN) {
            self.list(
                outline.head,
                after(&self.tokens, outline.head).min(outline.body),
                false,
                context,
            );
            return;
        }
        let (open, mut at) =
            (reopen(&mut self.output, self.tokens[outline.head]), outline.head + 1);
        if let Some(restored) = restored {
            if restored.may_have_receiver && receiver_at(&self.tokens, at).is_none() {
                let (receiver, first) =
                    (&restored.function.receiver, past_attributes(&restored.function.receiver, 0));
                // The `mut` of `mut self` is for the user's body alone.
                let is_idle = !restored.holds_body
                    && receiver.get(first).is_some_and(|word| word.is(sym::MUT));
                for attribute in attributes(receiver) {
                    push_attribute(
                        self.item,
                        &attribute,
                        restored.is_copy,
                        self.compiled,
                        &mut self.output,
                        self.arena,
                    );
                }
                self.output.extend_from_slice(&receiver[first + is_idle as usize..]);
            }
        }
        while !self.tokens[at].is_close() {
            let comma = self.cursor(at).next_comma();
            let (end, next) = (comma.at(), comma.next().at());
            // An empty `receiver(x)` leaves its comma behind.
            if end > at && self.output.len() > open + 1 {
                self.output.push(Token::operator(sym::COMMA, self.tokens[at].origin));
            }
            if let Some(restored) = restored {
                at = self.restore_parameter(at..end, restored);
            }
            self.list(at, end, false, Context { depth: context.depth + 1, ..context });
            at = next;
        }
        if let Some(restored) = restored {
            push_element(&mut self.output, open + 1, &restored.function.variadic);
        }
        close_group(&mut self.output, open);
    }

    /// If the parameter in `start..end` has a name of the user's, writes its attributes and its
    /// pattern. Gives the position of what is left to write.
    fn restore_parameter(
        &mut self,
        Range { start, end }: Range<usize>,
        restored: Restored<'_>,
    ) -> usize {
        let Restored { has_plain_body, is_copy, .. } = restored;
        let first = Cursor::new(&self.tokens, start);
        let name = first.past_attributes();
        let colon = name.next_token();
        let Some(parameter) = self.item.members().member_of(name.up_to(colon)) else {
            return start;
        };
        if parameter.kind != MemberKind::Parameter
            || parameter.name.origin != name.token().origin
            || colon.at() >= end
            || colon.token().ch != b':'
        {
            return start;
        }
        let (written, is_pattern) = (attributes(first.up_to(name)), !parameter.hidden.is_empty());
        let has_pattern = is_pattern && has_plain_body;
        for attribute in parameter.attributes() {
            // The levels of lints go where the pattern is bound.
            let is_moved = is_pattern && !has_pattern && attribute.is(LINT_LEVELS);
            let is_dropped = is_moved || (is_copy && !attribute.is(HARMLESS));
            if !is_dropped && !written.any(|other| stands_for(other, &attribute)) {
                // The template may use a parameter that the body does not.
                let may_differ = is_copy || !has_plain_body;
                push_attribute(
                    self.item,
                    &attribute,
                    may_differ,
                    self.compiled,
                    &mut self.output,
                    self.arena,
                );
            }
        }
        self.output.extend_from_slice(first.up_to(name));
        self.output.extend_from_slice(if has_pattern {
            &parameter.hidden
        } else {
            name.up_to(colon)
        });
        self.output.push(*colon.token());
        let ty = colon.next_token().at();
        if !are_same(unwrapped(&self.tokens[ty..end]), unwrapped(&parameter.ty)) {
            return ty;
        }
        self.output.extend_from_slice(unwrapped(&parameter.ty));
        end
    }
}

/// Appends what is left of an attribute. Where the lints `may_differ` from those of the item as
/// written, an `expect` becomes an `allow`.
fn push_attribute(
    item: &Item,
    attribute: &Entry<'_>,
    may_differ: bool,
    compiled: &Compiled,
    output: &mut Vec<Token>,
    arena: &mut Arena,
) {
    match attribute.key {
        sym::EXPECT if may_differ => output.append(&mut as_allowance(attribute, arena)),
        _ => item.own_attributes().push_kept(attribute, compiled, output),
    }
}

/// Whether an attribute that a template wrote takes the place of one of the user's.
fn stands_for(written: &Entry<'_>, own: &Entry<'_>) -> bool {
    let is_copied =
        |token: &Token| token.is_callers() && own.tokens[2..].any(|own| own.origin == token.origin);
    written.key == own.key && (own.is(SINGLE) || written.tokens[2..].any(is_copied))
}
