//! Finds names that would be confused if several steps shared one hygiene mark.
//!
//! A name is at risk if one step may bind it, as a local or a label, and another mentions it.
//! Every doubt is settled towards *may*: the cost of that is only a trip through rustc.

use crate::tokens::{
    Arena, Author, Callee, Kind, Symbol, Token, after, contents, path_before, sym, terms,
};
use crate::util::loops::{RangeLoops, SliceLoops, sorted_set};

/// What is known about the place that a scan has reached in one group.
#[derive(Clone, Copy, Default)]
struct GroupState {
    /// All of the group may be a pattern.
    always: bool,
    /// It lies in the arguments of a macro that may do anything with them.
    is_opaque: bool,
    /// A pattern has begun, and has not ended.
    in_pattern: bool,
    in_closure_head: bool,
    has_arms: bool,
    /// A `:` here may stand between a field and its pattern, and not only before a type.
    in_braces: bool,
    awaits_parameters: bool,
}

/// The names at risk in the finished output.
pub fn at_risk(tokens: &[Token], arena: &Arena) -> Vec<Symbol> {
    if !has_two_authors(tokens) {
        return Vec::new();
    }
    let mut bound = Vec::new();
    let (mut place, mut outer) = (GroupState::default(), Vec::new());
    let mut at = 0;
    while at < tokens.len() {
        let token = &tokens[at];
        let before = at.checked_sub(1).map(|before| &tokens[before]);
        match token.sym {
            sym::FRAGMENT | sym::FRAGMENT_END => {}
            sym::PAREN | sym::BRACKET | sym::BRACE => {
                let is_macro = path_before(&tokens[..at]).is_some();
                let is_opaque =
                    place.is_opaque || (is_macro && !Callee::named(&tokens[at - 2]).is_standard());
                let is_parameters = place.awaits_parameters && token.is(sym::PAREN);
                let always = place.always
                    || place.in_pattern
                    || place.in_closure_head
                    || is_opaque
                    || (is_macro && tokens[at - 2].sym.text().contains("matches"))
                    || is_parameters;
                let has_arms = token.is(sym::BRACE)
                    && terms(tokens, contents(tokens, at))
                        .any(|&term| tokens[term].is(sym::FAT_ARROW));
                if token.is(sym::BRACE) {
                    place.awaits_parameters = false;
                    place.in_pattern |= place.has_arms;
                }
                outer.push(std::mem::replace(
                    &mut place,
                    GroupState {
                        always,
                        is_opaque,
                        has_arms,
                        in_pattern: has_arms,
                        in_braces: token.is(sym::BRACE),
                        ..GroupState::default()
                    },
                ));
            }
            sym::END => place = outer.pop().unwrap_or_default(),
            sym::LET => place.in_pattern = true,
            // `impl Trait for Type` has no `in`.
            sym::FOR => place.in_pattern |= has_in(tokens, at),
            sym::FN => place.awaits_parameters = true,
            sym::EQ | sym::IN => place.in_pattern = false,
            // The `|` before the first alternative of an arm began no closure.
            sym::FAT_ARROW => (place.in_pattern, place.in_closure_head) = (false, false),
            sym::SEMI => {
                let GroupState { always, is_opaque, .. } = place;
                place = GroupState { always, is_opaque, ..GroupState::default() };
            }
            sym::COMMA => place.in_pattern |= place.has_arms,
            sym::OR if place.in_closure_head => place.in_closure_head = false,
            sym::OR => {
                place.in_closure_head =
                    !matches!(before, Some(before) if before.ends_operand() && before.ch != b'}')
            }
            _ if token.is_callers() || !is_mention(tokens, at) => {}
            _ if token.kind == Kind::Lifetime => {
                let is_label = matches!(tokens.get(at + 1), Some(next) if next.is(sym::COLON));
                if is_label || place.always {
                    bound.push(token.sym);
                }
            }
            _ if (place.always || place.in_pattern || place.in_closure_head)
                && may_be_binder(tokens, at, &place) =>
            {
                bound.push(token.sym)
            }
            _ => {}
        }
        at = if token.kind == Kind::Punct { after(tokens, at) } else { at + 1 };
    }
    shared(tokens, &sorted_set(&bound), arena)
}

/// Whether words of more than one step are among the tokens.
fn has_two_authors(mut tokens: &[Token]) -> bool {
    let mut first = Author::CALLER;
    while let [token, rest @ ..] = tokens {
        if matches!(token.kind, Kind::Ident | Kind::Lifetime | Kind::Literal) && !token.is_callers()
        {
            match first {
                Author::CALLER => first = token.author,
                _ if first != token.author => return true,
                _ => {}
            }
        }
        tokens = rest;
    }
    false
}

/// Whether no template wrote a name in this statement that could be a local or a label.
pub fn has_none(mut statement: &[Token]) -> bool {
    // rustc reads these before any macro can. A `cfg` further in may be a macro's input.
    while let [pound, open, key, ..] = statement {
        if !(pound.is(sym::POUND) && open.is(sym::BRACKET) && key.is(sym::CFG)) {
            break;
        }
        statement = &statement[after(statement, 1)..];
    }
    !(0..statement.len()).has(|at| !statement[at].is_callers() && is_mention(statement, at))
}

fn has_in(tokens: &[Token], mut at: usize) -> bool {
    while at < tokens.len() && !matches!(tokens[at].sym, sym::IN | sym::SEMI | sym::END | sym::IMPL)
    {
        at = if tokens[at].is_close() { at + 1 } else { after(tokens, at) };
    }
    matches!(tokens.get(at), Some(token) if token.is(sym::IN))
}

/// Those of `names`, which are sorted, that two steps mention.
pub fn shared(tokens: &[Token], names: &[Symbol], arena: &Arena) -> Vec<Symbol> {
    if names.is_empty() {
        return Vec::new();
    }
    let (mut first_authors, mut found) = (names.mapped(|_| Author::CALLER), Vec::new());
    let mut note = |place: usize, author: Author| match first_authors[place] {
        Author::CALLER => first_authors[place] = author,
        first if first != author && !found.contains(&names[place]) => found.push(names[place]),
        _ => {}
    };
    for at in 0..tokens.len() {
        let token = &tokens[at];
        if token.is_callers() {
            continue;
        }
        if token.kind == Kind::Literal {
            // A format string may capture a local.
            let Some(text) = arena.text(token) else { break };
            let captures = |name: &Symbol| {
                text.contains(&format!("{{{name}")) || text.contains(&format!("{name}$"))
            };
            if text.contains('{') {
                for place in 0..names.len() {
                    if captures(&names[place]) {
                        note(place, token.author);
                    }
                }
            }
        } else if let Some(place) =
            names.binary_search(&token.sym).ok().filter(|_| is_mention(tokens, at))
        {
            note(place, token.author);
        }
    }
    found
}

/// Whether the token could name a local or a label.
fn is_mention(tokens: &[Token], at: usize) -> bool {
    let token = &tokens[at];
    if token.kind == Kind::Lifetime {
        return !matches!(token.sym, sym::STATIC_LIFETIME | sym::ELIDED_LIFETIME);
    }
    let before = at
        .checked_sub(1)
        .map(|_| crate::tokens::term_before(tokens, at))
        .filter(|_| tokens[at - 1].kind == Kind::Punct);
    let is_member = before.is_some_and(|before| match tokens[before].sym {
        sym::DOT | sym::PATH_SEP => true,
        // `@name` is the usual tag of an internal rule; `a @ b` binds.
        sym::AT => before == 0 || !tokens[before - 1].is_name(),
        _ => false,
    });
    let is_path =
        tokens.get(at + 1).is_some_and(|next| matches!(next.sym, sym::PATH_SEP | sym::BANG));
    token.is_name() && !token.is(sym::DOLLAR_CRATE) && !is_member && !is_path
}

/// Whether a name in what may be a pattern could be bound there.
fn may_be_binder(tokens: &[Token], at: usize, place: &GroupState) -> bool {
    let text = tokens[at].sym.text();
    let is_called = !place.is_opaque && tokens.get(at + 1).is_some_and(|next| next.is(sym::PAREN));
    let follows_binding_word =
        at > 0 && matches!(tokens[at - 1].sym, sym::LET | sym::MUT | sym::REF | sym::FOR);
    let is_primitive = tokens[at].sym.is_primitive_type();
    // A capital is usually a type or a variant, but only its place can prove that.
    let starts_subpattern = at == 0
        || match tokens[at - 1].sym {
            sym::PAREN | sym::BRACKET | sym::BRACE | sym::COMMA | sym::OR | sym::AT | sym::AND => {
                true
            }
            sym::COLON => place.in_braces && place.always,
            _ => tokens[at - 1].ch == b'}',
        };
    let has_arguments = tokens
        .get(at + 1)
        .is_some_and(|next| next.is(sym::BRACE) || matches!(next.ch, b'<' | b'>'));
    let is_type_or_variant = text.starts_with(char::is_uppercase)
        && (&*text == "None" || has_arguments || !starts_subpattern || place.is_opaque);
    !is_called && (follows_binding_word || !(is_primitive || is_type_or_variant))
}
