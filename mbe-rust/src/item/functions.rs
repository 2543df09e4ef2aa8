//! Reads a function, and the members of an `impl` or a trait.

use super::entry::{Entry, is_attribute, past_attributes};
use super::member::{FunctionParts, Member};
use super::outline::{Outline, next_comma, outside_angles, receiver_at};
use super::reader::{ItemReader, type_fragment};
use super::write::{filled, push_code, reopen};
use crate::language::MemberKind;
use crate::tokens::{Error, INTACT, Kind, Token, after, close_group, sym, unwrapped};
use crate::util::loops::{RangeLoops, SliceLoops, chained};
use proc_macro2::Span;

/// The attributes that set the level of a lint.
pub const LINT_LEVELS: &str = "allow expect warn deny forbid";

impl ItemReader<'_> {
    /// Reads all that stands before the head of an item.
    pub(super) fn outlined(&mut self, kind: MemberKind, outline: &Outline) -> Member {
        let (tokens, mut at) = (self.tokens, outline.attributes);
        let (mut member, keyword) = (self.member(kind, &mut at), tokens[outline.keyword]);
        member.qualifiers = tokens[outline.qualifiers..outline.keyword].to_vec();
        (member.keyword, member.name) =
            (Some(self.arena.copy(&keyword)), tokens[outline.keyword + 1]);
        member.generics = self.generics(outline);
        member
    }

    /// Reads the head and the members of an `impl` or a trait.
    pub(super) fn read_block(&mut self, outline: &Outline) -> Result<(), Error> {
        let (tokens, open) = (self.tokens, outline.braces(self.tokens));
        if !tokens[open].is(sym::BRACE) {
            return Err(Error::new(self.arena.span(&tokens[open]), "expected members in braces"));
        }
        let mut block = self.outlined(MemberKind::Type, outline);
        let mut head = outline.head;
        if self.item.keyword.is(sym::TRAIT) {
            block.hidden = tokens[head..outline.where_clause].to_vec();
        } else {
            if let Some(separator) = outline.separator(tokens) {
                block.ty = type_fragment(&tokens[head..separator]);
                block.ty.push(tokens[separator]);
                head = separator + 1;
            }
            let ty = type_fragment(&tokens[head..outline.where_clause]);
            block.name = ty[1];
            block.ty.extend_from_slice(&ty);
        }
        block.open = Some(tokens[open]);
        let mut at = self.inner_attributes(&mut block, open);
        self.add(0, block, &[]);
        while !tokens[at].is_close() {
            let start = at;
            match Outline::read(tokens, at) {
                Ok(function) if tokens[function.keyword].is(sym::FN) => {
                    at = function.end;
                    self.read_function(&function)?;
                }
                _ => {
                    let mut other = self.member(MemberKind::Other, &mut at);
                    let end = other_member_end(tokens, at);
                    self.read_associated(&mut other, at, end);
                    (other.hidden, at) = (tokens[start..end].to_vec(), end);
                    self.add(0, other, &tokens[start..end]);
                }
            }
        }
        Ok(())
    }

    /// Reads the parts of the member in `at..end`, if it is a type or a constant.
    fn read_associated(&mut self, member: &mut Member, at: usize, end: usize) {
        let (tokens, is_impl) = (self.tokens, self.item.keyword.is(sym::IMPL));
        if end < at + 3 || !tokens[end - 1].is(sym::SEMI) {
            return;
        }
        let ends_type: fn(&[Token], usize) -> bool =
            |tokens, at| tokens[at].ch == b'=' || matches!(tokens[at].sym, sym::SEMI | sym::WHERE);
        let equals = outside_angles(tokens, at, ends_type).min(end - 1);
        let has_value = is_impl && tokens[equals].ch == b'=';
        match (tokens[at].sym, Outline::read(tokens, at)) {
            (sym::TYPE, Ok(outline)) => {
                member.generics = self.generics(&outline);
                if has_value {
                    member.ty = type_fragment(
                        &tokens[equals + 1..outside_angles(tokens, equals + 1, ends_type)],
                    );
                }
            }
            (sym::CONST, _) if equals > at + 3 => {
                member.ty = type_fragment(&tokens[at + 3..equals]);
                member.discriminant = has_value.then(|| tokens[equals + 1..end - 1].to_vec());
            }
            _ => return,
        }
        (member.keyword, member.name) = (Some(tokens[at]), tokens[at + 1]);
    }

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
        member.children = std::mem::take(&mut self.item.members[place].children);
        function.binding_body = self.binding_body(&member, &function.body);
        self.own(place, &function.binding_body[..1]);
        if member.kind == MemberKind::Removed {
            member.hidden = written.to_vec();
        }
        self.item.members[place] = Member { function: Some(function), ..member };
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
                let name = format!("__arg{}", self.item.members[owner].children.len());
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
            let parameter = &mut self.item.members[place];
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

/// Whether an attribute can remove what it stands on.
pub fn is_condition(attribute: &Entry<'_>) -> bool {
    matches!(attribute.key, sym::CFG | sym::CFG_ATTR)
        && attribute.tokens.any(|token| token.is(sym::CFG))
}

/// Where the constant, type or macro call at `at` ends.
fn other_member_end(tokens: &[Token], mut at: usize) -> usize {
    let is_macro = !tokens[at].sym.is_reserved() || tokens[at].sym.is_path_keyword();
    while !tokens[at].is_close() {
        let is_last = tokens[at].is(sym::SEMI) || (is_macro && tokens[at].is(sym::BRACE));
        at = after(tokens, at);
        if is_last {
            break;
        }
    }
    at
}

/// Appends a list of items, less the fragments in which a macro forwarded whole ones.
pub(super) fn push_items(output: &mut Vec<Token>, list: &[Token]) {
    let (mut at, mut may_start) = (0, true);
    while at < list.len() {
        let is_attribute = is_attribute(&list[at..]);
        let term = &list[at..after(list, at + is_attribute as usize)];
        let inside = unwrapped(term);
        let ends_item =
            crate::tokens::last_visible(term).is_some_and(|last| matches!(last.ch, b';' | b'}'));
        if may_start && ends_item && inside.len() < term.len() {
            push_items(output, inside);
        } else {
            output.extend_from_slice(term);
        }
        (at, may_start) = (at + term.len(), is_attribute || ends_item || term[0].is(sym::BRACKET));
    }
}
