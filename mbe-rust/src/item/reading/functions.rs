//! Reads a function and its parameters.

use super::{ItemReader, type_fragment};
use crate::item::entry::{LINT_LEVELS, is_condition};
use crate::item::member::{FunctionParts, Member};
use crate::item::outline::{Outline, receiver_at};
use crate::item::write::{filled, push_code, reopen};
use crate::language::MemberKind;
use crate::tokens::{Cursor, Error, INTACT, Kind, Token, close_group, sym, unwrapped};
use crate::util::loops::{RangeLoops, chained};
use proc_macro2::Span;

impl ItemReader<'_> {
    pub(super) fn read_function(&mut self, outline: &Outline) -> Result<(), Error> {
        let (tokens, list) = (self.tokens, Cursor::new(self.tokens, outline.head));
        if !list.is(sym::PAREN) {
            let message = "expected the parameters of the function";
            return Err(Error::new(self.arena.span(list.token()), message));
        }
        let mut member = self.outlined(MemberKind::Function, outline);
        let (written, mut result) = (&tokens[outline.attributes..outline.end], list.next());
        let has_result = result.eat(sym::ARROW);
        let mut unit = Vec::new();
        if !has_result {
            push_code(&mut unit, "()", self.arena);
        }
        member.ty = type_fragment(if has_result {
            &tokens[result.at()..outline.where_clause]
        } else {
            &unit
        });
        member.open = Some(*list.token());
        let place = self.add(0, Member::new(MemberKind::Function), written);
        self.own(place, &unit);
        let mut function = FunctionParts {
            keyword: tokens[outline.keyword],
            receiver: Vec::new(),
            variadic: Vec::new(),
            has_result,
            body: Vec::new(),
            binding_body: Vec::new(),
        };
        let mut cursor = list.inside();
        while !cursor.is_end() {
            cursor = self.read_parameter(place, &mut function, cursor).next();
        }
        let body = Cursor::new(tokens, outline.braces(tokens));
        let statements =
            if body.is(sym::BRACE) { self.inner_attributes(&mut member, body) } else { body };
        if statements.at() > body.inside().at() {
            reopen(&mut function.body, *body.token());
            function.body.extend_from_slice(statements.up_to(body.closer()));
            close_group(&mut function.body, 0);
        } else {
            function.body = body.term().to_vec();
        }
        member.children = std::mem::take(&mut self.members[place].children);
        function.binding_body = self.binding_body(&member, &function.body);
        self.own(place, &function.binding_body[..1]);
        if member.kind == MemberKind::Removed {
            member.hidden = written.to_vec();
        }
        self.members[place] = Member { function: Some(function), ..member };
        Ok(())
    }

    /// Reads the parameter at `start`, and gives the comma or the end after it.
    fn read_parameter<'t>(
        &mut self,
        owner: usize,
        function: &mut FunctionParts,
        start: Cursor<'t>,
    ) -> Cursor<'t> {
        let mut cursor = start;
        let mut parameter = self.member(MemberKind::Parameter, &mut cursor);
        // An empty fragment may pass for a visibility.
        let (first, end) = (start.past_attributes(), cursor.next_comma());
        let is_receiver = receiver_at(self.tokens, first.at()).is_some();
        if is_receiver || end.follows(sym::ELLIPSIS) {
            if parameter.kind != MemberKind::Removed {
                let kept =
                    if is_receiver { &mut function.receiver } else { &mut function.variadic };
                *kept = chained(&[&parameter.attributes, first.up_to(end)]);
                parameter.kind = if is_receiver { MemberKind::Receiver } else { MemberKind::Other };
            }
            self.add(owner, parameter, first.up_to(end));
            return end;
        }
        let colon = first.outside_angles(|token, _| matches!(token.sym, sym::COLON | sym::COMMA));
        let mut pattern = first.up_to(colon);
        if colon.at() < end.at() {
            parameter.ty = type_fragment(colon.next().up_to(end));
        } else {
            // In edition 2015, a trait's method need not name its parameters.
            parameter.ty = type_fragment(pattern);
            pattern = &[];
            push_code(&mut parameter.hidden, "_", self.arena);
        }
        parameter.name = match unwrapped(pattern) {
            [name] if name.kind == Kind::Ident && !name.is(sym::UNDERSCORE) => *name,
            // The argument is another variable than the one that the pattern binds.
            [Token { sym: sym::MUT | sym::REF, .. }, name] if name.kind == Kind::Ident => {
                self.arena.copy(name)
            }
            _ => {
                let name = format!("__arg{}", self.members[owner].children.len());
                let place = self.arena.span(first.token());
                let span = if proc_macro::is_available() {
                    Span::mixed_site().located_at(place)
                } else {
                    place
                };
                self.arena.ident(&name, span)
            }
        };
        if !matches!(unwrapped(pattern), [only] if only.origin == parameter.name.origin) {
            parameter.hidden.extend_from_slice(pattern);
        }
        self.add(owner, parameter, start.up_to(end));
        end
    }

    /// `{ { let PATTERN = name; match () { () => BODY } } }`, with a `let` for each parameter that
    /// is a pattern. In an arm, the temporaries of the last expression do not outlive the bindings.
    /// The second pair of braces stays if a pattern takes the first apart.
    fn binding_body(&mut self, function: &Member, body: &[Token]) -> Vec<Token> {
        let mut bindings = Vec::new();
        for &place in &function.children {
            let parameter = &mut self.members[place];
            let (pattern, name) = (&*parameter.hidden, &[parameter.name][..]);
            let binds = !matches!(unwrapped(pattern), [] | [Token { sym: sym::UNDERSCORE, .. }]);
            if !binds || parameter.kind != MemberKind::Parameter || body[0].is(sym::SEMI) {
                continue;
            }
            // Only a temporary can be borrowed by `ref mut`, since the argument is not `mut`.
            let borrows = |at: usize| pattern[at - 1].is(sym::REF) && pattern[at].is(sym::MUT);
            let code =
                if (1..pattern.len()).has(borrows) { "let $ = { $ };" } else { "let $ = $;" };
            let mut binding = filled(code, &[pattern, name], self.arena);
            parameter.binder = Some(binding[0].origin);
            bindings.append(
                &mut parameter.picked(&|entry| is_condition(entry) || entry.is(LINT_LEVELS)),
            );
            bindings.append(&mut binding);
        }
        // Only intact braces are kept from being called unused later, but those of an arm never are.
        if bindings.is_empty() && (body[0].is(sym::SEMI) || body[0].flags & INTACT != 0) {
            return body.to_vec();
        }
        let code = if bindings.is_empty() {
            "{ $ match () { () => $ } }"
        } else {
            "{ { $ match () { () => $ } } }"
        };
        filled(code, &[&bindings, body], self.arena)
    }
}
