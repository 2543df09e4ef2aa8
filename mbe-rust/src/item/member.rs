//! An item as it was read, and its members.

use super::entry::{Entry, attributes};
use super::generics::Generics;
use crate::language::MemberKind;
use crate::tokens::{Symbol, Token, sym};
use crate::util::loops::SliceLoops;

pub struct Item {
    /// As it was written, with an end.
    pub(super) tokens: Vec<Token>,
    /// Where each attribute of a member stands in those.
    pub(super) attribute_places: Vec<usize>,
    /// What the attribute or derive was given in parentheses, with them.
    pub(super) arguments: Vec<Token>,
    /// `struct`, `fn`, `impl` or the like.
    pub(super) keyword: Token,
    /// The item itself comes first.
    pub(super) members: Vec<Member>,
    /// For each origin, the member that its token belongs to.
    pub(super) owners: Vec<usize>,
    /// The first origin that is not of the input.
    pub(super) first_computed: u32,
    /// The attributes that an earlier `#[apply]` has handed on.
    pub(super) inherited: Vec<Symbol>,
    /// What hands one on in turn, with a `$` in its place. It is empty if none is to be.
    pub(super) handing_on: Vec<Token>,
    /// The name under which options are addressed to the derive or attribute.
    pub address: Symbol,
}

/// The item itself, a variant, a field, a function or a parameter.
pub struct Member {
    /// For a field of a tuple its number, and for an `impl` the start of its type.
    pub name: Token,
    pub kind: MemberKind,
    /// After `cfg_attr`. Inner ones follow, as outer ones.
    pub(super) attributes: Vec<Token>,
    pub visibility: Vec<Token>,
    pub qualifiers: Vec<Token>,
    /// A copy of its keyword, by which the shape is told from the item as written.
    pub(super) keyword: Option<Token>,
    pub generics: Generics,
    /// `named`, `tuple` or `unit`, for what has fields.
    pub shape: Option<&'static str>,
    /// What follows the `=` of a variant, or of a constant in an `impl`.
    pub discriminant: Option<Vec<Token>>,
    /// As fragments: the type of a field or a parameter, a result, or the head of an `impl`.
    pub(super) ty: Vec<Token>,
    /// What the shape leaves out: a parameter's pattern, supertraits, or all of another member.
    pub(super) hidden: Vec<Token>,
    /// The origin of the `let` by which the body binds a parameter's pattern.
    pub(super) binder: Option<u32>,
    pub function: Option<FunctionParts>,
    /// Places among the item's members.
    pub(super) parent: usize,
    pub(super) children: Vec<usize>,
    /// What opens the list of its children.
    pub(super) open: Option<Token>,
}

pub struct FunctionParts {
    /// The `fn` as it was written.
    pub(super) keyword: Token,
    /// Both with their attributes, or empty.
    pub receiver: Vec<Token>,
    pub(super) variadic: Vec<Token>,
    /// Whether its result is written, and not supplied.
    pub(super) has_result: bool,
    /// Less its inner attributes.
    pub(super) body: Vec<Token>,
    /// What a pattern sees: the same, once the patterns of parameters are bound.
    pub(super) binding_body: Vec<Token>,
}

impl Member {
    pub(super) fn new(kind: MemberKind) -> Self {
        Member {
            name: Token::END,
            kind,
            attributes: Vec::new(),
            visibility: Vec::new(),
            qualifiers: Vec::new(),
            keyword: None,
            generics: Generics::default(),
            shape: None,
            discriminant: None,
            ty: Vec::new(),
            hidden: Vec::new(),
            binder: None,
            function: None,
            parent: 0,
            children: Vec::new(),
            open: None,
        }
    }

    /// What it costs to look through it, in steps.
    pub fn cost(&self) -> usize {
        self.attributes.len() / 2
    }

    pub fn attributes(&self) -> Vec<Entry<'_>> {
        attributes(&self.attributes)
    }

    /// The tokens of the attributes that are `wanted`.
    pub fn picked(&self, wanted: &dyn Fn(&Entry<'_>) -> bool) -> Vec<Token> {
        let mut tokens = Vec::new();
        for attribute in self.attributes() {
            if wanted(&attribute) {
                tokens.extend_from_slice(attribute.tokens);
            }
        }
        tokens
    }
}

impl Item {
    pub fn name(&self) -> Token {
        self.members[0].name
    }

    /// Whether a `cfg` of its own removes it.
    pub fn is_removed(&self) -> bool {
        self.members[0].kind == MemberKind::Removed
    }

    pub fn is_type(&self) -> bool {
        matches!(self.keyword.sym, sym::STRUCT | sym::ENUM | sym::UNION)
    }

    /// The place of the member that a token of the shape belongs to.
    pub(super) fn owner(&self, token: &Token) -> Option<usize> {
        let is_callers = token.is_callers() && token.origin != 0 && !token.is_invisible();
        if is_callers { self.owners.get(token.origin as usize).copied() } else { None }
    }

    /// The member that these tokens of the shape belong to.
    pub fn member_of(&self, tokens: &[Token]) -> Option<&Member> {
        let is_callers =
            |token: &Token| token.is_callers() && token.origin != 0 && !token.is_invisible();
        Some(&self.members[self.owner(tokens.find(is_callers)?)?])
    }

    /// The function whose `body`, as a pattern sees it, opens with this token.
    pub(super) fn body_at(&self, open: &Token) -> Option<(&Member, &FunctionParts)> {
        let member = &self.members[self.owner(open).filter(|_| open.is(sym::BRACE))?];
        let function = member.function.as_ref()?;
        (function.binding_body[0].origin == open.origin).then_some((member, function))
    }

    /// The member that has the generics of this one: itself, its function or its type.
    pub fn generic_member<'i>(&'i self, member: &'i Member) -> &'i Member {
        match member.kind {
            MemberKind::Function => member,
            MemberKind::Other if member.keyword.is_some() => member,
            MemberKind::Parameter | MemberKind::Receiver => &self.members[member.parent],
            _ => &self.members[0],
        }
    }

    /// The type parameters, and then each path through one in a field or a parameter.
    pub fn generic_types(&self, member: &Member) -> Vec<Vec<Token>> {
        let (owner, mut found) = (self.generic_member(member), Vec::new());
        for &name in &owner.generics.type_names() {
            found.push(vec![name]);
        }
        for inner in &self.members {
            if owner.function.is_none() || std::ptr::eq(self.generic_member(inner), owner) {
                owner.generics.add_paths(&inner.ty, &mut found);
            }
        }
        found
    }
}
