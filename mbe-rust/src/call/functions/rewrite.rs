//! The function that searches tokens, and replaces what a class matches.

use super::arguments::Arguments;
use crate::call::state::{Computed, Expander};
use crate::call::value::{Value, unit};
use crate::tokens::{INTACT, Kind, Token, after, close_group, push_fragment, push_range, sym};
use mbe_core::{Position, Scope};

/// What it costs to start a search, in steps.
const SEARCH_COST: usize = 12;

/// A group that the walk is in.
struct Entered {
    /// Where it opens in the output, and its close in the input.
    mark: usize,
    close: Token,
    /// How many stretches had been replaced before it.
    replaced: usize,
}

pub fn rewrite(a: &mut Arguments) -> Computed {
    let (mark, set) = (a.expander.host.output.len(), a.set());
    a.expander.host.write_value(&a.values[0])?;
    let input = a.expander.keep(mark, None)?;
    let (start, end) = (input.start as usize, input.end as usize);
    // A class may rewrite again, and the matcher's frames are large.
    a.expander.nested(|expander| expander.nested(|expander| walk(expander, set, start, end)))?;
    let tokens = a.expander.host.output.split_off(mark);
    // One token needed no protection, but what it became may.
    Ok(if end - start == 1 { unit(&tokens) } else { Value::Tokens(tokens) })
}

fn walk(expander: &mut Expander, set: usize, mut at: usize, end: usize) -> Computed<()> {
    let (mut groups, mut replaced) = (Vec::<Entered>::new(), 0);
    while at < end {
        expander.budget.charge(SEARCH_COST);
        expander.check_limits()?;
        let token = expander.host.input.tokens()[at];
        if token.is_close() {
            let (call, Some(group)) = (&mut expander.host, groups.pop()) else { break };
            call.input.restore(at, group.close);
            if replaced > group.replaced {
                call.output[group.mark].flags &= !INTACT;
            }
            close_group(&mut call.output, group.mark);
            at += 1;
            continue;
        }
        if let Some(mut scope) = expander.find_stretch(set, at as Position)? {
            let stretch = expander.host.input.at(scope.matched());
            let (len, is_whole) = (stretch.len(), keeps_fragments_whole(stretch));
            expander.budget.charge(len / 4);
            if is_whole {
                replace(expander, &mut scope, set, at)?;
                (at, replaced) = (at + len, replaced + 1);
                continue;
            }
        }
        let (call, next) = (&mut expander.host, at + token.width as usize);
        if token.kind == Kind::Open {
            // A pattern sees through the end of a fragment, but no stretch may cross it.
            let close = call.input.block(next - 1);
            groups.push(Entered { mark: call.output.len(), close, replaced });
            call.output.push(token);
            at += 1;
        } else {
            push_range(&mut call.output, &call.input.tokens()[at..next]);
            at = next;
        }
    }
    Ok(())
}

/// Whether each fragment that opens in `stretch` ends in it.
fn keeps_fragments_whole(stretch: &[Token]) -> bool {
    let mut at = 0;
    while at < stretch.len() {
        if stretch[at].kind == Kind::Open {
            at = after(stretch, at);
        } else {
            at += 1;
        }
    }
    at == stretch.len()
}

fn replace(expander: &mut Expander, scope: &mut Scope, set: usize, at: usize) -> Computed<()> {
    let mark = expander.host.output.len();
    expander.expand(scope)?;
    let call = &mut expander.host;
    let first = call.input.tokens()[at];
    let content = match call.context.compiled.sets[set].1 {
        Some(kind) if kind.is_unit() => kind.content(),
        _ if first.is(sym::FRAGMENT)
            && after(call.input.tokens(), at) == scope.matched().end as usize =>
        {
            first.content
        }
        _ => return Ok(()),
    };
    if call.output.len() > mark + 1 {
        let tokens = call.output.split_off(mark);
        push_fragment(&mut call.output, content, &tokens);
    }
    Ok(())
}
