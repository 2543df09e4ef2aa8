//! The note that goes with a call which is handed back to rustc.

use crate::call::state::Call;
use crate::tokens::{
    Content, Kind, Symbol, Token, after, close_group, contents, opener, push_group, sym, terms,
};
use crate::util::loops::{SliceLoops, sorted_set};
use proc_macro2::Span;

/// The first word of a note from one call to the next.
const NOTE: &str = "__extend_syntax_note";

/// What a call that was handed back tells the one that rustc makes of it.
#[derive(Default)]
pub struct Note {
    /// The names that two steps must not share, sorted.
    pub watched: Vec<Symbol>,
}

fn has_note(input: &[Token]) -> bool {
    input[0].is(sym::FRAGMENT) && input[1].kind == Kind::Ident && *input[1].sym.text() == *NOTE
}

/// What the caller wrote.
pub fn without_note(input: &[Token]) -> &[Token] {
    if has_note(input) { &input[after(input, 0)..] } else { input }
}

impl Note {
    /// Takes a note off the front of the input. It only counts if it is from the macro `key`.
    pub fn take(input: &mut Vec<Token>, key: Symbol) -> Note {
        let mut note = Note::default();
        if !has_note(input) {
            return note;
        }
        let [_, sender, names] = terms(input, contents(input, 0))[..] else { return note };
        if input[sender].is(key) {
            note.watched = sorted_set(&input[contents(input, names)].mapped(|token| token.sym));
        }
        *input = input.split_off(after(input, 0));
        note
    }
}

/// Makes `call` the output, with a note in front of its arguments.
pub fn hand_back(
    host: &mut Call<'_>,
    key: Option<Symbol>,
    call: &[Token],
    arguments: usize,
    has_semicolon: bool,
    note: &Note,
) {
    let arena = &mut host.context.arena;
    let mut output = call[..arguments].to_vec();
    let delimiter = if has_semicolon { sym::PAREN } else { call[arguments].sym };
    output.push(Token { sym: delimiter, flags: 0, ..call[arguments] });
    if let Some(key) = key {
        let mut word = |text: &str| arena.ident(text, Span::call_site());
        let mut words = vec![word(NOTE), word(&key.text())];
        let mut names = Vec::new();
        for &name in &note.watched {
            names.push(match name.text().strip_prefix('\'') {
                Some(label) => Token { kind: Kind::Lifetime, sym: name, ..word(label) },
                None => word(&name.text()),
            });
        }
        push_group(&mut words, opener(sym::BRACKET, 0), &names);
        push_group(
            &mut output,
            Token { content: Content::Note, ..opener(sym::FRAGMENT, 0) },
            &words,
        );
    }
    output.extend_from_slice(&call[contents(call, arguments)]);
    close_group(&mut output, arguments);
    if has_semicolon {
        output.push(Token::operator(sym::SEMI, call[arguments].origin));
    }
    host.output = output;
}
