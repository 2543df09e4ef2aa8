//! Parses the rules of one definition: patterns, clauses and templates.

use super::context::Context;
use super::declarations::declarations;
use super::expressions::condition;
use super::parser::{Notes, Parser};
use super::scope::Scope;
use super::{by_example, macro_rules};
use crate::language::Sort;
use crate::read::source::Read;
use crate::read::split::{Head, begins_clause};
use crate::read::tree::{Clause, ClauseKind, Definition, Rule, Sequence, Side, Takes};
use crate::read::wording::syntax;
use crate::tokens::{Class, Cursor, sym};
use mbe_core::Site;

/// Fills in the declarations and the rules of `definition`.
pub fn definition(context: &Context, head: &Head, definition: &mut Definition) {
    let mut parser = Parser::new(context, head.sort);
    if let Err(mistake) = rules(&mut parser, head, definition) {
        definition.mistakes.append(&mut parser.take_notes().passed);
        definition.mistakes.push(mistake);
    }
    definition.inline_classes = parser.take_inline_classes();
}

fn rules(p: &mut Parser, head: &Head, definition: &mut Definition) -> Read<()> {
    let mut at = p.cursor(head.declarations);
    if p.cursor(head.name).next().is(sym::COLON) {
        at = at.next().next();
    }
    while at.eat(sym::WHERE) {
        declarations(p, &mut at)?;
    }
    if at.at() != head.body {
        return Err(syntax::expected(p.source(), at.at(), "`,` or the rules in braces"));
    }
    definition.declarations = p.scope.declarations().to_vec();
    at = at.inside();
    while !at.is_end() {
        if at.is(sym::POUND) && at.next().is(sym::BRACKET) && at.next().inside().is(sym::DOC) {
            at = at.next().next();
            continue;
        }
        let start = at.at();
        let mut rule = rule(p, &mut at, definition);
        // rustfmt drops the `;` between the rules of a `macro`.
        let is_next = at.token().is_delimiter() && !p.in_macro_rules();
        let has_ended = at.at() > start && (is_next || at.is_end() || at.eat(sym::SEMI));
        if rule.stopped_at.is_none() && !has_ended {
            rule.stopped_at = Some(syntax::expected(p.source(), at.at(), "`;` between rules"));
        }
        definition.rules.push(rule);
        if !has_ended {
            break;
        }
    }
    if definition.rules.is_empty() {
        return Err(syntax::no_rules(p.source(), head.name));
    }
    Ok(())
}

/// The rule at `at`, which moves past it if its end can be found.
fn rule(p: &mut Parser, at: &mut Cursor, definition: &Definition) -> Rule {
    let shared = &definition.declarations;
    p.scope = Scope::new(p.context, p.sort(), shared.clone());
    let mut rule = Rule {
        site: Site::default(),
        declarations: Vec::new(),
        pattern: Sequence::at(Site::default(), Side::Pattern),
        clauses: Vec::new(),
        template: None,
        variables: Vec::new(),
        computes: false,
        stopped_at: None,
        passed: Vec::new(),
        has_gaps: false,
    };
    rule.stopped_at = parts_of_rule(p, at, &mut rule).err();
    let (declarations, variables) = p.scope.finish();
    (rule.declarations, rule.variables) = (declarations[shared.len()..].to_vec(), variables);
    Notes { passed: rule.passed, has_gaps: rule.has_gaps, computes: rule.computes } =
        p.take_notes();
    rule
}

fn parts_of_rule(p: &mut Parser, at: &mut Cursor, rule: &mut Rule) -> Read<()> {
    let start = *at;
    if !start.token().is_delimiter() {
        return Err(syntax::no_pattern(p.source(), start.at()));
    }
    let mut arrow = start.next();
    let clauses = clause_sites(p, &mut arrow)?;
    let braces = if arrow.is(sym::FAT_ARROW) { Some(arrow.next()) } else { None };
    *at = match braces {
        None if p.sort() == Sort::Class => arrow,
        None => return Err(syntax::no_arrow(p.source(), arrow.at())),
        // By example only braces will do: `=> (a, b)` would lose the parentheses that it shows.
        Some(open)
            if open.is(sym::BRACE) || (p.in_macro_rules() && open.token().is_delimiter()) =>
        {
            open.next()
        }
        Some(other) => return Err(syntax::no_template(p.source(), other.at())),
    };
    rule.site = start.until(*at);
    p.scope.enter_rule(rule.site);

    // The pattern depends on the declarations that follow it.
    for site in &clauses {
        let mut at = p.cursor(site.start);
        if at.eat(sym::WHERE) {
            declarations(p, &mut at)?;
            expect_clause_end(p, at, *site)?;
        }
    }
    let side = if p.sort() == Sort::Class { Side::PartOfPattern } else { Side::Pattern };
    rule.pattern = Sequence::at(start.inner_site(), side);
    fill(p, &mut rule.pattern)?;
    // The shape of a type has no last `;`, but a tuple struct is written with one.
    if p.sort() == Sort::Derive
        && !rule.pattern.takes_last_comma
        && matches!(&*rule.pattern.terms, [.., last] if last.is(sym::SEMI))
    {
        rule.pattern.terms.pop();
    }
    for &site in &clauses {
        p.scope.enter_clause(site);
        let mut at = p.cursor(site.start);
        match at.bump().sym() {
            sym::IF => guard(p, at, site, &mut rule.clauses)?,
            sym::LET => let_clause(p, at, site, &mut rule.clauses)?,
            _ => {}
        }
    }
    match braces {
        Some(open) => {
            fill(p, rule.template.insert(Sequence::at(open.inner_site(), Side::Template)))
        }
        None => Ok(()),
    }
}

/// The clauses from `at` on, which moves to the `=>` or to the end of the rule.
fn clause_sites(p: &Parser, at: &mut Cursor) -> Read<Vec<Site>> {
    let mut sites: Vec<Site> = Vec::new();
    while !matches!(at.sym(), sym::FAT_ARROW | sym::SEMI | sym::END) {
        let term = at.bump();
        match sites.last_mut() {
            _ if begins_clause(term.sym()) && !term.follows(sym::ELSE) => sites.push(term.site()),
            Some(clause) => clause.end = at.at(),
            None => return Err(syntax::no_arrow(p.source(), term.at())),
        }
    }
    Ok(sites)
}

fn expect_clause_end(p: &Parser, at: Cursor, clause: Site) -> Read<()> {
    if at.at() == clause.end {
        return Ok(());
    }
    Err(syntax::expected(p.source(), at.at(), "`=>` or another clause"))
}

/// `at` is just after the `if`.
fn guard(p: &mut Parser, mut at: Cursor, site: Site, clauses: &mut Vec<Clause>) -> Read<()> {
    clauses.push(Clause { site, kind: ClauseKind::If(condition(p, &mut at)?) });
    expect_clause_end(p, at, site)
}

/// `at` is just after the `let`.
fn let_clause(p: &mut Parser, mut at: Cursor, site: Site, clauses: &mut Vec<Clause>) -> Read<()> {
    if p.in_macro_rules() {
        at.eat(sym::DOLLAR);
    }
    let binder = at;
    let is_binder = binder.is_name() || binder.is(sym::PAREN);
    if is_binder {
        at.bump();
    }
    if !is_binder || !at.eat(sym::EQ) || !at.is(sym::BRACE) {
        return Err(syntax::malformed_let(p.source(), at.at()));
    }
    expect_clause_end(p, at.next(), site)?;
    let mut template = Sequence::at(at.inner_site(), Side::Template);
    let mut pattern = Sequence::at(binder.site(), Side::Pattern);
    let read = fill(p, &mut template).and_then(|()| let_pattern(p, binder, &mut pattern));
    clauses.push(Clause { site, kind: ClauseKind::Let { pattern, template } });
    read
}

fn let_pattern(p: &mut Parser, binder: Cursor, pattern: &mut Sequence) -> Read<()> {
    if binder.is(sym::PAREN) {
        pattern.site = binder.inner_site();
        return fill(p, pattern);
    }
    let declared = p.scope.declared(binder).and_then(|declaration| declaration.takes);
    let takes = declared.unwrap_or(Takes::Class(Class::Rest.into()));
    let name = p.scope.bind(binder, takes, false)?;
    *pattern = Sequence::of(vec![name], binder.site(), Side::PartOfPattern);
    Ok(())
}

/// Parses a pattern or a template in the notation of its definition. After a mistake, `sequence`
/// holds what came before that.
pub fn fill(p: &mut Parser, sequence: &mut Sequence) -> Read<()> {
    if p.in_macro_rules() {
        macro_rules::fill(p, sequence)?;
    } else {
        by_example::fill(p, sequence)?;
    }
    if !sequence.side.is_template() {
        p.scope.note_repetitions(sequence, &mut Vec::new());
    }
    Ok(())
}

/// A template within an expression.
pub fn template(p: &mut Parser, site: Site) -> Read<Sequence> {
    let mut template = Sequence::at(site, Side::Template);
    fill(p, &mut template)?;
    Ok(template)
}
