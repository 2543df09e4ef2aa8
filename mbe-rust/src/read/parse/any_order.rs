//! Cuts the contents of `${any_order { … }}` into items, in either notation.

use super::parser::Parser;
use crate::read::source::Read;
use crate::read::tree::{Fixed, Sequence, Side, Takes, Term, TermKind};
use crate::read::wording::syntax;
use crate::tokens::{Cursor, ITEM_COMMA, Kind, Symbol, sym};
use crate::util::loops::SliceLoops;
use mbe_core::{Count, Joining, Site};

/// Whether the `${…}` whose brace is at `brace` is one.
pub fn is_any_order(brace: Cursor) -> bool {
    brace.inside().is_word("any_order")
}

/// Adds the one at `dollar` to `terms`. `fill` parses a sequence in its notation.
pub fn any_order(
    p: &mut Parser,
    dollar: Cursor,
    fill: fn(&mut Parser, &mut Sequence) -> Read<()>,
    terms: &mut Vec<Term>,
) -> Read<()> {
    let (site, braces) = (dollar.until(dollar.next().next()), dollar.next().inside().next());
    if !braces.is(sym::BRACE) || !braces.next().is_end() {
        return Err(syntax::malformed_any_order(site));
    }
    // It stands for two repetitions, one within the other.
    p.check_depth(2, site)?;
    let mut body = Sequence::at(braces.inner_site(), Side::PartOfPattern);
    let mut read = p.deeper(2, &mut |p| fill(p, &mut body));
    let separator = separator_of(p, &body.terms);
    if read.is_ok() {
        let mut items =
            Items { p, site, separator: separator.map(|own| own.token.sym), done: Vec::new() };
        read = items.cut(std::mem::take(&mut body.terms));
        body.terms = items.done;
    }
    let separator = separator.map(|fixed| (fixed, Joining::List));
    terms.push(Term::repeated(site, body, Count::AnyOrder, separator));
    read
}

/// A `;` outranks a `,`, as it does for an ellipsis.
fn separator_of(p: &Parser, terms: &[Term]) -> Option<Fixed> {
    let mut comma = None;
    for term in terms {
        match &term.kind {
            TermKind::Token(fixed) if fixed.token.is(sym::SEMI) => return Some(*fixed),
            TermKind::Token(fixed) if may_separate_items(p, fixed) => comma = Some(*fixed),
            TermKind::Repeated(only) if terms.len() == 1 => return Some(only.separator?.0),
            _ => {}
        }
    }
    comma
}

fn may_separate_items(p: &Parser, Fixed { token, .. }: &Fixed) -> bool {
    token.is(sym::SEMI)
        || (token.is(sym::COMMA) && (p.in_macro_rules() || token.flags & ITEM_COMMA != 0))
}

struct Items<'p, 'a> {
    p: &'p Parser<'a>,
    /// That of the whole form.
    site: Site,
    separator: Option<Symbol>,
    done: Vec<Term>,
}

impl Items<'_, '_> {
    fn cut(&mut self, terms: Vec<Term>) -> Read<()> {
        // The checks want every item, also after a mistake.
        let (mut item, mut verdict) = (Vec::new(), Ok(()));
        for term in terms {
            let is_separator = matches!(&term.kind, TermKind::Token(fixed)
                if Some(fixed.token.sym) == self.separator && may_separate_items(self.p, fixed));
            if is_separator || (self.separator.is_none() && self.starts_item(&item, &term)) {
                verdict = verdict.and(self.push(std::mem::take(&mut item)));
            }
            if !is_separator {
                item.push(term);
            }
        }
        verdict.and(self.push(item))?;
        if self.done.is_empty() { Err(syntax::malformed_any_order(self.site)) } else { Ok(()) }
    }

    /// With no separators: a group is an item, unless it goes on with one as in `tags $(x) ...`.
    /// A word starts another item once the last has a variable, as in `from a to b`.
    fn starts_item(&self, item: &[Term], next: &Term) -> bool {
        let is_group = |term: &Term| {
            term.repetition().is_some()
                && matches!(self.p.cursor(term.site.start).token().ch, b'$' | b'<')
        };
        match (item, next.repetition()) {
            ([only], _) if is_group(only) => true,
            (_, Some(group)) if is_group(next) => !self.is_open(&group.body.terms),
            _ => {
                self.is_word(next)
                    && item
                        .any(|term| !matches!(term.kind, TermKind::Token(_)) && !self.is_word(term))
            }
        }
    }

    /// Whether `terms` begin with a variable that takes more than fixed tokens.
    fn is_open(&self, terms: &[Term]) -> bool {
        matches!(terms, [first @ Term { kind: TermKind::Binding(_), .. }, ..] if !self.is_word(first))
    }

    fn is_word(&self, term: &Term) -> bool {
        match &term.kind {
            TermKind::Token(fixed) => fixed.token.kind == Kind::Ident,
            TermKind::Binding(variable) => {
                matches!(self.p.scope.variables()[*variable].takes, Takes::Inline(_))
            }
            _ => false,
        }
    }

    fn push(&mut self, mut terms: Vec<Term>) -> Read<()> {
        let is_group =
            |term: &Term| matches!(term.repetition(), Some(group) if group.count.adds_depth());
        if !terms.all(is_group) {
            let site = Site { start: self.site.start, end: self.site.start };
            let body = Sequence::of(terms, site, Side::PartOfPattern);
            self.done.push(Term::repeated(site, body, Count::Once, None));
            return Ok(());
        }
        let source = self.p.source();
        let verdict = match &mut *terms {
            [_, second, ..] => Err(syntax::unseparated_items(source, second.site, self.separator)),
            [Term { site, kind: TermKind::Repeated(group) }]
                if group.separator.is_some() && group.separator_sym() != self.separator =>
            {
                Err(syntax::item_with_own_separator(source, *site))
            }
            [Term { kind: TermKind::Repeated(group), .. }] => {
                // As in `$(a = x,)?`, which is the habit of `macro_rules!`.
                if matches!((&*group.body.terms, self.separator), ([_, .., last], Some(own)) if last.is(own))
                {
                    group.body.terms.pop();
                }
                Ok(())
            }
            _ => Ok(()),
        };
        self.done.append(&mut terms);
        verdict
    }
}
