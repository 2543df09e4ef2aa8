//! The tokens of a definition, and a mistake at some of them.

use crate::tokens::{Arena, Cursor, Kind, Printer, Token, after, shortened, sym};
use mbe_core::Site;

/// A mistake in a definition.
#[derive(Clone)]
pub struct Mistake {
    pub site: Site,
    pub message: String,
}

pub type Read<T> = Result<T, Mistake>;

pub fn refuse<T>(site: Site, message: impl Into<String>) -> Read<T> {
    Err(Mistake { site, message: message.into() })
}

#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub tokens: &'a [Token],
    /// Present at the definition, where spans can prove layout. Parsing must give the same rules
    /// without it.
    pub arena: Option<&'a Arena>,
}

impl<'a> Source<'a> {
    pub fn cursor(self, at: usize) -> Cursor<'a> {
        Cursor::new(self.tokens, at)
    }

    pub fn last_of(self, site: Site) -> &'a Token {
        &self.tokens[site.end - 1]
    }

    /// Whether `site` is all that stands in a pair of braces.
    pub fn is_in_braces(self, site: Site) -> bool {
        let open = self.cursor(site.start).previous();
        open.is(sym::BRACE) && open.inner_site() == site
    }

    pub fn site(self, at: usize) -> Site {
        self.cursor(at).site()
    }

    pub fn text(self, site: Site) -> String {
        self.between(site.start, site.end)
    }

    pub fn between(self, start: usize, end: usize) -> String {
        shortened(Printer::print(self.arena, &self.tokens[start..end]))
    }

    /// The text of `site`, with each of `edits`, which are in order, put in the place of its tokens.
    pub fn edited(self, site: Site, edits: &[(Site, String)]) -> String {
        let (mut printer, mut at, mut edits) = (Printer::new(self.arena), site.start, edits);
        while at < site.end {
            let before = printer.text.len();
            let [(replaced, text), rest @ ..] = edits else {
                at += printer.push(&self.tokens[at..], site.end - at, "");
                continue;
            };
            if at < replaced.start {
                at += printer.push(&self.tokens[at..], replaced.start - at, "");
                continue;
            }
            while at < replaced.end {
                at += printer.push(&self.tokens[at..], replaced.end - at, "");
            }
            let keeps_space = printer.text[before..].starts_with(' ')
                && !text.is_empty()
                && !text.starts_with(' ');
            printer.text.truncate(before + keeps_space as usize);
            printer.text += text;
            edits = rest;
        }
        printer.text
    }

    /// The openers of the delimiters around `at`, outermost first.
    pub fn openers(self, at: usize) -> Vec<usize> {
        let (mut openers, mut next) = (Vec::new(), 0);
        while next < at {
            let end = after(self.tokens, next);
            if self.tokens[next].kind == Kind::Open && end > at {
                openers.push(next);
                next += 1;
            } else {
                next = end.max(next + 1);
            }
        }
        openers
    }

    /// Whether the name at `at` follows `.` or `::`.
    pub fn is_member(self, at: usize) -> bool {
        matches!(
            self.cursor(at).previous().sym(),
            sym::DOT | sym::DOT_DOT | sym::ELLIPSIS | sym::PATH_SEP
        )
    }

    /// A mistake in the term at `at`.
    pub fn mistake(self, at: usize, message: String) -> Mistake {
        Mistake { site: self.site(at), message }
    }
}

/// How a message names the term at `at`.
pub fn found(at: Cursor) -> String {
    let token = at.token();
    match token.kind {
        Kind::Close if token.ch == 0 => "the end".to_owned(),
        Kind::Close => format!("`{}`", token.ch as char),
        Kind::Open if token.is_delimiter() => format!("`{}`", token.sym),
        _ => format!("`{}`", shortened(Printer::print(None, at.term()))),
    }
}
