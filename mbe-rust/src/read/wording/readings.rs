//! For what can be read in two ways. Each message spells out both.
//!
//! Numbers are places among the units, unless they are said to be among the tokens.

use crate::read::source::{Mistake, Source};
use crate::read::tree::units::{Role, Unit, may_take_generics, operand_start, span, suffix};
use crate::tokens::sym;
use crate::util::loops::{RangeLoops, SliceLoops};
use mbe_core::Site;

/// Whether it would make another operator directly after `<`.
fn glues_to_angle(ch: char) -> bool {
    matches!(ch, '-' | '=')
}

/// How to write `text` as a group: in `< >`, unless brackets of its own could confuse those.
fn grouped(text: &str) -> String {
    let brackets = text.replace("=>", "").replace("->", "");
    if brackets.contains(['<', '>']) || text.starts_with(glues_to_angle) {
        format!("$({text})")
    } else {
        format!("<{text}>")
    }
}

fn inside(source: Source, open: &Unit, close: &Unit) -> String {
    source.between(open.site.end, close.site.start)
}

fn suffix_after(units: &[Unit], place: usize) -> String {
    suffix(&units[place + 1..]).unwrap_or_default()
}

pub fn only_tail_repeats(source: Source, units: &[Unit], first: usize, term: usize) -> Mistake {
    let (site, suffix) = (span(&units[first], &units[term]), suffix_after(units, term));
    let (all, tail) = (source.text(site), source.text(units[term].site));
    let (head, grouped) = (source.text(span(&units[first], &units[term - 1])), grouped(&all));
    let spaced = if all.starts_with(glues_to_angle) && !all.contains(['<', '>']) {
        format!(" or `< {all}>{suffix}`")
    } else {
        String::new()
    };
    let message = format!(
        "`{all}{suffix}` would repeat only `{tail}`\n\
         help: to repeat all of it, write `{grouped}{suffix}`{spaced}\n\
         help: to repeat `{tail}` alone, write `{head} $({tail}){suffix}`"
    );
    Mistake { site, message }
}

/// The keyword at `term` may have been meant to join what starts at `first`.
pub fn keyword_repeats(source: Source, units: &[Unit], first: usize, term: usize) -> Mistake {
    let (last, word) = (&units[term - 1], units[term].sym);
    let item = match last.sym {
        sym::GT if units[first].sym == sym::LT => inside(source, &units[first], last),
        _ => source.text(span(&units[first], last)),
    };
    let message = format!(
        "this would repeat `{word}` alone: a declared keyword joins only `$(…)` groups\n\
         help: for a list joined by `{word}`, write `$({item}) {word} ...`"
    );
    Mistake { site: span(&units[term], &units[term + 1]), message }
}

/// The item starts at the token `start`, and what may be another at the token `at`.
pub fn two_items(
    source: Source,
    units: &[Unit],
    start: usize,
    at: usize,
    separator: usize,
) -> Mistake {
    let site = Site { start: at, end: units[separator].site.start };
    let (first, rest) = (source.between(start, at), source.text(site));
    let suffix = suffix_after(units, separator - 1);
    // After a name, `<` would open generics.
    let before = &units[units.leading(|unit| unit.site.start < at) - 1];
    let alone = if may_take_generics(before) { format!("$({rest})") } else { grouped(&rest) };
    let message = format!(
        "it is not clear whether `{first}` repeats along with `{rest}`\n\
         help: to repeat `{rest}` alone, write `{first} {alone}{suffix}`\n\
         help: to repeat both, write `{}{suffix}`",
        grouped(&format!("{first} {rest}")),
    );
    Mistake { site, message }
}

pub fn glued_closer(glued: &Unit) -> Mistake {
    let operator = glued.sym.to_string();
    let spaced = operator.replace("=", " =");
    let message = format!(
        "`{operator}` is one operator, and closes no generics\nhelp: write `{spaced}` with a space"
    );
    Mistake { site: glued.site, message }
}

pub fn group_like_generics(source: Source, units: &[Unit], open: usize, close: usize) -> Mistake {
    let first = &units[operand_start(units, open - 1)];
    let (site, name) = (span(first, &units[close]), source.text(span(first, &units[open - 1])));
    let (all, inside) = (source.text(site), inside(source, &units[open], &units[close]));
    let suffix = suffix_after(units, close);
    let message = format!(
        "`{all}{suffix}` looks like one type, but `<{inside}>` would be read as a group after `{name}`\n\
         help: for the whole type, write `<{all}>{suffix}`\n\
         help: for `{inside}` alone, write `{name} $({inside}){suffix}`"
    );
    Mistake { site, message }
}

pub fn group_cut_short(
    source: Source,
    units: &[Unit],
    first: usize,
    last: usize,
    comparison: usize,
) -> Mistake {
    let (inside, suffix) = (inside(source, &units[first], &units[last]), suffix_after(units, last));
    let message = format!(
        "this `{}` would be read as a bracket, so it is not clear where the group `<…>{suffix}` lies\n\
         help: write the group as `$({inside}){suffix}`",
        units[comparison].sym
    );
    Mistake { site: units[comparison].site, message }
}

pub fn generics_like_group(source: Source, units: &[Unit], open: usize, close: usize) -> Mistake {
    let (name, suffix) = (source.text(units[open - 1].site), suffix_after(units, close));
    let inside = inside(source, &units[open], &units[close]);
    let message = format!(
        "`<{inside}>` is spaced like a group, but after `{name}` it reads as generics, so `{name}` would repeat too\n\
         help: to repeat `{inside}` alone, write `{name} $({inside}){suffix}`\n\
         help: for generics, write `{name}<{inside}>{suffix}` with no space"
    );
    Mistake { site: span(&units[open], &units[close]), message }
}

pub fn generics_like_comparison(
    source: Source,
    units: &[Unit],
    open: usize,
    close: usize,
) -> Mistake {
    let (name, inside) =
        (source.text(units[open - 1].site), inside(source, &units[open], &units[close]));
    let comma = (open..close).first_where(|place| units[place].sym == sym::COMMA).unwrap_or(close);
    let comparison = source.text(span(&units[open - 1], &units[comma - 1]));
    let fixed = match units[comma].role {
        Role::Separator => format!("$({comparison}), ..."),
        _ => format!("({comparison})"),
    };
    let message = format!(
        "this `<` is spaced like a comparison, but with the later `>` it reads as generics\n\
         help: for a comparison, write `{fixed}`\n\
         help: for generics, write `{name}<{inside}>` with no space"
    );
    Mistake { site: units[open].site, message }
}

pub fn stray_beside_group(
    source: Source,
    units: &[Unit],
    stray: usize,
    open: usize,
    close: usize,
) -> Mistake {
    let suffix = suffix_after(units, close);
    let mut message = format!(
        "this `{}` has no partner, so it is not clear where the group `<…>{suffix}` lies",
        units[stray].sym
    );
    let starts_statement = open > 0 && units[open - 1].sym == sym::BRACE;
    if stray < open && units[stray].sym == sym::LT && !starts_statement {
        let longer = inside(source, &units[stray], &units[close]);
        message += &format!("\nhelp: if the group starts here, write `$({longer}){suffix}`");
    }
    let inside = inside(source, &units[open], &units[close]);
    message += &format!("\nhelp: if the group is `{inside}`, write `$({inside}){suffix}`");
    Mistake { site: units[stray].site, message }
}

pub fn failed_group(source: Source, units: &[Unit], open: usize, close: usize) -> Mistake {
    let inside = source.between(units[open].site.start + 1, units[close].site.start);
    let why = match units[open].sym {
        sym::LT => "the `<` before it is closed by an earlier `>`".to_owned(),
        glued => format!("`{glued}` is one operator, and opens nothing"),
    };
    let suffix = suffix_after(units, close);
    let message = format!(
        "the last `>` closes no group: {why}\nhelp: write the group as `$({inside}){suffix}`"
    );
    Mistake { site: span(&units[open], &units[close]), message }
}

/// For a template's group of fixed tokens at `site`, which the pattern has at `second` and before.
pub fn two_groups_alike(source: Source, site: Site, second: Site, body: Site) -> Mistake {
    let (group, words) = (source.text(second), source.text(body));
    let suffix = if group.ends_with('?') { "?" } else { " ..." };
    let message = format!(
        "the pattern has `{group}` more than once, so it is not clear which this follows\n\
         help: name them with an inline class, `where a, b: ({words})`, and write `$(a){suffix}` and `$(b){suffix}` on both sides"
    );
    Mistake { site, message }
}
