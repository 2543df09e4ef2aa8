//! Small readers of syn's trees.

use syn::parse::{Parse, ParseStream};
use syn::{Expr, ExprLit, Ident, Item, Lit, Stmt};

pub fn last_name(path: &syn::Path) -> &Ident {
    &path.segments[path.segments.len() - 1].ident
}

/// The value of a string literal.
pub fn string(expr: &Expr) -> Option<String> {
    match expr {
        Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => Some(text.value()),
        Expr::Group(group) => string(&group.expr),
        _ => None,
    }
}

pub fn many<T: Parse>(input: ParseStream<'_>) -> syn::Result<Vec<T>> {
    std::iter::from_fn(|| (!input.is_empty()).then(|| input.parse())).collect()
}

/// The call that a statement is.
pub fn call_in(stmt: &Stmt) -> Option<&syn::Macro> {
    match stmt {
        Stmt::Macro(call) => Some(&call.mac),
        Stmt::Item(Item::Macro(call)) => Some(&call.mac),
        Stmt::Expr(Expr::Macro(call), _) => Some(&call.mac),
        _ => None,
    }
}
