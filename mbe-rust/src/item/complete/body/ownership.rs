//! Decides which parameters a body takes over, so that they are dropped where it ends.
//!
//! Only tokens can be seen, and not borrows. A parameter that the template may still need stays with
//! the function: it is then dropped later, where taking it could stop the program from building.

use super::place::Place;
use super::types::needs_no_drop;
use crate::item::complete::formats::{format_string, words};
use crate::item::member::Member;
use crate::item::model::Item;
use crate::item::outline::{Outline, is_self_value, receiver_at};
use crate::language::MemberKind;
use crate::scan::{Construct, ConstructKind, Inside, Role};
use crate::tokens::{
    Arena, Callee, Cursor, Kind, Symbol, Token, after, contents, first_visible, macro_name, sym,
    terms, unwrapped,
};
use crate::util::loops::{RangeLoops, SliceLoops};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fate {
    /// It stays with the function, and the body binds any pattern from it.
    Lent,
    /// The same, but the signature has its pattern.
    InSignature,
    /// The body moves it.
    Owned,
    /// The body may run many times, in a `move` closure or block that is to hold it.
    Captured,
}

pub(super) struct Parameter<'p> {
    pub member: &'p Member,
    /// For a receiver, its `self`.
    pub name: Token,
    /// Where the template's function declares it, if it does, and with which type. That of `&self`
    /// is `&`.
    pub declared_at: Option<usize>,
    pub ty: &'p [Token],
    pub fate: Fate,
    /// What the template does with it. It may also name a binding of its pattern, through the
    /// attribute's arguments.
    pub is_named: bool,
    pub may_be_borrowed: bool,
    may_be_moved: bool,
    is_needed: bool,
    is_written: bool,
}

impl Parameter<'_> {
    pub fn is_receiver(&self) -> bool {
        self.member.kind == MemberKind::Receiver
    }

    pub fn is_unique_reference(&self) -> bool {
        match unwrapped(self.ty) {
            [and, Token { kind: Kind::Lifetime, .. }, word, ..] | [and, word, ..] => {
                and.is(sym::AND) && word.is(sym::MUT)
            }
            _ => false,
        }
    }

    /// Whether the body could take it, but for borrows.
    fn is_free(&self) -> bool {
        self.declared_at.is_some() && !self.is_needed && !needs_no_drop(self.ty)
    }
}

/// The receiver and the parameters of the user's function, in order.
pub(super) fn parameters<'p>(
    item: &'p Item,
    function: &'p Member,
    place: &Place<'p>,
    arena: &Arena,
) -> Vec<Parameter<'p>> {
    let mut parameters = Vec::new();
    for &child in &function.children {
        let member = &item.members()[child];
        if matches!(member.kind, MemberKind::Parameter | MemberKind::Receiver) {
            parameters.push(Parameter {
                member,
                name: member.name,
                declared_at: None,
                ty: &[],
                fate: Fate::Lent,
                is_named: false,
                may_be_borrowed: false,
                may_be_moved: false,
                is_needed: false,
                is_written: false,
            });
        }
    }
    let (Some(outline), [_, ..]) = (place.function, &parameters[..]) else { return parameters };
    find_declarations(&mut parameters, place.cursor(outline.head));
    let mut survey =
        Survey { place, arena, outline, mutable_locals: Vec::new(), has_locals: false };
    survey.note_uses(&mut parameters);
    decide(&mut parameters, place, survey.has_locals);
    parameters
}

fn find_declarations<'p>(parameters: &mut [Parameter<'p>], list: Cursor<'p>) {
    let mut cursor = list.inside();
    while list.is(sym::PAREN) && !cursor.is_end() {
        let (first, end) = (cursor.past_attributes(), cursor.next_comma());
        let receiver =
            receiver_at(list.tokens(), first.at()).filter(|&at| list.tokens()[at].is_callers());
        let name = first.moved_to(receiver.unwrap_or(first.at()));
        let colon = name.next_token();
        let has_type = colon.at() < end.at();
        for parameter in &mut *parameters {
            let is_same = match receiver {
                Some(_) => parameter.is_receiver(),
                None => parameter.name.origin == name.token().origin && has_type,
            };
            if is_same {
                (parameter.name, parameter.declared_at) = (*name.token(), Some(name.at()));
                parameter.ty = if has_type { colon.next_token() } else { first }.up_to(end);
            }
        }
        cursor = end.next();
    }
}

fn decide(parameters: &mut [Parameter<'_>], place: &Place<'_>, has_locals: bool) {
    // A pattern has always moved its argument. So a template that works with one holds no borrows.
    let holds_no_borrows = parameters.any(|parameter| {
        let pattern = &parameter.member.hidden;
        parameter.is_free()
            && parameter.member.binder.is_some()
            && !pattern.any(|token| token.is(sym::REF))
    });
    let is_alone = place.runs_once && place.is_direct() && place.bodies.len() == 1;
    let needs_binding =
        |parameter: &Parameter<'_>| parameter.member.binder.is_some() && parameter.is_written;
    // The function then drops them at the same time, and in the same order.
    let is_needless = place.is_tail && !has_locals && is_alone && !parameters.any(needs_binding);
    for parameter in parameters {
        let is_used = || place.body().any(|token| token.is(parameter.name.sym));
        let may_take = !is_needless
            && parameter.is_free()
            && (holds_no_borrows || !parameter.may_be_borrowed)
            && (!parameter.may_be_moved || is_used());
        let has_pattern = !parameter.member.hidden.is_empty() && parameter.declared_at.is_some();
        parameter.fate = match may_take {
            true if place.runs_once => Fate::Owned,
            true if place.moved_until.is_some() => Fate::Captured,
            _ if has_pattern && is_alone && !parameter.is_written => Fate::InSignature,
            _ => Fate::Lent,
        };
    }
}

/// Looks at what the template's function does beside the body.
struct Survey<'s> {
    place: &'s Place<'s>,
    arena: &'s Arena,
    outline: Outline,
    mutable_locals: Vec<Symbol>,
    /// Whether it may have any local, which the function would drop before its parameters.
    has_locals: bool,
}

impl Survey<'_> {
    fn note_uses(&mut self, parameters: &mut [Parameter<'_>]) {
        let (tokens, mut bodies, mut at) =
            (self.place.tokens, self.place.bodies, self.outline.body);
        while at < self.outline.end {
            let token = &tokens[at];
            match (token.kind, bodies) {
                (_, [next, later @ ..]) if *next == at => {
                    for parameter in &mut *parameters {
                        parameter.is_needed |= self.place.is_later(at);
                    }
                    (bodies, at) = (later, after(tokens, at) - 1);
                }
                (Kind::Ident, _) if token.is(sym::LET) => {
                    self.has_locals = true;
                    // One with no value yet is assigned to later.
                    match &tokens[at + 1..] {
                        [Token { sym: sym::MUT, .. }, name, ..]
                        | [name, Token { sym: sym::SEMI, .. }, ..] => {
                            self.mutable_locals.push(name.sym)
                        }
                        _ => {}
                    }
                }
                (Kind::Ident, _) if token.is_callers() => self.note_name(at, parameters),
                (Kind::Literal, _) if token.is_callers() && self.place.is_later(at) => {
                    let captured = words(token, true, self.arena);
                    for parameter in &mut *parameters {
                        parameter.is_needed |= captured.contains(&parameter.name.sym);
                    }
                }
                (Kind::Punct, _) if token.is(sym::BANG) && tokens[at - 1].is_name() => {
                    self.has_locals |= !Callee::named(&tokens[at - 1]).is_standard()
                }
                _ => {}
            }
            at += 1;
        }
    }

    fn note_name(&self, at: usize, parameters: &mut [Parameter<'_>]) {
        let (place, token) = (self.place, &self.place.tokens[at]);
        if matches!(place.syntax.role(at), Role::Member | Role::Type | Role::TypeSegment)
            || (token.is(sym::SELF) && !is_self_value(place.tokens, at))
        {
            return;
        }
        for parameter in parameters {
            if !token.is(parameter.name.sym) {
                parameter.is_needed |= parameter.member.hidden.any(|bound| bound.is(token.sym));
                continue;
            }
            parameter.is_named = true;
            parameter.is_written |= token.origin == parameter.name.origin;
            if place.is_later(at) {
                parameter.is_needed = true;
            } else if at < place.at && !self.is_only_read(at) {
                parameter.may_be_borrowed |= self.may_outlast(at);
                parameter.may_be_moved |=
                    !matches!(place.cursor(at).previous_token().sym(), sym::AND | sym::MUT)
                        && !self.is_formatted(at);
            }
        }
    }

    /// Whether the name at `at` is given to something of the standard library that keeps no borrow.
    fn is_only_read(&self, at: usize) -> bool {
        let name = self.place.cursor(at);
        if name.next().is(sym::DOT) {
            let method = name.next().next();
            return matches!(&*method.sym().text(), "clone" | "to_owned" | "to_string" | "len");
        }
        let borrow = name.previous_token();
        let function = borrow.previous_token().previous_token();
        borrow.is(sym::AND) && matches!(&*function.sym().text(), "size_of_val" | "type_name_of_val")
    }

    /// Whether the macro with these arguments only borrows them, as `println!` does.
    fn formats(&self, open: usize) -> bool {
        let arguments = self.place.cursor(open);
        macro_name(arguments).sym.text().contains("assert")
            || format_string(arguments, self.arena).is_some()
    }

    /// Whether the name at `at` is a whole argument of such a macro.
    fn is_formatted(&self, at: usize) -> bool {
        let (tokens, call) = (self.place.tokens, self.place.syntax.around(at));
        call.kind == ConstructKind::Macro
            && matches!(self.place.cursor(at).next().sym(), sym::COMMA | sym::END)
            && terms(tokens, contents(tokens, call.start)).contains(&at)
            && self.formats(call.start)
    }

    /// Whether a borrow of the name at `at` may last while the body runs.
    fn may_outlast(&self, at: usize) -> bool {
        let &Place { tokens, syntax, at: body, .. } = self.place;
        let (mut construct, mut statement) = (syntax.around(at), None::<&Construct>);
        let mut may_be_bound = false;
        while construct.end <= body {
            match (construct.kind, construct.start) {
                (ConstructKind::Statement, _) => statement = Some(construct),
                (ConstructKind::Macro, open)
                    if *macro_name(self.place.cursor(open)).sym.text() == *"format" =>
                {
                    return false;
                }
                (ConstructKind::Macro, open) => {
                    may_be_bound |=
                        syntax.role(open) == Role::Holds(Inside::Unknown) && !self.formats(open)
                }
                _ => {}
            }
            construct = syntax.parent(construct);
        }
        let Some(statement) = statement else { return true };
        let first = self.place.cursor(statement.start).past_attributes();
        let is_let = first_visible(&tokens[first.at()..]).is_some_and(|word| word.is(sym::LET))
            && !first.next_token().is(sym::UNDERSCORE);
        let changes_local = (first.at()..statement.end)
            .has(|at| !tokens[at].is_callers() && self.mutable_locals.contains(&tokens[at].sym));
        is_let || may_be_bound || changes_local
    }
}
