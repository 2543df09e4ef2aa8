//! Makes `body` the function's result wherever a template has put it, as if it were a call.
//!
//! | File | Decides |
//! |---|---|
//! | `place` | What stands around one `body`. |
//! | `ownership` | Which parameters it takes over. |
//! | `exits` | What keeps its `return` and `?` from leaving the template's function. |
//! | `inline` | The same, in a `const` or `#[track_caller]` function, where a closure will not do. |
//! | `types` | What a type's spelling proves. |

mod exits;
mod inline;
mod ownership;
mod place;
mod types;

use crate::item::entry::{LINT_LEVELS, is_condition};
use crate::item::member::{FunctionParts, Member};
use crate::item::model::Item;
use crate::item::write::{Edit, as_allowance, edited, filled};
use crate::scan::{Inside, Role, Syntax};
use crate::tokens::{Arena, Cursor, Token, after, sym};
use crate::util::loops::{RangeLoops, SliceLoops, chained};
use mbe_core::Limits;
use ownership::{Fate, Parameter};
use place::Place;

/// One `body` in the output, and all that is known of it.
struct Body<'b> {
    item: &'b Item,
    member: &'b Member,
    function: &'b FunctionParts,
    /// The user's block, as `rewrite` may have left it.
    block: &'b [Token],
    place: Place<'b>,
    parameters: Vec<Parameter<'b>>,
}

/// Gives `None` if the result would pass the limit on tokens.
pub(super) fn enclose(item: &Item, tokens: Vec<Token>, arena: &mut Arena) -> Option<Vec<Token>> {
    let (mut bodies, mut wanted, mut at) = (Vec::new(), Vec::new(), 0);
    while at < tokens.len() {
        let token = &tokens[at];
        let is_body =
            token.is(sym::BRACE) && token.is_callers() && item.members().body_at(token).is_some();
        if is_body {
            bodies.push(at);
            at = after(&tokens, at);
        }
        // Only the groups that hold a body or a name of the user's are scanned.
        if is_body || token.is_callers() {
            wanted.push(at);
        }
        at += !is_body as usize;
    }
    if bodies.is_empty() {
        return Some(tokens);
    }
    let (syntax, mut edits, mut size) = (Syntax::of(&tokens, &wanted), Vec::new(), tokens.len());
    for &at in &bodies {
        let Some((member, function)) = item.members().body_at(&tokens[at]) else { continue };
        let is_users = |open: usize| tokens[open].origin == function.body[0].origin;
        let Some(open) = (at..after(&tokens, at)).first_where(is_users) else { continue };
        // It may be no block here, but the arguments of a macro or mere text.
        match syntax.role(at) {
            Role::Holds(Inside::Statements) => {}
            Role::Holds(Inside::Unknown) if !Cursor::new(&tokens, at).follows(sym::BANG) => {}
            _ => continue,
        }
        let place = Place::new(&tokens, &syntax, at, &bodies);
        let parameters = ownership::parameters(item, member, &place, arena);
        let body = Body {
            item,
            member,
            function,
            block: &tokens[open..after(&tokens, open)],
            place,
            parameters,
        };
        if let Some(mut enclosed) = body.enclosed(&mut edits, arena) {
            // A macro may want one expression in the braces.
            if body.place.is_in_unknown_macro {
                enclosed = filled("{ $ }", &[&enclosed], arena);
            }
            size += enclosed.len().saturating_sub(tokens[at].width as usize);
            edits.push(Edit(at..after(&tokens, at), enclosed));
        }
        if size > Limits::default().output {
            return None;
        }
    }
    Some(if edits.is_empty() { tokens } else { edited(&tokens, &edits) })
}

impl Body<'_> {
    /// The statements by which the body takes its parameters, in the order in which they are to be
    /// dropped from last to first. A pattern that it need not bind goes back to the signature.
    fn bindings(&self, edits: &mut Vec<Edit>, arena: &mut Arena) -> Vec<Token> {
        let (mut statements, mut captures) = (Vec::new(), Vec::new());
        for parameter in &self.parameters {
            let (member, name) = (parameter.member, &[parameter.name][..]);
            let conditions = member.picked(&is_condition);
            let binding = self.pattern_binding(member);
            match parameter.fate {
                Fate::InSignature => {
                    let (lints, at) = (
                        member.picked(&|entry| entry.is(LINT_LEVELS)),
                        parameter.declared_at.unwrap_or(0),
                    );
                    edits.push(Edit(at..at + 1, chained(&[&lints, &member.hidden])));
                    continue;
                }
                Fate::Captured => {
                    captures =
                        chained(&[&filled("$ let _ = &$;", &[&conditions, name], arena), &captures])
                }
                // `mut x` takes all of the argument by itself.
                Fate::Owned
                    if parameter.is_receiver()
                        || matches!(binding, [_, Token { sym: sym::MUT, .. }, ..]) => {}
                Fate::Owned if member.hidden.is_empty() => {
                    let (own, mut attributes) =
                        (&[arena.copy(&parameter.name)][..], conditions.clone());
                    for attribute in member.attributes() {
                        if attribute.is(LINT_LEVELS) {
                            attributes.append(&mut as_allowance(&attribute, arena));
                        }
                    }
                    statements.append(&mut filled(
                        "$ let $ = $;",
                        &[&attributes, own, name],
                        arena,
                    ));
                    // What only the template reads is not unused.
                    if parameter.is_named {
                        statements.append(&mut filled("$ let _ = &$;", &[&conditions, own], arena));
                    }
                }
                Fate::Owned => statements.append(&mut filled(
                    "$ let $ = $;",
                    &[&conditions, name, name],
                    arena,
                )),
                Fate::Lent => {}
            }
            if !binding.is_empty() {
                statements.append(
                    &mut member.picked(&|entry| is_condition(entry) || entry.is(LINT_LEVELS)),
                );
                statements.extend_from_slice(binding);
            }
        }
        captures.append(&mut statements);
        captures
    }

    /// The `let` by which the body, as the pattern saw it, binds a parameter's pattern.
    fn pattern_binding(&self, parameter: &Member) -> &[Token] {
        let (Some(binder), seen) = (parameter.binder, self.place.body()) else { return &[] };
        let Some(start) = seen.position(|token| token.origin == binder) else { return &[] };
        &seen[start..Cursor::new(seen, start).seek(&[sym::SEMI]).end()]
    }
}
