//! Expands the calls that stand as items or statements, and so may define names.

use super::nodes::{Node, State, inherit_cfg};
use super::{Expander, Output};
use crate::rust::attributes::Attributed;
use crate::rust::scopes::{Entry, Meaning};
use crate::rust::syntax::{call_in, many};
use std::collections::VecDeque;
use syn::parse::{ParseStream, Parser};
use syn::visit_mut::VisitMut;
use syn::{Block, Expr, Item, Stmt};

/// What one walk over a list does.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Definitions,
    Calls,
    Bodies,
}

#[derive(Clone, Copy, PartialEq)]
enum List {
    Items,
    Statements,
}

impl Expander {
    pub(super) fn expand_file(&mut self, file: &mut syn::File) {
        let stmts = std::mem::take(&mut file.items).into_iter().map(Stmt::Item).collect();
        file.items = items(self.expand_list(stmts, List::Items));
        self.visit_attributes_mut(&mut file.attrs);
    }

    pub(super) fn expand_block(&mut self, block: &mut Block) {
        let outer = self.place.clone();
        self.place.scope = self.scopes.add(outer.scope, None);
        block.stmts = self.expand_list(std::mem::take(&mut block.stmts), List::Statements);
        self.place = outer;
    }

    fn expand_list(&mut self, stmts: Vec<Stmt>, list: List) -> Vec<Stmt> {
        let mut nodes = self.declare(stmts);
        self.walk_aside(&mut nodes, list, Stage::Definitions);
        loop {
            let changes = self.changes;
            self.walk_aside(&mut nodes, list, Stage::Calls);
            if self.changes == changes {
                break;
            }
        }
        self.walk(&mut nodes, list, Stage::Bodies);
        assemble(nodes)
    }

    /// Walks a list, and then forgets its textual scope.
    fn walk_aside(&mut self, nodes: &mut Vec<Node>, list: List, stage: Stage) {
        let before = self.place.clone();
        self.walk(nodes, list, stage);
        self.place = before;
    }

    fn walk(&mut self, nodes: &mut Vec<Node>, list: List, stage: Stage) {
        let mut ahead = VecDeque::from(std::mem::take(nodes));
        while let Some(mut node) = ahead.pop_front() {
            self.place.cause = node.cause.clone();
            if matches!(node.state, State::Open) {
                if stage == Stage::Bodies {
                    self.visit_stmt_mut(&mut node.stmt);
                } else if let Some(call) = call_in(&node.stmt)
                    && self.resolve(&call.path) == Some(Meaning::Entry(Entry::Define))
                {
                    let call = call.clone();
                    node.state = self.define(&mut node.stmt, &call);
                } else if let Some(call) = call_in(&node.stmt)
                    && self.resolve(&call.path) == Some(Meaning::Entry(Entry::ProcMacros))
                {
                    self.read_proc_macros(call);
                    node.state = State::Untouched;
                } else if stage == Stage::Calls
                    && let Some(mut given) = self.expand_node(&mut node, list, ahead.is_empty())
                {
                    self.walk_aside(&mut given, list, Stage::Definitions);
                    given.into_iter().rev().for_each(|node| ahead.push_front(node));
                    continue;
                }
            }
            self.pass(&mut node, stage);
            nodes.push(node);
        }
    }

    /// Takes textual scope through a node.
    fn pass(&mut self, node: &mut Node, stage: Stage) {
        match &mut node.state {
            State::Defines(names) => {
                names
                    .iter()
                    .cloned()
                    .for_each(|(name, meaning)| self.place.textual.add(name, meaning));
            }
            State::Imports(tag) => {
                _ = self.scopes.textual_at.insert(*tag, self.place.textual.clone())
            }
            State::Module { scope, nodes, shares_macros } => {
                if stage == Stage::Bodies {
                    self.visit_stmt_mut(&mut node.stmt);
                }
                let outer = self.place.clone();
                self.place.scope = *scope;
                self.deeper(|expander| expander.walk(nodes, List::Items, stage));
                let inner = std::mem::replace(&mut self.place, outer);
                if *shares_macros {
                    self.place.textual = inner.textual;
                }
            }
            State::Open | State::Untouched => {}
        }
    }

    /// What takes the place of a node that is a call, or has an attribute that is one.
    fn expand_node(&mut self, node: &mut Node, list: List, is_last: bool) -> Option<Vec<Node>> {
        if let Some(given) = self.derive(node) {
            return Some(given);
        }
        let written = node.stmt.attributes();
        let (applied, derives) = self.application(&mut node.stmt).unzip();
        let output = match applied {
            Some(output) => output,
            None => self.call(call_in(&node.stmt)?)?,
        };
        let stmts = output.as_ref().and_then(|output| match list {
            List::Items => {
                Some(self.parse(output, "items", many)?.into_iter().map(Stmt::Item).collect())
            }
            List::Statements => self.statements(output, &node.stmt, is_last),
        });
        let (Some(output), Some(mut stmts)) = (output, stmts) else {
            node.state = State::Untouched;
            return None;
        };
        for stmt in stmts.iter_mut().filter(|stmt| matches!(stmt, Stmt::Item(_))) {
            inherit_cfg(stmt, &written);
        }
        let waiting =
            || written.iter().filter(|each| each.path().is_ident("derive")).cloned().collect();
        self.restore(&mut stmts, derives.unwrap_or_else(waiting));
        Some(self.declare_output(stmts, &output))
    }

    fn statements(&mut self, output: &Output, call: &Stmt, is_last: bool) -> Option<Vec<Stmt>> {
        // At the end of a block, `m!()` is an expression if it can be one.
        if matches!(call, Stmt::Expr(_, None))
            && let Ok(expr) = output.expression().parse2(output.tokens.clone())
        {
            return Some(vec![Stmt::Expr(expr, None)]);
        }
        let mut stmts = self.parse(output, "statements", Block::parse_within)?;
        let has_semicolon = matches!(
            call,
            Stmt::Macro(syn::StmtMacro { semi_token: Some(_), .. }) | Stmt::Expr(_, Some(_))
        );
        if let Some(Stmt::Expr(_, end) | Stmt::Macro(syn::StmtMacro { semi_token: end, .. })) =
            stmts.last_mut()
            && (has_semicolon || !is_last)
        {
            *end = Some(Default::default());
        }
        Some(stmts)
    }
}

impl Output {
    /// Parses it as an expression. rustc ignores a `;` after that of a `macro_rules!`.
    pub(super) fn expression(&self) -> impl Fn(ParseStream<'_>) -> syn::Result<Expr> + use<> {
        let allows_semicolon = self.is_macro_rules;
        move |input| {
            let expr = input.parse()?;
            if allows_semicolon {
                input.parse::<Option<syn::Token![;]>>()?;
            }
            Ok(expr)
        }
    }
}

fn assemble(nodes: Vec<Node>) -> Vec<Stmt> {
    let stmt = |mut node: Node| {
        if let (Stmt::Item(Item::Mod(module)), State::Module { nodes, .. }) =
            (&mut node.stmt, node.state)
        {
            module.content = Some((Default::default(), items(assemble(nodes))));
        }
        node.stmt
    };
    nodes.into_iter().map(stmt).collect()
}

fn items(stmts: Vec<Stmt>) -> Vec<Item> {
    let item = |stmt| if let Stmt::Item(item) = stmt { Some(item) } else { None };
    stmts.into_iter().filter_map(item).collect()
}
