//! A toy language that reaches every part of the core.
//!
//! Tokens are split at white space and around `( ) [ ] { } < > , ;`. A rule is one line:
//! `[SET ::=] PATTERN [if FORM | let (PATTERN) (TEMPLATE)]… [=> TEMPLATE]`. A rule that names no
//! set is the macro's.
//!
//! | In a rule | Is |
//! |---|---|
//! | `x`, `x:num`, `x:SET` | a variable of the class `term`, of another [`Class`], or of a set |
//! | `x/0`, `x/1`, `x/drive` | a mention with `Need::Rounds` or `Need::Drive` |
//! | `#name(…)` | a form; see `Text::form` |
//! | `< >`, `...`, `?` | groups, ellipses and optionals |
//! | `, ...` `; ...` `+ ...` `& ...` `\| ...` | `List`, `Terminator`, `Operator`, `Between`, `Strict` |
//! | `...1`, `??` | `Count::AtLeastOne`, `Count::Spare` |
//! | `<<A>?1 <B>? <C> ...> , ...~` | `Count::Once` in a `Count::AnyOrder` |
//! | `?^x`, `...^x` | a repetition with the marker `x` |
//! | `...*`, `...@x`, `?@x` | `Drive::Flattened`, `Drive::Variable`, `Drive::Optional` |
//! | `...&` | `Drive::Together`, of two variables |
//! | anything else | itself |

mod host;
mod notation;

pub use host::Text;
pub use notation::{compile, rules};

use mbe_core::{Expander, Fault, Grammar, Language, Limits};

pub type Word = &'static str;

pub struct Toy;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Class {
    Term,
    /// One term, and a repetition of it may be captured whole.
    Tt,
    Num,
    /// `PUB`, or nothing.
    Vis,
    /// One or more terms up to a `,` or `;`. It gives back.
    Run,
    /// As `Run`, but it gives back anywhere.
    Loose,
    /// A list in braces, which it is known to begin with.
    Block,
    /// Takes nothing, after a scan so long that the matcher starts to note visited states.
    Costly,
}

impl Language for Toy {
    type Leaf = Word;
    type Delimiter = Word;
    type Class = Class;
    type Form = Word;

    fn may_be_empty(class: &Class) -> bool {
        *class == Class::Vis
    }

    fn ends_repetition(class: &Class) -> bool {
        *class == Class::Block
    }

    fn takes_rest(class: &Class) -> bool {
        *class == Class::Tt
    }
}

/// Each word, and where it starts.
pub fn words(text: &str) -> Vec<(Word, usize)> {
    let text: Word = text.to_string().leak();
    let is_single = |c: char| "()[]{}<>,;".contains(c);
    let (mut words, mut at) = (Vec::new(), 0);
    while let Some(skipped) = text[at..].find(|c: char| !c.is_whitespace()) {
        at += skipped;
        let rest = &text[at..];
        let len = rest.find(|c: char| c.is_whitespace() || is_single(c)).unwrap_or(rest.len());
        let len = if rest.starts_with("=>") { 2 } else { len.max(1) };
        words.push((&rest[..len], at));
        at += len;
    }
    words
}

pub fn closer(opener: &str) -> Option<Word> {
    [("(", ")"), ("[", "]"), ("{", "}")].iter().find(|pair| pair.0 == opener).map(|pair| pair.1)
}

/// Joins words with the spacing of ordinary code.
pub fn join(words: impl IntoIterator<Item = Word>) -> String {
    let mut text = String::new();
    for word in words {
        if !(text.is_empty() || text.ends_with(['(', '[', '{']) || ")]},;".contains(word)) {
            text.push(' ');
        }
        text.push_str(word);
    }
    text
}

pub fn expander<'g>(grammar: &'g Grammar<Toy>, input: &str, limits: Limits) -> Expander<'g, Text> {
    Expander::new(grammar, Text::new(input), limits)
}

/// The expansion of a call; `None` if no rule matches.
pub fn call(expander: &mut Expander<Text>) -> Result<Option<String>, Box<Fault<String>>> {
    let Some(mut scope) = expander.find(0, 0)? else { return Ok(None) };
    expander.expand(&mut scope)?;
    Ok(Some(expander.host.output()))
}

pub const NO_MATCH: &str = "no match";

/// Checks what each input gives: its expansion, [`NO_MATCH`] or the text of a fault.
#[track_caller]
pub fn check(rules: &str, cases: &[(&str, &str)]) {
    let grammar = compile(rules).unwrap_or_else(|error| panic!("`{rules}`: {error}"));
    for (input, expected) in cases {
        let given = match call(&mut expander(&grammar, input, Limits::default())) {
            Ok(output) => output.unwrap_or(NO_MATCH.into()),
            Err(fault) => fault.to_string(),
        };
        assert_eq!(given, *expected, "`{rules}` on `{input}`");
    }
}

/// Runs `work` on a stack that no recursion over thousands of levels would fit in.
pub fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}
