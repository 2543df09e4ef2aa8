//! Spells out the user's `Self`, which would mean another type in a builder or a companion.

use crate::item::model::Item;
use crate::item::outline::Outline;
use crate::item::write::{Edit, code_at, edited, filled};
use crate::language::MemberKind;
use crate::scan::{ConstructKind, Inside, Role, Syntax};
use crate::tokens::{Arena, Cursor, Token, after, sym, term_before, unwrapped};
use crate::util::loops::SliceLoops;

const UNKNOWN_TYPE: &str = r#"::core::compile_error! {
    "an attribute has copied this `Self` to where it means another type\nhelp: write the name of the type in its place"
}"#;

pub(super) fn spell_out_self(item: &Item, tokens: Vec<Token>, arena: &mut Arena) -> Vec<Token> {
    // In a trait it stands for any implementer.
    if item.keyword().is(sym::TRAIT) {
        return tokens;
    }
    let (mut found, mut at, mut has_other_type) = (Vec::new(), 0, item.is_type());
    let all = &*tokens;
    while at < all.len() {
        let token = &all[at];
        match token.sym {
            sym::SELF_TYPE if token.is_callers() => found.push(at),
            sym::IMPL
            | sym::STRUCT
            | sym::ENUM
            | sym::UNION
            | sym::TYPE
            | sym::FN
            | sym::CONST
            | sym::STATIC => has_other_type |= !token.is_callers(),
            sym::BRACE if !item.is_type() && item.members().body_at(token).is_some() => {
                at = after(&tokens, at) - 1
            }
            _ => {}
        }
        at += 1;
    }
    if found.is_empty() || !has_other_type {
        return tokens;
    }
    let (syntax, mut edits) = (Syntax::of(&tokens, &found), Vec::new());
    let finder = Finder { item, tokens: &tokens, syntax: &syntax };
    let mut from = 0;
    for &at in &found {
        if !finder.is_quoted(&mut from, at) && finder.has_moved(at) {
            edits.push(Edit(at..at + 1, finder.own_type(at, arena)));
        }
    }
    edited(&tokens, &edits)
}

struct Finder<'f> {
    item: &'f Item,
    tokens: &'f [Token],
    syntax: &'f Syntax,
}

impl Finder<'_> {
    /// Whether `at` lies in a `stringify!`. The search goes on at `from`.
    fn is_quoted(&self, from: &mut usize, at: usize) -> bool {
        while *from <= at {
            let is_text = self.syntax.role(*from) == Role::Holds(Inside::Text);
            if is_text && after(self.tokens, *from) > at {
                return true;
            }
            *from += 1;
        }
        false
    }

    /// Whether the `Self` at `at` no longer means what the user did. In a copy of one of the user's
    /// members, it is meant for the type that now has the member.
    fn has_moved(&self, at: usize) -> bool {
        let (item, tokens) = (self.item, self.tokens);
        let (mut construct, mut member) = (self.syntax.nearest(at, &[ConstructKind::Item]), None);
        while construct.kind != ConstructKind::Root {
            let outline = Outline::read(tokens, construct.start).ok();
            let outline = outline.filter(|_| construct.kind == ConstructKind::Item);
            let Some(outline) = outline.filter(|outline| binds_self(&tokens[outline.keyword]))
            else {
                if construct.kind == ConstructKind::Item {
                    member = Some(&tokens[construct.start..construct.end]);
                }
                construct = self.syntax.parent(construct);
                continue;
            };
            let keyword = &tokens[outline.keyword];
            let is_block = matches!(keyword.sym, sym::IMPL | sym::TRAIT);
            // The user's own item, or one that a block of the user's holds.
            if keyword.is_callers() {
                return false;
            }
            return item.is_type()
                || !is_block
                || !(keyword.is(sym::TRAIT) || member.is_none_or(|member| self.is_users(member)));
        }
        !item.keyword().is(sym::FN) && (self.syntax.role(at) != Role::Unknown || item.is_type())
    }

    /// Whether a member of a template's `impl` has the name or the body of one of the user's.
    fn is_users(&self, member: &[Token]) -> bool {
        let name = member.position(|token| matches!(token.sym, sym::FN | sym::TYPE | sym::COLON));
        let name = name.map(|at| &member[if member[at].is(sym::COLON) { at - 1 } else { at + 1 }]);
        let is_own = |name: &Token| {
            matches!(self.item.members().member_of(&[*name]), Some(own)
                if own.name.origin == name.origin && own.keyword.is_some() && own.kind != MemberKind::Type)
        };
        name.is_some_and(is_own) || member.any(|token| self.item.members().body_at(token).is_some())
    }

    fn own_type(&self, at: usize, arena: &mut Arena) -> Vec<Token> {
        let (item, mut written) = (self.item, Vec::new());
        if item.is_type() {
            item.root().push_as_type(&mut written, true);
            return written;
        }
        if item.keyword().is(sym::FN) {
            return code_at(UNKNOWN_TYPE, &self.tokens[at], arena);
        }
        let head = &item.root().ty;
        let (implemented, ty) = head.split_at(term_before(head, head.len()));
        let is_associated =
            |name: &Token| item.members().any(|own| own.keyword.is_some() && own.name.is(name.sym));
        let colons = Cursor::new(self.tokens, at).next();
        match implemented {
            // `Type::Item` would be ambiguous.
            [name @ .., _] if colons.is(sym::PATH_SEP) && is_associated(colons.next().token()) => {
                filled("<$ as $>", &[ty, unwrapped(name)], arena)
            }
            _ => ty.to_vec(),
        }
    }
}

fn binds_self(keyword: &Token) -> bool {
    matches!(keyword.sym, sym::IMPL | sym::TRAIT | sym::STRUCT | sym::ENUM | sym::UNION)
}
