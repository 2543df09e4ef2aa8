//! The built-in classes of fragment.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    /// One token tree.
    Term,
    /// One token tree, as all that a repetition holds.
    Terms,
    /// As a variable's class, all that is left of a list. On a fragment, that it came with none.
    Unknown,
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
    /// Only on a fragment: what `docs(x)` gave, until its neighbours are known.
    Docs,
    /// Only on a fragment: a note from one call of a macro to the next.
    Note,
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
        DECLARABLE.iter().find(|entry| entry.1 == name).map(|entry| entry.0)
    }

    pub fn names() -> Vec<String> {
        DECLARABLE.iter().map(|entry| entry.1.to_owned()).collect()
    }

    fn entry(self) -> (Class, &'static str, &'static str) {
        *DECLARABLE.iter().find(|entry| entry.0 == self).unwrap_or(&DECLARABLE[0])
    }

    pub fn name(self) -> &'static str {
        if matches!(self, Class::Unknown | Class::Attribute) { "tokens" } else { self.entry().1 }
    }

    pub fn description(self) -> &'static str {
        self.entry().2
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
