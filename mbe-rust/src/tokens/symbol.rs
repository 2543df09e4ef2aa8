//! Interned spellings, so that tokens compare as numbers.

use crate::util::text_set::TextSet;
use proc_macro2::Ident;
use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;

/// A spelling. It is only meaningful on the thread that made it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub u32);

/// Set in the symbol of a spelling that begins with `r#`.
const RAW_BIT: u32 = 1 << 31;

macro_rules! known_symbols {
    ($($name:ident $text:literal)*) => {
        /// The symbols that the front end looks for.
        pub mod sym {
            #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
            enum Order { $($name),* }
            $(#[allow(dead_code)] pub const $name: super::Symbol = super::Symbol(Order::$name as u32);)*
        }
        const KNOWN: &[&str] = &[$($text),*];
    };
}

// The order matters: the tests in `impl Symbol` are ranges of it.
known_symbols! {
    CRATE "crate" SELF "self" SELF_TYPE "Self" SUPER "super"
    AS "as" BREAK "break" CONST "const" CONTINUE "continue" ELSE "else" ENUM "enum"
    EXTERN "extern" FALSE "false" FN "fn" FOR "for" IF "if" IMPL "impl" IN "in" LET "let"
    LOOP "loop" MATCH "match" MOD "mod" MOVE "move" MUT "mut" PUB "pub" REF "ref"
    RETURN "return" STATIC "static" STRUCT "struct" TRAIT "trait" TRUE "true" TYPE "type"
    UNSAFE "unsafe" USE "use" WHERE "where" WHILE "while"
    ASYNC "async" AWAIT "await" DYN "dyn"
    TRY "try" ABSTRACT "abstract" BECOME "become" BOX "box" DO "do" FINAL "final" MACRO "macro"
    OVERRIDE "override" PRIV "priv" TYPEOF "typeof" UNSIZED "unsized" VIRTUAL "virtual"
    YIELD "yield" UNDERSCORE "_"
    GEN "gen" UNION "union" AUTO "auto" DEFAULT "default" SAFE "safe" RAW "raw"
    MACRO_RULES "macro_rules" DOLLAR_CRATE "$crate"
    STATIC_LIFETIME "'static" ELIDED_LIFETIME "'_" DOC "doc" MBE "mbe" STRINGIFY "stringify"
    CFG "cfg" CFG_ATTR "cfg_attr" ALLOW "allow" EXPECT "expect" DEPRECATED "deprecated"
    TRACK_CALLER "track_caller" EXTEND_SYNTAX "extend_syntax"

    PAREN "(" BRACKET "[" BRACE "{" FRAGMENT "«" END ")" FRAGMENT_END "»" LITERAL "«literal»"

    PLUS "+" MINUS "-" STAR "*" SLASH "/" PERCENT "%" CARET "^" BANG "!" AND "&" OR "|" EQ "="
    LT "<" GT ">" AT "@" DOT "." COMMA "," SEMI ";" COLON ":" POUND "#" DOLLAR "$"
    QUESTION "?" TILDE "~" APOSTROPHE "'"
    AND_AND "&&" OR_OR "||" SHL "<<" SHR ">>" PLUS_EQ "+=" MINUS_EQ "-=" STAR_EQ "*="
    SLASH_EQ "/=" PERCENT_EQ "%=" CARET_EQ "^=" AND_EQ "&=" OR_EQ "|=" EQ_EQ "==" NOT_EQ "!="
    GE ">=" LE "<=" DOT_DOT ".." PATH_SEP "::" ARROW "->" FAT_ARROW "=>" LEFT_ARROW "<-"
    DOT_EQ ".=" SHL_EQ "<<=" SHR_EQ ">>=" ELLIPSIS "..." DOT_DOT_EQ "..="
}

thread_local! {
    static SPELLINGS: RefCell<TextSet> = RefCell::new(known_spellings());
}

fn known_spellings() -> TextSet {
    let mut spellings = TextSet::with_room(512);
    for text in KNOWN {
        spellings.number(text);
    }
    spellings
}

/// Interns what is written to it. Most names come in one piece, which so is never copied.
struct Spelling(Option<Symbol>);

impl fmt::Write for Spelling {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.0 = Some(match self.0 {
            None => Symbol::new(piece),
            Some(start) => Symbol::new(&format!("{start}{piece}")),
        });
        Ok(())
    }
}

impl Symbol {
    pub fn new(text: &str) -> Self {
        let number = SPELLINGS.with(|spellings| spellings.borrow_mut().number(text));
        Symbol(if let [b'r', b'#', ..] = text.as_bytes() { number | RAW_BIT } else { number })
    }

    /// How many spellings this thread had before it.
    #[inline(always)]
    pub fn number(self) -> usize {
        (self.0 & !RAW_BIT) as usize
    }

    /// The symbol for `start`, if there is one, followed by the text of an identifier.
    pub fn of_ident(start: Option<Symbol>, ident: &Ident) -> Self {
        let mut spelling = Spelling(start);
        let _ = fmt::write(&mut spelling, format_args!("{ident}"));
        match spelling.0 {
            Some(symbol) => symbol,
            None => Symbol::new(""),
        }
    }

    pub fn text(self) -> Rc<str> {
        SPELLINGS.with(|spellings| (*spellings.borrow().texts)[self.number()].clone())
    }

    /// The spelling without `r#`.
    pub fn bare(self) -> String {
        String::from(without_raw(&self.text()))
    }

    #[inline(always)]
    pub fn is_raw(self) -> bool {
        self.0 & RAW_BIT != 0
    }

    pub fn without_raw(self) -> Symbol {
        if self.is_raw() { Symbol::new(&self.text()[2..]) } else { self }
    }

    /// A strict keyword of edition 2021.
    pub fn is_keyword(self) -> bool {
        self.0 <= sym::DYN.0
    }

    /// A word that cannot name anything without `r#`.
    pub fn is_reserved(self) -> bool {
        self.0 <= sym::UNDERSCORE.0
    }

    /// A keyword that may be a segment of a path, and may not be raw.
    pub fn is_path_keyword(self) -> bool {
        self.0 <= sym::SUPER.0
    }

    /// The name of a number's type, `bool`, `char` or `str`.
    pub fn is_primitive_type(self) -> bool {
        let text = self.text();
        matches!(&*text, "bool" | "char" | "str" | "usize" | "isize")
            || (matches!(text.as_bytes(), [b'u' | b'i' | b'f', ..])
                && matches!(&text[1..], "8" | "16" | "32" | "64" | "128"))
    }

    /// A word that is an ordinary name in edition 2015.
    pub fn is_new_in_2018(self) -> bool {
        sym::ASYNC.0 <= self.0 && self.0 <= sym::TRY.0
    }

    pub fn of_punctuation(ch: u8) -> Self {
        match ch {
            b'+' => sym::PLUS,
            b'-' => sym::MINUS,
            b'*' => sym::STAR,
            b'/' => sym::SLASH,
            b'%' => sym::PERCENT,
            b'^' => sym::CARET,
            b'!' => sym::BANG,
            b'&' => sym::AND,
            b'|' => sym::OR,
            b'=' => sym::EQ,
            b'<' => sym::LT,
            b'>' => sym::GT,
            b'@' => sym::AT,
            b'.' => sym::DOT,
            b',' => sym::COMMA,
            b';' => sym::SEMI,
            b':' => sym::COLON,
            b'#' => sym::POUND,
            b'$' => sym::DOLLAR,
            b'?' => sym::QUESTION,
            b'~' => sym::TILDE,
            _ => sym::APOSTROPHE,
        }
    }

    /// The characters of an operator.
    pub fn operator(self) -> &'static [u8] {
        KNOWN[self.0 as usize].as_bytes()
    }

    /// The operator that rustc makes of this one and a character directly after it.
    pub fn glued(self, ch: u8) -> Option<Self> {
        Some(match (self, ch) {
            (sym::AND, b'&') => sym::AND_AND,
            (sym::OR, b'|') => sym::OR_OR,
            (sym::LT, b'<') => sym::SHL,
            (sym::GT, b'>') => sym::SHR,
            (sym::PLUS, b'=') => sym::PLUS_EQ,
            (sym::MINUS, b'=') => sym::MINUS_EQ,
            (sym::STAR, b'=') => sym::STAR_EQ,
            (sym::SLASH, b'=') => sym::SLASH_EQ,
            (sym::PERCENT, b'=') => sym::PERCENT_EQ,
            (sym::CARET, b'=') => sym::CARET_EQ,
            (sym::AND, b'=') => sym::AND_EQ,
            (sym::OR, b'=') => sym::OR_EQ,
            (sym::EQ, b'=') => sym::EQ_EQ,
            (sym::BANG, b'=') => sym::NOT_EQ,
            (sym::GT, b'=') => sym::GE,
            (sym::LT, b'=') => sym::LE,
            (sym::DOT, b'.') => sym::DOT_DOT,
            (sym::COLON, b':') => sym::PATH_SEP,
            (sym::MINUS, b'>') => sym::ARROW,
            (sym::EQ, b'>') => sym::FAT_ARROW,
            (sym::LT, b'-') => sym::LEFT_ARROW,
            (sym::SHL, b'=') => sym::SHL_EQ,
            (sym::SHR, b'=') => sym::SHR_EQ,
            (sym::DOT_DOT, b'.') => sym::ELLIPSIS,
            (sym::DOT_DOT, b'=') => sym::DOT_DOT_EQ,
            _ => return None,
        })
    }
}

/// A spelling without its `r#`.
pub fn without_raw(text: &str) -> &str {
    if let [b'r', b'#', ..] = text.as_bytes() { &text[2..] } else { text }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text())
    }
}
