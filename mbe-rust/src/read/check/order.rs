//! Refuses a rule that an earlier one hides.

use crate::read::tree::{Rule, Term, TermKind};
use crate::tokens::{Class, Kind, sym};
use crate::util::loops::RangeLoops;
use mbe_core::Count;

/// Whether `first` is plainly chosen for every call that `second` matches.
pub fn hides(first: &Rule, second: &Rule) -> bool {
    !differ_in_a_token(&first.pattern.terms, &second.pattern.terms)
        && first.clauses.is_empty()
        && covers(first, &first.pattern.terms, second, &second.pattern.terms)
}

/// A quick test that spares most pairs of rules the full comparison.
fn differ_in_a_token(mut a: &[Term], mut b: &[Term]) -> bool {
    while let ([left, more_a @ ..], [right, more_b @ ..]) = (a, b) {
        if matches!((&left.kind, &right.kind), (TermKind::Token(left), TermKind::Token(right)) if left != right)
        {
            return true;
        }
        (a, b) = (more_a, more_b);
    }
    false
}

/// Whether the terms `wide` of one rule plainly match all that the terms `narrow` of another do.
fn covers(first: &Rule, wide: &[Term], second: &Rule, narrow: &[Term]) -> bool {
    let class = |rule: &Rule, term: &Term| match term.kind {
        TermKind::Binding(variable) => rule.variables[variable].class(),
        _ => None,
    };
    let is_one_term = |term: &Term| match &term.kind {
        // These may be half of a longer operator.
        TermKind::Token(fixed) => {
            fixed.token.kind != Kind::Punct || !matches!(fixed.token.ch, b'<' | b'>' | b'&' | b'|')
        }
        TermKind::Delimited(_) => true,
        _ => matches!(
            class(second, term),
            Some(Class::Term | Class::Terms | Class::Ident | Class::Lifetime | Class::Block)
        ),
    };
    // Only before these is an expression sure to end where a literal does.
    let ends_expression = |next: Option<&Term>| {
        next.is_none_or(|next| next.is(sym::COMMA) || next.is(sym::SEMI) || next.is(sym::FAT_ARROW))
    };
    let covers_term = |wide: &Term, narrow: &Term, next: Option<&Term>| match (
        &wide.kind,
        &narrow.kind,
    ) {
        (TermKind::Token(a), TermKind::Token(b)) => a == b,
        (TermKind::Delimited(a), TermKind::Delimited(b)) => {
            a.open == b.open && covers(first, &a.inside.terms, second, &b.inside.terms)
        }
        (TermKind::Repeated(a), TermKind::Repeated(b)) => {
            a.count == b.count
                && a.separator_sym() == b.separator_sym()
                && covers(first, &a.body.terms, second, &b.body.terms)
        }
        _ => match (class(first, wide), class(second, narrow)) {
            (Some(Class::Term | Class::Terms), _) => is_one_term(narrow),
            (Some(Class::Ident), None) => {
                matches!(&narrow.kind, TermKind::Token(fixed) if fixed.token.kind == Kind::Ident && !fixed.token.is(sym::UNDERSCORE))
            }
            (Some(Class::Expr), narrow) if !ends_expression(next) => narrow == Some(Class::Expr),
            (Some(Class::Expr | Class::Literal), None) => {
                matches!(&narrow.kind, TermKind::Token(fixed) if fixed.token.kind == Kind::Literal)
            }
            (Some(Class::Expr), Some(Class::Literal | Class::Block)) => true,
            (wide, narrow) => wide.is_some() && wide == narrow,
        },
    };
    // A last repetition may match nothing; if it is of bare terms, it matches whatever is left.
    let (wide, takes_rest) = match wide {
        [most @ .., Term { kind: TermKind::Repeated(last), .. }] if last.count == Count::Any => {
            let is_run =
                matches!(&*last.body.terms, [only] if class(first, only) == Some(Class::Terms));
            let is_spent = most.len() == narrow.len();
            if is_run || is_spent { (most, is_run) } else { (wide, false) }
        }
        _ => (wide, false),
    };
    (wide.len() == narrow.len() || (takes_rest && wide.len() < narrow.len()))
        && !(0..wide.len()).has(|at| !covers_term(&wide[at], &narrow[at], narrow.get(at + 1)))
}
