//! Turns a fuzzer's bytes into definitions and calls. Each byte is one choice in a grammar, so most
//! inputs get past the reader, and a few wrong tokens are then put in.

#[path = "../../mbe-rust/tests/properties/code.rs"]
pub mod code;
#[path = "../../mbe-rust/tests/properties/rules.rs"]
pub mod rules;

use code::{Choices, Grammar, RUST};
use mbe_rust::tool::DefinedMacro;
use rules::{Notation, Pattern};

/// Gives the first option of every choice once the bytes run out.
pub struct Bytes<'b>(pub &'b [u8]);

impl Choices for Bytes<'_> {
    fn below(&mut self, bound: usize) -> usize {
        self.0.split_off_first().map_or(0, |&byte| byte as usize % bound)
    }
}

/// What a template may hold in the place of the variable `VAR`.
const TEMPLATES: &Grammar = &[
    (
        "use",
        "VAR ¦ VAR ¦ VAR ¦ §neighbour ¦ §neighbour ¦ ${ §computed } ¦ ${ §computed } ¦ §use §use
        ¦ ${ if §test { §use } else if §test { } else { §use } } ¦ ${ for n in §source { n §use } }
        ¦ ${ for ( n , o ) in §source { n o §use } } ¦ ${ for VAR { §use } } ¦ ${ raw { VAR ... $ } }
        ¦ ${ for VAR , v0 { §use } }
        ¦ $$ VAR ¦ VAR $... ¦ ( §use ) ¦ { §use } ¦ m ! ( ~ §use ) ¦ $crate :: m ! { ~ §use }",
    ),
    (
        "neighbour",
        "- VAR ¦ VAR . a ( ) ¦ 1 * VAR < 2 ¦ & VAR ¦ VAR :: a ¦ a @ VAR ¦ if VAR { } ¦ VAR { a : 1 }
        ¦ { VAR 1 } ¦ let VAR = VAR else { } ; ¦ stringify ! ( VAR ) ¦ other ! ( VAR , VAR )
        ¦ # [ VAR ] ¦ | VAR | VAR ¦ VAR as VAR ¦ a < VAR > ¦ let t = VAR ; ¦ 'l : loop { VAR }
        ¦ impl VAR for VAR { } ¦ match VAR { VAR => VAR } ¦ VAR ! ( )",
    ),
    (
        "computed",
        "VAR ¦ §number ¦ §test ¦ §source ¦ { §use } ¦ \"aB c\" ¦ name ¦ ignore ( VAR )
        ¦ concat ( §computed , §computed ) ¦ §case ( §computed ) ¦ string ( §computed , VAR )
        ¦ fresh ( §computed ) ¦ inject ( it , §computed ) ¦ or ( §computed , §computed )
        ¦ error ( VAR , §computed ) ¦ §part ¦ §text ¦ first ( §source ) ¦ last ( §source )
        ¦ or ( VAR , §neighbour ) ¦ or ( VAR , §expr ) ¦ or ( VAR , §number ) ¦ tokens ( §text )
        ¦ string ( §computed , ... ) ¦ concat ( a , $( VAR , §text ) , ... ) ¦ type_generics ( VAR )
        ¦ rewrite ( §computed , c ) ¦ rewrite ( { §use } , d ) ¦ rewrite ( VAR ... , c )",
    ),
    (
        "text",
        "VAR ¦ \"\" ¦ \"a,(b\" ¦ \"1+é::<'a>\" ¦ ',' ¦ string ( VAR ) ¦ trim ( §text )
        ¦ replace ( §text , §text , §text ) ¦ join ( §source , §text )",
    ),
    ("part", "VAR"),
    ("case", "snake ¦ pascal ¦ camel ¦ shouty ¦ kebab ¦ upper ¦ lower"),
    (
        "number",
        "2 ¦ 0 ¦ VAR ¦ - §number ¦ count ( VAR ) ¦ count ( VAR , 1 ) ¦ index ( ) ¦ index ( 1 ) ¦ len ( )
        ¦ §number + §number ¦ §number * §number ¦ ( §number - §number ) ¦ §number / §number
        ¦ §number % §number ¦ 170141183460469231731687303715884105727
        ¦ §number §bits §number ¦ ( §number §bits ... ) ¦ §number + §number + ... ¦ sum ( §source )
        ¦ min ( §source ) ¦ max ( §number , §number , ... ) ¦ count ( §source )",
    ),
    (
        "test",
        "true ¦ §number < §number ¦ §computed == §computed ¦ ! §test ¦ §test && §test ¦ §test || §test
        ¦ present ( VAR ) ¦ is ( §computed , §class ) ¦ matches ( §computed , ( §shape ) )
        ¦ all ( §test ) ¦ any ( §test ) ¦ unique ( §computed ) ¦ ( §test ) ¦ §test && ...
        ¦ contains ( §text , §text ) ¦ starts_with ( §text , §text ) ¦ ends_with ( §text , §text )",
    ),
    ("bits", "<< ¦ >> ¦ & ¦ | ¦ ^ ¦ -"),
    ("class", "expr ¦ ty ¦ pat ¦ ident ¦ literal ¦ item ¦ stmt ¦ path"),
    ("shape", "_a ¦ _a , ... ¦ Vec < _a > ¦ ( _a ... ) ¦ _a + _b ¦ $( $_a:tt )*"),
    ("source", "0 .. 3 ¦ §number ..= §number ¦ VAR ¦ [ §use , a < b , c > ] ¦ [ ( 1 , VAR ) , ( 2 , 3 ) ]
        ¦ before ( VAR ) ¦ sorted ( §source ) ¦ distinct ( §source ) ¦ reversed ( §source )
        ¦ chars ( §text ) ¦ split ( §text , §text )"),
];

/// The characters of both notations, to put where they do not belong.
const MARKS: &[&str] = &[
    "...",
    ", ...",
    "; ...",
    "+ ...",
    "<",
    ">",
    ">?",
    "> ...",
    "$",
    "$$",
    "$...",
    "$()",
    "${}",
    "*",
    "?",
    "v0",
    "$v0",
    "v1",
    "where",
    "keyword",
    "macro",
    "class",
    "=>",
    "#[a]",
    "/** a */",
    "⟦a + b⟧",
    "⟦⟧",
];

/// The text of `symbol`, in which `variable` stands for `VAR`.
pub fn write(extra: &Grammar, symbol: &str, variable: &str, bytes: &mut Bytes<'_>) -> String {
    let depth = 1 + bytes.below(4);
    code::write(&[extra, TEMPLATES, RUST], symbol, depth, bytes).replace("VAR", variable)
}

/// The shape of `pattern`, with some use of each variable in its place. A call of the macro itself
/// starts with `~`, for a rule that ends the recursion: an endless one takes seconds to refuse.
pub fn template(pattern: &Pattern, notation: Notation, bytes: &mut Bytes<'_>) -> String {
    let sigil = if notation == Notation::MacroRules { "$" } else { "" };
    let text = pattern.render(notation, &mut |n| write(&[], "use", &format!("{sigil}v{n}"), bytes));
    if bytes.one_in(12) { format!("m ! ( ~ {text} )") } else { text }
}

/// A member of `class`, which another macro may have forwarded.
pub fn argument(class: &str, bytes: &mut Bytes<'_>) -> String {
    let text = match class {
        "c" | "d" => rules::fragment("tt", bytes),
        inline if inline.starts_with('(') => bytes.pick(&["+", "a b", ""]).to_owned(),
        class => rules::fragment(class, bytes),
    };
    if bytes.one_in(5) { format!("⟦ {text} ⟧") } else { text }
}

/// `text`, often as it is, and otherwise with a few words changed. Delimiters stay balanced.
pub fn damaged(text: &str, bytes: &mut Bytes<'_>) -> String {
    let mut words: Vec<String> = text.split_whitespace().map(str::to_owned).collect();
    for _ in 0..bytes.below(8).saturating_sub(4).min(words.len()) {
        let at = (bytes.below(256) << 8 | bytes.below(256)) % words.len();
        let is_delimiter = words[at].contains(['(', ')', '[', ']', '{', '}', '⟦', '⟧']);
        match bytes.below(5) {
            0 if !is_delimiter => words[at].clear(),
            1 if !is_delimiter => words[at] = format!("⟦{}⟧", words[at]),
            2 if at > 0 => words[at] = std::mem::take(&mut words[at - 1]) + &words[at],
            3 => words.insert(at, bytes.pick(MARKS).to_owned()),
            _ => words.insert(at, code::stray(bytes).to_owned()),
        }
    }
    words.join(" ")
}

/// Reads the definitions, and gives each call to each macro. An error is a fine answer; a panic,
/// a hang, or a trace that changes the answer is a finding.
pub fn exercise(edition: u16, definitions: &str, calls: &[String]) {
    proc_macro2::extra::invalidate_current_thread_spans();
    if std::env::var_os("SHOW_INPUT").is_some() {
        eprintln!("{definitions}\n{calls:#?}");
    }
    let Some(definitions) = code::tokens(definitions) else { return };
    let Ok(macros) = DefinedMacro::read_block(definitions, edition, |span| (span, 0)) else { return };
    for made in macros {
        made.explain();
        for call in calls.iter().filter_map(|call| code::tokens(call)) {
            let plain = made.expand(call.clone(), None);
            // A trace of a call that ran into a limit is slow, and says nothing new.
            if !plain.as_ref().is_err_and(|error| error.to_string().contains("the limit of")) {
                let traced = made.expand(call, Some(&mut String::new()));
                assert_eq!(plain.is_ok(), traced.is_ok());
            }
        }
    }
}
