//! Takes the next step inside the expander when a rule gives nothing but a call of its own macro.
//!
//! All such steps share one hygiene mark. So the whole run is tried first, and if its result has
//! locals that would be confused, it is run again and handed back to rustc just before they meet.

use super::host::{Call, Expander};
use super::{Run, locals};
use crate::error::Error;
use crate::language::Sort;
use crate::scan::Scanner;
use crate::tokens::{
    Class, INTACT, Kind, Symbol, Token, after, close_group, contents, opener, push_group, sym,
    terms,
};
use proc_macro2::Span;

/// What one more step costs beside its matching and writing.
const STEP_COST: usize = 120;
/// The first word of a note from one call to the next.
const NOTE: &str = "__extend_syntax_note";

/// What a call that was handed back tells the one that rustc makes of it.
#[derive(Default)]
pub struct Note {
    /// The path by which the macro turned out to reach itself.
    own_path: Vec<Symbol>,
    /// The names that two steps must not share, sorted.
    watched: Vec<Symbol>,
}

impl Note {
    /// Takes a note off the front of the input. It only counts if it is from the macro `key`.
    pub fn take(input: &mut Vec<Token>, key: Symbol) -> Note {
        let mut note = Note::default();
        if !(input[0].is(sym::FRAGMENT)
            && input[1].kind == Kind::Ident
            && *input[1].sym.text() == *NOTE)
        {
            return note;
        }
        if let [_, sender, path, names] = terms(input, contents(input, 0))[..]
            && input[sender].is(key)
        {
            note.own_path = input[contents(input, path)].iter().map(|token| token.sym).collect();
            note.watched = input[contents(input, names)].iter().map(|token| token.sym).collect();
            note.watched.sort_unstable();
        }
        input.drain(..after(input, 0));
        note
    }
}

/// An output that is one macro call.
struct TailCall {
    /// Where its arguments open.
    arguments: usize,
    has_semicolon: bool,
    /// Whether its path must name the macro itself. Other modules may have one of the same name.
    is_certain: bool,
}

impl Call<'_> {
    fn tail_call(&self, note: &Note) -> Option<TailCall> {
        let output = &*self.output;
        let mut bang = 0;
        while bang < output.len()
            && matches!(output[bang].kind, Kind::Ident | Kind::Punct)
            && matches!(output[bang].ch, 0 | b':')
        {
            bang += 1;
        }
        if bang == 0
            || bang + 1 >= output.len()
            || !output[bang - 1].is(self.compiled.name)
            || output[bang - 1].step == 0
        {
            return None;
        }
        if !output[bang].is(sym::BANG)
            || !output[bang + 1].is_delimiter()
            || self.compiled.sort == Sort::Derive
        {
            return None;
        }
        let has_semicolon = match &output[after(output, bang + 1)..] {
            [] => false,
            [last] if last.is(sym::SEMI) => true,
            _ => return None,
        };
        let path = &output[..bang];
        let is_path =
            bang == 1 || (path[0].is(sym::DOLLAR_CRATE) && path[bang - 3].is(sym::PATH_SEP));
        let is_certain = self.compiled.is_named_by(path)
            || path.iter().map(|token| token.sym).eq(note.own_path.iter().copied());
        (is_path && (is_certain || self.compiled.sort == Sort::Macro)).then_some(TailCall {
            arguments: bang + 1,
            has_semicolon,
            is_certain,
        })
    }
}

/// Expands the input, and leaves the result in the output.
pub fn run(
    expander: &mut Expander<'_, '_>,
    run: &mut Run<'_>,
    mut note: Note,
) -> Result<(), Error> {
    run.step(expander)?;
    let Some(first) = expander.host.tail_call(&note) else { return Ok(()) };
    let first_call = std::mem::take(&mut expander.host.output);
    if !first.is_certain {
        return ask_rustc(expander, run, first_call, &first, &note);
    }
    loop {
        let told = run.trace.as_ref().map_or(0, |trace| trace.len());
        let at_risk = follow(expander, run, first_call.clone(), &note)?;
        if at_risk.is_empty() {
            return Ok(());
        }
        note.watched.extend(at_risk);
        note.watched.sort_unstable();
        expander.host.step = 1;
        run.trace.iter_mut().for_each(|trace| trace.truncate(told));
    }
}

/// Follows a chain of calls from `call`. If that turns up names at risk which were not watched,
/// gives them, and the output is of no use.
fn follow(
    expander: &mut Expander<'_, '_>,
    run: &mut Run<'_>,
    call: Vec<Token>,
    note: &Note,
) -> Result<Vec<Symbol>, Error> {
    expander.host.output = call;
    let (mut call, mut has_semicolon) = (Vec::new(), false);
    while let Some(tail) = expander.host.tail_call(note).filter(|tail| tail.is_certain) {
        let call_at = tail.arguments;
        has_semicolon |= tail.has_semicolon;
        std::mem::swap(&mut call, &mut expander.host.output);
        expander.host.output.clear();
        expander.host.replace_input(&call[contents(&call, call_at)]);
        expander.host.step += 1;
        expander.forget();
        expander
            .budget
            .charge(STEP_COST + call.len() / if note.watched.is_empty() { 16 } else { 1 });
        let told = run.trace.as_ref().map_or(0, |trace| trace.len());
        run.step(expander)?;
        if !locals::shared(&expander.host.output, &note.watched, &expander.host.arena).is_empty() {
            run.trace.iter_mut().for_each(|trace| trace.truncate(told));
            hand_back(&mut expander.host, run, &call, call_at, has_semicolon, note);
            return Ok(Vec::new());
        }
    }
    let host = &mut expander.host;
    let at_risk = locals::at_risk(&host.output, &host.arena);
    if has_semicolon {
        end_statement(host);
    }
    Ok(at_risk)
}

/// Sends a call whose path may be the macro's own through rustc, with a note that says so if it
/// arrives here again.
fn ask_rustc(
    expander: &mut Expander<'_, '_>,
    run: &Run<'_>,
    call: Vec<Token>,
    tail: &TailCall,
    note: &Note,
) -> Result<(), Error> {
    let arguments = &call[contents(&call, tail.arguments)];
    let visible = |tokens: &[Token]| -> Vec<u32> {
        tokens
            .iter()
            .take_while(|token| !(token.is_close() && token.width == 1))
            .filter(|token| !token.is_invisible())
            .map(|token| token.origin)
            .collect()
    };
    // Passing on the same input, or one that no rule here takes, is a call of another macro.
    let is_passed_on = visible(arguments) == visible(&expander.host.input);
    expander.host.replace_input(arguments);
    expander.forget();
    if !is_passed_on && matches!(expander.find(0, 0), Ok(Some(_))) {
        expander.host.output.clear();
        hand_back(&mut expander.host, run, &call, tail.arguments, tail.has_semicolon, note);
    } else {
        expander.host.output = call;
    }
    Ok(())
}

/// Makes `call` the output, with a note in front of its arguments.
fn hand_back(
    host: &mut Call<'_>,
    run: &Run<'_>,
    call: &[Token],
    arguments: usize,
    has_semicolon: bool,
    note: &Note,
) {
    let (arena, path) = (&mut host.arena, &call[..arguments - 1]);
    let mut output = call[..arguments].to_vec();
    let delimiter = if has_semicolon { sym::PAREN } else { call[arguments].sym };
    output.push(Token { sym: delimiter, flags: 0, ..call[arguments] });
    if let Some(key) = run.key {
        let mut word = |text: &str| arena.ident(text, Span::call_site());
        let mut words = vec![word(NOTE), word(&key.text())];
        push_group(&mut words, opener(sym::BRACKET, 0), path);
        let name = |name: &Symbol| match name.text().strip_prefix('\'') {
            Some(label) => Token { kind: Kind::Lifetime, sym: *name, ..word(label) },
            None => word(&name.text()),
        };
        push_group(
            &mut words,
            opener(sym::BRACKET, 0),
            &note.watched.iter().map(name).collect::<Vec<_>>(),
        );
        push_group(&mut output, Token { class: Class::Note, ..opener(sym::FRAGMENT, 0) }, &words);
    }
    output.extend_from_slice(&call[contents(call, arguments)]);
    close_group(&mut output, arguments);
    output.extend(has_semicolon.then(|| Token::operator(sym::SEMI, call[arguments].origin)));
    host.output = output;
}

/// Gives the output the `;` that followed one of the calls that led to it, as rustc would: after
/// an expression, but not after an item.
fn end_statement(host: &mut Call<'_>) {
    let output = &mut host.output;
    let last_semicolon =
        terms(output, 0..output.len()).into_iter().rfind(|&at| output[at].is(sym::SEMI));
    let (mut at, end) = (last_semicolon.map_or(0, |at| at + 1), output.len());
    let mut last = at;
    output.push(Token::END);
    while at < end
        && let Some(next) = Scanner::new(output, at).longest(Class::Stmt)
    {
        (last, at) = (at, next);
    }
    let is_item = Scanner::new(output, last).longest(Class::Item) == Some(end);
    output.pop();
    if last == end || at < end {
        return;
    }
    let group = crate::tokens::term_before(output, end);
    let is_macro = output[group].is(sym::BRACE) && group > 0 && output[group - 1].is(sym::BANG);
    if is_macro {
        // With parentheses it takes a `;` both as an item and as a statement.
        (output[group].sym, output[end - 1].ch) = (sym::PAREN, b')');
        output[group].flags &= !INTACT;
    }
    if is_macro || !is_item {
        output.push(Token { step: host.step, ..Token::operator(sym::SEMI, 0) });
    }
}
