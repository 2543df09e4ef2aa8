//! Reads tokens that are code and not notation: `raw { … }`, and what another macro forwarded.

use super::parser::Parser;
use crate::read::source::Read;
use crate::read::tree::{Sequence, Side, Term, TermKind};
use crate::tokens::{Cursor, Kind, sym};
use mbe_core::Site;

/// In a by-example template, variables are replaced. Nothing else is special.
pub fn verbatim(p: &mut Parser, site: Site, side: Side) -> Read<Sequence> {
    tokens(p, site, side, false)
}

/// The same, but in a `macro_rules!` each `$name` that is bound is replaced too.
pub fn raw(p: &mut Parser, site: Site) -> Read<Sequence> {
    tokens(p, site, Side::Template, p.in_macro_rules())
}

fn tokens(p: &mut Parser, site: Site, side: Side, has_dollars: bool) -> Read<Sequence> {
    let (mut terms, mut at) = (Vec::new(), p.cursor(site.start));
    let has_bare_names = side.is_template() && !p.in_macro_rules();
    while at.at() < site.end {
        let first = at.bump();
        let name = match first.kind() {
            Kind::Ident | Kind::Lifetime if has_bare_names && !is_doc_key(first) => Some(first),
            _ if has_dollars && first.is(sym::DOLLAR) && at.kind() == Kind::Ident => Some(at),
            _ => None,
        };
        if let Some(name) = name {
            if let Some(mention) = p.scope.mention(name)? {
                terms.push(Term { site: name.site(), kind: TermKind::Mention(mention) });
                at = name.next();
                continue;
            }
        }
        terms.push(if first.kind() == Kind::Open {
            let inside =
                p.nested(first, &mut |p| tokens(p, first.inner_site(), side, has_dollars))?;
            Term::delimited(first, inside, false)
        } else {
            Term::token(first)
        });
    }
    Ok(Sequence::of(terms, site, side))
}

/// Whether this is the `doc` of `#[doc = …]`. A doc comment holds one that nobody wrote, so it is
/// never a variable.
pub fn is_doc_key(word: Cursor) -> bool {
    word.is(sym::DOC) && word.next().is(sym::EQ) && word.begins_attribute()
}
