//! The built-in classes of fragment.

use crate::util::loops::SliceLoops;

/// What a variable takes.
#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "library", derive(Debug))]
pub enum Class {
    /// One token tree.
    Term,
    /// One token tree, as all that a repetition holds.
    Terms,
    /// All that is left of a list, for the name of a `let`.
    Rest,
    /// All that an attribute holds, for a plain variable that stands alone in one.
    Attribute,
    Block,
    Expr,
    Expr2021,
    Ident,
    Item,
    Lifetime,
    Literal,
    Meta,
    Pat,
    PatParam,
    Path,
    Stmt,
    Ty,
    Vis,
    Generics,
    WhereClause,
    Bounds,
}

/// What a fragment or a group holds.
#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "library", derive(Debug))]
pub enum Content {
    /// It came from another macro or was computed, so only its tokens can tell.
    Unknown,
    Known(Class),
    /// What `docs(x)` gave, until its neighbours are known.
    Docs,
    /// A note from one call of a macro to the next.
    Note,
    /// Tokens that are still with the compiler.
    Sealed,
}

/// Each class that can be declared: its name, and what errors call a member.
const DECLARABLE: [(Class, &str, &str); 18] = [
    (Class::Term, "tt", "a token"),
    (Class::Block, "block", "a block"),
    (Class::Expr, "expr", "an expression"),
    (Class::Expr2021, "expr_2021", "an expression"),
    (Class::Ident, "ident", "an identifier"),
    (Class::Item, "item", "an item"),
    (Class::Lifetime, "lifetime", "a lifetime"),
    (Class::Literal, "literal", "a literal"),
    (Class::Meta, "meta", "the contents of an attribute"),
    (Class::Pat, "pat", "a pattern"),
    (Class::PatParam, "pat_param", "a pattern"),
    (Class::Path, "path", "a path"),
    (Class::Stmt, "stmt", "a statement"),
    (Class::Ty, "ty", "a type"),
    (Class::Vis, "vis", "a visibility"),
    (Class::Generics, "generics", "generic parameters"),
    (Class::WhereClause, "where_clause", "a `where` clause"),
    (Class::Bounds, "bounds", "bounds"),
];

impl Class {
    pub fn named(name: &str) -> Option<Class> {
        DECLARABLE.find(|entry| entry.1 == name).map(|entry| entry.0)
    }

    pub fn names() -> Vec<String> {
        DECLARABLE.mapped(|entry| entry.1.to_owned())
    }

    fn entry(self) -> (Class, &'static str, &'static str) {
        *DECLARABLE.find(|entry| entry.0 == self).unwrap_or(&DECLARABLE[0])
    }

    pub fn name(self) -> &'static str {
        if matches!(self, Class::Rest | Class::Attribute) { "tokens" } else { self.entry().1 }
    }

    pub fn description(self) -> &'static str {
        self.entry().2
    }

    /// What a fragment holds that a variable of this class took.
    pub fn content(self) -> Content {
        if matches!(self, Class::Rest) { Content::Unknown } else { Content::Known(self) }
    }

    pub fn is_term(self) -> bool {
        matches!(self, Class::Term | Class::Terms)
    }

    /// Whether a member is passed on as a fragment, and not as loose tokens.
    pub fn is_unit(self) -> bool {
        !matches!(
            self,
            Class::Term
                | Class::Terms
                | Class::Attribute
                | Class::Ident
                | Class::Lifetime
                | Class::Generics
                | Class::WhereClause
                | Class::Bounds
        )
    }
}
