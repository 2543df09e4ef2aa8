//! Breaks code into lines.

use crate::data::Symbol;
use crate::data::write::symbol_text;
use std::collections::HashMap;

const WIDTH: usize = 80;
/// Beyond this, nesting no longer indents: deep code would be mostly spaces.
const DEEPEST_INDENT: usize = 60;

pub enum Doc {
    Text(String),
    Keyword(&'static str),
    /// A variable, whose spelling is settled last.
    Name(Symbol),
    List(Vec<Doc>),
}

pub struct Layout<'n> {
    pub spellings: &'n HashMap<usize, Symbol>,
    pub out: String,
    pub line_start: usize,
}

impl Layout<'_> {
    pub fn form(&mut self, doc: &Doc) {
        self.write(doc);
        self.break_line(0);
    }

    fn spelling<'s>(&'s self, name: &'s Symbol) -> &'s str {
        self.spellings.get(&name.key()).unwrap_or(name).name()
    }

    /// What is left of `room` once `doc` is on the line.
    fn fit(&self, doc: &Doc, room: usize) -> Option<usize> {
        match doc {
            Doc::Text(text) => room.checked_sub(text.len()),
            Doc::Keyword(keyword) => room.checked_sub(keyword.len()),
            Doc::Name(name) => room.checked_sub(self.spelling(name).len()),
            Doc::List(items) => items
                .iter()
                .try_fold(room.checked_sub(1)?, |room, item| self.fit(item, room.checked_sub(1)?)),
        }
    }

    fn room(&self) -> usize {
        WIDTH.saturating_sub(self.out.len() - self.line_start)
    }

    fn break_line(&mut self, indent: usize) {
        self.out.push('\n');
        self.line_start = self.out.len();
        self.out.push_str(&" ".repeat(indent.min(DEEPEST_INDENT)));
    }

    fn write(&mut self, doc: &Doc) {
        match doc {
            Doc::Text(text) => self.out.push_str(text),
            Doc::Keyword(keyword) => self.out.push_str(keyword),
            Doc::Name(name) => self.out.push_str(&symbol_text(self.spelling(name))),
            Doc::List(items) => {
                self.list(items, self.fit(doc, self.room().max(WIDTH / 2)).is_some())
            }
        }
    }

    fn list(&mut self, items: &[Doc], is_flat: bool) {
        let start = self.out.len() - self.line_start;
        // How many items share the first line, and how far the others are indented.
        let (first_line, indent) = match items {
            _ if is_flat => (items.len(), 0),
            [Doc::Keyword("let"), Doc::Name(_), ..] => (3, 2),
            [Doc::Keyword("if"), ..] => (2, 4),
            [Doc::Keyword("cond"), ..] => (2, 6),
            [Doc::Keyword("begin"), ..] => (1, 2),
            [Doc::Keyword("else"), ..] => (1, 1),
            [Doc::Keyword(_), ..] => (2, 2),
            [Doc::Name(name), ..] if self.spelling(name).len() <= 8 => {
                (2, self.spelling(name).len() + 2)
            }
            _ => (1, 1),
        };
        self.out.push('(');
        let mut follows_atom = false;
        for (index, item) in items.iter().enumerate() {
            let is_atom = !matches!(item, Doc::List(_));
            let fills_line =
                items.len() > 8 && follows_atom && is_atom && self.fit(item, self.room()).is_some();
            if index >= first_line && !fills_line {
                self.break_line(start + indent);
            } else if index > 0 {
                self.out.push(' ');
            }
            self.write(item);
            follows_atom = is_atom;
        }
        self.out.push(')');
    }
}
