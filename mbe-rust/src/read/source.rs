//! The tokens of a definition, and a mistake at some of them.

use crate::tokens::{Arena, Kind, Printer, Token, after, shortened, sym, term_before};
use crate::util::loops::RangeLoops;
use mbe_core::Site;

/// A mistake in a definition.
#[derive(Clone)]
pub struct Mistake {
    pub site: Site,
    pub message: String,
}

pub(super) type Read<T> = Result<T, Mistake>;

pub(super) fn refuse<T>(site: Site, message: impl Into<String>) -> Read<T> {
    Err(Mistake { site, message: message.into() })
}

#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub tokens: &'a [Token],
    /// Present at the definition, where spans can prove layout. Parsing must give the same rules
    /// without it.
    pub arena: Option<&'a Arena>,
}

impl Source<'_> {
    pub fn site(self, at: usize) -> Site {
        term_site(self.tokens, at)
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

    /// What the by-example repetition at `site` repeats, without the brackets of its group, and
    /// its separator.
    pub fn parts_of_repetition(self, site: Site) -> (String, String) {
        let (tokens, start) = (self.tokens, site.start);
        let suffix = site.end - if tokens[site.end - 1].is(sym::QUESTION) { 1 } else { 3 };
        let last = term_before(tokens, suffix).max(start);
        // A `>` may be half of an operator.
        let closer = (last.max(start + 3) - 1..suffix).last_where(|at| tokens[at].ch == b'>');
        let (body, separator) = match closer {
            _ if tokens[start].is(sym::DOLLAR) && tokens[start + 1].is(sym::PAREN) => {
                let end = after(tokens, start + 1);
                (start + 2..end - 1, end)
            }
            Some(closer) if tokens[start].ch == b'<' => (start + 1..closer, closer + 1),
            _ if last > start && !tokens[last].is_delimiter() => (start..last, last),
            _ => (start..suffix, suffix),
        };
        (self.between(body.start, body.end), self.between(separator.min(suffix), suffix))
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
        self.tokens[at - 1].is(sym::DOT) || self.tokens[at - 2].is(sym::PATH_SEP)
    }

    /// A mistake in the term at `at`.
    pub fn mistake(self, at: usize, message: String) -> Mistake {
        Mistake { site: self.site(at), message }
    }
}

/// The site of the term at `at`.
pub(super) fn term_site(tokens: &[Token], at: usize) -> Site {
    Site { start: at, end: if tokens[at].is_close() { at + 1 } else { after(tokens, at) } }
}

/// How a message names the term at `at`.
pub(super) fn found(tokens: &[Token], at: usize) -> String {
    match tokens[at].kind {
        Kind::Close if tokens[at].ch == 0 => "the end".to_owned(),
        Kind::Close => format!("`{}`", tokens[at].ch as char),
        Kind::Open if tokens[at].is_delimiter() => format!("`{}`", tokens[at].sym),
        _ => format!("`{}`", shortened(Printer::print(None, &tokens[at..after(tokens, at)]))),
    }
}
