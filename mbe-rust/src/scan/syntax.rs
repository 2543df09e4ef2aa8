//! What the scanners find out about Rust code when they take notes: the role of each name, and the
//! constructs around it. There is still no tree, only tables beside the tokens.

use crate::tokens::Class;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// It was not scanned, or is no Rust.
    Unknown,
    /// The first segment of the path of a type or a trait, and any later one.
    Type,
    TypeSegment,
    /// A literal, or the first segment of a path, in an expression. Or such a segment in a pattern.
    Value,
    /// A pattern that is just a name.
    Binding,
    /// The `x` of `S { x }`, in an expression and in a pattern.
    ShorthandValue,
    ShorthandBinding,
    /// A name that is looked up in something else, or declared for that: a field, a variant, a
    /// method, an associated item, or a later segment of a value's path.
    Member,
    /// A generic parameter where it is declared, also by `for<'a>`.
    Parameter,
    MacroName,
    /// `return`, `break`, `continue` or `?`.
    Jump,
    /// The opener of a group whose contents are scanned apart.
    Holds(Inside),
}

/// What the contents of a group are.
#[derive(Clone, Copy, PartialEq)]
pub enum Inside {
    /// Of a block or a module.
    Statements,
    /// Of an `impl` or a trait.
    Members,
    Expressions,
    /// Of a struct literal.
    Initializers,
    Arms,
    /// Of a function; also the fields of a struct or a variant.
    Parameters,
    NamedFields,
    TupleFields,
    Variants,
    /// The arguments of `offset_of!`.
    FieldPath,
    /// Those of `stringify!`, which are no code.
    Text,
    /// Those of a macro that is not standard. They are read as far as they look like Rust.
    Unknown,
    Fragment(Class),
}

#[derive(Clone, Copy, PartialEq)]
pub enum ConstructKind {
    /// All the tokens.
    Root,
    Item,
    Statement,
    Closure,
    AsyncBlock,
    ConstBlock,
    Loop,
    /// An `if` or a `match`, and one of its blocks or arms.
    Choice,
    Branch,
    /// The arguments of a macro.
    Macro,
}

#[derive(Clone, Copy)]
pub struct Construct {
    pub kind: ConstructKind,
    pub start: usize,
    pub end: usize,
    /// The place of the one around it.
    parent: u32,
}

/// The notes on some tokens. [`Syntax::of`] takes them.
pub struct Syntax {
    roles: Vec<Role>,
    /// For each token that has a role, the place of the innermost construct around it.
    innermost: Vec<u32>,
    constructs: Vec<Construct>,
    /// The innermost that is still being scanned.
    current: u32,
    /// Where the operand of each `?` starts, and where the `?` stands.
    pub tries: Vec<(usize, usize)>,
}

impl Syntax {
    pub(super) fn new(len: usize) -> Self {
        let root = Construct { kind: ConstructKind::Root, start: 0, end: len, parent: 0 };
        Syntax {
            roles: [Role::Unknown].repeat(len),
            innermost: vec![0; len],
            constructs: vec![root],
            current: 0,
            tries: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn role(&self, at: usize) -> Role {
        (*self.roles)[at]
    }

    /// The innermost construct around the token at `at`, which must have a role.
    pub fn around(&self, at: usize) -> &Construct {
        &self.constructs[self.innermost[at] as usize]
    }

    pub fn parent(&self, construct: &Construct) -> &Construct {
        &self.constructs[construct.parent as usize]
    }

    /// The innermost construct around that token which is one of `kinds`, or else the root.
    pub fn nearest(&self, at: usize, kinds: &[ConstructKind]) -> &Construct {
        let mut construct = self.around(at);
        while construct.kind != ConstructKind::Root && !kinds.contains(&construct.kind) {
            construct = self.parent(construct);
        }
        construct
    }

    pub fn constructs(&self) -> &[Construct] {
        &self.constructs
    }

    pub(super) fn note(&mut self, at: usize, role: Role) {
        ((*self.roles)[at], (*self.innermost)[at]) = (role, self.current);
    }

    /// Goes on inside the group at `open`.
    pub(super) fn enter(&mut self, open: usize) {
        self.current = self.innermost[open];
    }

    pub(super) fn current(&self) -> u32 {
        self.current
    }

    pub(super) fn begin(&mut self, kind: ConstructKind, start: usize) {
        self.constructs.push(Construct { kind, start, end: start, parent: self.current });
        self.current = self.constructs.len() as u32 - 1;
    }

    /// Ends all that has begun since `outer` was the current construct.
    pub(super) fn end_inside(&mut self, outer: u32, end: usize) {
        while self.current != outer {
            let construct = &mut (*self.constructs)[self.current as usize];
            (construct.end, self.current) = (end, construct.parent);
        }
    }
}
