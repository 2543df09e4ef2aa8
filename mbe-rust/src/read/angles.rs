//! Refuses a `<` or `>` that would play another part than its writer seems to mean.

use super::ambiguity::{span, suffix};
use super::units::{Role, Unit};
use super::{Parser, Read, refuse};
use crate::tokens::{Gap, sym};
use mbe_core::Site;

impl Parser<'_> {
    pub(super) fn refuse_doubtful_angles(&self, units: &[Unit]) -> Read<()> {
        for (place, unit) in units.iter().enumerate() {
            let close = unit.partner_of(place).unwrap_or(place);
            match unit.role {
                Role::GroupOpen => {
                    self.refuse_group_like_generics(units, place, close)?;
                    self.refuse_stray_beside_group(units, place, close)?;
                }
                Role::NestOpen if close > place => {
                    self.refuse_group_cut_short(units, place, close)?;
                    self.refuse_generics_unlike_generics(units, place, close)?
                }
                Role::Term | Role::Separator if unit.sym == sym::GT && unit.partner.is_none() => {
                    self.refuse_failed_group(units, place)?;
                }
                Role::Term if matches!(unit.sym, sym::GE | sym::SHR_EQ) => {
                    self.refuse_glued_closer(units, place)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// `Name<T, ...>= value`
    fn refuse_glued_closer(&self, units: &[Unit], glued: usize) -> Read<()> {
        let [before @ .., comma, dots] = &units[..glued] else { return Ok(()) };
        let is_open = |unit: &Unit| unit.is_stray() && unit.sym == sym::LT;
        if dots.role != Role::Ellipsis || comma.sym != sym::COMMA || !before.iter().any(is_open) {
            return Ok(());
        }
        let operator = units[glued].sym.to_string();
        let spaced = operator.replace('=', " =");
        refuse(
            units[glued].site,
            format!(
                "`{operator}` is one operator, and closes no generics\nhelp: write `{spaced}` with a space"
            ),
        )
    }

    /// `Vec<T> ...`
    fn refuse_group_like_generics(&self, units: &[Unit], open: usize, close: usize) -> Read<()> {
        if open == 0
            || !self.may_take_generics(&units[open - 1])
            || matches!(
                units[open + 1].sym,
                sym::DOT | sym::COLON | sym::COMMA | sym::SEMI | sym::PLUS
            )
            || self.gap_before(units[open].site.start) != Gap::Nothing
        {
            return Ok(());
        }
        let head = span(&units[self.operand_start(units, open - 1)], &units[open - 1]);
        let whole = Site { start: head.start, end: units[close].site.end };
        let inside = self.text(Site { start: units[open].site.end, end: units[close].site.start });
        let (name, all, suffix) =
            (self.text(head), self.text(whole), suffix(&units[close + 1..]).unwrap_or_default());
        refuse(
            whole,
            format!(
                "`{all}{suffix}` looks like one type, but `<{inside}>` would be read as a group after `{name}`\n\
                 help: for the whole type, write `<{all}>{suffix}`\n\
                 help: for `{inside}` alone, write `{name} $({inside}){suffix}`"
            ),
        )
    }

    /// `<a < b>, ...` and `<a > b && c < d> ...`: a comparison has taken one of a group's brackets.
    fn refuse_group_cut_short(&self, units: &[Unit], open: usize, close: usize) -> Read<()> {
        let is_in_item = |place: &usize| !matches!(units[*place].sym, sym::COMMA | sym::SEMI);
        let (first, last, comparison) = if self.has_operand_before(units, open) {
            let is_opener = |&place: &usize| {
                units[place].is_stray()
                    && units[place].sym == sym::LT
                    && !self.has_operand_before(units, place)
            };
            ((0..open).rev().take_while(is_in_item).find(is_opener), Some(close), open)
        } else {
            let is_spaced = |at: usize| self.gap_before(at) == Gap::Something;
            let is_compared =
                is_spaced(units[close].site.start) && !is_spaced(units[open].site.end);
            let mut rest =
                (close..units.len()).take_while(|place| is_compared && is_in_item(place));
            let opener = rest.find(|&place| {
                units[place].role == Role::GroupOpen && is_spaced(units[place].site.end)
            });
            (Some(open), opener.and_then(|place| units[place].partner_of(place)), close)
        };
        let Some((first, last)) = first.zip(last) else { return Ok(()) };
        let Some(suffix) = suffix(&units[last + 1..]) else { return Ok(()) };
        let inside = self.text(Site { start: units[first].site.end, end: units[last].site.start });
        refuse(
            units[comparison].site,
            format!(
                "this `{}` would be read as a bracket, so it is not clear where the group `<…>{suffix}` lies\n\
                 help: write the group as `$({inside}){suffix}`",
                units[comparison].sym
            ),
        )
    }

    /// `name <a b>, ...` and `v < lo, ..., v > hi, ...`
    fn refuse_generics_unlike_generics(
        &self,
        units: &[Unit],
        open: usize,
        close: usize,
    ) -> Read<()> {
        let follows_name = open > 0
            && self.may_take_generics(&units[open - 1])
            && !matches!(units[open - 1].sym, sym::IMPL | sym::FOR | sym::PATH_SEP);
        let is_list_at = |place: usize| {
            units[place].role == Role::Separator
                && matches!(units[place].sym, sym::COMMA | sym::SEMI)
        };
        let ends_item = close + 1 < units.len() && is_list_at(close + 1);
        let item_end =
            (close..units.len()).find(|&place| matches!(units[place].sym, sym::COMMA | sym::SEMI));
        let hides_comma = (open..close).any(is_list_at)
            || (units[open..close].iter().any(|unit| unit.sym == sym::COMMA)
                && item_end.is_some_and(|end| is_list_at(end) && units[end].sym == sym::COMMA));
        if !follows_name
            || !(ends_item || hides_comma)
            || self.gap_before(units[open].site.start) != Gap::Something
        {
            return Ok(());
        }
        let (name, brackets) = (self.text(units[open - 1].site), span(&units[open], &units[close]));
        let inside = self.text(Site { start: units[open].site.end, end: units[close].site.start });
        if ends_item {
            let suffix = suffix(&units[close + 1..]).unwrap_or_default();
            return refuse(
                brackets,
                format!(
                    "`<{inside}>` is spaced like a group, but after `{name}` it reads as generics, so `{name}` would repeat too\n\
                     help: to repeat `{inside}` alone, write `{name} $({inside}){suffix}`\n\
                     help: for generics, write `{name}<{inside}>{suffix}` with no space"
                ),
            );
        }
        if self.gap_before(units[open].site.end) != Gap::Something {
            return Ok(());
        }
        let comma = (open..close).find(|&place| units[place].sym == sym::COMMA).unwrap_or(close);
        let comparison = self.text(span(&units[open - 1], &units[comma - 1]));
        let dots = if is_list_at(comma) { ", ..." } else { "" };
        let fixed = if dots.is_empty() {
            format!("({comparison})")
        } else {
            format!("$({comparison}){dots}")
        };
        refuse(
            units[open].site,
            format!(
                "this `<` is spaced like a comparison, but with the later `>` it reads as generics\n\
                 help: for a comparison, write `{fixed}`\n\
                 help: for generics, write `{name}<{inside}>` with no space"
            ),
        )
    }

    /// `<a < b> && ...`
    fn refuse_stray_beside_group(&self, units: &[Unit], open: usize, close: usize) -> Read<()> {
        let is_in_item = |unit: &&Unit| !matches!(unit.sym, sym::COMMA | sym::SEMI);
        let item_start = open - units[..open].iter().rev().take_while(is_in_item).count();
        // After a group of whole statements or list items, another item starts.
        let is_whole = matches!(units[close - 1].sym, sym::SEMI | sym::COMMA | sym::BRACE);
        let rest = if is_whole { 0 } else { units[close..].iter().take_while(is_in_item).count() };
        let item_end = close + rest;
        // A stray `<` with no operand before it was meant to open a group, however far back.
        let is_doubtful = |place: &usize| {
            units[*place].is_stray()
                && (*place >= item_start
                    || (units[*place].sym == sym::LT
                        && !self.has_operand_before(units, *place)
                        && self.has_operand_before(units, open)))
        };
        let Some(stray) = (0..item_end).find(is_doubtful) else { return Ok(()) };
        let suffix = suffix(&units[close + 1..]).unwrap_or_default();
        let inside = |open: usize| {
            self.text(Site { start: units[open].site.end, end: units[close].site.start })
        };
        let mut message = format!(
            "this `{}` has no partner, so it is not clear where the group `<…>{suffix}` lies",
            units[stray].sym
        );
        let starts_statement = open > 0 && units[open - 1].sym == sym::BRACE;
        if stray < open && units[stray].sym == sym::LT && !starts_statement {
            message +=
                &format!("\nhelp: if the group starts here, write `$({}){suffix}`", inside(stray));
        }
        message += &format!("\nhelp: if the group is `{0}`, write `$({0}){suffix}`", inside(open));
        refuse(units[stray].site, message)
    }

    /// `<= value>?` and `<a > b> ...`: a `>` that would close a group, had one been opened.
    fn refuse_failed_group(&self, units: &[Unit], close: usize) -> Read<()> {
        let Some(suffix) = suffix(&units[close + 1..]) else { return Ok(()) };
        let may_open = |&place: &usize| match (units[place].sym, units[place].role) {
            (sym::LE | sym::LEFT_ARROW | sym::SHL_EQ, _) | (sym::LT, Role::Term) => true,
            (sym::LT, Role::NestOpen) => place == 0 || !self.may_take_generics(&units[place - 1]),
            _ => false,
        };
        let Some(open) = (0..close).rfind(may_open) else { return Ok(()) };
        let inside =
            self.text(Site { start: units[open].site.start + 1, end: units[close].site.start });
        let why = match units[open].sym {
            sym::LT => "the `<` before it is closed by an earlier `>`".to_owned(),
            glued => format!("`{glued}` is one operator, and opens nothing"),
        };
        refuse(
            span(&units[open], &units[close]),
            format!(
                "the last `>` closes no group: {why}\nhelp: write the group as `$({inside}){suffix}`"
            ),
        )
    }
}
