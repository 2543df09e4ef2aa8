//! Parses a pattern or a template in the by-example notation.

use super::folded::{continues_statement, height, unwrap_attributes};
use super::parser::{Break, Meaning, Parser, Repeating, Side};
use super::source::Read;
use super::statements::{StandsFor, group_statements};
use super::units::{Role, Unit, are_halves, units};
use super::wording::syntax;
use crate::language::{Form, Leaf, Node, Repeat, Rust, Sort};
use crate::tokens::{Class, ITEM_COMMA, Kind, Token, after, contents, sym};
use crate::util::loops::SliceLoops;
use mbe_core::{Count, Joining, Reach, Separator, Site};
use std::ops::Range;

/// The ranks of item boundaries: a `;` ends what a `,` does not.
const COMMA: u8 = 0;
const SEMI: u8 = 1;

/// One sequence while it is read.
struct Sequence {
    folder: mbe_core::Reader<Rust>,
    side: Side,
    /// How many generics and closure parameter lists are open, and how many groups.
    nests: usize,
    groups: usize,
    has_comma: bool,
    has_comma_list: bool,
    has_ellipsis: bool,
    breaks: Vec<Break>,
}

impl Parser<'_> {
    /// The nodes of a sequence, and whether it holds a `, ...` outside generics.
    pub(super) fn sequence(&mut self, range: Range<usize>, side: Side) -> Read<(Vec<Node>, bool)> {
        let mut units = self.opened_units(range.clone())?;
        if side == Side::Template {
            group_statements(self.source(), &mut units, &|at| {
                self.variable_named(at)
                    .map_or(StandsFor::Other, |variable| self.stands_for(variable))
            });
        }
        let folder = mbe_core::Reader::default();
        let mut sequence = Sequence {
            folder,
            side,
            nests: 0,
            groups: 0,
            has_comma: false,
            has_comma_list: false,
            has_ellipsis: false,
            breaks: Vec::new(),
        };
        for place in 0..units.len() {
            self.read_unit(&mut sequence, &units, place)?;
        }
        if sequence.has_ellipsis {
            self.reading.repeating.push(Repeating { units, breaks: sequence.breaks });
        }
        let mut nodes = unwrap_attributes(sequence.folder.finish().map_err(syntax::unfolded)?);
        if side != Side::Template {
            self.mark_runs_of_terms(&nodes);
        } else if !self.rule.repetitions.is_empty() {
            self.follow_words(&mut nodes)?;
        }
        if side == Side::Pattern && sequence.has_comma && !self.ends_with_any_comma(&nodes) {
            let comma = Node::Leaf(Leaf { token: Token::operator(sym::COMMA, 0), pool: 0 });
            let site = Site { start: range.end, end: range.end };
            let mut spare = Repeat::new(vec![comma], site);
            spare.count = Count::Spare;
            nodes.push(spare.into());
        }
        Ok((nodes, sequence.has_comma_list))
    }

    /// The units of a sequence, with each `$(…)` opened out.
    fn opened_units(&mut self, range: Range<usize>) -> Read<Vec<Unit>> {
        let units = units(self.source(), range)?;
        if units.any(|unit| matches!(unit.first.ch, b'<' | b'>')) {
            self.reading.angled.push(units.clone());
        }
        let mut opened = Vec::new();
        for unit in &units {
            if unit.role != Role::DollarGroup {
                opened.push(*unit);
                continue;
            }
            let ([open, close], at) = (unit.brackets(), unit.site.start);
            opened.push(open);
            opened.append(
                &mut self
                    .nested(at, |parser| parser.opened_units(contents(parser.tokens, at + 1)))?,
            );
            opened.push(close);
        }
        Ok(opened)
    }

    fn read_unit(&mut self, sequence: &mut Sequence, units: &[Unit], place: usize) -> Read<()> {
        let unit = &units[place];
        let folded = match unit.role {
            Role::Separator | Role::DollarGroup => Ok(()),
            Role::Ellipsis => return self.read_ellipsis(sequence, units, place),
            Role::Optional => sequence.folder.optional(unit.site),
            Role::GroupOpen => {
                sequence.groups += 1;
                self.check_depth(sequence.groups, unit.site)?;
                sequence.folder.open_group(unit.site)
            }
            Role::GroupClose => {
                sequence.groups -= 1;
                sequence.folder.close_group(unit.site)
            }
            Role::Computed => {
                self.depth += sequence.groups;
                let node = self.dollar_braces(unit.site, sequence.side);
                self.depth -= sequence.groups;
                sequence.folder.term(node?, unit.site)
            }
            Role::Escape => {
                let (at, is_template) = (unit.site.start + 1, sequence.side == Side::Template);
                let node = match self.tokens[at].sym {
                    sym::CRATE => self.dollar_crate(at, is_template),
                    _ => Node::Leaf(self.leaf(self.site(at), is_template)),
                };
                sequence.folder.term(node, unit.site)
            }
            Role::Term | Role::NestOpen | Role::NestClose => {
                return self.read_term(sequence, units, place);
            }
        };
        folded.map_err(syntax::unfolded)
    }

    fn dollar_braces(&mut self, site: Site, side: Side) -> Read<Node> {
        match (self.is_any_order(site.start + 1), side) {
            (true, Side::Template) if self.tokens[site.start + 3].is(sym::BRACE) => {
                Err(syntax::any_order_in_template(site))
            }
            (_, Side::Template) => {
                let node = self.computed(site.start + 1);
                self.reading.is_incomplete |= node.is_err();
                Ok(self.or_pass(node, Node::Form(Form::Write, Vec::new())))
            }
            (true, _) => self.any_order(site, |parser, items| {
                Ok(parser.sequence(items, Side::PartOfPattern)?.0)
            }),
            (false, _) => Err(syntax::pattern_computes(site)),
        }
    }

    fn read_term(&mut self, sequence: &mut Sequence, units: &[Unit], place: usize) -> Read<()> {
        let unit = &units[place];
        if unit.role == Role::NestClose {
            sequence.nests -= 1;
            sequence.folder.close_nest();
        }
        self.depth += sequence.groups;
        let node = self.term_node(units, place, sequence.side);
        self.depth -= sequence.groups;
        if let Some(mut node) = node? {
            if unit.sym == sym::COMMA && sequence.nests == 0 {
                sequence.has_comma = true;
                if let Node::Leaf(comma) = &mut node {
                    comma.token.flags = ITEM_COMMA;
                }
            }
            sequence.folder.term(node, unit.site).map_err(syntax::unfolded)?;
        }
        match unit.sym {
            _ if unit.role == Role::NestOpen => {
                sequence.nests += 1;
                sequence.folder.open_nest();
                sequence.folder.boundary(COMMA);
            }
            sym::COMMA | sym::WHERE => sequence.folder.boundary(COMMA),
            sym::SEMI => sequence.folder.boundary(SEMI),
            _ => {}
        }
        Ok(())
    }

    /// The node for a term; `None` for half an operator that the other half stands for.
    fn term_node(&mut self, units: &[Unit], place: usize, side: Side) -> Read<Option<Node>> {
        let (Site { start, end }, is_template) = (units[place].site, side == Side::Template);
        if is_template && place > 0 && self.stay_joined(units, place - 1) {
            return Ok(None);
        }
        if is_template && self.stay_joined(units, place) {
            return Ok(Some(Node::Leaf(self.copied(start, end + 1))));
        }
        let token = self.tokens[start];
        if token.is(sym::POUND) && end > start + 1 {
            return self.attribute(units[place].site, side).map(Some);
        }
        Ok(Some(match token.kind {
            Kind::Open => {
                let follows_name = place > 0 && self.takes_arguments(&units[place - 1]);
                self.nested(start, |parser| parser.list(start, side, follows_name))?
            }
            Kind::Ident if self.is_doc_key(start) => {
                Node::Leaf(self.leaf(units[place].site, is_template))
            }
            Kind::Ident | Kind::Lifetime if is_template => match self.mention(start)? {
                Some(node) => node,
                None => {
                    self.refuse_uncomputed_call(start)?;
                    Node::Leaf(self.copied(start, end))
                }
            },
            Kind::Ident | Kind::Lifetime => self.pattern_word(start)?,
            Kind::Literal if is_template => {
                self.note_string(start);
                Node::Leaf(self.copied(start, end))
            }
            _ => Node::Leaf(self.leaf(units[place].site, is_template)),
        }))
    }

    /// Whether this is the `doc` of `#[doc = …]`. A doc comment holds one that nobody wrote, so
    /// it is never a variable.
    fn is_doc_key(&self, at: usize) -> bool {
        let tokens = self.tokens;
        tokens[at].is(sym::DOC)
            && tokens[at + 1].is(sym::EQ)
            && tokens[at - 1].is(sym::BRACKET)
            && (tokens[at - 2].is(sym::POUND)
                || (tokens[at - 2].is(sym::BANG) && tokens[at - 3].is(sym::POUND)))
    }

    /// Whether this unit and the next are the halves of `<<` or `>>`, with no repetition that
    /// could start or end between them.
    fn stay_joined(&self, units: &[Unit], place: usize) -> bool {
        let [first, second, ..] = &units[place..] else { return false };
        let is_plain =
            |unit: &Unit| matches!(unit.role, Role::Term | Role::NestOpen | Role::NestClose);
        if !(is_plain(first) && is_plain(second) && are_halves(first, second)) {
            return false;
        }
        let inside = &units[place..first.partner_of(place).unwrap_or(place).max(place)];
        !inside.any(|unit| unit.role == Role::Ellipsis)
    }

    /// Whether parentheses after this unit hold arguments, and so never make a tuple.
    fn takes_arguments(&self, unit: &Unit) -> bool {
        unit.role == Role::Computed
            || (unit.role == Role::Term
                && (unit.first.is_name()
                    || matches!(unit.sym, sym::BANG | sym::SELF_TYPE | sym::FN)))
    }

    fn list(&mut self, at: usize, side: Side, follows_name: bool) -> Read<Node> {
        let is_template = side == Side::Template;
        let mut delimiter = self.delimiter(at, is_template);
        let range = contents(self.tokens, at);
        if self.tokens[at].is(sym::FRAGMENT) {
            // What another macro forwarded is code, and not notation.
            let nodes = self.verbatim(range, is_template)?;
            return Ok(if is_template {
                Node::List(delimiter, nodes)
            } else {
                Node::Form(Form::Tokens, nodes)
            });
        }
        let (nodes, has_comma_list) =
            self.sequence(range, if is_template { side } else { Side::Pattern })?;
        delimiter.is_tuple =
            is_template && has_comma_list && !follows_name && self.tokens[at].is(sym::PAREN);
        Ok(Node::List(delimiter, nodes))
    }

    /// An attribute is several nodes that count as one term. They stay wrapped until the
    /// ellipses of the sequence are folded.
    fn attribute(&mut self, site: Site, side: Side) -> Read<Node> {
        let is_template = side == Side::Template;
        let bracket = site.start + 1 + self.tokens[site.start + 1].is(sym::BANG) as usize;
        let mut nodes = Vec::new();
        for at in site.start..bracket {
            nodes.push(Node::Leaf(self.leaf(self.site(at), is_template)));
        }
        nodes.push(self.nested(bracket, |parser| parser.list(bracket, side, true))?);
        Ok(Node::Form(Form::Tokens, nodes))
    }

    /// Tokens in which, in a template, variables are replaced and nothing else is special.
    pub(super) fn verbatim(&mut self, range: Range<usize>, is_template: bool) -> Read<Vec<Node>> {
        let (mut nodes, mut at) = (Vec::new(), range.start);
        while at < range.end {
            let mention = match self.tokens[at].kind {
                Kind::Ident if self.is_doc_key(at) => None,
                Kind::Ident | Kind::Lifetime if is_template && !self.in_macro_rules() => {
                    self.mention(at)?
                }
                _ => None,
            };
            nodes.push(match mention {
                Some(node) => node,
                None if self.tokens[at].kind == Kind::Open => {
                    let delimiter = self.delimiter(at, is_template);
                    let range = contents(self.tokens, at);
                    Node::List(
                        delimiter,
                        self.nested(at, |parser| parser.verbatim(range, is_template))?,
                    )
                }
                None => Node::Leaf(self.leaf(self.site(at), is_template)),
            });
            at = after(self.tokens, at);
        }
        Ok(nodes)
    }

    /// Whether the word matches itself with no declaration.
    fn is_fixed_word(&self, at: usize) -> bool {
        let token = self.tokens[at];
        token.sym.is_keyword()
            || matches!(
                token.sym,
                sym::UNDERSCORE | sym::STATIC_LIFETIME | sym::ELIDED_LIFETIME | sym::DOLLAR_CRATE
            )
            || (token.is(sym::UNION) && self.sort == Sort::Derive)
            || self.is_own_attribute(at)
            || (token.sym.is_reserved() && self.declared(at).is_none() && self.stands_once(at))
    }

    /// Whether the word at `at` stands nowhere else in its rule. A reserved one such as `yield` is
    /// then no variable.
    fn stands_once(&self, at: usize) -> bool {
        let mut count = 0;
        for token in &self.tokens[self.rule.site.start..self.rule.site.end] {
            count += token.is(self.tokens[at].sym) as usize;
        }
        count == 1
    }

    fn pattern_word(&mut self, at: usize) -> Read<Node> {
        let (token, is_fixed) = (self.tokens[at], self.is_fixed_word(at));
        let fills_attribute = self.tokens[at - 1].is(sym::BRACKET)
            && self.tokens[at + 1].is_close()
            && self.tokens[at - 2 - self.tokens[at - 2].is(sym::BANG) as usize].is(sym::POUND);
        let plain = match token.kind {
            Kind::Lifetime => Class::Lifetime,
            _ if fills_attribute => Class::Attribute,
            _ => Class::Term,
        };
        let declared = self.declared(at);
        if declared.is_none() && !is_fixed {
            self.reading.undeclared.push(at);
        }
        match declared.unwrap_or(Meaning::Class(plain.into())).takes() {
            Some(takes) if !is_fixed => self.bind(at, takes),
            _ => Ok(Node::Leaf(self.fixed(at, at + 1))),
        }
    }

    fn read_ellipsis(&mut self, sequence: &mut Sequence, units: &[Unit], place: usize) -> Read<()> {
        let is_template = sequence.side == Side::Template;
        let joiner = place
            .checked_sub(1)
            .map(|before| &units[before])
            .filter(|unit| unit.role == Role::Separator);
        let (reach, joining) = match joiner.map(|unit| unit.sym) {
            Some(sym::COMMA) => (Reach::Item(COMMA), Joining::List),
            Some(sym::SEMI) => (Reach::Item(SEMI), Joining::Terminator),
            _ => (Reach::Term, Joining::Operator),
        };
        if let Some((item, starts)) = sequence.folder.reached(reach) {
            self.check_depth(sequence.groups + height(item), units[place].site)?;
            for next in 1..item.len() {
                if self.ends_statement(&item[next - 1]) && !continues_statement(&item[next]) {
                    let (item_start, at) = (starts[0], starts[next]);
                    sequence.breaks.push(Break { item_start, at, separator: place - 1 });
                }
            }
        }
        let mut leaf = match joiner {
            Some(unit) => Some(self.separator(unit, is_template)?),
            None => None,
        };
        if let (Some(comma), Joining::List, 0) = (&mut leaf, joining, sequence.nests) {
            comma.token.flags = ITEM_COMMA;
            (sequence.has_comma, sequence.has_comma_list) = (true, true);
        }
        sequence.has_ellipsis = true;
        let separator = leaf.map(|leaf| Separator { leaf, joining });
        sequence.folder.ellipsis(reach, separator, units[place].site).map_err(syntax::unfolded)?;
        let ends_with_comma = is_template
            && joining == Joining::List
            && units.get(place + 1).is_some_and(wants_comma_before);
        if let (Some(comma), true) = (leaf, ends_with_comma) {
            sequence.folder.term(Node::Leaf(comma), units[place].site).map_err(syntax::unfolded)?;
        }
        if let Reach::Item(rank) = reach {
            sequence.folder.boundary(rank);
        }
        Ok(())
    }

    fn separator(&mut self, unit: &Unit, is_template: bool) -> Read<Leaf> {
        let at = unit.site.start;
        if unit.sym == sym::DOLLAR {
            return Ok(self.leaf(self.site(at + 1), is_template));
        }
        let is_variable = match unit.first.kind {
            Kind::Ident | Kind::Lifetime if is_template => self.mention(at)?.is_some(),
            Kind::Ident | Kind::Lifetime => {
                !self.is_fixed_word(at) && self.declared(at) != Some(Meaning::Keyword)
            }
            _ => false,
        };
        if is_variable {
            return Err(syntax::variable_as_separator(self.source(), at, is_template));
        }
        Ok(self.leaf(unit.site, is_template))
    }

    fn note_string(&mut self, at: usize) {
        if self.tokens[at].sym.text().contains('{') {
            let mut names = self.rule.locals.clone();
            for bound in &self.rule.bound {
                names.push(bound.at);
            }
            self.reading.strings.push((at, names));
        }
    }
}

/// Whether a template's `, ...` ends with a comma when this unit comes next.
fn wants_comma_before(next: &Unit) -> bool {
    !matches!(next.role, Role::Ellipsis | Role::Separator | Role::GroupClose | Role::NestClose)
        && !matches!(
            next.sym,
            sym::COMMA
                | sym::GT
                | sym::SHR
                | sym::GE
                | sym::SHR_EQ
                | sym::OR
                | sym::SEMI
                | sym::FAT_ARROW
                | sym::IN
                | sym::WHERE
        )
}
