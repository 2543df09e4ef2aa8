//! Fixed tokens that a template can ask about: inline classes, and groups that hold no variable.

use super::parser::{Bound, Meaning, Parser};
use super::source::Read;
use super::wording::{readings, syntax};
use crate::language::{Node, Rule};
use crate::tokens::{Class, Printer, Symbol, after, contents, sym};
use mbe_core::{Count, Need, Set, Site, Takes, Use, Variable};

impl Parser<'_> {
    /// Parses `(a) | (b c)` at `at`, which then moves past it.
    pub(super) fn inline_class(&mut self, at: &mut usize) -> Read<Meaning> {
        let mut set = Set::from(Vec::new());
        set.ends_repetition = true;
        loop {
            if !self.tokens[*at].is(sym::PAREN) {
                return Err(syntax::no_choice(self.source(), *at));
            }
            let mut pattern = Vec::new();
            push_visible(self.verbatim(contents(self.tokens, *at), false)?, &mut pattern);
            let (variables, clauses, site) = (Vec::new(), Vec::new(), self.site(*at));
            set.rules.push(Rule { variables, pattern, clauses, template: None, site });
            *at = after(self.tokens, *at);
            if !self.tokens[*at].is(sym::OR) {
                return Ok(Meaning::Rules(self.add_set(set)));
            }
            *at += 1;
        }
    }

    /// Makes each repetition of a template that holds no variable follow the pattern's one of the
    /// same text, if there is one.
    pub(super) fn follow_words(&mut self, nodes: &mut [Node]) -> Read<()> {
        for node in nodes {
            let Node::Repeat(repeat) = node else { continue };
            self.follow_words(&mut repeat.body)?;
            if let Some(twin) = self.group_spelt(
                words(&repeat.body),
                repeat.count == Count::AtMostOne,
                repeat.site,
            )? {
                let mention = Use::new(self.marker_of(twin), repeat.site, Need::Rounds(0));
                repeat.body.push(Node::Variable(mention));
            }
        }
        Ok(())
    }

    /// For the `mut` of `present(mut)`, the marker of the pattern's `$(mut)?`.
    pub(super) fn optional_word(&mut self, at: usize) -> Read<Option<Node>> {
        let site = self.site(at);
        if !self.tokens[site.end].is_close() || self.variable_named(at).is_some() {
            return Ok(None);
        }
        let group = self.group_spelt(Some(vec![self.tokens[at].sym]), true, site)?;
        Ok(group.map(|group| Node::variable(self.marker_of(group), site)))
    }

    /// The pattern's one repetition of `words`, which a template asks for at `site`.
    fn group_spelt(
        &self,
        words: Option<Vec<Symbol>>,
        is_optional: bool,
        site: Site,
    ) -> Read<Option<usize>> {
        let mut twin = None;
        for place in 0..self.rule.repetitions.len() {
            let other = &self.rule.repetitions[place];
            if words.is_some()
                && other.words == words
                && other.optionals.last() == Some(&is_optional)
            {
                if twin.is_some() {
                    return Err(readings::two_groups_alike(self.source(), site, other.site));
                }
                twin = Some(place);
            }
        }
        Ok(twin)
    }

    fn marker_of(&mut self, place: usize) -> usize {
        let repetition = &mut self.rule.repetitions[place];
        if let Some(marker) = repetition.marker {
            return marker;
        }
        let (site, optionals) = (repetition.site, repetition.optionals.clone());
        repetition.marker = Some(self.rule.bound.len());
        let name = Printer::print(None, &self.tokens[site.start..site.end]);
        self.rule.variables.push(Variable { name, takes: Takes::Class(Class::Rest.into()) });
        // It is bound at the last `?` or dot, which no name equals.
        self.rule.bound.push(Bound { is_used: true, optionals, ..Bound::new(site.end - 1) });
        self.rule.bound.len() - 1
    }

    /// Gives the repetitions of a pattern the markers that templates have asked for.
    pub(super) fn place_markers(&self, nodes: &mut [Node]) {
        for node in nodes {
            match node {
                Node::List(_, contents) => self.place_markers(contents),
                Node::Repeat(repeat) => {
                    for repetition in &self.rule.repetitions {
                        if repetition.site == repeat.site && repeat.count.adds_depth() {
                            repeat.marker = repetition.marker;
                        }
                    }
                    self.place_markers(&mut repeat.body);
                }
                _ => {}
            }
        }
    }
}

/// The spelling of `nodes`, if they hold only fixed tokens.
pub(super) fn words(nodes: &[Node]) -> Option<Vec<Symbol>> {
    let mut spelling = Vec::new();
    for node in nodes {
        match node {
            Node::Leaf(leaf) => spelling.push(leaf.token.sym),
            Node::Repeat(repeat) if repeat.count == Count::Spare => {}
            Node::List(delimiter, contents) => {
                spelling.push(delimiter.open.token.sym);
                spelling.append(&mut words(contents)?);
                spelling.push(sym::END);
            }
            _ => return None,
        }
    }
    Some(spelling)
}

/// Appends `nodes` without the edges of what another macro forwarded.
fn push_visible(nodes: Vec<Node>, visible: &mut Vec<Node>) {
    for node in nodes {
        match node {
            Node::List(delimiter, inside) if delimiter.open.token.is(sym::FRAGMENT) => {
                push_visible(inside, visible)
            }
            Node::List(delimiter, inside) => {
                let mut contents = Vec::new();
                push_visible(inside, &mut contents);
                visible.push(Node::List(delimiter, contents));
            }
            other => visible.push(other),
        }
    }
}
