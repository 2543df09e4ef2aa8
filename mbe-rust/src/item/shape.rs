//! The shape of an item as one rule sees it: bare, but for what its pattern names.

use super::entry::Entry;
use super::member::Member;
use super::model::Item;
use super::write::{push_element, reopen};
use crate::language::{Compiled, MemberKind, Node};
use crate::tokens::{
    Class, Symbol, Token, after, close_group, opener, push_all, push_fragment, push_operator, sym,
};
use crate::util::loops::SliceLoops;
use mbe_core::{Position, RuleId, Takes};

/// What a pattern names at one depth of the item.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Named {
    /// In the pattern's order. `=` stands for `doc = …`, and `_` for a variable.
    attributes: Vec<Symbol>,
    /// `pub` for the visibility, `self` for the receiver, and qualifiers.
    pub words: Vec<Symbol>,
    /// `type`, `const` and `fn` as members, in the pattern's order.
    members: Vec<Symbol>,
}

/// What a rule sees of the item, of its members, and of theirs.
#[derive(Clone, Default, PartialEq)]
pub struct View(pub(super) [Named; 3]);

impl View {
    /// What each rule sees. One for another kind of item sees nothing more.
    pub fn of_rules(item: &Item, compiled: &Compiled) -> Vec<View> {
        let mut views = Vec::new();
        for &rule in &compiled.rules() {
            let (view, seen) = (View::default(), Vec::new());
            let mut survey = Survey { item, compiled, view, keyword: None, seen };
            survey.nodes(&compiled.grammar.rule(rule).pattern, rule, 0);
            let may_match = survey.keyword.is_none_or(|keyword| keyword == item.keyword().sym);
            views.push(if may_match { survey.view } else { View::default() });
        }
        views
    }

    /// Appends the shape as it is written, and then in full if that differs: with braces
    /// throughout, or with each `-> ()`. Gives where each starts.
    pub fn push_shapes(&self, item: &Item, tokens: &mut Vec<Token>) -> Vec<Position> {
        let is_short = |member: &Member| {
            matches!(member.shape, Some("tuple" | "unit"))
                || matches!(member.function.as_ref(), Some(function) if !function.has_result)
        };
        let mut starts = Vec::new();
        while starts.is_empty() || (starts.len() == 1 && item.members().any(is_short)) {
            starts.push(tokens.len() as Position);
            // Those of a derive are options.
            if !item.is_type() {
                tokens.extend_from_slice(item.arguments());
            }
            ShapeWriter { item }.push_member(item.root(), &self.0, starts.len() == 2, tokens);
            tokens.push(Token::END);
        }
        starts
    }

    /// Whether the pattern names an attribute, at any depth.
    pub fn names(&self, key: Symbol) -> bool {
        self.0.any(|named| named.attributes.contains(&key))
    }
}

impl Named {
    /// The place in the pattern at which an attribute is shown, if it is.
    pub fn rank(&self, attribute: &Entry<'_>) -> Option<usize> {
        let place = |key| self.attributes.position(|&named| named == key);
        let as_text = if attribute.is_doc_text() { place(sym::EQ) } else { None };
        let rank = as_text.or(place(attribute.key)).or(place(sym::UNDERSCORE));
        rank.filter(|_| attribute.key != sym::MBE)
    }
}

/// Finds what one pattern names.
struct Survey<'s> {
    item: &'s Item,
    compiled: &'s Compiled,
    view: View,
    /// The keyword of the pattern, once it has come.
    keyword: Option<Symbol>,
    /// The classes that were surveyed, and at which depth.
    seen: Vec<(usize, usize)>,
}

impl Survey<'_> {
    fn nodes(&mut self, mut nodes: &[Node], rule: RuleId, depth: usize) {
        while let [node, rest @ ..] = nodes {
            nodes = rest;
            match (node, rest) {
                (Node::Leaf(leaf), [Node::List(_, inside), rest @ ..])
                    if leaf.token.is(sym::POUND) =>
                {
                    nodes = rest;
                    self.view.0[depth].attributes.push(attribute_key(inside));
                }
                (Node::Leaf(leaf), [_, Node::Leaf(colon), ..])
                    if leaf.token.is(sym::CONST) && colon.token.is(sym::COLON) =>
                {
                    self.member(sym::CONST, depth)
                }
                (Node::Leaf(leaf), _) => self.word(leaf.token.sym, depth),
                (Node::Variable(mention), _) => {
                    match self.compiled.grammar.rule(rule).variables[mention.variable].takes {
                        Takes::Class(takes) if takes.class == Class::Vis => {
                            self.word(sym::PUB, depth)
                        }
                        Takes::Rules(set) if !self.seen.contains(&(set, depth)) => {
                            self.seen.push((set, depth));
                            for index in 0..self.compiled.grammar.rule_count(set) {
                                let rule = RuleId { set, index };
                                self.nodes(&self.compiled.grammar.rule(rule).pattern, rule, depth);
                            }
                        }
                        _ => {}
                    }
                }
                (Node::List(delimiter, inside), _) => {
                    if self.holds_members(delimiter.open.token.sym, depth) {
                        self.nodes(inside, rule, depth + 1);
                    }
                }
                _ => self.nodes(node.children(), rule, depth),
            }
        }
    }

    fn word(&mut self, word: Symbol, depth: usize) {
        match word {
            sym::STRUCT | sym::ENUM | sym::UNION | sym::FN | sym::IMPL | sym::TRAIT
                if depth == 0 =>
            {
                self.keyword =
                    self.keyword.filter(|&first| first == self.item.keyword().sym).or(Some(word))
            }
            sym::PUB | sym::SELF | sym::CONST | sym::ASYNC | sym::UNSAFE | sym::EXTERN => {
                self.view.0[depth].words.push(word)
            }
            sym::TYPE | sym::FN => self.member(word, depth),
            _ => {}
        }
    }

    fn member(&mut self, keyword: Symbol, depth: usize) {
        let members = &mut self.view.0[depth].members;
        if !members.contains(&keyword) {
            members.push(keyword);
        }
    }

    /// Whether a list is one of members, and not an attribute's arguments or a function's body.
    fn holds_members(&self, delimiter: Symbol, depth: usize) -> bool {
        match (self.keyword, depth) {
            (_, 2) => false,
            _ if self.item.is_type() => true,
            (Some(sym::FN), 0) | (Some(sym::IMPL | sym::TRAIT), 1) => delimiter == sym::PAREN,
            (Some(sym::IMPL | sym::TRAIT), 0) => delimiter == sym::BRACE,
            _ => false,
        }
    }
}

/// How [`Named::attributes`] spells the attribute with this pattern in its brackets.
fn attribute_key(mut inside: &[Node]) -> Symbol {
    let mut key = String::new();
    while let [Node::Leaf(leaf), rest @ ..] = inside {
        match leaf.token.sym {
            sym::EQ if key == "doc" => return sym::EQ,
            sym::EQ => break,
            sym::UNSAFE => return attribute_key(rest.first().map_or(&[], Node::children)),
            segment => key += &segment.bare(),
        }
        inside = rest;
    }
    if key.is_empty() || key.ends_with(':') { sym::UNDERSCORE } else { Symbol::new(&key) }
}

/// Writes the members of an item as a view shows them.
struct ShapeWriter<'w> {
    item: &'w Item,
}

impl ShapeWriter<'_> {
    /// `named` starts at the member's depth.
    fn push_member(
        &self,
        member: &Member,
        named: &[Named],
        in_full: bool,
        tokens: &mut Vec<Token>,
    ) {
        self.push_named(member, &named[0], tokens);
        if let Some(keyword) = member.keyword {
            tokens.push(keyword);
        }
        let has_name = match member.kind {
            MemberKind::Field => {
                in_full || self.item.members()[member.parent].shape == Some("named")
            }
            _ => !matches!(member.keyword, Some(keyword) if keyword.is(sym::IMPL)),
        };
        let is_leaf = matches!(member.kind, MemberKind::Field | MemberKind::Parameter);
        if has_name {
            tokens.push(member.name);
            if is_leaf {
                tokens.push(Token::operator(sym::COLON, member.name.origin));
            }
        }
        if member.function.is_none() {
            push_all(tokens, &member.ty);
        }
        let open = match member.open {
            _ if in_full && member.shape.is_some() => {
                opener(sym::BRACE, member.open.unwrap_or(member.name).origin)
            }
            Some(open) => open,
            None => return,
        };
        let start = reopen(tokens, open);
        if let (Some(function), true) = (&member.function, named[1].words.contains(&sym::SELF)) {
            let first = super::entry::past_attributes(&function.receiver, 0);
            push_element(tokens, start + 1, &function.receiver[first..]);
        }
        let (kinds, mut later) = (&named[1].members[..], &[][..]);
        if let Some(functions) = kinds.position(|&kind| kind == sym::FN) {
            later = &kinds[functions..];
        }
        self.push_associated(member, &kinds[..kinds.len() - later.len()], &named[1], tokens);
        for &child in &member.children {
            let child = &self.item.members()[child];
            if matches!(child.kind, MemberKind::Receiver | MemberKind::Other | MemberKind::Removed)
            {
                continue;
            }
            if tokens.len() > start + 1 && child.function.is_none() {
                tokens.push(Token::operator(sym::COMMA, child.name.origin));
            }
            self.push_member(child, &named[1..], in_full, tokens);
        }
        self.push_associated(member, later, &named[1], tokens);
        close_group(tokens, start);
        if let Some(function) = &member.function {
            if in_full || function.has_result {
                push_operator(tokens, Token::operator(sym::ARROW, open.origin), 0);
                tokens.extend_from_slice(&member.ty);
            }
            tokens.extend_from_slice(&function.binding_body);
        }
    }

    /// Appends the types and constants of an `impl` or a trait that have one of these keywords.
    fn push_associated(
        &self,
        block: &Member,
        keywords: &[Symbol],
        named: &Named,
        tokens: &mut Vec<Token>,
    ) {
        for &wanted in keywords {
            for &child in &block.children {
                let member = &self.item.members()[child];
                let (Some(keyword), MemberKind::Other) = (member.keyword, member.kind) else {
                    continue;
                };
                if !keyword.is(wanted) {
                    continue;
                }
                let mark = |operator| Token::operator(operator, member.name.origin);
                self.push_named(member, named, tokens);
                tokens.extend_from_slice(&[keyword, member.name]);
                if !member.ty.is_empty() {
                    tokens.push(mark(if wanted == sym::TYPE { sym::EQ } else { sym::COLON }));
                    tokens.extend_from_slice(&member.ty);
                }
                if let Some(value) = &member.discriminant {
                    tokens.push(mark(sym::EQ));
                    push_fragment(tokens, Class::Expr.content(), value);
                }
                tokens.push(mark(sym::SEMI));
            }
        }
    }

    /// Appends the attributes, visibility and qualifiers that the pattern names.
    fn push_named(&self, member: &Member, named: &Named, tokens: &mut Vec<Token>) {
        for rank in 0..if member.attributes.is_empty() { 0 } else { named.attributes.len() } {
            // What was handed on is only for a pattern that names it.
            let is_variable = named.attributes[rank] == sym::UNDERSCORE;
            let is_hidden = |key| is_variable && self.item.own_attributes().is_inherited(key);
            tokens.extend_from_slice(
                &member.picked(&|entry| named.rank(entry) == Some(rank) && !is_hidden(entry.key)),
            );
        }
        if named.words.is_empty() {
            return;
        }
        if named.words.contains(&sym::PUB) {
            tokens.extend_from_slice(&member.visibility);
        }
        for &word in &QUALIFIERS {
            if named.words.contains(&word) {
                tokens.extend_from_slice(qualifier(&member.qualifiers, word));
            }
        }
    }
}

/// In the order that Rust wants.
pub(super) const QUALIFIERS: [Symbol; 7] =
    [sym::DEFAULT, sym::CONST, sym::ASYNC, sym::SAFE, sym::UNSAFE, sym::AUTO, sym::EXTERN];

/// One of some qualifiers, with any ABI, or nothing.
pub fn qualifier(qualifiers: &[Token], word: Symbol) -> &[Token] {
    match qualifiers.position(|token| token.is(word)) {
        Some(at) if word == sym::EXTERN => &qualifiers[at..],
        Some(at) => &qualifiers[at..after(qualifiers, at)],
        None => &[],
    }
}
