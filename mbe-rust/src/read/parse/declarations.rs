//! Parses what follows a `where`.

use super::parser::Parser;
use super::verbatim::verbatim;
use crate::read::source::Read;
use crate::read::split::begins_clause;
use crate::read::tree::{Choice, Declaration, Side, Takes, Term, TermKind};
use crate::read::wording::syntax;
use crate::tokens::{Class, Cursor, Kind, sym};
use crate::util::loops::SliceLoops;

/// Reads `a, b: expr, c: ty` into the scope.
pub fn declarations(p: &mut Parser, at: &mut Cursor) -> Read<()> {
    let (source, first) = (p.source(), p.scope.declarations().len());
    // Those that wait for their class.
    let mut names: Vec<Declaration> = Vec::new();
    loop {
        let name = *at;
        let is_end = begins_clause(name.sym())
            || matches!(name.sym(), sym::BRACE | sym::FAT_ARROW | sym::SEMI | sym::END);
        let earlier = &p.scope.declarations()[first..];
        if is_end && names.is_empty() && !earlier.is_empty() {
            return Ok(());
        }
        if name.kind() == Kind::Ident && name.sym().is_keyword() && !is_end {
            return Err(syntax::keyword_declared(source, name.at()));
        }
        if !(name.is_name() || name.kind() == Kind::Lifetime) {
            return Err(syntax::no_name_to_declare(source, name.at()));
        }
        let is_same = |other: &Declaration| name.is(other.name);
        if names.any(is_same) || earlier.any(is_same) {
            return Err(syntax::declared_twice(source, name.at()));
        }
        names.push(Declaration { at: name.at(), name: name.sym(), takes: None });
        at.bump();
        if at.eat(sym::COMMA) {
            continue;
        }
        if !at.eat(sym::COLON) {
            return Err(syntax::no_class(source, name.at()));
        }
        let takes = meaning(p, at)?;
        for &name in &names {
            p.scope.declare(Declaration { takes, ..name });
        }
        names.clear();
        if !at.eat(sym::COMMA) {
            return Ok(());
        }
    }
}

/// What follows the `:`; `None` for `keyword`.
fn meaning(p: &mut Parser, at: &mut Cursor) -> Read<Option<Takes>> {
    if at.is(sym::PAREN) {
        return inline_class(p, at).map(Some);
    }
    let name = at.bump();
    if name.is_word("keyword") {
        return Ok(None);
    }
    Ok(Some(p.class(name).unwrap_or_else(|mistake| {
        p.pass(mistake, false);
        Takes::Class(Class::Term.into())
    })))
}

/// `(a) | (b c)`
fn inline_class(p: &mut Parser, at: &mut Cursor) -> Read<Takes> {
    let mut choices = Vec::new();
    loop {
        let open = at.bump();
        if !open.is(sym::PAREN) {
            return Err(syntax::no_choice(p.source(), open.at()));
        }
        let terms = visible(verbatim(p, open.inner_site(), Side::Pattern)?.terms);
        choices.push(Choice { site: open.site(), terms });
        if !at.eat(sym::OR) {
            return Ok(p.add_inline_class(choices));
        }
    }
}

/// `terms` without the edges of what another macro forwarded.
fn visible(terms: Vec<Term>) -> Vec<Term> {
    let mut kept = Vec::new();
    for mut term in terms {
        if let TermKind::Delimited(group) = &mut term.kind {
            group.inside.terms = visible(std::mem::take(&mut group.inside.terms));
            if group.open.token.is(sym::FRAGMENT) {
                kept.append(&mut group.inside.terms);
                continue;
            }
        }
        kept.push(term);
    }
    kept
}
