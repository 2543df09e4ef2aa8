//! Tells the `<` of generics from less-than, in Rust code.

use super::{Kind, Token, sym};

/// How many `<` may be open before the search for a `>` is given up, which keeps it linear.
const MOST_OPEN: usize = 32;

/// Whether the `<` that `tokens` start with opens generics or a qualified path. `before` is the
/// token on its left.
///
/// After a name it does if a `>` closes it, nothing between can only be part of an expression, and
/// it is not two comparisons in a list, as in `a < b, c > d`.
pub fn opens_generics(before: &Token, tokens: &[Token]) -> bool {
    if !before.ends_operand() {
        return true;
    }
    if !matches!(before.kind, Kind::Ident) && !before.is(sym::FRAGMENT_END) {
        return false;
    }
    let (mut at, mut open, mut has_comma) = (1, 1, false);
    while at < tokens.len() && open <= MOST_OPEN {
        let token = &tokens[at];
        match token.sym {
            sym::LT | sym::SHL | sym::LEFT_ARROW => open += 1,
            sym::GT | sym::SHR | sym::GE | sym::SHR_EQ if open > 1 => open -= 1,
            sym::GT | sym::SHR | sym::GE | sym::SHR_EQ => {
                return !(has_comma && tokens.get(at + 1).is_some_and(starts_operand));
            }
            sym::COMMA => has_comma |= open == 1,
            sym::AND | sym::AND_AND | sym::STAR | sym::MINUS | sym::BRACE
                if tokens[at - 1].ends_operand() =>
            {
                return false;
            }
            sym::AND | sym::AND_AND | sym::STAR | sym::MINUS | sym::PLUS | sym::EQ => {}
            sym::COLON | sym::PATH_SEP | sym::ARROW | sym::QUESTION | sym::BANG => {}
            sym::POUND | sym::DOLLAR | sym::ELLIPSIS | sym::FRAGMENT_END => {}
            sym::END | sym::IF | sym::LET | sym::MATCH => return false,
            _ if matches!(token.kind, Kind::Punct) => return false,
            _ => {}
        }
        let is_one = matches!(token.ch, b'<' | b'>') || token.is_close();
        at += if is_one { 1 } else { token.width as usize };
    }
    false
}

/// Whether a token can start an operand, and does not commonly follow generics.
fn starts_operand(token: &Token) -> bool {
    match token.kind {
        Kind::Ident => !matches!(token.sym, sym::WHERE | sym::FOR | sym::AS | sym::IN | sym::FN),
        Kind::Literal | Kind::Lifetime => true,
        Kind::Open => matches!(token.sym, sym::BRACKET | sym::FRAGMENT),
        Kind::Punct => matches!(token.sym, sym::MINUS | sym::BANG | sym::STAR | sym::AND),
        Kind::Close => false,
    }
}

/// The position after the term at `at` of a type or a signature, where every `<` opens generics
/// and they count as one term. It stops at the end of the list.
pub fn after_type_term(tokens: &[Token], mut at: usize) -> usize {
    let mut open = 0;
    while at < tokens.len() && !tokens[at].is_close() {
        let token = &tokens[at];
        match token.ch {
            b'<' => open += 1,
            b'>' => open -= 1,
            _ => at += token.width as usize - 1,
        }
        at += 1;
        if open <= 0 {
            break;
        }
    }
    at.min(tokens.len())
}
