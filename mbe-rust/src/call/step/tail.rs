//! Finds the call of its own macro with which an output ends.

use crate::call::locals;
use crate::call::own_paths::Path;
use crate::call::state::Call;
use crate::scan::Scanner;
use crate::tokens::{Class, INTACT, Token, last_visible, path_before, sym, term_before, terms};
use crate::util::loops::SliceLoops;

pub struct TailCall {
    /// Where its path starts, after any statements, and where its arguments open.
    pub start: usize,
    pub arguments: usize,
    pub has_semicolon: bool,
    /// Whether its path must name the macro itself. Other modules may have one of the same name.
    pub is_certain: bool,
}

impl TailCall {
    pub fn path(&self, output: &[Token]) -> Path {
        output[self.start..self.arguments - 1].mapped(|token| token.sym)
    }
}

pub fn tail_call(host: &Call<'_>, own_paths: &[Path]) -> Option<TailCall> {
    let output = &*host.output;
    let (end, has_semicolon) = match output {
        [.., Token { sym: sym::END, .. }] => (output.len(), false),
        [.., Token { sym: sym::END, .. }, Token { sym: sym::SEMI, .. }] => (output.len() - 1, true),
        _ => return None,
    };
    let arguments = end - output[end - 1].width as usize;
    let [.., name, Token { sym: sym::BANG, .. }] = &output[..arguments] else { return None };
    if !name.is(host.context.compiled.name)
        || name.is_callers()
        || host.context.compiled.takes_item()
    {
        return None;
    }
    let start = path_before(&output[..arguments])?;
    // `return m!(…)` and `#[cfg(…)] m!(…)` are more than a call.
    if last_visible(&output[..start]).is_some_and(|last| !matches!(last.ch, b';' | b'}')) {
        return None;
    }
    let mut tail = TailCall { start, arguments, has_semicolon, is_certain: true };
    tail.is_certain = host.context.compiled.is_named_by(&output[start..arguments - 1])
        || own_paths.contains(&tail.path(output));
    Some(tail)
}

/// Whether the statements before `end` mean the same beside those of later steps. They must have no
/// local of a template's outside an item, and must not bring in another macro of this name.
pub fn stand_alone(host: &mut Call<'_>, end: usize) -> bool {
    // A scan may run on through the call, and needs an end to stop at.
    host.output.push(Token::END);
    let are_alone = are_self_contained(host, end);
    host.output.pop();
    are_alone
}

fn are_self_contained(host: &Call<'_>, end: usize) -> bool {
    let (output, mut at) = (&*host.output, 0);
    while at < end {
        let next = match Scanner::new(output, at).longest(Class::Item) {
            Some(next) => next,
            None => match Scanner::new(output, at).longest(Class::Stmt) {
                Some(next) if locals::has_none(&output[at..next]) => {
                    at = next;
                    continue;
                }
                _ => return false,
            },
        };
        let item = &output[at..next];
        // A macro that is called like an item may give a `let`.
        let is_macro = output[next - 1].is(sym::FRAGMENT_END)
            || terms(item, 0..item.len()).any(|&term| item[term].is(sym::BANG));
        let is_import = item.any(|token| matches!(token.sym, sym::USE | sym::MACRO_RULES))
            && item.any(|token| token.is(host.context.compiled.name));
        if is_import || (is_macro && !locals::has_none(item)) {
            return false;
        }
        at = next;
    }
    at == end
}

/// Gives the output the `;` that followed one of the calls that led to it, as rustc would: after
/// an expression, but not after an item.
pub fn end_statement(host: &mut Call<'_>) {
    let (author, output) = (host.context.author(), &mut host.output);
    let terms_before = terms(output, 0..output.len());
    let last_semicolon = terms_before.rfind(|&at| output[at].is(sym::SEMI));
    let (mut at, end) = (last_semicolon.map_or(0, |at| at + 1), output.len());
    let mut last = at;
    output.push(Token::END);
    while at < end {
        let Some(next) = Scanner::new(output, at).longest(Class::Stmt) else { break };
        (last, at) = (at, next);
    }
    let is_item = Scanner::new(output, last).longest(Class::Item) == Some(end);
    output.pop();
    if last == end || at < end {
        return;
    }
    let group = term_before(output, end);
    let is_macro = output[group].is(sym::BRACE) && group > 0 && output[group - 1].is(sym::BANG);
    if is_macro {
        // With parentheses it takes a `;` both as an item and as a statement.
        (output[group].sym, output[end - 1].ch) = (sym::PAREN, b')');
        output[group].flags &= !INTACT;
    }
    if is_macro || !is_item {
        output.push(Token { author, ..Token::operator(sym::SEMI, 0) });
    }
}
