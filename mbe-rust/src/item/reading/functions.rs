//! Reads a function and its parameters.

use super::{ItemReader, type_fragment};
use crate::item::entry::{LINT_LEVELS, is_condition, past_attributes};
use crate::item::member::{FunctionParts, Member};
use crate::item::outline::{Outline, next_comma, outside_angles, receiver_at};
use crate::item::write::{filled, push_code, reopen};
use crate::language::MemberKind;
use crate::tokens::{Error, INTACT, Kind, Token, after, close_group, sym, unwrapped};
use crate::util::loops::{RangeLoops, chained};
use proc_macro2::Span;

impl ItemReader<'_> {
    pub(super) fn read_function(&mut self, outline: &Outline) -> Result<(), Error> {
        let (tokens, open) = (self.tokens, outline.head);
        if !tokens[open].is(sym::PAREN) {
            let message = "expected the parameters of the function";
            return Err(Error::new(self.arena.span(&tokens[open]), message));
        }
        let mut member = self.outlined(MemberKind::Function, outline);
        let (written, arrow) = (&tokens[outline.attributes..outline.end], after(tokens, open));
        let has_result = tokens[arrow].is(sym::ARROW);
        let mut unit = Vec::new();
        if !has_result {
            push_code(&mut unit, "()", self.arena);
        }
        member.ty = type_fragment(if has_result {
            &tokens[arrow + 2..outline.where_clause]
        } else {
            &unit
        });
        member.open = Some(tokens[open]);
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
        let mut at = open + 1;
        while !tokens[at].is_close() {
            at = self.read_parameter(place, &mut function, at);
            at += tokens[at].is(sym::COMMA) as usize;
        }
        let (body, mut statements) = (outline.braces(tokens), outline.braces(tokens) + 1);
        if tokens[body].is(sym::BRACE) {
            statements = self.inner_attributes(&mut member, body);
        }
        if statements > body + 1 {
            reopen(&mut function.body, tokens[body]);
            function.body.extend_from_slice(&tokens[statements..after(tokens, body) - 1]);
            close_group(&mut function.body, 0);
        } else {
            function.body = tokens[body..after(tokens, body)].to_vec();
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

    /// Reads the parameter at `start`, and gives the position after it.
    fn read_parameter(
        &mut self,
        owner: usize,
        function: &mut FunctionParts,
        start: usize,
    ) -> usize {
        let (tokens, mut at) = (self.tokens, start);
        let mut parameter = self.member(MemberKind::Parameter, &mut at);
        // An empty fragment may pass for a visibility.
        let (at, end) = (past_attributes(tokens, start), next_comma(tokens, at));
        let is_receiver = receiver_at(tokens, at).is_some();
        if is_receiver || (end >= at + 3 && tokens[end - 3].is(sym::ELLIPSIS)) {
            if parameter.kind != MemberKind::Removed {
                let kept =
                    if is_receiver { &mut function.receiver } else { &mut function.variadic };
                *kept = chained(&[&parameter.attributes, &tokens[at..end]]);
                parameter.kind = if is_receiver { MemberKind::Receiver } else { MemberKind::Other };
            }
            self.add(owner, parameter, &tokens[at..end]);
            return end;
        }
        let colon = outside_angles(tokens, at, |tokens, at| {
            matches!(tokens[at].sym, sym::COLON | sym::COMMA)
        });
        let mut pattern = &tokens[at..colon];
        if colon < end {
            parameter.ty = type_fragment(&tokens[colon + 1..end]);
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
                let place = self.arena.span(&tokens[at]);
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
        self.add(owner, parameter, &tokens[start..end]);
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
