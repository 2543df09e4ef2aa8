//! Runs rules that are given as text. In a call, `«…»` is a fragment that another macro forwarded.

use mbe_rust::{Engine, Error, Macro};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

pub fn define(rules: &str) -> Result<Macro, Error> {
    let definition = tokens(&format!("macro m {{ {rules} }}"));
    Engine::new().read(definition).map(|mut macros| macros.remove(0))
}

pub fn tokens(text: &str) -> TokenStream {
    with_fragments(text.replace('«', " FORWARDED(").replace('»', ")").parse().unwrap())
}

fn with_fragments(stream: TokenStream) -> TokenStream {
    let (mut output, mut is_forwarded) = (TokenStream::new(), false);
    for tree in stream {
        match tree {
            TokenTree::Ident(mark) if mark == "FORWARDED" => is_forwarded = true,
            TokenTree::Group(group) => {
                let is_invisible = std::mem::take(&mut is_forwarded);
                let delimiter = if is_invisible { Delimiter::None } else { group.delimiter() };
                let mut rebuilt = Group::new(delimiter, with_fragments(group.stream()));
                rebuilt.set_span(group.span());
                output.extend([TokenTree::from(rebuilt)]);
            }
            other => output.extend([other]),
        }
    }
    output
}

/// The tokens as rustc takes them from a procedural macro: with no invisible groups.
pub fn visible(stream: TokenStream) -> TokenStream {
    let flatten = |tree| match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => visible(group.stream()),
        TokenTree::Group(group) => {
            TokenTree::from(Group::new(group.delimiter(), visible(group.stream()))).into()
        }
        other => other.into(),
    };
    stream.into_iter().map(flatten).collect()
}

/// Text that does not depend on which punctuation is joined.
fn spaced(stream: TokenStream) -> String {
    let text = |tree| match tree {
        TokenTree::Group(group) => {
            let empty = Group::new(group.delimiter(), TokenStream::new()).to_string();
            format!("{} {} {}", &empty[..1], spaced(group.stream()), &empty[empty.len() - 1..])
        }
        TokenTree::Punct(punct) => punct.as_char().to_string(),
        other => other.to_string(),
    };
    stream.into_iter().map(text).collect::<Vec<_>>().join(" ")
}

/// Checks what each call gives.
#[track_caller]
pub fn gives(rules: &str, calls: &[(&str, &str)]) {
    let made = define(rules).unwrap_or_else(|error| panic!("{rules}: {error}"));
    for (call, wanted) in calls {
        let output = made.expand(tokens(call)).unwrap_or_else(|error| panic!("{call}: {error}"));
        assert_eq!(spaced(visible(output)), spaced(tokens(wanted)), "{rules} on `{call}`");
    }
}

/// The error of a call that must fail.
#[track_caller]
pub fn fails(rules: &str, call: &str) -> Error {
    let made = define(rules).unwrap_or_else(|error| panic!("{rules}: {error}"));
    match made.expand(tokens(call)) {
        Ok(output) => panic!("{rules} took `{call}`, and gave `{output}`"),
        Err(error) => error,
    }
}

/// The message for rules that must be refused.
#[track_caller]
pub fn refusal(rules: &str) -> String {
    define(rules).err().unwrap_or_else(|| panic!("{rules} was accepted")).to_string()
}

/// Checks which token a failed call blames, and some `words` of its error.
#[track_caller]
pub fn says(rules: &str, call: &str, blamed: &str, words: &str) {
    let error = fails(rules, call);
    assert!(error.to_string().contains(words), "{error}");
    assert_eq!(error.span().source_text().as_deref(), Some(blamed), "{error}");
}
