//! Keeps rustc from calling a derive's code unreachable, where that depends on the type's shape.
//! It reports that lint even for another crate's macro.

use crate::item::model::Item;
use crate::item::write::{Edit, edited, filled};
use crate::scan::{Construct, ConstructKind, Inside, Role, Syntax};
use crate::tokens::{Arena, Kind, Token, after, contents, sym, terms};
use crate::util::loops::SliceLoops;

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
            sym::RETURN | sym::BREAK | sym::CONTINUE => may_cut_off(&tokens, at),
            sym::BANG if at > 0 => is_jump(&tokens[at - 1..]) && may_cut_off(&tokens, at - 1),
            sym::BRACE => (is_empty_enum && token.width == 2) || has_only_fallback(&tokens, at),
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
            ConstructKind::Choice if tokens[end - 1].ch == b'}' => {
                let open = end - tokens[end - 1].width as usize;
                let is_match = syntax.role(open) == Role::Holds(Inside::Arms);
                if !is_match || tokens[open].is_callers() {
                    continue;
                }
                let arm = match tokens[open].width {
                    // rustc takes no arms on an empty enum, but not on a reference to one.
                    2 if is_empty_enum => "_ => $",
                    _ if has_only_fallback(&tokens, open) || all_arms_jump(&tokens, open) => {
                        "_ if false => $,"
                    }
                    _ => continue,
                };
                let value = filled(IDLE_VALUE, &[], arena);
                edits.push(Edit(open + 1..open + 1, filled(arm, &[&value], arena)));
            }
            _ => {}
        }
    }
    edited(&tokens, &edits)
}

/// Whether an expression starts here that never gives a value.
fn is_jump(tokens: &[Token]) -> bool {
    match tokens {
        [Token { sym: sym::RETURN | sym::BREAK | sym::CONTINUE, .. }, ..] => true,
        [name, Token { sym: sym::BANG, .. }, ..] if name.is_name() => {
            matches!(&*name.sym.text(), "panic" | "unreachable" | "todo" | "unimplemented")
        }
        _ => false,
    }
}

/// Whether the jump at `at` may be all of an arm, or a statement that more follow. It spares most
/// outputs the scan.
fn may_cut_off(tokens: &[Token], mut at: usize) -> bool {
    if let [.., Token { sym: sym::FAT_ARROW, .. }, _]
    | [.., Token { sym: sym::FAT_ARROW, .. }, _, Token { sym: sym::BRACE, .. }] = &tokens[..at]
    {
        return true;
    }
    while !tokens[at].is_close() && !matches!(tokens[at].sym, sym::SEMI | sym::COMMA) {
        at = after(tokens, at);
    }
    tokens[at].is(sym::SEMI) && !tokens[at + 1].is_close()
}

/// Whether a statement is a template's jump, in a block that does not need it to have its type.
fn cuts_off_a_value(tokens: &[Token], statement: &Construct) -> bool {
    let (first, mut at) = (&tokens[statement.start], statement.end);
    if first.is_callers() || !is_jump(&tokens[statement.start..]) || !tokens[at].is(sym::SEMI) {
        return false;
    }
    while !tokens[at].is_close() {
        if tokens[at].is(sym::SEMI) && is_jump(&tokens[at + 1..]) {
            return true;
        }
        at = after(tokens, at);
    }
    !tokens[at - 1].is(sym::SEMI)
}

/// Whether the first arm at `open` takes all, as when the others were to come from fields.
fn has_only_fallback(tokens: &[Token], open: usize) -> bool {
    matches!(&tokens[open + 1..], [pattern, Token { sym: sym::FAT_ARROW, .. }, ..]
        if pattern.kind == Kind::Ident && !pattern.is_callers())
}

fn all_arms_jump(tokens: &[Token], open: usize) -> bool {
    let arrows =
        terms(tokens, contents(tokens, open)).filtered(|&at| tokens[at].is(sym::FAT_ARROW));
    let jumps =
        |&arrow: &usize| is_jump(&tokens[arrow + 2 + tokens[arrow + 2].is(sym::BRACE) as usize..]);
    !arrows.is_empty() && arrows.all(jumps)
}
