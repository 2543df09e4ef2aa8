//! Items and statements, with how far their expansion has come.

use super::Cause;
use crate::rust::attributes::Attributed;
use crate::rust::scopes::{Meaning, ScopeId};
use std::rc::Rc;
use syn::{Attribute, Stmt};

/// An item or a statement.
pub(super) struct Node {
    pub stmt: Stmt,
    pub state: State,
    pub cause: Option<Rc<Cause>>,
}

pub(super) enum State {
    /// It may hold calls, or be one.
    Open,
    /// A `cfg` removes it, or it has a mistake.
    Untouched,
    /// A block of definitions or a `macro_rules!`, with what it puts in textual scope.
    Defines(Vec<(String, Meaning)>),
    /// A `use`, with its tag.
    Imports(usize),
    Module {
        scope: ScopeId,
        nodes: Vec<Node>,
        shares_macros: bool,
    },
}

/// Puts the conditions of a call on an item that it gave.
pub(super) fn inherit_cfg(item: &mut impl Attributed, call: &[Attribute]) {
    let conditions = call.iter().filter(|attribute| attribute.path().is_ident("cfg")).cloned();
    item.with_attributes(|own| _ = own.splice(..0, conditions));
}
