//! Reads a struct, an enum or a union.

use super::generics::{Generics, read_parameters};
use super::options::{Setting, settings_in};
use crate::error::Error;
use crate::language::MemberKind;
use crate::scan::Scanner;
use crate::tokens::{
    Arena, Class, Kind, Symbol, Token, after, close_group, opener, push_group, sym, unwrapped,
};
use mbe_core::Position;
use proc_macro2::Literal;
use std::ops::Range;

/// The type itself, a variant or a field.
pub struct Member {
    /// For a field of a tuple, its number.
    pub name: Token,
    pub level: MemberKind,
    pub visibility: Vec<Token>,
    /// All attributes but `mbe`, and the doc comments among them.
    pub attributes: Vec<Token>,
    pub docs: Vec<Token>,
    pub settings: Vec<Setting>,
    /// `named`, `tuple` or `unit`, for what has fields.
    pub shape: Option<&'static str>,
    pub discriminant: Option<Vec<Token>>,
    /// A field's type, as a fragment.
    pub(super) ty: Vec<Token>,
    /// The places of its variants or fields among the members, and their delimiter.
    children: Vec<usize>,
    body: Option<Token>,
}

pub struct Item {
    keyword: Token,
    /// The type comes first.
    pub(super) members: Vec<Member>,
    pub generics: Generics,
    /// For each origin, the member that its token belongs to.
    owners: Vec<usize>,
    /// The name under which options are addressed to the derive.
    pub address: Symbol,
}

impl Member {
    pub fn option(&self, key: Symbol) -> Option<&Setting> {
        self.settings.iter().find(|setting| setting.key == key)
    }
}

impl Item {
    /// Reads `tokens`, which end with [`Token::END`], and the options in them for `address`.
    pub fn read(tokens: &[Token], arena: &mut Arena, address: Symbol) -> Result<Self, Error> {
        let mut item = Item {
            keyword: Token::END,
            members: Vec::new(),
            generics: Generics::default(),
            owners: vec![0; arena.len()],
            address,
        };
        let (mut member, mut at) = item.read_outside(tokens, 0, MemberKind::Type, arena)?;
        item.keyword = tokens[at];
        if !matches!(tokens[at].sym, sym::STRUCT | sym::ENUM | sym::UNION)
            || tokens[at + 1].kind != Kind::Ident
        {
            return Err(Error::at(
                arena,
                &tokens[at..=at],
                "a derive can only be put on a struct, an enum or a union".to_owned(),
            ));
        }
        member.name = tokens[at + 1];
        item.members.push(member);
        (item.generics.parameters, at) = read_parameters(tokens, at + 2);
        at = item.generics.read_where_clause(tokens, at);
        if item.keyword.is(sym::ENUM) && tokens[at].is(sym::BRACE) {
            item.read_variants(tokens, at, arena)?;
        } else {
            at = item.read_fields(0, tokens, at, arena)?;
            item.generics.read_where_clause(tokens, at);
        }
        Ok(item)
    }

    pub fn name(&self) -> Token {
        self.members[0].name
    }

    pub(super) fn is_empty_enum(&self) -> bool {
        self.keyword.is(sym::ENUM) && self.members.len() == 1
    }

    /// The member that these tokens of the shape belong to.
    pub fn member_of(&self, tokens: &[Token]) -> Option<&Member> {
        let token = tokens
            .iter()
            .find(|token| token.is_callers() && token.origin != 0 && !token.is_invisible())?;
        self.owners.get(token.origin as usize).map(|&owner| &self.members[owner])
    }

    /// Reads attributes and a visibility, and gives the position after them.
    fn read_outside(
        &self,
        tokens: &[Token],
        mut at: usize,
        level: MemberKind,
        arena: &Arena,
    ) -> Result<(Member, usize), Error> {
        let (mut attributes, mut docs, mut settings) = (Vec::new(), Vec::new(), Vec::new());
        while tokens[at].is(sym::POUND) && tokens[at + 1].is(sym::BRACKET) {
            let attribute = &tokens[at..after(tokens, at + 1)];
            match unwrapped(&attribute[2..attribute.len() - 1]) {
                [name, ..] if name.is(sym::MBE) => {
                    settings.extend(settings_in(attribute, self.address, arena)?)
                }
                inside => {
                    attributes.extend_from_slice(attribute);
                    if matches!(inside, [name, equals, ..] if name.is(sym::DOC) && equals.is(sym::EQ))
                    {
                        docs.extend_from_slice(attribute);
                    }
                }
            }
            at += attribute.len();
        }
        let end = Scanner::new(tokens, at).longest(Class::Vis).unwrap_or(at);
        let (name, visibility) = (tokens[end], unwrapped(&tokens[at..end]).to_vec());
        let (ty, children) = (Vec::new(), Vec::new());
        Ok((
            Member {
                name,
                level,
                visibility,
                attributes,
                docs,
                settings,
                shape: None,
                discriminant: None,
                ty,
                children,
                body: None,
            },
            end,
        ))
    }

    /// Adds a member of `parent`, to which the tokens in `written` belong.
    fn add(&mut self, parent: usize, member: Member, written: &[Token]) -> usize {
        let place = self.members.len();
        for token in written.iter().chain([&member.name]) {
            self.owners.resize(self.owners.len().max(token.origin as usize + 1), 0);
            self.owners[token.origin as usize] = place;
        }
        self.members.push(member);
        self.members[parent].children.push(place);
        place
    }

    fn read_variants(
        &mut self,
        tokens: &[Token],
        body: usize,
        arena: &mut Arena,
    ) -> Result<(), Error> {
        self.members[0].body = Some(tokens[body]);
        let mut at = body + 1;
        while !tokens[at].is_close() {
            let (member, name) = self.read_outside(tokens, at, MemberKind::Variant, arena)?;
            if tokens[name].kind != Kind::Ident {
                return Err(no_member(&tokens[name], arena));
            }
            let variant = self.add(
                0,
                member,
                &tokens[name + 1..name + 1 + tokens[name + 1].is_delimiter() as usize],
            );
            at = self.read_fields(variant, tokens, name + 1, arena)?;
            if tokens[at].is(sym::EQ) {
                let value = item_range(tokens, at + 1, Class::Expr);
                at = value.end;
                self.members[variant].discriminant = Some(tokens[value].to_vec());
            }
            at += tokens[at].is(sym::COMMA) as usize;
        }
        Ok(())
    }

    /// Reads the fields of `owner`, if any stand at `body`, and gives the position after them.
    fn read_fields(
        &mut self,
        owner: usize,
        tokens: &[Token],
        body: usize,
        arena: &mut Arena,
    ) -> Result<usize, Error> {
        let is_named = tokens[body].is(sym::BRACE);
        let has_fields = is_named || tokens[body].is(sym::PAREN);
        self.members[owner].shape = Some(if is_named {
            "named"
        } else if has_fields {
            "tuple"
        } else {
            "unit"
        });
        if !has_fields {
            return Ok(body);
        }
        self.members[owner].body = Some(tokens[body]);
        let mut at = body + 1;
        while !tokens[at].is_close() {
            let (mut field, start) = self.read_outside(tokens, at, MemberKind::Field, arena)?;
            if is_named && !(tokens[start].kind == Kind::Ident && tokens[start + 1].ch == b':') {
                return Err(no_member(&tokens[start], arena));
            }
            let ty = item_range(tokens, start + if is_named { 2 } else { 0 }, Class::Ty);
            let inside = unwrapped(&tokens[ty.clone()]);
            let first = inside.first().unwrap_or(&tokens[start]);
            if !is_named {
                field.name = arena.literal(
                    Literal::usize_unsuffixed(self.members[owner].children.len()),
                    arena.span(first),
                );
            }
            push_group(
                &mut field.ty,
                Token { content: Class::Ty.content(), ..opener(sym::FRAGMENT, first.origin) },
                inside,
            );
            self.add(owner, field, inside);
            at = ty.end + tokens[ty.end].is(sym::COMMA) as usize;
        }
        Ok(after(tokens, body))
    }

    /// The bare shape as it is written. If it holds a tuple or a unit, it is followed by the same
    /// with braces throughout, whose position is given too.
    pub fn shapes(&self) -> (Vec<Token>, Option<Position>) {
        let mut tokens = Vec::new();
        let has_second =
            self.members.iter().any(|member| matches!(member.shape, Some("tuple" | "unit")));
        let mut second = None;
        for in_braces in [false, true].into_iter().take(1 + has_second as usize) {
            second = in_braces.then_some(tokens.len() as Position);
            tokens.push(self.keyword);
            self.push_member(&self.members[0], in_braces, &mut tokens);
            tokens.push(Token::END);
        }
        (tokens, second)
    }

    fn push_member(&self, member: &Member, in_braces: bool, tokens: &mut Vec<Token>) {
        tokens.push(member.name);
        let open = match member.body {
            Some(open) if !in_braces => Token { flags: 0, ..open },
            None if !in_braces => return,
            body => opener(sym::BRACE, body.unwrap_or(member.name).origin),
        };
        let start = tokens.len();
        tokens.push(open);
        for child in member.children.iter().map(|&child| &self.members[child]) {
            if tokens.len() > start + 1 {
                tokens.push(Token::operator(sym::COMMA, child.name.origin));
            }
            if child.ty.is_empty() {
                self.push_member(child, in_braces, tokens);
                continue;
            }
            if open.is(sym::BRACE) {
                tokens.extend([child.name, Token::operator(sym::COLON, child.name.origin)]);
            }
            tokens.extend_from_slice(&child.ty);
        }
        close_group(tokens, start);
    }
}

/// The type or expression at `at`, up to its comma. rustc has parsed it, so what the scanner does
/// not know is taken too.
fn item_range(tokens: &[Token], at: usize, class: Class) -> Range<usize> {
    let mut scanner = Scanner::new(tokens, at);
    scanner.old_names = true;
    let mut end = scanner.longest(class).unwrap_or(at);
    while !tokens[end].is_close() && !tokens[end].is(sym::COMMA) {
        end = after(tokens, end);
    }
    at..end
}

/// rustc has parsed what it gives a derive, but a tool may pass anything.
fn no_member(token: &Token, arena: &Arena) -> Error {
    Error::new(arena.span(token), "expected the name of a variant or a field")
}
