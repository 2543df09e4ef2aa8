//! Parses a pattern or a template in the by-example notation.

use super::any_order::{any_order, is_any_order};
use super::expressions::computed;
use super::folding::{Folder, height, nest};
use super::parser::Parser;
use super::roles::units;
use super::statements::group_statements;
use super::verbatim::{is_doc_key, verbatim};
use crate::read::source::Read;
use crate::read::tree::units::{Role, Unit, are_halves};
use crate::read::tree::{
    Declaration, Expression, ExpressionKind, Fixed, Sequence, Side, StandsFor, Takes, Term,
    TermKind,
};
use crate::read::wording::{items, syntax};
use crate::tokens::{Class, Cursor, ITEM_COMMA, Kind, sym};
use crate::util::loops::SliceLoops;
use mbe_core::{Joining, Node, Reach, Separator, Site};

/// The ranks of item boundaries: a `;` ends what a `,` does not.
const COMMA: u8 = 0;
const SEMI: u8 = 1;

/// One sequence while it is read.
struct Reader<'s> {
    side: Side,
    units: &'s [Unit],
    /// What has been read, with no repetitions yet. `folder` knows of those.
    terms: &'s mut Vec<Term>,
    folder: Folder,
    /// How many generics and closure parameter lists are open, and how many groups.
    nests: usize,
    groups: usize,
    has_comma: bool,
    has_comma_list: bool,
}

/// Says whether the sequence holds a `, ...` outside generics.
pub fn fill(p: &mut Parser, sequence: &mut Sequence) -> Read<bool> {
    let side = sequence.side;
    sequence.units = opened_units(p, sequence.site)?;
    if side.is_template() {
        group_statements(p.source(), &mut sequence.units, &|at| {
            let variable = p.scope.variable_named(p.cursor(at));
            variable.map_or(StandsFor::Other, |variable| p.scope.variables()[variable].stands_for)
        });
    }
    let mut reader = Reader {
        side,
        units: &sequence.units,
        terms: &mut sequence.terms,
        folder: Folder::default(),
        nests: 0,
        groups: 0,
        has_comma: false,
        has_comma_list: false,
    };
    for place in 0..sequence.units.len() {
        reader.unit(p, place)?;
    }
    let Reader { folder, has_comma, has_comma_list, .. } = reader;
    let shape = folder.finish().map_err(syntax::unfolded)?;
    if shape.any(|node| matches!(node, Node::Repeat(_))) {
        let terms = &mut std::mem::take(&mut sequence.terms).into_iter();
        sequence.terms = nest(p, &shape, terms, side)?;
    }
    sequence.is_whole = true;
    if side.is_template() {
        p.scope.follow_groups(&mut sequence.terms)?;
    } else {
        p.scope.mark_runs_of_terms(&sequence.terms);
    }
    sequence.takes_last_comma =
        matches!(side, Side::Pattern) && has_comma && !ends_with_any_comma(p, &sequence.terms);
    Ok(has_comma_list)
}

/// The units of a sequence, with each `$(…)` opened out.
fn opened_units(p: &mut Parser, site: Site) -> Read<Vec<Unit>> {
    let mut opened = Vec::new();
    for unit in &units(p.source(), site)? {
        if unit.role != Role::DollarGroup {
            opened.push(*unit);
            continue;
        }
        let ([open, close], dollar) = (unit.brackets(), p.cursor(unit.site.start));
        opened.push(open);
        opened.append(&mut p.nested(dollar, &mut |p| opened_units(p, dollar.next().inner_site()))?);
        opened.push(close);
    }
    Ok(opened)
}

/// Whether a pattern takes a last comma already.
fn ends_with_any_comma(p: &Parser, terms: &[Term]) -> bool {
    let [.., last] = terms else { return false };
    let Some(repetition) = last.repetition() else { return last.is(sym::COMMA) };
    match (repetition.separator, &*repetition.body.terms) {
        (Some((_, joining)), _) => joining == Joining::List,
        (None, &[Term { kind: TermKind::Binding(only), .. }]) => {
            p.scope.variables()[only].class() == Some(Class::Terms)
        }
        (None, _) => false,
    }
}

impl Reader<'_> {
    fn unit(&mut self, p: &mut Parser, place: usize) -> Read<()> {
        let Unit { role, site, sym, .. } = self.units[place];
        let folded = match role {
            Role::Separator | Role::DollarGroup => Ok(()),
            Role::Ellipsis => return self.ellipsis(p, place),
            Role::Optional => self.folder.optional(site),
            Role::GroupOpen => {
                self.groups += 1;
                p.check_depth(self.groups, site)?;
                self.folder.open_group(site)
            }
            Role::GroupClose => {
                self.groups -= 1;
                self.folder.close_group(site)
            }
            Role::Term | Role::NestOpen | Role::NestClose | Role::Computed | Role::Escape => {
                if role == Role::NestClose {
                    self.nests -= 1;
                    self.folder.close_nest();
                }
                // The first half of an operator may stand for both.
                if !(place > 0 && self.stay_joined(place - 1)) {
                    let before = self.terms.len();
                    p.deeper(self.groups, &mut |p| self.term(p, place))?;
                    self.fold(self.terms.len() - before, site)?;
                }
                match sym {
                    _ if role == Role::NestOpen => {
                        self.nests += 1;
                        self.folder.open_nest();
                        self.folder.boundary(COMMA);
                    }
                    sym::COMMA | sym::WHERE => self.folder.boundary(COMMA),
                    sym::SEMI => self.folder.boundary(SEMI),
                    _ => {}
                }
                return Ok(());
            }
        };
        folded.map_err(syntax::unfolded)
    }

    /// Tells the folder of the last `count` terms, which count as one.
    fn fold(&mut self, count: usize, site: Site) -> Read<()> {
        self.folder.term(Node::Form(count, Vec::new()), site).map_err(syntax::unfolded)
    }

    /// Adds the terms of a unit: several for an attribute, or for a fragment in a pattern.
    fn term(&mut self, p: &mut Parser, place: usize) -> Read<()> {
        let Unit { role, mut site, sym, .. } = self.units[place];
        let (first, is_template) = (p.cursor(site.start), self.side.is_template());
        let kind = match (role, first.kind()) {
            (Role::Computed, _) => return self.dollar_braces(p, first),
            (Role::Escape, _) if first.next().is(sym::CRATE) => {
                TermKind::Token(Fixed::dollar_crate(first.next()))
            }
            (Role::Escape, _) => TermKind::Token(Fixed::new(first.next())),
            (_, Kind::Open) => {
                let follows_name = place > 0 && takes_arguments(&self.units[place - 1]);
                return self.delimited(p, first, follows_name);
            }
            (_, Kind::Ident | Kind::Lifetime) if is_doc_key(first) => {
                TermKind::Token(Fixed::new(first))
            }
            (_, Kind::Ident | Kind::Lifetime) if is_template => template_word(p, first)?,
            (_, Kind::Ident | Kind::Lifetime) => pattern_word(p, first)?,
            _ if sym == sym::POUND && site.end > first.end() => return self.attribute(p, first),
            _ if self.stay_joined(place) => {
                site = first.site();
                TermKind::Token(Fixed::new(first))
            }
            _ => {
                let mut fixed = Fixed::part(first, sym);
                if sym == sym::COMMA && self.nests == 0 {
                    (self.has_comma, fixed.token.flags) = (true, ITEM_COMMA);
                }
                TermKind::Token(fixed)
            }
        };
        self.terms.push(Term { site, kind });
        Ok(())
    }

    /// Whether this unit and the next are the halves of a template's `<<` or `>>`, with no
    /// repetition that could start or end between them.
    fn stay_joined(&self, place: usize) -> bool {
        let [first, second, ..] = &self.units[place..] else { return false };
        let is_plain =
            |unit: &Unit| matches!(unit.role, Role::Term | Role::NestOpen | Role::NestClose);
        if !(self.side.is_template()
            && are_halves(first, second)
            && is_plain(first)
            && is_plain(second))
        {
            return false;
        }
        let inside = &self.units[place..first.partner_of(place).unwrap_or(place).max(place)];
        !inside.any(|unit| unit.role == Role::Ellipsis)
    }

    fn dollar_braces(&mut self, p: &mut Parser, dollar: Cursor) -> Read<()> {
        let brace = dollar.next();
        let site = dollar.until(brace.next());
        match (is_any_order(brace), self.side) {
            (true, Side::Template) if brace.inside().next().is(sym::BRACE) => {
                Err(syntax::any_order_in_template(site))
            }
            (_, Side::Template) => {
                let expression = computed(p, brace).unwrap_or_else(|mistake| {
                    p.pass(mistake, true);
                    Expression::plain(site, ExpressionKind::Missing)
                });
                self.terms.push(Term { site, kind: TermKind::Computed(Box::new(expression)) });
                Ok(())
            }
            (true, _) => any_order(p, dollar, |p, items| fill(p, items).map(drop), self.terms),
            (false, _) => Err(syntax::pattern_computes(site)),
        }
    }

    fn attribute(&mut self, p: &mut Parser, mut at: Cursor) -> Read<()> {
        while !at.is(sym::BRACKET) {
            self.terms.push(Term::token(at.bump()));
        }
        self.delimited(p, at, true)
    }

    fn delimited(&mut self, p: &mut Parser, open: Cursor, follows_name: bool) -> Read<()> {
        let is_template = self.side.is_template();
        let side = if is_template { Side::Template } else { Side::Pattern };
        if open.is(sym::FRAGMENT) {
            let mut inside = p.nested(open, &mut |p| verbatim(p, open.inner_site(), side))?;
            if is_template {
                self.terms.push(Term::delimited(open, inside, false));
            } else {
                for term in &mut inside.terms {
                    term.site = open.site();
                }
                self.terms.append(&mut inside.terms);
            }
            return Ok(());
        }
        let mut inside = Sequence::at(open.inner_site(), side);
        let has_comma_list = p.nested(open, &mut |p| fill(p, &mut inside));
        let is_tuple = is_template
            && matches!(has_comma_list, Ok(true))
            && !follows_name
            && open.is(sym::PAREN);
        self.terms.push(Term::delimited(open, inside, is_tuple));
        has_comma_list.map(drop)
    }

    fn ellipsis(&mut self, p: &mut Parser, place: usize) -> Read<()> {
        let site = self.units[place].site;
        let joiner = self.units[..place].last().filter(|unit| unit.role == Role::Separator);
        let (reach, joining) = match joiner.map(|unit| unit.sym) {
            Some(sym::COMMA) => (Reach::Item(COMMA), Joining::List),
            Some(sym::SEMI) => (Reach::Item(SEMI), Joining::Terminator),
            _ => (Reach::Term, Joining::Operator),
        };
        if let Some((item, _)) = self.folder.reached(reach) {
            p.check_depth(self.groups + height(item), site)?;
        }
        let mut fixed = match joiner {
            Some(unit) => Some(separator(p, unit, self.side)?),
            None => None,
        };
        if let (Some(comma), Joining::List, 0) = (&mut fixed, joining, self.nests) {
            comma.token.flags = ITEM_COMMA;
            (self.has_comma, self.has_comma_list) = (true, true);
        }
        let separator = fixed.map(|leaf| Separator { leaf, joining });
        self.folder.ellipsis(reach, separator, site).map_err(syntax::unfolded)?;
        let ends_with_comma = self.side.is_template()
            && joining == Joining::List
            && self.units.get(place + 1).is_some_and(wants_comma_before);
        if let (Some(comma), true) = (fixed, ends_with_comma) {
            self.terms.push(Term { site, kind: TermKind::Token(comma) });
            self.fold(1, site)?;
        }
        if let Reach::Item(rank) = reach {
            self.folder.boundary(rank);
        }
        Ok(())
    }
}

fn pattern_word(p: &mut Parser, word: Cursor) -> Read<TermKind> {
    let declared = p.scope.declared(word);
    let takes = match declared {
        _ if p.scope.is_fixed_word(word) => None,
        Some(declaration) => declaration.takes,
        None if word.kind() == Kind::Lifetime => Some(Takes::Class(Class::Lifetime.into())),
        None if word.next().is_end() && word.begins_attribute() => {
            Some(Takes::Class(Class::Attribute.into()))
        }
        None => Some(Takes::Class(Class::Term.into())),
    };
    let is_undeclared = declared.is_none();
    match takes {
        Some(takes) => Ok(p.scope.bind(word, takes, is_undeclared)?.kind),
        None => Ok(TermKind::Token(Fixed::new(word))),
    }
}

fn template_word(p: &Parser, word: Cursor) -> Read<TermKind> {
    if let Some(mention) = p.scope.mention(word)? {
        return Ok(TermKind::Mention(mention));
    }
    // Outside `${…}`, `option(x, key)` and `has(x, key)` would be taken for the user's functions.
    let (open, subject) = (word.next(), word.next().inside());
    if open.is(sym::PAREN)
        && p.context.takes_item()
        && subject.is_name()
        && subject.next().is(sym::COMMA)
        && matches!(&*word.sym().text(), "option" | "options" | "has")
        && !p.source().is_member(word.at())
        && p.scope.variable_named(subject).is_some()
    {
        return Err(items::uncomputed_call(p.source(), word.until(open.next())));
    }
    Ok(TermKind::Token(Fixed::new(word)))
}

fn separator(p: &Parser, unit: &Unit, side: Side) -> Read<Fixed> {
    let first = p.cursor(unit.site.start);
    let is_variable = match first.kind() {
        _ if first.is(sym::DOLLAR) => return Ok(Fixed::new(first.next())),
        Kind::Ident | Kind::Lifetime if side.is_template() => p.scope.mention(first)?.is_some(),
        Kind::Ident | Kind::Lifetime => {
            !p.scope.is_fixed_word(first)
                && !matches!(p.scope.declared(first), Some(Declaration { takes: None, .. }))
        }
        _ => false,
    };
    if is_variable {
        return Err(syntax::variable_as_separator(p.source(), first.at(), side.is_template()));
    }
    Ok(Fixed::part(first, unit.sym))
}

/// Whether parentheses after this unit hold arguments, and so never make a tuple.
fn takes_arguments(unit: &Unit) -> bool {
    unit.role == Role::Computed
        || (unit.role == Role::Term
            && (unit.first.is_name() || matches!(unit.sym, sym::BANG | sym::SELF_TYPE | sym::FN)))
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
