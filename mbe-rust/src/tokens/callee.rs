//! Finds the macro calls in an output, and says how each reads its arguments.

use super::{Cursor, Kind, Token, sym};

/// How the arguments of a call are read. But for `Own` this is a guess from the macro's name, so it
/// only chooses among ways of keeping a fragment whole, all of which suit any macro.
#[derive(Clone, Copy, PartialEq)]
pub enum Callee {
    /// The macro that is expanding.
    Own,
    /// A standard macro that parses Rust, in which parentheses change nothing.
    Parsing,
    /// One that shows its arguments or wants them bare, as `dbg!` and `concat!` do.
    Showing,
    /// `assert!`, which shows its condition only if it is given no message.
    Asserting,
    Stringify,
    Other,
}

impl Callee {
    pub fn named(name: &Token) -> Callee {
        if !matches!(name.kind, Kind::Ident) {
            return Callee::Other;
        }
        match &*name.sym.text() {
            "stringify" => Callee::Stringify,
            "assert" | "debug_assert" => Callee::Asserting,
            "dbg" | "concat" | "cfg" | "offset_of" => Callee::Showing,
            "vec" | "format" | "format_args" | "write" | "writeln" | "print" | "println"
            | "eprint" | "eprintln" | "panic" | "todo" | "unimplemented" | "unreachable"
            | "assert_eq" | "assert_ne" | "debug_assert_eq" | "debug_assert_ne" | "matches"
            | "thread_local" => Callee::Parsing,
            _ => Callee::Other,
        }
    }

    pub fn is_standard(self) -> bool {
        !matches!(self, Callee::Own | Callee::Other)
    }
}

/// Whether a macro of the standard library has this name.
#[cfg(feature = "tool")]
pub fn is_standard_name(name: &str) -> bool {
    let others = "addr_of addr_of_mut asm assert_matches compile_error env global_asm include \
                  include_bytes include_str is_x86_feature_detected option_env pin r#try ready try";
    Callee::named(&Token::new(Kind::Ident, crate::tokens::Symbol::new(name), 0)).is_standard()
        || others.split(' ').any(|other| other == name)
}

/// If a group that follows `before` holds a macro's arguments, where that macro's path starts.
pub fn path_before(before: &[Token]) -> Option<usize> {
    let [path @ .., bang] = before else { return None };
    if !bang.is(sym::BANG) || path.is_empty() {
        return None;
    }
    let mut start = path.len() - 1;
    if path[start].is(sym::FRAGMENT_END) {
        return Some(path.len() - path[start].width as usize);
    }
    if !(path[start].is_name() || path[start].is(sym::TRY)) {
        return None;
    }
    while start >= 2 && path[start - 2].is(sym::PATH_SEP) {
        start -= 2;
        if start == 0 || path[start - 1].kind != Kind::Ident || !path[start - 1].ends_operand() {
            break;
        }
        start -= 1;
    }
    Some(start)
}

/// The last token of the path of the macro that has these arguments.
pub fn macro_name(arguments: Cursor<'_>) -> &Token {
    arguments.previous_token().previous_token().token()
}

/// Whether a group that follows `before` is the body of a `macro_rules!`.
pub fn is_definition(before: &[Token]) -> bool {
    matches!(before, [.., word, bang, _] if word.is(sym::MACRO_RULES) && bang.is(sym::BANG))
}
