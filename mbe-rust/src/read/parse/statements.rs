//! Finds the statements and items that a template repeats by `{ … } ...`. Repeating only their
//! braces would give `if c { a } { b }`, which compiles and is never meant.

use crate::read::source::Source;
use crate::read::tree::StandsFor;
use crate::read::tree::units::{Role, Unit};
use crate::tokens::{Kind, sym};
use mbe_core::Site;

type Names<'n> = &'n dyn Fn(usize) -> StandsFor;

/// Puts a group around each such statement. `names` tells of the name at a place.
pub(super) fn group_statements(source: Source, units: &mut Vec<Unit>, names: Names) {
    let mut dots = 1;
    while dots < units.len() {
        let is_candidate = units[dots].role == Role::Ellipsis
            && units[dots - 1].role == Role::Term
            && units[dots - 1].sym == sym::BRACE
            // The writer may mean a chain of `else if`.
            && !matches!(units.get(dots + 1), Some(Unit { sym: sym::ELSE, .. }));
        let start = if is_candidate { statement_start(&units[..dots - 1], names) } else { None };
        if let (Some(start), true) =
            (start, start.is_some() && !is_argument(source, units[dots].site.start))
        {
            let (first, end) = (units[start].site.start, units[dots - 1].site.end);
            let bracket = |role: Role, at: usize| {
                units[dots - 1].as_bracket(role, Site { start: at, end: at })
            };
            let (open, close) = (bracket(Role::GroupOpen, first), bracket(Role::GroupClose, end));
            units.insert(dots, close);
            units.insert(start, open);
            dots += 2;
        }
        dots += 1;
    }
}

/// Another macro may want several braces after one head.
fn is_argument(source: Source, at: usize) -> bool {
    let mut is_argument = false;
    for &open in &source.openers(at) {
        let before = &source.tokens[..open];
        is_argument |= matches!(before, [.., name, bang] if bang.is(sym::BANG) && name.is_name());
    }
    is_argument
}

/// Where the statement starts whose last braces follow `head`, if it is one that ends with braces.
fn statement_start(head: &[Unit], names: Names) -> Option<usize> {
    let head = match head {
        [first @ .., Unit { sym: sym::BRACE, .. }, Unit { sym: sym::ELSE, .. }] => first,
        all => all,
    };
    let is_end = |unit: &Unit| {
        matches!(unit.sym, sym::SEMI | sym::BRACE)
            || (unit.role == Role::Term && names(unit.site.start) == StandsFor::End)
    };
    let (mut at, mut groups, mut keyword) = (head.len(), 0, None);
    while at > 0 {
        let unit = &head[at - 1];
        match (unit.role, unit.sym) {
            (Role::GroupClose, _) => groups += 1,
            (Role::GroupOpen, _) if groups == 0 => break,
            (Role::GroupOpen, _) => groups -= 1,
            _ if groups > 0 => {}
            (_, sym::FAT_ARROW) => break,
            _ if keyword.is_some() && is_end(unit) => break,
            (_, sym::SEMI | sym::BRACE) => break,
            (_, sym::IF | sym::WHILE | sym::FOR | sym::LOOP | sym::MATCH | sym::UNSAFE)
            | (_, sym::FN | sym::IMPL | sym::STRUCT | sym::ENUM | sym::TRAIT | sym::MOD) => {
                if keyword.is_some_and(|later| may_start_another(head, at - 1, later)) {
                    return None;
                }
                keyword = Some(at - 1)
            }
            _ => {}
        }
        at -= 1;
    }
    let mut start = keyword?;
    loop {
        start -= match &head[..start] {
            [.., Unit { sym: sym::POUND, .. }, Unit { role: Role::Ellipsis, .. }] => 2,
            [.., Unit { sym: sym::PUB, .. }, Unit { sym: sym::PAREN, .. }] => 2,
            [.., label, Unit { sym: sym::COLON, .. }] if label.first.kind == Kind::Lifetime => 2,
            [.., Unit { sym: sym::EXTERN, .. }, abi] if abi.first.kind == Kind::Literal => 2,
            [.., last @ Unit { role: Role::Term, .. }]
                if matches!(
                    last.sym,
                    sym::POUND | sym::PUB | sym::CONST | sym::ASYNC | sym::EXTERN
                ) || names(last.site.start) == StandsFor::Visibility =>
            {
                1
            }
            [] | [.., Unit { role: Role::GroupOpen, .. }] => return Some(start),
            // What a group or an ellipsis before it holds could be its attributes.
            [
                ..,
                last,
                Unit { role: Role::GroupClose, .. },
                Unit { role: Role::Ellipsis | Role::Optional, .. },
            ]
            | [.., last, Unit { role: Role::Ellipsis, .. }]
            | [.., last] => return is_end(last).then_some(start),
        };
    }
}

/// Whether the keyword at `later` may begin a statement of its own, after one that began at `first`
/// and whose braces a variable holds. Within one head it follows a keyword or punctuation.
fn may_start_another(head: &[Unit], first: usize, later: usize) -> bool {
    let is_trait_impl = head[first].sym == sym::IMPL && head[later].sym == sym::FOR;
    let follows_type =
        head[later - 1].first.ends_operand() && head[later - 1].first.kind != Kind::Literal;
    let is_in_signature = matches!(
        head[later - 1].sym,
        sym::ARROW | sym::COLON | sym::WHERE | sym::COMMA | sym::PLUS
    );
    let is_qualified = later <= first + 3 && head[first].sym == sym::UNSAFE && !follows_type;
    !(is_trait_impl || is_in_signature || is_qualified || later == first + 1)
}
