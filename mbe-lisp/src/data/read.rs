//! Reads text into data.

use super::{At, Syntax, Value, number};
use crate::error::{Result, fail_at};
use crate::limits::{Level, check_room};
use std::collections::HashMap;

pub const CHARACTER_NAMES: &[(&str, char)] = &[
    ("space", ' '),
    ("newline", '\n'),
    ("tab", '\t'),
    ("return", '\r'),
    ("nul", '\0'),
    ("null", '\0'),
    ("alarm", '\x07'),
    ("backspace", '\x08'),
    ("delete", '\x7f'),
    ("esc", '\x1b'),
    ("escape", '\x1b'),
    ("linefeed", '\n'),
    ("page", '\x0c'),
];

pub fn is_delimiter(c: char) -> bool {
    matches!(c, '(' | ')' | '[' | ']' | '{' | '}' | '"' | ';' | '|') || c.is_whitespace()
}

pub struct Reader<'t> {
    text: &'t str,
    pub offset: usize,
    /// Whether the text is the program's source, so that data should remember their places.
    is_source: bool,
    folds_case: bool,
    labels: HashMap<&'t str, Value>,
}

enum Token {
    Datum(Value),
    Close(char),
    Dot,
    End,
}

impl<'t> Reader<'t> {
    pub fn new(text: &'t str, offset: usize, is_source: bool) -> Self {
        Reader { text, offset, is_source, folds_case: false, labels: HashMap::new() }
    }

    pub fn all(mut self) -> Result<Vec<Syntax>> {
        self.eat("\u{feff}");
        if self.eat("#!/") || self.eat("#! ") {
            self.take_while(|c| c != '\n');
            // Guile's scripts close the header with `!#`.
            if self.rest().trim_start().starts_with("!#") {
                self.take_while(|c| c != '!');
                self.eat("!#");
            }
        }
        std::iter::from_fn(|| self.next().transpose()).collect()
    }

    pub fn next(&mut self) -> Result<Option<Syntax>> {
        self.labels.clear();
        match self.token()? {
            (Token::Datum(value), at) => Ok(Some(Syntax { value, at })),
            (Token::End, _) => Ok(None),
            (Token::Close(closer), at) => fail_at(at, format!("this `{closer}` closes nothing")),
            (Token::Dot, at) => fail_at(at, "a `.` must stand inside a list"),
        }
    }

    fn here(&self) -> At {
        if self.is_source { At::new(self.offset) } else { At::UNKNOWN }
    }

    fn rest(&self) -> &'t str {
        &self.text[self.offset..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let stands = self.rest().starts_with(prefix);
        self.offset += if stands { prefix.len() } else { 0 };
        stands
    }

    fn bump(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|c| self.offset += c.len_utf8())
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.offset += taken.len();
        taken
    }

    fn word(&mut self) -> &'t str {
        self.take_while(|c| !is_delimiter(c))
    }

    fn token(&mut self) -> Result<(Token, At)> {
        loop {
            self.take_while(char::is_whitespace);
            let at = self.here();
            if let Some(token) = self.token_or_comment(at).map_err(|failure| failure.at(at))? {
                return Ok((token, at));
            }
        }
    }

    fn token_or_comment(&mut self, at: At) -> Result<Option<Token>> {
        let _level = Level::enter()?;
        check_room(0, 0)?;
        let start = self.offset;
        let Some(first) = self.bump() else { return Ok(Some(Token::End)) };
        let value = match first {
            ';' => {
                self.take_while(|c| c != '\n' && c != '\r');
                return Ok(None);
            }
            '#' => return Ok(self.after_hash(start, at)?.map(Token::Datum)),
            ')' | ']' => return Ok(Some(Token::Close(first))),
            '(' => self.list(')', at)?,
            '[' => self.list(']', at)?,
            '{' | '}' => Value::symbol(&self.text[start..self.offset]),
            '"' => Value::text(&self.quoted('"', at)?),
            '|' => Value::symbol(&self.quoted('|', at)?),
            '\'' => self.prefixed("quote", at)?,
            '`' => self.prefixed("quasiquote", at)?,
            ',' if self.eat("@") => self.prefixed("unquote-splicing", at)?,
            ',' if self.eat_splicing_dot() => self.prefixed("unquote-nconc", at)?,
            ',' => self.prefixed("unquote", at)?,
            _ => {
                self.offset = start;
                match self.word() {
                    "." => return Ok(Some(Token::Dot)),
                    word => self.atom(word, at)?,
                }
            }
        };
        Ok(Some(Token::Datum(value)))
    }

    /// `,.5` and `,...` are plain commas.
    fn eat_splicing_dot(&mut self) -> bool {
        let after = self.rest().strip_prefix('.');
        after.is_some_and(|rest| !rest.starts_with(|c: char| c == '.' || c.is_ascii_digit()))
            && self.eat(".")
    }

    fn atom(&self, word: &str, at: At) -> Result<Value> {
        if let Some(number) = number::parse(word, 10) {
            return Ok(number);
        }
        if let Some(control) = word.chars().find(|c| c.is_control()) {
            return fail_at(at, format!("unexpected control character U+{:04X}", control as u32));
        }
        if word.trim_start_matches('-').bytes().all(|b| b.is_ascii_digit()) && word.len() > 10_000 {
            return fail_at(at, "this number is too large");
        }
        Ok(if self.folds_case { Value::symbol(&word.to_lowercase()) } else { Value::symbol(word) })
    }

    fn operand(&mut self, prefix: At) -> Result<Syntax> {
        match self.token()? {
            (Token::Datum(value), at) => Ok(Syntax { value, at }),
            _ => fail_at(prefix, "a datum must follow this"),
        }
    }

    fn prefixed(&mut self, name: &str, at: At) -> Result<Value> {
        let items = vec![Syntax { value: Value::symbol(name), at }, self.operand(at)?];
        Ok(placed(Value::located(items, Value::Nil), at))
    }

    fn list(&mut self, closer: char, opener: At) -> Result<Value> {
        let (mut items, mut tail) = (Vec::new(), None);
        loop {
            match self.token()? {
                (Token::End, _) => return fail_at(opener, "this list is never closed"),
                (Token::Close(found), _) if found == closer => {
                    return Ok(placed(Value::located(items, tail.unwrap_or_default()), opener));
                }
                (Token::Close(found), at) => {
                    return fail_at(at, format!("expected `{closer}`, found `{found}`"))
                        .map_err(|failure| failure.related(opener, "the list starts here"));
                }
                (_, at) if tail.is_some() => return fail_at(at, "only one datum may follow a `.`"),
                (Token::Dot, at) if items.is_empty() => {
                    return fail_at(at, "a datum must stand before this `.`");
                }
                (Token::Dot, at) => tail = Some(self.operand(at)?.value),
                (Token::Datum(value), at) => items.push(Syntax { value, at }),
            }
        }
    }

    fn after_hash(&mut self, start: usize, at: At) -> Result<Option<Value>> {
        if self.eat("|") {
            return self.block_comment(at).map(|()| None);
        } else if self.eat(";") {
            return self.operand(at).map(|_| None);
        } else if self.eat("(") {
            return Ok(Some(Value::vector(self.list(')', at)?.items()?)));
        } else if self.eat("\\") {
            return self.character(at).map(Some);
        }
        let label = self.take_while(|c| c.is_ascii_digit());
        if !label.is_empty() && self.eat("=") {
            return self.labelled(label, at).map(Some);
        } else if !label.is_empty() && self.eat("#") {
            let known = self.labels.get(label).cloned();
            return known.map_or_else(|| fail_at(at, "no datum has this label"), |v| Ok(Some(v)));
        }
        self.offset = start;
        match self.word() {
            "#t" | "#T" | "#true" => Ok(Some(Value::Bool(true))),
            "#f" | "#F" | "#false" => Ok(Some(Value::Bool(false))),
            word @ ("#!fold-case" | "#!no-fold-case" | "#!r6rs" | "#!r7rs") => {
                self.folds_case = word == "#!fold-case";
                Ok(None)
            }
            "#u8" | "#vu8" => fail_at(at, "bytevectors are not supported"),
            word => number::parse(word, 10)
                .map_or_else(|| fail_at(at, format!("unknown syntax `{word}`")), |n| Ok(Some(n))),
        }
    }

    /// The container is made first, so that its contents can refer to it.
    fn labelled(&mut self, label: &'t str, at: At) -> Result<Value> {
        self.take_while(char::is_whitespace);
        let shell = match self.rest().as_bytes() {
            [b'#', b'(', ..] => Some(Value::vector(Vec::new())),
            [b'(' | b'[', ..] => Some(placed(Value::cons(Value::Nil, Value::Nil), self.here())),
            _ => None,
        };
        self.labels.extend(shell.clone().map(|shell| (label, shell)));
        let mut value = self.operand(at)?.value;
        match (&shell, &value) {
            (Some(Value::Pair(shell)), Value::Pair(read)) => {
                shell.car.swap(&read.car);
                shell.cdr.swap(&read.cdr);
                value = Value::Pair(shell.clone());
            }
            (Some(Value::Vector(shell)), Value::Vector(read)) => {
                shell.items.swap(&read.items);
                value = Value::Vector(shell.clone());
            }
            _ => {}
        }
        self.labels.insert(label, value.clone());
        Ok(value)
    }

    fn block_comment(&mut self, at: At) -> Result<()> {
        let mut depth = 1usize;
        while depth > 0 {
            if self.eat("|#") {
                depth -= 1;
            } else if self.eat("#|") {
                depth += 1;
            } else if self.bump().is_none() {
                return fail_at(at, "this comment is never closed");
            }
        }
        Ok(())
    }

    fn character(&mut self, at: At) -> Result<Value> {
        let start = self.offset;
        let Some(first) = self.bump() else { return fail_at(at, "a character must follow `#\\`") };
        if is_delimiter(first) || self.word().is_empty() {
            return Ok(Value::Char(first));
        }
        let name = &self.text[start..self.offset];
        let named = CHARACTER_NAMES.iter().find(|entry| entry.0.eq_ignore_ascii_case(name));
        match named.map(|entry| entry.1).or_else(|| hexadecimal(name.strip_prefix('x')?)) {
            Some(c) => Ok(Value::Char(c)),
            None => fail_at(at, format!("unknown character `#\\{name}`")),
        }
    }

    fn quoted(&mut self, quote: char, opener: At) -> Result<String> {
        let mut text = String::new();
        loop {
            let at = self.here();
            match self.bump() {
                None => return fail_at(opener, format!("this `{quote}` is never closed")),
                Some('\\') => text.extend(self.escape(at)?),
                Some('\r') => {
                    self.eat("\n");
                    text.push('\n');
                }
                Some(c) if c == quote => return Ok(text),
                Some(c) => text.push(c),
            }
        }
    }

    fn escape(&mut self, at: At) -> Result<Option<char>> {
        let is_blank = |c| c == ' ' || c == '\t';
        let blanks = self.take_while(is_blank);
        if self.eat("\r\n") || self.eat("\n") || self.eat("\r") {
            self.take_while(is_blank);
            return Ok(None);
        }
        let escaped = match self.bump().filter(|_| blanks.is_empty()) {
            Some('n') => Some('\n'),
            Some('t') => Some('\t'),
            Some('r') => Some('\r'),
            Some('a') => Some('\x07'),
            Some('b') => Some('\x08'),
            Some('0') => Some('\0'),
            Some('x') => {
                hexadecimal(self.take_while(|c| c.is_ascii_hexdigit())).filter(|_| self.eat(";"))
            }
            other => other.filter(|c| matches!(c, '\\' | '"' | '|')),
        };
        escaped.map_or_else(|| fail_at(at, "unknown escape"), |c| Ok(Some(c)))
    }
}

fn hexadecimal(digits: &str) -> Option<char> {
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

fn placed(list: Value, at: At) -> Value {
    if let Value::Pair(pair) = &list {
        pair.list_at.set(at);
    }
    list
}
