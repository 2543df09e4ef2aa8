//! Keeps a template's generic parameters apart from the user's names, since they have no hygiene.
//!
//! A needless new name does no harm. So any spelling counts as the user's, also in an attribute's
//! arguments, an option or a string.

use super::formats::{named_argument, words};
use crate::item::generics::read_parameters;
use crate::item::model::Item;
use crate::item::outline::Outline;
use crate::item::write::{Edit, edited};
use crate::scan::{ConstructKind, Inside, Role, Syntax};
use crate::tokens::{Arena, Cursor, Kind, Symbol, Token, after, sym};
use crate::util::loops::{SliceLoops, sorted_set};

/// A set of spellings, with a bit for each.
#[derive(Default)]
pub(super) struct Spellings(Vec<u128>);

impl Spellings {
    /// Adds the names among `tokens`, and the words of their strings.
    pub fn add_all(&mut self, tokens: &[Token], arena: &Arena) {
        for token in tokens {
            match token.kind {
                Kind::Ident | Kind::Lifetime => _ = self.add(token.sym),
                Kind::Literal => {
                    for &word in &words(token, false, arena) {
                        self.add(word);
                    }
                }
                _ => {}
            }
        }
    }

    /// Says whether it is new.
    pub fn add(&mut self, name: Symbol) -> bool {
        let number = name.without_raw().number();
        while self.0.len() <= number / 128 {
            self.0.push(0);
        }
        let (bits, bit) = (&mut self.0[number / 128], 1 << (number % 128));
        std::mem::replace(bits, *bits | bit) & bit == 0
    }

    pub fn has(&self, name: Symbol) -> bool {
        let number = name.without_raw().number();
        number / 128 < self.0.len() && self.0[number / 128] >> (number % 128) & 1 == 1
    }
}

/// Renames each generic parameter that the template declares, if the user has that name.
pub(super) fn rename(item: &Item, tokens: Vec<Token>, arena: &mut Arena) -> Vec<Token> {
    let declared = declared_names(&tokens);
    if declared.is_empty() {
        return tokens;
    }
    let mut taken = Spellings::default();
    for written in [item.written().tokens(), item.arguments()] {
        taken.add_all(written, arena);
    }
    let clashes = declared.filtered(|&name| taken.has(name));
    if clashes.is_empty() {
        return tokens;
    }
    for token in &tokens {
        taken.add(token.sym);
    }
    let (syntax, mut edits) = (Syntax::of_all(&tokens), Vec::new());
    for &name in &clashes {
        let mut new = String::from(if name.text().starts_with('\'') { "'__" } else { "__" });
        let prefix = new.len();
        new += name.bare().trim_start_matches('\'');
        while !taken.add(Symbol::new(&new)) {
            new.insert(prefix, '_');
        }
        let renaming = Renaming { tokens: &tokens, syntax: &syntax, name, new: Symbol::new(&new) };
        let mut done = 0;
        for &(start, end) in &renaming.scopes() {
            renaming.within(start.max(done), end, &mut edits, arena);
            done = done.max(end);
        }
    }
    edited(&tokens, &edits)
}

/// The names that may be generic parameters of the template's, each once.
fn declared_names(tokens: &[Token]) -> Vec<Symbol> {
    let (mut seen, mut names, mut rest) = (Spellings::default(), Vec::new(), tokens);
    while let [keyword, later @ ..] = rest {
        rest = later;
        let list = match (keyword.sym, later) {
            (sym::IMPL | sym::FOR, list) => list,
            (
                sym::FN | sym::STRUCT | sym::ENUM | sym::UNION | sym::TRAIT | sym::TYPE,
                [_, list @ ..],
            ) => list,
            _ => continue,
        };
        if !matches!(list, [Token { ch: b'<', .. }, ..]) {
            continue;
        }
        for parameter in &read_parameters(list, 0) {
            if !parameter.name.is_callers() && seen.add(parameter.name.sym) {
                names.push(parameter.name.sym);
            }
        }
    }
    names
}

struct Renaming<'r> {
    tokens: &'r [Token],
    syntax: &'r Syntax,
    name: Symbol,
    new: Symbol,
}

impl Renaming<'_> {
    /// The start and end of each item that declares the name, in order.
    fn scopes(&self) -> Vec<(usize, usize)> {
        let (tokens, mut scopes) = (self.tokens, Vec::new());
        for at in 0..tokens.len() {
            if !self.is_templates(at) || self.syntax.role(at) != Role::Parameter {
                continue;
            }
            let item = self.syntax.nearest(at, &[ConstructKind::Item]);
            // Nothing is added to a type later, and the strings of its attributes may name its
            // parameters. So it is left alone unless it holds the user's name.
            let is_type = matches!(Outline::read(tokens, item.start), Ok(outline)
                if matches!(tokens[outline.keyword].sym, sym::STRUCT | sym::ENUM | sym::UNION));
            let is_users = |token: &Token| token.is(self.name) && token.is_callers();
            if !is_type || tokens[item.start..item.end].any(is_users) {
                scopes.push((item.start, item.end));
            }
        }
        sorted_set(&scopes)
    }

    fn is_templates(&self, at: usize) -> bool {
        self.tokens[at].is(self.name) && !self.tokens[at].is_callers()
    }

    fn within(&self, mut at: usize, end: usize, edits: &mut Vec<Edit>, arena: &mut Arena) {
        let tokens = self.tokens;
        while at < end {
            let token = tokens[at];
            match self.syntax.role(at) {
                Role::Holds(Inside::Text) => at = after(tokens, at) - 1,
                Role::MacroName => {
                    let value = self.renamed(token, arena);
                    let arguments = Cursor::new(tokens, at).next_token().next_token();
                    if let Some(edit) = named_argument(arguments, self.name, value, arena) {
                        edits.push(edit);
                    }
                }
                Role::Member | Role::TypeSegment => {}
                _ if !self.is_templates(at) => {}
                // No parameter is assigned to, so this names an argument of a macro.
                Role::Value if Cursor::new(tokens, at).next().is(sym::EQ) => {}
                Role::ShorthandValue | Role::ShorthandBinding => {
                    let colon = Token::operator(sym::COLON, token.origin);
                    edits.push(Edit(at + 1..at + 1, vec![colon, self.renamed(token, arena)]));
                }
                _ => edits.push(Edit(at..at + 1, vec![self.renamed(token, arena)])),
            }
            at += 1;
        }
    }

    fn renamed(&self, token: Token, arena: &mut Arena) -> Token {
        Token { sym: self.new, origin: arena.place(arena.span(&token)), ..token }
    }
}
