//! Checks that text is made of Rust's tokens.
//!
//! rustc's lexer cannot be asked: it reports a mistake by itself, at the wrong place, and it
//! overflows its stack on deep nesting.

use crate::tokens::MOST_NESTING;
use unicode_ident::{is_xid_continue, is_xid_start};

pub enum Flaw {
    /// No token starts at this offset, or the group that does has no end.
    At(usize),
    TooDeep,
}

/// What a quoted literal may hold.
#[derive(Clone, Copy)]
enum Holds {
    Characters,
    Bytes,
    AllButNul,
}

struct Lexer<'t> {
    rest: &'t str,
}

pub fn check(text: &str) -> Result<(), Flaw> {
    let (mut lexer, mut open) = (Lexer { rest: text }, Vec::new());
    while !lexer.rest.is_empty() {
        let at = text.len() - lexer.rest.len();
        let is_token = match lexer.next() {
            '(' | '[' | '{' if open.len() == MOST_NESTING => return Err(Flaw::TooDeep),
            '(' | '[' | '{' => {
                open.push(at);
                true
            }
            closer @ (')' | ']' | '}') => {
                let opener = open.pop().map_or(0, |at| text.as_bytes()[at]);
                matches!((opener, closer), (b'(', ')') | (b'[', ']') | (b'{', '}'))
            }
            first => lexer.token(first, &text[at..]),
        };
        if !is_token {
            return Err(Flaw::At(at));
        }
    }
    open.pop().map_or(Ok(()), |at| Err(Flaw::At(at)))
}

fn starts_name(ch: char) -> bool {
    ch == '_' || is_xid_start(ch)
}

impl<'t> Lexer<'t> {
    /// The character that is so many ahead. Past the end it is NUL, which starts no token.
    fn peek(&self, ahead: usize) -> char {
        let mut chars = self.rest.chars();
        for _ in 0..ahead {
            chars.next();
        }
        chars.next().unwrap_or('\0')
    }

    fn next(&mut self) -> char {
        let ch = self.peek(0);
        self.rest = &self.rest[self.rest.len().min(ch.len_utf8())..];
        ch
    }

    fn eat(&mut self, wanted: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(wanted) else { return false };
        self.rest = rest;
        true
    }

    /// Passes the rest of a token, a comment or a space. `whole` is the text from `first` on.
    fn token(&mut self, first: char, whole: &'t str) -> bool {
        match first {
            '/' if matches!(self.peek(0), '/' | '*') => self.comment(),
            '#' => !matches!(self.peek(0), '#' | '"'),
            '"' => self.string(Holds::Characters),
            '\'' if self.peek(0) == '\\' || self.peek(1) == '\'' => {
                self.character(Holds::Characters)
            }
            '\'' => {
                let is_raw = self.eat("r#");
                self.name(is_raw)
            }
            '0'..='9' => self.number(first),
            _ if starts_name(first) => {
                self.rest = whole;
                self.word()
            }
            _ => "+-*/%^!&|=<>@.,;:$?~ \t\n\r\x0B\x0C\u{85}\u{200E}\u{200F}\u{2028}\u{2029}"
                .contains(first),
        }
    }

    fn comment(&mut self) -> bool {
        let is_line = self.next() == '/';
        let mut depth = 1;
        while depth > 0 && !self.rest.is_empty() {
            if self.eat(if is_line { "\n" } else { "*/" }) {
                depth -= 1;
            } else if !is_line && self.eat("/*") {
                depth += 1;
            } else if !self.plain(Holds::Characters) {
                return false;
            }
        }
        is_line || depth == 0
    }

    /// A name, or a literal with a prefix.
    fn word(&mut self) -> bool {
        let start = self.rest;
        let holds = match self.peek(0) {
            'b' => Holds::Bytes,
            'c' => Holds::AllButNul,
            _ => Holds::Characters,
        };
        if !matches!(holds, Holds::Characters) {
            self.next();
        }
        match (self.next(), self.peek(0), holds) {
            ('"', ..) => self.string(holds),
            ('\'', _, Holds::Bytes) => self.character(holds),
            ('r', '#', Holds::Characters) if starts_name(self.peek(1)) => {
                self.eat("#") && self.name(true)
            }
            ('r', '#' | '"', _) => self.raw_string(holds),
            _ => {
                self.rest = start;
                self.name(false)
            }
        }
    }

    fn name(&mut self, is_raw: bool) -> bool {
        let (start, is_name) = (self.rest, starts_name(self.peek(0)));
        while is_xid_continue(self.peek(0)) {
            self.next();
        }
        let name = &start[..start.len() - self.rest.len()];
        let is_reserved = is_raw && matches!(name, "_" | "crate" | "self" | "Self" | "super");
        is_name && !is_reserved && !matches!(self.peek(0), '#' | '"' | '\'')
    }

    /// Any name lexes as a suffix. rustc judges it later, at the right place.
    fn suffix(&mut self) -> bool {
        if self.peek(0) == '_' && !is_xid_continue(self.peek(1)) {
            return false;
        }
        !starts_name(self.peek(0)) || self.name(false)
    }

    /// Passes digits and `_`, and says whether there was a digit.
    fn digits(&mut self, radix: u32) -> bool {
        let mut has_digit = false;
        while self.peek(0).is_digit(radix) || self.peek(0) == '_' {
            has_digit |= self.next() != '_';
        }
        has_digit
    }

    fn number(&mut self, first: char) -> bool {
        let radix = match (first, self.peek(0)) {
            ('0', 'x') => 16,
            ('0', 'o') => 8,
            ('0', 'b') => 2,
            _ => 10,
        };
        if radix != 10 {
            self.next();
        }
        let has_digit = self.digits(radix);
        let has_point = self.peek(0) == '.' && self.peek(1) != '.' && !starts_name(self.peek(1));
        if radix != 10 {
            let goes_on = has_point || matches!(self.peek(0), 'e' | 'E' | '0'..='9');
            return has_digit && !goes_on && self.suffix();
        }
        if has_point {
            self.next();
            self.digits(10);
        }
        if self.eat("e") || self.eat("E") {
            let _has_sign = self.eat("+") || self.eat("-");
            return self.digits(10) && self.suffix();
        }
        self.suffix()
    }

    fn character(&mut self, holds: Holds) -> bool {
        let is_one = match self.peek(0) {
            '\'' | '\n' | '\r' | '\t' => false,
            '\\' => self.escape(holds),
            _ => self.plain(holds),
        };
        is_one && self.eat("'") && self.suffix()
    }

    fn string(&mut self, holds: Holds) -> bool {
        while !self.eat("\"") {
            let goes_on = match self.peek(0) {
                '\\' => self.eat("\\\n") || self.escape(holds),
                _ => self.plain(holds),
            };
            if !goes_on {
                return false;
            }
        }
        self.suffix()
    }

    fn raw_string(&mut self, holds: Holds) -> bool {
        let mut end = "\"".to_owned();
        while self.eat("#") {
            end.push('#');
        }
        if end.len() > 256 || !self.eat("\"") {
            return false;
        }
        while !self.eat(&end) {
            if !self.plain(holds) {
                return false;
            }
        }
        self.suffix()
    }

    /// Passes a character that may stand as it is.
    fn plain(&mut self, holds: Holds) -> bool {
        if self.rest.is_empty() {
            return false;
        }
        match (self.next(), holds) {
            ('\r', _) if self.peek(0) != '\n' => false,
            ('\u{80}'.., Holds::Bytes) | ('\0', Holds::AllButNul) => false,
            _ => true,
        }
    }

    fn escape(&mut self, holds: Holds) -> bool {
        self.next();
        let code = match (self.next(), holds) {
            ('n' | 'r' | 't' | '\\' | '\'' | '"', _) => return true,
            ('0', _) => 0,
            ('x', _) => match (self.next().to_digit(16), self.next().to_digit(16), holds) {
                (Some(8..), _, Holds::Characters) => return false,
                (Some(high), Some(low), _) => 16 * high + low,
                _ => return false,
            },
            ('u', Holds::Characters | Holds::AllButNul) if self.eat("{") => {
                let (mut code, mut digits) = (0, 0);
                while digits == 0 || !self.eat("}") {
                    match (self.next(), digits) {
                        ('_', 1..) => {}
                        (ch, ..6) if ch.is_ascii_hexdigit() => {
                            (code, digits) = (16 * code + ch.to_digit(16).unwrap_or(0), digits + 1)
                        }
                        _ => return false,
                    }
                }
                code
            }
            _ => return false,
        };
        char::from_u32(code).is_some() && (code > 0 || !matches!(holds, Holds::AllButNul))
    }
}
