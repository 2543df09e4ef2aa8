//! Refuses a `<` or `>` that would play another part than its writer seems to mean.

use super::state::Check;
use crate::read::source::Read;
use crate::read::tree::units::{Role, Unit, has_operand_before, may_take_generics, suffix};
use crate::read::wording::readings;
use crate::tokens::{Gap, sym};
use crate::util::loops::{RangeLoops, SliceLoops};

impl Check<'_> {
    pub fn angles(&mut self, units: &[Unit]) {
        if units.any(|unit| matches!(unit.first.ch, b'<' | b'>')) {
            for level in &levels(units) {
                self.note(self.angles_of_level(level));
            }
        }
    }

    fn angles_of_level(&self, units: &[Unit]) -> Read<()> {
        for place in 0..units.len() {
            let unit = &units[place];
            let close = unit.partner_of(place).unwrap_or(place);
            match unit.role {
                Role::GroupOpen => {
                    self.group_like_generics(units, place, close)?;
                    self.stray_beside_group(units, place, close)?;
                }
                Role::NestOpen if close > place => {
                    self.group_cut_short(units, place, close)?;
                    self.generics_unlike_generics(units, place, close)?
                }
                Role::Term | Role::Separator if unit.sym == sym::GT && unit.partner.is_none() => {
                    self.failed_group(units, place)?;
                }
                Role::Term if matches!(unit.sym, sym::GE | sym::SHR_EQ) => {
                    self.glued_closer(units, place)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// `Name<T, ...>= value`
    fn glued_closer(&self, units: &[Unit], glued: usize) -> Read<()> {
        let [before @ .., comma, dots] = &units[..glued] else { return Ok(()) };
        let is_open = |unit: &Unit| unit.is_stray() && unit.sym == sym::LT;
        if dots.role != Role::Ellipsis || comma.sym != sym::COMMA || !before.any(is_open) {
            return Ok(());
        }
        Err(readings::glued_closer(&units[glued]))
    }

    /// `Vec<T> ...`
    fn group_like_generics(&self, units: &[Unit], open: usize, close: usize) -> Read<()> {
        if open == 0
            || !may_take_generics(&units[open - 1])
            || matches!(
                units[open + 1].sym,
                sym::DOT | sym::COLON | sym::COMMA | sym::SEMI | sym::PLUS
            )
            || self.gap_before(units[open].site.start) != Gap::Nothing
        {
            return Ok(());
        }
        Err(readings::group_like_generics(self.source, units, open, close))
    }

    /// `<a < b>, ...` and `<a > b && c < d> ...`: a comparison has taken one of a group's brackets.
    fn group_cut_short(&self, units: &[Unit], open: usize, close: usize) -> Read<()> {
        let is_in_item = |unit: &Unit| !matches!(unit.sym, sym::COMMA | sym::SEMI);
        let (first, last, comparison) = if has_operand_before(units, open) {
            let is_opener = |place: usize| {
                units[place].is_stray()
                    && units[place].sym == sym::LT
                    && !has_operand_before(units, place)
            };
            let item_start = open - units[..open].trailing(is_in_item);
            ((item_start..open).last_where(is_opener), Some(close), open)
        } else {
            let is_spaced = |at: usize| self.gap_before(at) == Gap::Something;
            let is_compared =
                is_spaced(units[close].site.start) && !is_spaced(units[open].site.end);
            let rest = if is_compared { units[close..].leading(is_in_item) } else { 0 };
            let opener = (close..close + rest).first_where(|place| {
                units[place].role == Role::GroupOpen && is_spaced(units[place].site.end)
            });
            (Some(open), opener.and_then(|place| units[place].partner_of(place)), close)
        };
        let Some((first, last)) = first.zip(last) else { return Ok(()) };
        if suffix(&units[last + 1..]).is_none() {
            return Ok(());
        }
        Err(readings::group_cut_short(self.source, units, first, last, comparison))
    }

    /// `name <a b>, ...` and `v < lo, ..., v > hi, ...`
    fn generics_unlike_generics(&self, units: &[Unit], open: usize, close: usize) -> Read<()> {
        let follows_name = open > 0
            && may_take_generics(&units[open - 1])
            && !matches!(units[open - 1].sym, sym::IMPL | sym::FOR | sym::PATH_SEP);
        let is_list_at = |place: usize| {
            units[place].role == Role::Separator
                && matches!(units[place].sym, sym::COMMA | sym::SEMI)
        };
        let ends_item = close + 1 < units.len() && is_list_at(close + 1);
        let item_end = (close..units.len())
            .first_where(|place| matches!(units[place].sym, sym::COMMA | sym::SEMI));
        let hides_comma = (open..close).has(is_list_at)
            || (units[open..close].any(|unit| unit.sym == sym::COMMA)
                && item_end.is_some_and(|end| is_list_at(end) && units[end].sym == sym::COMMA));
        if !follows_name
            || !(ends_item || hides_comma)
            || self.gap_before(units[open].site.start) != Gap::Something
        {
            return Ok(());
        }
        if ends_item {
            return Err(readings::generics_like_group(self.source, units, open, close));
        }
        if self.gap_before(units[open].site.end) != Gap::Something {
            return Ok(());
        }
        Err(readings::generics_like_comparison(self.source, units, open, close))
    }

    /// `<a < b> && ...`
    fn stray_beside_group(&self, units: &[Unit], open: usize, close: usize) -> Read<()> {
        let is_in_item = |unit: &Unit| !matches!(unit.sym, sym::COMMA | sym::SEMI);
        let item_start = open - units[..open].trailing(is_in_item);
        // After a group of whole statements or list items, another item starts.
        let is_whole = matches!(units[close - 1].sym, sym::SEMI | sym::COMMA | sym::BRACE);
        let rest = if is_whole { 0 } else { units[close..].leading(is_in_item) };
        let item_end = close + rest;
        // A stray `<` with no operand before it was meant to open a group, however far back.
        let is_doubtful = |place: usize| {
            units[place].is_stray()
                && (place >= item_start
                    || (units[place].sym == sym::LT
                        && !has_operand_before(units, place)
                        && has_operand_before(units, open)))
        };
        let Some(stray) = (0..item_end).first_where(is_doubtful) else { return Ok(()) };
        Err(readings::stray_beside_group(self.source, units, stray, open, close))
    }

    /// `<= value>?` and `<a > b> ...`: a `>` that would close a group, had one been opened.
    fn failed_group(&self, units: &[Unit], close: usize) -> Read<()> {
        if suffix(&units[close + 1..]).is_none() {
            return Ok(());
        }
        let may_open = |place: usize| match (units[place].sym, units[place].role) {
            (sym::LE | sym::LEFT_ARROW | sym::SHL_EQ, _) | (sym::LT, Role::Term) => true,
            (sym::LT, Role::NestOpen) => place == 0 || !may_take_generics(&units[place - 1]),
            _ => false,
        };
        let Some(open) = (0..close).last_where(may_open) else { return Ok(()) };
        Err(readings::failed_group(self.source, units, open, close))
    }
}

/// The units between each pair of delimiters, within which angle brackets pair. A `$(…)` is one unit
/// of its level, and the groups around statements are left out.
fn levels(units: &[Unit]) -> Vec<Vec<Unit>> {
    let (mut levels, mut level, mut outer) = (vec![Vec::new()], 0, Vec::new());
    for unit in units {
        match (unit.role, unit.sym) {
            _ if unit.site.start == unit.site.end => {}
            (Role::GroupOpen, sym::DOLLAR) => {
                levels[level].push(Unit { role: Role::DollarGroup, ..*unit });
                outer.push(std::mem::replace(&mut level, levels.len()));
                levels.push(Vec::new());
            }
            (Role::GroupClose, sym::DOLLAR) => {
                level = outer.pop().unwrap_or(0);
                if let Some(group) = levels[level].last_mut() {
                    group.site.end = unit.site.end;
                }
            }
            _ => levels[level].push(*unit),
        }
    }
    levels
}
