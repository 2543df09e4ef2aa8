//! Says what part each term of a by-example sequence plays: above all, whether a `<` opens a
//! group, opens generics, or is less-than.

use super::source::{Read, Source};
use super::wording::syntax;
use crate::scan::binary_precedence;
use crate::tokens::{Kind, Symbol, Token, after, sym};
use mbe_core::Site;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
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
    pub first: Token,
    ends_operand: bool,
    /// For an angle bracket, how far on or back its partner is.
    pub partner: Option<isize>,
}

impl Unit {
    pub fn partner_of(&self, place: usize) -> Option<usize> {
        self.partner.map(|offset| place.wrapping_add_signed(offset))
    }

    /// The opener and the closer of a `$(…)`.
    pub fn brackets(self) -> [Unit; 2] {
        let Site { start, end } = self.site;
        [
            Unit { role: Role::GroupOpen, site: Site { start, end: start + 2 }, ..self },
            Unit { role: Role::GroupClose, site: Site { start: end - 1, end }, ..self },
        ]
    }

    /// One end of a group that is not written.
    pub fn as_bracket(self, role: Role, site: Site) -> Unit {
        Unit { role, site, partner: None, ..self }
    }

    /// A `<` or `>` with no partner.
    pub fn is_stray(&self) -> bool {
        self.role == Role::Term && matches!(self.sym, sym::LT | sym::GT) && self.partner.is_none()
    }
}

/// The units of a sequence. Each `$(…)` is one.
pub(super) fn units(source: Source, range: Range<usize>) -> Read<Vec<Unit>> {
    let mut units = split_terms(source, range)?;
    pair_angles(&mut units);
    let mut units = rejoin_unpaired(&units);
    classify_angles(&mut units);
    classify_separators(&mut units);
    classify_closures(&mut units);
    Ok(units)
}

fn split_terms(source: Source, range: Range<usize>) -> Read<Vec<Unit>> {
    let (tokens, mut units, mut at) = (source.tokens, Vec::new(), range.start);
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
                    _ => return Err(syntax::lone_dollar(source, at)),
                };
                end = after(tokens, end);
                if role == Role::DollarGroup && !ellipsis_follows(tokens, end) {
                    return Err(syntax::idle_group(source, Site { start: at, end }));
                }
            }
            sym::SHL if tokens[end].is(sym::ELLIPSIS) => {}
            sym::SHL | sym::SHR => (sym, end) = (Symbol::of_punctuation(tokens[at].ch), at + 1),
            _ => {}
        }
        let (first, ends_operand) =
            (tokens[at], sym != sym::POUND && tokens[end - 1].ends_operand());
        units.push(Unit {
            site: Site { start: at, end },
            role,
            sym,
            first,
            ends_operand,
            partner: None,
        });
        at = end;
    }
    Ok(units)
}

/// Puts `<<` and `>>` together again where neither half is a bracket.
fn rejoin_unpaired(units: &[Unit]) -> Vec<Unit> {
    let mut joined: Vec<Unit> = Vec::new();
    for unit in units {
        match joined.last_mut() {
            Some(first) if first.is_stray() && unit.is_stray() && are_halves(first, unit) => {
                (first.sym, first.site.end) = (first.first.sym, unit.site.end);
            }
            _ => joined.push(*unit),
        }
    }
    pair_angles(&mut joined);
    joined
}

pub(super) fn are_halves(first: &Unit, second: &Unit) -> bool {
    matches!(first.first.sym, sym::SHL | sym::SHR) && second.site.start == first.site.start + 1
}

fn classify_angles(units: &mut [Unit]) {
    for open in 0..units.len() {
        let Some(close) = units[open].partner_of(open).filter(|&close| close > open) else {
            continue;
        };
        let is_unbroken =
            !units[open..close].iter().any(|unit| matches!(unit.sym, sym::SEMI | sym::FAT_ARROW));
        let opens_generics = is_unbroken && open > 0 && may_take_generics(&units[open - 1]);
        let is_group = match &units[close + 1..] {
            [next, ..] if next.role == Role::Ellipsis || next.sym == sym::QUESTION => true,
            [next, Unit { role: Role::Ellipsis, .. }, ..] if next.partner.is_none() => {
                may_separate(next.sym)
                    && !(opens_generics && matches!(next.sym, sym::COMMA | sym::SEMI))
            }
            _ => false,
        };
        // With no operand before it, a `<` cannot be less-than.
        let is_nest = opens_generics || (is_unbroken && !has_operand_before(units, open));
        if is_group {
            (units[open].role, units[close].role) = (Role::GroupOpen, Role::GroupClose);
        } else if is_nest {
            (units[open].role, units[close].role) = (Role::NestOpen, Role::NestClose);
        }
    }
}

pub(super) fn may_take_generics(unit: &Unit) -> bool {
    unit.role == Role::Computed
        || (unit.role == Role::Term
            && (unit.first.is_name() || matches!(unit.sym, sym::PATH_SEP | sym::IMPL | sym::FOR)))
}

pub(super) fn has_operand_before(units: &[Unit], place: usize) -> bool {
    let Some(before) = place.checked_sub(1).map(|before| &units[before]) else { return false };
    match before.role {
        Role::Term if before.sym == sym::QUESTION => {
            place < 2 || !matches!(units[place - 2].role, Role::GroupClose | Role::DollarGroup)
        }
        Role::Term => before.ends_operand,
        Role::Computed | Role::Escape | Role::Ellipsis => true,
        Role::NestClose => before.sym == sym::GT,
        _ => false,
    }
}

fn classify_separators(units: &mut [Unit]) {
    for place in 1..units.len() {
        let follows_group = matches!(units[place - 1].role, Role::GroupClose | Role::DollarGroup);
        if follows_group && units[place].sym == sym::QUESTION {
            units[place].role = Role::Optional;
        }
        let (before, unit) = (units[place - 1], units[place]);
        let precedes_ellipsis =
            matches!(units.get(place + 1), Some(next) if next.role == Role::Ellipsis);
        let follows_term = match before.role {
            Role::Term => {
                before.site.end - before.site.start > before.first.width as usize
                    || before.first.kind != Kind::Punct
                    || before.sym == sym::QUESTION
            }
            Role::GroupOpen | Role::NestOpen | Role::Separator => false,
            _ => true,
        };
        let is_list = matches!(unit.sym, sym::COMMA | sym::SEMI);
        let joins_groups =
            before.role == Role::DollarGroup && matches!(unit.role, Role::Term | Role::Escape);
        if precedes_ellipsis && joins_groups {
            units[place].role = Role::Separator;
        }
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

fn classify_closures(units: &mut [Unit]) {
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
        if ends_list || !has_operand_before(units, open) {
            (units[open].role, units[close].role) = (Role::NestOpen, Role::NestClose);
        }
    }
}

/// The position after the one token, or the escape of one, at `at`.
fn fixed_token_end(tokens: &[Token], at: usize) -> Option<usize> {
    match tokens[at].kind {
        Kind::Open | Kind::Close => None,
        _ if !tokens[at].is(sym::DOLLAR) => Some(after(tokens, at)),
        _ => {
            matches!(tokens[at + 1].sym, sym::DOLLAR | sym::ELLIPSIS).then(|| after(tokens, at + 1))
        }
    }
}

fn ellipsis_follows(tokens: &[Token], at: usize) -> bool {
    let next = &tokens[at];
    matches!(next.sym, sym::ELLIPSIS | sym::QUESTION)
        || matches!(fixed_token_end(tokens, at), Some(end) if tokens[end].is(sym::ELLIPSIS))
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

pub(super) fn span(first: &Unit, last: &Unit) -> Site {
    Site { start: first.site.start, end: last.site.end }
}

/// The ellipsis or `?` at the start of `units`, with its separator, as it is written after a term.
pub(super) fn suffix(units: &[Unit]) -> Option<String> {
    match units {
        [next, ..] if next.role == Role::Ellipsis => Some(" ...".to_owned()),
        [next, ..] if next.sym == sym::QUESTION => Some("?".to_owned()),
        [next, Unit { role: Role::Ellipsis, .. }, ..]
            if may_separate(next.sym) || next.role == Role::Separator =>
        {
            let is_tight = matches!(next.sym, sym::COMMA | sym::SEMI | sym::PATH_SEP);
            Some(format!("{}{} ...", if is_tight { "" } else { " " }, next.sym))
        }
        _ => None,
    }
}

/// The first unit of what reads as one operand and ends at `last`: a path, a call, a field.
pub(super) fn operand_start(units: &[Unit], mut last: usize) -> usize {
    loop {
        if units[last].role == Role::NestClose {
            last = units[last].partner_of(last).unwrap_or(last);
        }
        let Some(before) = last.checked_sub(1).map(|before| &units[before]) else {
            return last;
        };
        let is_suffix = matches!(
            units[last].sym,
            sym::PAREN | sym::BRACKET | sym::DOT | sym::PATH_SEP | sym::QUESTION | sym::BANG
        ) || units[last].role == Role::NestOpen;
        let is_joined = before.role == Role::Term && matches!(before.sym, sym::DOT | sym::PATH_SEP)
            || (before.sym == sym::BANG && units[last].first.is_delimiter())
            || (is_suffix && before.role != Role::Ellipsis && has_operand_before(units, last));
        if !is_joined {
            return last;
        }
        last -= 1;
    }
}
