//! Says what part each term of a by-example sequence plays: above all, whether a `<` opens a
//! group, opens generics, or is less-than.

use super::{Parser, Read, refuse};
use crate::scan::binary_precedence;
use crate::tokens::{Kind, Symbol, Token, after, contents, sym};
use mbe_core::Site;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// A token, an operator, a delimited group or an attribute.
    Term,
    /// `${…}`
    Computed,
    /// `$$`, `$...` or `$crate`
    Escape,
    /// `$(…)`, before it is replaced by its contents between `GroupOpen` and `GroupClose`.
    DollarGroup,
    Ellipsis,
    /// The token directly before an ellipsis, which joins its rounds.
    Separator,
    /// The `?` after a group.
    Optional,
    GroupOpen,
    GroupClose,
    /// The brackets of generics or of closure parameters, which hide commas.
    NestOpen,
    NestClose,
}

#[derive(Clone, Copy)]
pub(super) struct Unit {
    pub site: Site,
    pub role: Role,
    /// The symbol of its first token, or of the half of `<<` or `>>` that it is.
    pub sym: Symbol,
    /// For an angle bracket, how far on or back its partner is.
    pub partner: Option<isize>,
}

impl Unit {
    pub fn partner_of(&self, place: usize) -> Option<usize> {
        self.partner.map(|offset| place.wrapping_add_signed(offset))
    }

    /// A `<` or `>` with no partner.
    pub fn is_stray(&self) -> bool {
        self.role == Role::Term && matches!(self.sym, sym::LT | sym::GT) && self.partner.is_none()
    }
}

impl Parser<'_> {
    /// The units of a sequence, with each `$(…)` opened out.
    pub(super) fn units(&mut self, range: Range<usize>) -> Read<Vec<Unit>> {
        let mut units = self.split_terms(range)?;
        pair_angles(&mut units);
        let mut units = self.rejoin_unpaired(units);
        self.classify_angles(&mut units);
        self.classify_separators(&mut units);
        self.classify_closures(&mut units);
        self.refuse_doubtful_angles(&units)?;
        let mut opened = Vec::new();
        for unit in units {
            if unit.role != Role::DollarGroup {
                opened.push(unit);
                continue;
            }
            let Site { start, end } = unit.site;
            opened.push(Unit {
                role: Role::GroupOpen,
                site: Site { start, end: start + 2 },
                ..unit
            });
            opened.extend(
                self.nested(start, |parser| parser.units(contents(parser.tokens, start + 1)))?,
            );
            opened.push(Unit {
                role: Role::GroupClose,
                site: Site { start: end - 1, end },
                ..unit
            });
        }
        Ok(opened)
    }

    fn split_terms(&self, range: Range<usize>) -> Read<Vec<Unit>> {
        let (tokens, mut units, mut at) = (self.tokens, Vec::new(), range.start);
        while at < range.end {
            let (mut sym, mut end) = (tokens[at].sym, after(tokens, at));
            let mut role = Role::Term;
            match sym {
                sym::ELLIPSIS => role = Role::Ellipsis,
                sym::POUND => {
                    let bracket = end + tokens[end].is(sym::BANG) as usize;
                    if tokens[bracket].is(sym::BRACKET) {
                        end = after(tokens, bracket);
                    }
                }
                sym::DOLLAR => {
                    role = match tokens[end].sym {
                        sym::BRACE => Role::Computed,
                        sym::PAREN => Role::DollarGroup,
                        sym::DOLLAR | sym::ELLIPSIS | sym::CRATE => Role::Escape,
                        _ => return self.lone_dollar(at),
                    };
                    end = after(tokens, end);
                    if role == Role::DollarGroup {
                        self.expect_ellipsis_after_group(Site { start: at, end })?;
                    }
                }
                sym::SHL if tokens[end].is(sym::ELLIPSIS) => {}
                sym::SHL | sym::SHR => (sym, end) = (Symbol::of_punctuation(tokens[at].ch), at + 1),
                _ => {}
            }
            units.push(Unit { site: Site { start: at, end }, role, sym, partner: None });
            at = end;
        }
        Ok(units)
    }

    fn lone_dollar<T>(&self, at: usize) -> Read<T> {
        let name = &self.tokens[at + 1];
        if name.kind != Kind::Ident {
            return refuse(
                self.site(at),
                "a `$` here must begin `$(…)`, `${…}` or `$crate`\nhelp: write `$$` for the token `$`",
            );
        }
        let class = self
            .tokens
            .get(at + 3)
            .filter(|class| self.tokens[at + 2].is(sym::COLON) && class.kind == Kind::Ident);
        let declared = class
            .map(|class| format!(", and `where {}: {}` after the pattern", name.sym, class.sym));
        let message = format!(
            "a variable takes no `$` in this notation\nhelp: write `{}`{}\nhelp: or keep the `$` notation, and define the macro with `macro_rules!`",
            name.sym,
            declared.unwrap_or_default()
        );
        refuse(Site { start: at, end: at + 2 }, message)
    }

    fn expect_ellipsis_after_group(&self, group: Site) -> Read<()> {
        let next = &self.tokens[group.end];
        let second =
            if next.is_close() { next } else { &self.tokens[after(self.tokens, group.end)] };
        if matches!(next.sym, sym::ELLIPSIS | sym::QUESTION)
            || (second.is(sym::ELLIPSIS) && may_separate(next.sym))
        {
            return Ok(());
        }
        let has_separator = matches!(second.sym, sym::STAR | sym::PLUS) && !next.is_close();
        let separator = if has_separator { next.sym.to_string() } else { String::new() };
        let text = self.text(group);
        refuse(
            group,
            format!(
                "`...` or `?` must follow this group\nhelp: write `{text}{separator} ...` to repeat it, or `{text}?` to make it optional"
            ),
        )
    }

    /// Puts `<<` and `>>` together again where neither half is a bracket.
    fn rejoin_unpaired(&self, units: Vec<Unit>) -> Vec<Unit> {
        let mut joined: Vec<Unit> = Vec::new();
        for unit in units {
            match joined.last_mut() {
                Some(first)
                    if first.is_stray() && unit.is_stray() && self.are_halves(first, &unit) =>
                {
                    (first.sym, first.site.end) =
                        (self.tokens[first.site.start].sym, unit.site.end);
                }
                _ => joined.push(Unit { ..unit }),
            }
        }
        pair_angles(&mut joined);
        joined
    }

    pub(super) fn are_halves(&self, first: &Unit, second: &Unit) -> bool {
        let start = first.site.start;
        matches!(self.tokens[start].sym, sym::SHL | sym::SHR) && second.site.start == start + 1
    }

    fn classify_angles(&self, units: &mut [Unit]) {
        for open in 0..units.len() {
            let Some(close) = units[open].partner_of(open).filter(|&close| close > open) else {
                continue;
            };
            let is_unbroken = !units[open..close]
                .iter()
                .any(|unit| matches!(unit.sym, sym::SEMI | sym::FAT_ARROW));
            let opens_generics =
                is_unbroken && open > 0 && self.may_take_generics(&units[open - 1]);
            let is_group = match &units[close + 1..] {
                [next, ..] if next.role == Role::Ellipsis || next.sym == sym::QUESTION => true,
                [next, Unit { role: Role::Ellipsis, .. }, ..] if next.partner.is_none() => {
                    may_separate(next.sym)
                        && !(opens_generics && matches!(next.sym, sym::COMMA | sym::SEMI))
                }
                _ => false,
            };
            // With no operand before it, a `<` cannot be less-than.
            let is_nest = opens_generics || (is_unbroken && !self.has_operand_before(units, open));
            if is_group {
                (units[open].role, units[close].role) = (Role::GroupOpen, Role::GroupClose);
            } else if is_nest {
                (units[open].role, units[close].role) = (Role::NestOpen, Role::NestClose);
            }
        }
    }

    pub(super) fn may_take_generics(&self, unit: &Unit) -> bool {
        unit.role == Role::Computed
            || (unit.role == Role::Term
                && (self.tokens[unit.site.start].is_name()
                    || matches!(unit.sym, sym::PATH_SEP | sym::IMPL | sym::FOR)))
    }

    pub(super) fn has_operand_before(&self, units: &[Unit], place: usize) -> bool {
        let Some(before) = place.checked_sub(1).map(|before| &units[before]) else { return false };
        match before.role {
            Role::Term if before.sym == sym::QUESTION => {
                place < 2 || !matches!(units[place - 2].role, Role::GroupClose | Role::DollarGroup)
            }
            Role::Term => {
                before.sym != sym::POUND && self.tokens[before.site.end - 1].ends_operand()
            }
            Role::Computed | Role::Escape | Role::Ellipsis => true,
            Role::NestClose => before.sym == sym::GT,
            _ => false,
        }
    }

    fn classify_separators(&self, units: &mut [Unit]) {
        for place in 1..units.len() {
            let follows_group =
                matches!(units[place - 1].role, Role::GroupClose | Role::DollarGroup);
            if follows_group && units[place].sym == sym::QUESTION {
                units[place].role = Role::Optional;
            }
            let (before, unit) = (units[place - 1], units[place]);
            let precedes_ellipsis =
                units.get(place + 1).is_some_and(|next| next.role == Role::Ellipsis);
            let follows_term = match before.role {
                Role::Term => {
                    before.site.end - before.site.start
                        > self.tokens[before.site.start].width as usize
                        || self.tokens[before.site.start].kind != Kind::Punct
                        || before.sym == sym::QUESTION
                }
                Role::GroupOpen | Role::NestOpen | Role::Separator => false,
                _ => true,
            };
            let is_list = matches!(unit.sym, sym::COMMA | sym::SEMI);
            if precedes_ellipsis
                && unit.role == Role::Term
                && may_separate(unit.sym)
                && (follows_term || is_list)
            {
                units[place].role = Role::Separator;
            }
        }
        if let [
            first @ Unit { sym: sym::COMMA | sym::SEMI, .. },
            Unit { role: Role::Ellipsis, .. },
            ..,
        ] = units
        {
            first.role = Role::Separator;
        }
    }

    fn classify_closures(&self, units: &mut [Unit]) {
        let is_bar = |unit: &Unit| unit.role == Role::Term && unit.sym == sym::OR;
        for open in 0..units.len() {
            if !is_bar(&units[open]) {
                continue;
            }
            let mut close = open + 1;
            let is_parameter = |unit: &&Unit| {
                !is_bar(unit)
                    && !matches!(unit.role, Role::GroupClose | Role::NestClose)
                    && !matches!(unit.sym, sym::SEMI | sym::FAT_ARROW)
            };
            while let Some(unit) = units.get(close).filter(is_parameter) {
                let is_bracket = matches!(unit.role, Role::GroupOpen | Role::NestOpen);
                close = unit.partner_of(close).filter(|_| is_bracket).unwrap_or(close) + 1;
            }
            if !units.get(close).is_some_and(is_bar) {
                continue;
            }
            let ends_list =
                units[close - 1].role == Role::Ellipsis && units[close - 2].sym == sym::COMMA;
            if ends_list || !self.has_operand_before(units, open) {
                (units[open].role, units[close].role) = (Role::NestOpen, Role::NestClose);
            }
        }
    }

    /// The first token of a unit.
    pub(super) fn first_of(&self, unit: &Unit) -> &Token {
        &self.tokens[unit.site.start]
    }
}

/// Pairs each `>` with the nearest `<` that is still open.
fn pair_angles(units: &mut [Unit]) {
    let mut open = Vec::new();
    for place in 0..units.len() {
        let is_separator = units.get(place + 1).is_some_and(|next| next.role == Role::Ellipsis);
        match units[place].sym {
            sym::LT if !is_separator => open.push(place),
            sym::GT => {
                if let Some(opener) = open.pop() {
                    let distance = (place - opener) as isize;
                    (units[opener].partner, units[place].partner) =
                        (Some(distance), Some(-distance));
                }
            }
            _ => {}
        }
    }
}

/// Whether this token can join the rounds of a repetition.
pub(super) fn may_separate(token: Symbol) -> bool {
    binary_precedence(token).is_some()
        || (token.is_keyword()
            && !token.is_path_keyword()
            && !matches!(token, sym::TRUE | sym::FALSE))
        || matches!(
            token,
            sym::COMMA
                | sym::SEMI
                | sym::PATH_SEP
                | sym::DOT
                | sym::COLON
                | sym::ARROW
                | sym::FAT_ARROW
                | sym::AT
        )
}
