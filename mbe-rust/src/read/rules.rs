//! Parses the rules of one definition: declarations, patterns, clauses and templates.

use super::head::Head;
use super::parser::{Declaration, Meaning, Parsed, Parser, Repetition, RuleState, Side};
use super::source::Read;
use super::wording::syntax;
use super::words::words;
use crate::language::{Edition, Node, Rule, Rust, Sort, VariableClass};
use crate::tokens::{Class, Kind, after, contents, sym, unwrapped};
use crate::util::loops::{RangeLoops, SliceLoops, chained};
use mbe_core::{Clause, Count, Site, Takes};
use std::ops::Range;

impl Parser<'_> {
    /// The `: KIND` of a class.
    pub(super) fn kind_of(&self, head: &Head) -> Read<Option<Class>> {
        let name = self.tokens[head.name].sym.to_string();
        if head.sort == Sort::Class && (Class::named(&name).is_some() || name == "keyword") {
            return Err(syntax::built_in_class_name(self.source(), head.name));
        }
        if !self.tokens[head.name + 1].is(sym::COLON) {
            return Ok(None);
        }
        if head.sort != Sort::Class {
            return Err(syntax::kind_of_a_macro(self.source(), head.name + 1));
        }
        let word = self.tokens[head.name + 2].sym.to_string();
        match Class::named(&word) {
            Some(class) => Ok(Some(class)),
            None => Err(syntax::unknown_kind(self.source(), head.name + 2)),
        }
    }

    /// The declarations that the rules of a definition share, and those rules.
    pub(super) fn rules(&mut self, head: &Head) -> Read<(Vec<Declaration>, Vec<Parsed>)> {
        self.current = head.sort;
        self.rule = RuleState::default();
        let mut at = head.declarations + 2 * self.tokens[head.name + 1].is(sym::COLON) as usize;
        while self.tokens[at].is(sym::WHERE) {
            at = self.declarations(at + 1)?;
        }
        if at != head.body {
            return Err(syntax::expected(self.source(), at, "`,` or the rules in braces"));
        }
        let shared = self.rule.declarations.clone();
        let mut rules = Vec::new();
        at += 1;
        while !self.tokens[at].is_close() {
            if self.tokens[at].is(sym::POUND)
                && self.tokens[at + 1].is(sym::BRACKET)
                && self.tokens[at + 2].is(sym::DOC)
            {
                at = after(self.tokens, at + 1);
                continue;
            }
            self.rule = RuleState { declarations: shared.clone(), ..RuleState::default() };
            let start = at;
            let mut rule = self.read_rule(head.sort, &mut at);
            // rustfmt drops the `;` between the rules of a `macro`.
            let is_next = self.tokens[at].is_delimiter() && !self.in_macro_rules();
            let has_ended =
                at > start && (is_next || matches!(self.tokens[at].sym, sym::SEMI | sym::END));
            if rule.is_ok() && !has_ended {
                rule = Err(syntax::expected(self.source(), at, "`;` between rules"));
            }
            let (names, reading) =
                (std::mem::take(&mut self.rule), std::mem::take(&mut self.reading));
            rules.push(Parsed { rule, names, reading });
            if !has_ended {
                break;
            }
            at += self.tokens[at].is(sym::SEMI) as usize;
        }
        if rules.is_empty() {
            return Err(syntax::no_rules(self.source(), head.name));
        }
        Ok((shared, rules))
    }

    /// Reads the rule at `at`, and moves `at` past it.
    fn read_rule(&mut self, sort: Sort, at: &mut usize) -> Read<Rule> {
        let start = *at;
        if !self.tokens[start].is_delimiter() {
            return Err(syntax::no_pattern(self.source(), start));
        }
        let mut arrow = after(self.tokens, start);
        let mut clause_starts = Vec::new();
        while !matches!(self.tokens[arrow].sym, sym::FAT_ARROW | sym::SEMI | sym::END) {
            let follows_else = self.tokens[arrow - 1].is(sym::ELSE);
            match self.tokens[arrow].sym {
                sym::WHERE | sym::LET | sym::IF if !follows_else => clause_starts.push(arrow),
                _ if clause_starts.is_empty() => {
                    return Err(syntax::no_arrow(self.source(), arrow));
                }
                _ => {}
            }
            arrow = after(self.tokens, arrow);
        }
        let has_template = self.tokens[arrow].is(sym::FAT_ARROW);
        if !has_template && sort != Sort::Class {
            return Err(syntax::no_arrow(self.source(), arrow));
        }
        if has_template && !self.is_template_at(arrow + 2) {
            return Err(syntax::no_template(self.source(), arrow + 2));
        }
        *at = if has_template { after(self.tokens, arrow + 2) } else { arrow };
        self.rule.site = Site { start, end: *at };
        self.pools.push(Vec::new());

        let bounds = chained(&[&clause_starts, &[arrow]]);
        let clause_sites =
            (1..bounds.len()).mapped(|next| Site { start: bounds[next - 1], end: bounds[next] });
        for site in &clause_sites {
            if self.tokens[site.start].is(sym::WHERE) {
                let end = self.declarations(site.start + 1)?;
                self.expect_clause_end(end, site.end)?;
            }
        }
        let side = if sort == Sort::Class { Side::PartOfPattern } else { Side::Pattern };
        let mut pattern = self.pattern(contents(self.tokens, start), side)?;
        // The shape of a type has no last `;`, but a tuple struct is written with one.
        if sort == Sort::Derive
            && matches!(&pattern[..], [.., Node::Leaf(last)] if last.token.is(sym::SEMI))
        {
            pattern.pop();
        }
        let mut clauses = Vec::new();
        for &site in &clause_sites {
            match self.tokens[site.start].sym {
                sym::IF => clauses.push(self.guard(site)?),
                sym::LET => clauses.push(self.let_clause(site)?),
                _ => {}
            }
        }
        let template =
            has_template.then(|| self.template(contents(self.tokens, arrow + 2))).transpose()?;
        if self.rule.repetitions.any(|repetition| repetition.marker.is_some()) {
            self.place_markers(&mut pattern);
            for clause in &mut clauses {
                if let Clause::Let { pattern, .. } = clause {
                    self.place_markers(pattern);
                }
            }
        }
        let variables = std::mem::take(&mut self.rule.variables);
        Ok(Rule { variables, pattern, clauses, template, site: self.rule.site })
    }

    /// By example only braces will do: `=> (a, b)` would lose the parentheses that it shows.
    fn is_template_at(&self, at: usize) -> bool {
        self.tokens[at].is(sym::BRACE) || (self.in_macro_rules() && self.tokens[at].is_delimiter())
    }

    fn expect_clause_end(&self, at: usize, end: usize) -> Read<()> {
        if at == end {
            return Ok(());
        }
        Err(syntax::expected(self.source(), at, "`=>` or another clause"))
    }

    pub(super) fn pattern(&mut self, range: Range<usize>, side: Side) -> Read<Vec<Node>> {
        let nodes = if self.in_macro_rules() {
            self.macro_rules_pattern(range)?
        } else {
            self.sequence(range, side)?.0
        };
        self.note_repetitions(&nodes, &mut Vec::new());
        Ok(nodes)
    }

    pub(super) fn template(&mut self, range: Range<usize>) -> Read<Vec<Node>> {
        if self.in_macro_rules() {
            self.macro_rules_sequence(range, true)
        } else {
            Ok(self.sequence(range, Side::Template)?.0)
        }
    }

    fn note_repetitions(&mut self, nodes: &[Node], optionals: &mut Vec<bool>) {
        for node in nodes {
            match node {
                Node::Variable(mention) => {
                    self.rule.bound[mention.variable].optionals = optionals.clone()
                }
                Node::Repeat(repeat)
                    if repeat.count.adds_depth() && repeat.count != Count::Spare =>
                {
                    optionals.push(repeat.count == Count::AtMostOne);
                    let (site, words) = (repeat.site, words(&repeat.body));
                    self.rule.repetitions.push(Repetition {
                        site,
                        optionals: optionals.clone(),
                        words,
                        marker: None,
                    });
                    self.note_repetitions(&repeat.body, optionals);
                    optionals.pop();
                }
                other => self.note_repetitions(other.children(), optionals),
            }
        }
    }

    fn guard(&mut self, site: Site) -> Read<Clause<Rust>> {
        let mut at = site.start + 1;
        let condition = self.condition(&mut at)?;
        self.guards.push(site);
        self.expect_clause_end(at, site.end)?;
        Ok(Clause::If { condition, site })
    }

    fn let_clause(&mut self, site: Site) -> Read<Clause<Rust>> {
        let binder = site.start
            + 1
            + (self.in_macro_rules() && self.tokens[site.start + 1].is(sym::DOLLAR)) as usize;
        let is_binder = self.tokens[binder].is_name() || self.tokens[binder].is(sym::PAREN);
        let equals = if is_binder { after(self.tokens, binder) } else { binder };
        if !is_binder || !self.tokens[equals].is(sym::EQ) || !self.tokens[equals + 1].is(sym::BRACE)
        {
            let at = equals + (is_binder && self.tokens[equals].is(sym::EQ)) as usize;
            return Err(syntax::malformed_let(self.source(), at));
        }
        self.expect_clause_end(after(self.tokens, equals + 1), site.end)?;
        let template = self.template(contents(self.tokens, equals + 1))?;
        let first = self.rule.bound.len();
        let pattern = if self.tokens[binder].is(sym::PAREN) {
            self.pattern(contents(self.tokens, binder), Side::Pattern)?
        } else {
            let takes = self.declared(binder).and_then(Meaning::takes);
            vec![self.bind(binder, takes.unwrap_or(Takes::Class(Class::Rest.into())))?]
        };
        for bound in &mut self.rule.bound[first..] {
            bound.is_from_let = true;
        }
        Ok(Clause::Let { pattern, template, site })
    }

    /// Reads `a, b: expr, c: ty`, and gives the position after it.
    fn declarations(&mut self, mut at: usize) -> Read<usize> {
        let first = self.rule.declarations.len();
        let mut names = Vec::new();
        loop {
            let token = &self.tokens[at];
            let is_end = matches!(
                token.sym,
                sym::BRACE
                    | sym::FAT_ARROW
                    | sym::SEMI
                    | sym::END
                    | sym::WHERE
                    | sym::LET
                    | sym::IF
            );
            if is_end && names.is_empty() && self.rule.declarations.len() > first {
                return Ok(at);
            }
            if token.kind == Kind::Ident && token.sym.is_keyword() && !is_end {
                return Err(syntax::keyword_declared(self.source(), at));
            }
            if !(token.is_name() || token.kind == Kind::Lifetime) {
                return Err(syntax::no_name_to_declare(self.source(), at));
            }
            let is_same = |&other: &usize| self.tokens[other].is(token.sym);
            if names.any(is_same)
                || self.rule.declarations[first..].any(|earlier| is_same(&earlier.at))
            {
                return Err(syntax::declared_twice(self.source(), at));
            }
            names.push(at);
            match self.tokens[at + 1].sym {
                sym::COMMA => at += 2,
                sym::COLON => {
                    let is_keyword = &*self.tokens[at + 2].sym.text() == "keyword";
                    let mut end = at + 2;
                    let meaning = if self.tokens[end].is(sym::PAREN) {
                        self.inline_class(&mut end)?
                    } else {
                        let meaning = if is_keyword {
                            Meaning::Keyword
                        } else {
                            self.or_pass(self.class_at(end), Meaning::Class(Class::Term.into()))
                        };
                        end = after(self.tokens, end);
                        meaning
                    };
                    for &at in &names {
                        self.rule.declarations.push(Declaration { at, meaning });
                    }
                    names.clear();
                    at = end;
                    if !self.tokens[at].is(sym::COMMA) {
                        return Ok(at);
                    }
                    at += 1;
                }
                _ => {
                    return Err(syntax::no_class(self.source(), at));
                }
            }
        }
    }

    /// The class that is named at `at`.
    pub(super) fn class_at(&self, at: usize) -> Read<Meaning> {
        let term = self.site(at);
        let word = match unwrapped(&self.tokens[term.start..term.end]) {
            [only] if only.kind == Kind::Ident => only.sym.to_string(),
            _ => {
                return Err(syntax::expected(self.source(), at, "a class such as `expr`"));
            }
        };
        let first_class = (self.sort != Sort::Class) as usize;
        if let Some(set) = self.sets[first_class..].position(|set| *set.0.text() == word) {
            return Ok(Meaning::Rules(first_class + set));
        }
        if let Some(custom) = self.customs.classes.position(|class| *class == word) {
            return Ok(Meaning::Class(VariableClass {
                custom: Some(custom),
                ..Class::Rest.into()
            }));
        }
        let edition =
            if self.in_macro_rules() { self.settings.edition } else { Edition::Since2024 };
        let class = match Class::named(&word) {
            Some(Class::Expr) if edition < Edition::Since2024 => Class::Expr2021,
            Some(Class::Pat) if edition < Edition::Of2021 => Class::PatParam,
            Some(class) => class,
            None => {
                return Err(syntax::unknown_class(self.source(), at, &word, &self.known_classes()));
            }
        };
        Ok(Meaning::Class(class.into()))
    }

    fn known_classes(&self) -> Vec<String> {
        let mut names = Class::names();
        names.append(&mut self.class_names.mapped(|name| name.to_string()));
        names.append(&mut self.customs.classes.clone());
        if !self.in_macro_rules() {
            names.push("keyword".to_owned());
        }
        names
    }
}
