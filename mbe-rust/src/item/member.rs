//! One member of an item, as it was read.

use super::entry::{Entry, attributes};
use super::generics::Generics;
use crate::language::MemberKind;
use crate::tokens::{Token, push_operator, sym};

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

    /// Writes `Name<T>`, or with `as_value` `Name::<T>`, which suits expressions too.
    pub(super) fn push_as_type(&self, output: &mut Vec<Token>, as_value: bool) {
        output.push(self.name);
        if as_value && !self.generics.parameters.is_empty() {
            push_operator(output, Token::operator(sym::PATH_SEP, self.name.origin), 0);
        }
        output.append(&mut self.generics.as_arguments());
    }
}
