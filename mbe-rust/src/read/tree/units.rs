//! The part that each token of a by-example sequence plays, before its ellipses are folded.

use crate::scan::binary_precedence;
use crate::tokens::{Symbol, Token, sym};
use mbe_core::Site;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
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
pub struct Unit {
    pub site: Site,
    pub role: Role,
    /// The symbol of its first token, or of the half of `<<` or `>>` that it is.
    pub sym: Symbol,
    pub first: Token,
    pub ends_operand: bool,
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

pub fn are_halves(first: &Unit, second: &Unit) -> bool {
    matches!(first.first.sym, sym::SHL | sym::SHR) && second.site.start == first.site.start + 1
}

pub fn may_take_generics(unit: &Unit) -> bool {
    unit.role == Role::Computed
        || (unit.role == Role::Term
            && (unit.first.is_name() || matches!(unit.sym, sym::PATH_SEP | sym::IMPL | sym::FOR)))
}

pub fn has_operand_before(units: &[Unit], place: usize) -> bool {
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

/// Whether this token can join the rounds of a repetition.
pub fn may_separate(token: Symbol) -> bool {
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

pub fn span(first: &Unit, last: &Unit) -> Site {
    Site { start: first.site.start, end: last.site.end }
}

/// The ellipsis or `?` at the start of `units`, with its separator, as it is written after a term.
pub fn suffix(units: &[Unit]) -> Option<String> {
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
pub fn operand_start(units: &[Unit], mut last: usize) -> usize {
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
