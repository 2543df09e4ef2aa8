//! Says what part each term of a by-example sequence plays: above all, whether a `<` opens a
//! group, opens generics, or is less-than.

use crate::read::source::{Read, Source};
use crate::read::tree::units::{
    Role, Unit, are_halves, has_operand_before, may_separate, may_take_generics,
};
use crate::read::wording::syntax;
use crate::tokens::{Cursor, Kind, Symbol, sym};
use mbe_core::Site;

/// The units of a sequence. Each `$(…)` is one.
pub(super) fn units(source: Source, site: Site) -> Read<Vec<Unit>> {
    let mut units = split_terms(source, site)?;
    pair_angles(&mut units);
    let mut units = rejoin_unpaired(&units);
    classify_angles(&mut units);
    classify_separators(&mut units);
    classify_closures(&mut units);
    Ok(units)
}

fn split_terms(source: Source, site: Site) -> Read<Vec<Unit>> {
    let (mut units, mut at) = (Vec::new(), source.cursor(site.start));
    while at.at() < site.end {
        let first = at.bump();
        let (mut sym, mut role) = (first.sym(), Role::Term);
        match sym {
            sym::ELLIPSIS => role = Role::Ellipsis,
            sym::POUND => at = first.attribute().map_or(at, Cursor::next),
            sym::DOLLAR => {
                role = match at.bump().sym() {
                    sym::BRACE => Role::Computed,
                    sym::PAREN if ellipsis_follows(at) => Role::DollarGroup,
                    sym::PAREN => return Err(syntax::idle_group(source, first.until(at))),
                    sym::DOLLAR | sym::ELLIPSIS | sym::CRATE => Role::Escape,
                    _ => return Err(syntax::lone_dollar(source, first.at())),
                };
            }
            sym::SHL if at.is(sym::ELLIPSIS) => {}
            sym::SHL | sym::SHR => {
                (sym, at) = (Symbol::of_punctuation(first.token().ch), first.next_token())
            }
            _ => {}
        }
        let (site, first) = (first.until(at), *first.token());
        let ends_operand = sym != sym::POUND && source.last_of(site).ends_operand();
        units.push(Unit { site, role, sym, first, ends_operand, partner: None });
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

/// Whether `?` or `...` stands at `at`, the latter perhaps after one token or the escape of one.
fn ellipsis_follows(mut at: Cursor) -> bool {
    let first = at.bump();
    match (first.sym(), first.kind()) {
        (sym::ELLIPSIS | sym::QUESTION, _) => true,
        (_, Kind::Open | Kind::Close) => false,
        (sym::DOLLAR, _) => {
            matches!(at.sym(), sym::DOLLAR | sym::ELLIPSIS) && at.next().is(sym::ELLIPSIS)
        }
        _ => at.is(sym::ELLIPSIS),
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
