//! Prints tokens on one line: spaced as they were written where that is known, and as rustfmt
//! would space them elsewhere.

use super::{Arena, Gap, Kind, SPACED, TIGHT, Token, opens_generics, sym};

pub struct Printer<'a> {
    /// Where the tokens came from; `None` for a definition, whose tokens spell themselves.
    arena: Option<&'a Arena>,
    pub text: String,
    /// The last token of the latest term, and whether that term holds on to the next.
    previous: Option<(Token, bool)>,
    open_generics: usize,
}

impl<'a> Printer<'a> {
    pub fn new(arena: Option<&'a Arena>) -> Self {
        Printer { arena, text: String::new(), previous: None, open_generics: 0 }
    }

    pub fn print(arena: Option<&'a Arena>, tokens: &[Token]) -> String {
        let mut printer = Printer::new(arena);
        let mut at = 0;
        while at < tokens.len() {
            at += printer.push(&tokens[at..], usize::MAX, "");
        }
        printer.text
    }

    /// Prints the first token, or at `most` so much of an operator, with `prefix` directly before it, and says how many
    /// tokens that was.
    pub fn push(&mut self, tokens: &[Token], most: usize, prefix: &str) -> usize {
        let token = &tokens[0];
        if token.is_invisible() {
            self.text.push_str(prefix);
            return 1;
        }
        let (is_tight, holds_next) = self.by_convention(tokens);
        if matches!(&self.previous, Some((previous, _)) if !self.as_written(previous, token).unwrap_or(is_tight))
        {
            self.text.push(' ');
        }
        self.text.push_str(prefix);
        let mut count = 1;
        match (token.kind, self.arena) {
            (Kind::Punct, _) => {
                count = tokens.len().min(most).min(token.width as usize);
                for part in &tokens[..count] {
                    self.text.push(part.ch as char);
                }
            }
            (Kind::Open, Some(arena)) if token.is_sealed() => {
                count = 2;
                self.text.push_str(&arena.tree(token).to_string());
            }
            (Kind::Close, _) => self.text.push(token.ch as char),
            (_, Some(arena)) => self.text.push_str(&arena.text(token).unwrap_or_default()),
            (_, None) => self.text.push_str(&token.sym.text()),
        }
        self.previous = Some(match token.kind {
            Kind::Open if count == 2 => (tokens[1], false),
            _ => (Token { sym: token.sym, ..tokens[count - 1] }, holds_next),
        });
        count
    }

    /// Whether the two stood with no space between, if that is known.
    fn as_written(&self, previous: &Token, token: &Token) -> Option<bool> {
        let is_inner_edge = |edge: &Token| matches!(edge.sym, sym::PAREN | sym::BRACKET);
        if is_inner_edge(previous) || matches!(token.ch, b')' | b']') {
            return Some(true);
        }
        let Some(arena) = self.arena else {
            return (token.flags & (TIGHT | SPACED) != 0).then_some(token.flags & TIGHT != 0);
        };
        // Only neighbours in the input say anything by their distance.
        let are_neighbours = match (previous.kind, token.kind) {
            (_, Kind::Close) | (Kind::Close, _) => token.author == previous.author,
            (_, Kind::Lifetime) => token.origin == previous.origin + 2,
            _ => token.origin == previous.origin + 1,
        };
        match arena.gap(previous, token) {
            Gap::Nothing => Some(true),
            Gap::Something if are_neighbours && token.is_callers() => {
                Some(matches!(token.sym, sym::COMMA | sym::SEMI | sym::DOT))
            }
            _ => None,
        }
    }

    /// Whether the token usually touches the one before it, and the one after it.
    fn by_convention(&mut self, tokens: &[Token]) -> (bool, bool) {
        let token = &tokens[0];
        let (previous, is_held) = self.previous.unwrap_or((opener_before_all(), true));
        let follows_operand = previous.ends_operand();
        let follows_name = previous.kind == Kind::Ident && follows_operand;
        let closes_generics =
            previous.ch == b'>' && !matches!(previous.sym, sym::ARROW | sym::FAT_ARROW);
        let (touches, holds) = match token.sym {
            sym::COMMA | sym::SEMI | sym::COLON => (true, false),
            sym::QUESTION => {
                (follows_operand || closes_generics, !follows_operand && !closes_generics)
            }
            sym::DOT => (true, true),
            sym::PATH_SEP => (follows_operand || closes_generics, true),
            sym::DOT_DOT | sym::DOT_DOT_EQ => (follows_operand, true),
            sym::PAREN | sym::BRACKET => {
                (follows_operand || matches!(previous.sym, sym::FN | sym::PUB), true)
            }
            sym::END => (token.ch != b'}' || previous.is(sym::BRACE), false),
            sym::BANG => (follows_name, true),
            sym::POUND | sym::DOLLAR => (false, true),
            sym::AND | sym::AND_AND | sym::STAR | sym::MINUS => (false, !follows_operand),
            sym::LT if self.open_generics > 0 || opens_generics(&previous, tokens) => {
                self.open_generics += 1;
                (follows_operand || matches!(previous.sym, sym::IMPL | sym::FOR), true)
            }
            sym::GT | sym::SHR if self.open_generics > 0 => {
                self.open_generics = self.open_generics.saturating_sub(token.width as usize);
                (true, false)
            }
            _ => (false, false),
        };
        (is_held || touches, holds)
    }
}

fn opener_before_all() -> Token {
    super::opener(sym::PAREN, 0)
}

/// The text, cut to a length that suits a message.
pub fn shortened(text: String) -> String {
    let (mut end, mut count) = (0, 0);
    while end < text.len() && count < 160 {
        end += 1;
        count += text.is_char_boundary(end) as usize;
    }
    if end < text.len() { format!("{} …", &text[..end]) } else { text }
}
