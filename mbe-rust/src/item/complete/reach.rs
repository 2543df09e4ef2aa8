//! Keeps rustc from calling a derive's code unreachable, where that depends on the type's shape.
//! It reports that lint even for another crate's macro.

use crate::item::model::Item;
use crate::item::write::{Edit, edited, filled};
use crate::scan::{Construct, ConstructKind, Inside, Role, Syntax};
use crate::tokens::{Arena, Cursor, Kind, Token, sym};

/// It has any type, but rustc cannot tell that it diverges.
const IDLE_VALUE: &str = "match ::core::option::Option::None {
    ::core::option::Option::Some(__never) => __never,
    _ => ::core::unreachable!(),
}";

pub(super) fn keep_reachable(item: &Item, tokens: Vec<Token>, arena: &mut Arena) -> Vec<Token> {
    let is_empty_enum = item.keyword().is(sym::ENUM) && item.members().len() == 1;
    let (all, mut wanted, mut at) = (&*tokens, Vec::new(), 0);
    while at < all.len() {
        let token = &all[at];
        let is_wanted = match token.sym {
            sym::RETURN | sym::BREAK | sym::CONTINUE => may_cut_off(Cursor::new(all, at)),
            sym::BANG => {
                let name = Cursor::new(all, at).previous_token();
                is_jump(name) && may_cut_off(name)
            }
            sym::BRACE => {
                (is_empty_enum && token.width == 2) || has_only_fallback(Cursor::new(all, at))
            }
            _ => false,
        };
        if is_wanted && !token.is_callers() {
            wanted.push(at);
        }
        at += 1;
    }
    if wanted.is_empty() {
        return tokens;
    }
    let (syntax, mut edits) = (Syntax::of(&tokens, &wanted), Vec::new());
    for construct in syntax.constructs() {
        let (start, end) = (construct.start, construct.end);
        match construct.kind {
            ConstructKind::Statement if cuts_off_a_value(&tokens, construct) => {
                edits.push(Edit(start..start, filled("if true {}", &[], arena)[..3].to_vec()));
                edits.push(Edit(end + 1..end + 1, vec![Token::END]));
            }
            ConstructKind::Choice if Cursor::new(all, end).previous_token().token().ch == b'}' => {
                let arms = Cursor::new(all, end).previous();
                let is_match = syntax.role(arms.at()) == Role::Holds(Inside::Arms);
                if !is_match || arms.token().is_callers() {
                    continue;
                }
                let arm = match arms.token().width {
                    // rustc takes no arms on an empty enum, but not on a reference to one.
                    2 if is_empty_enum => "_ => $",
                    _ if has_only_fallback(arms) || all_arms_jump(arms) => "_ if false => $,",
                    _ => continue,
                };
                let value = filled(IDLE_VALUE, &[], arena);
                let first = arms.inside().at();
                edits.push(Edit(first..first, filled(arm, &[&value], arena)));
            }
            _ => {}
        }
    }
    edited(&tokens, &edits)
}

/// Whether an expression starts here that never gives a value.
fn is_jump(start: Cursor<'_>) -> bool {
    matches!(start.sym(), sym::RETURN | sym::BREAK | sym::CONTINUE)
        || (start.is_name()
            && start.next().is(sym::BANG)
            && matches!(&*start.sym().text(), "panic" | "unreachable" | "todo" | "unimplemented"))
}

/// Whether a jump may be all of an arm, or a statement that more follow. It spares most outputs the
/// scan.
fn may_cut_off(jump: Cursor<'_>) -> bool {
    let before = jump.previous_token();
    if jump.follows(sym::FAT_ARROW) || (before.is(sym::BRACE) && before.follows(sym::FAT_ARROW)) {
        return true;
    }
    let end = jump.seek(&[sym::SEMI, sym::COMMA]);
    end.is(sym::SEMI) && !end.next().is_end()
}

/// Whether a statement is a template's jump, in a block that does not need it to have its type.
fn cuts_off_a_value(tokens: &[Token], statement: &Construct) -> bool {
    let (first, mut cursor) =
        (Cursor::new(tokens, statement.start), Cursor::new(tokens, statement.end));
    if first.token().is_callers() || !is_jump(first) || !cursor.is(sym::SEMI) {
        return false;
    }
    while !cursor.is_end() {
        if cursor.bump().is(sym::SEMI) && is_jump(cursor) {
            return true;
        }
    }
    !cursor.follows(sym::SEMI)
}

/// Whether the first arm takes all, as when the others were to come from fields.
fn has_only_fallback(arms: Cursor<'_>) -> bool {
    let pattern = arms.inside();
    matches!(pattern.kind(), Kind::Ident)
        && !pattern.token().is_callers()
        && pattern.next().is(sym::FAT_ARROW)
}

fn all_arms_jump(arms: Cursor<'_>) -> bool {
    let (mut cursor, mut has_arm) = (arms.inside().seek(&[sym::FAT_ARROW]), false);
    while cursor.eat(sym::FAT_ARROW) {
        if !is_jump(if cursor.is(sym::BRACE) { cursor.inside() } else { cursor }) {
            return false;
        }
        (cursor, has_arm) = (cursor.seek(&[sym::FAT_ARROW]), true);
    }
    has_arm
}
