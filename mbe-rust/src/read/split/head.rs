//! Reads what stands before the rules of a definition: its keyword, its name and its declarations.

use crate::language::Sort;
use crate::read::source::{Mistake, Read, found, refuse};
use crate::tokens::{
    Cursor, Kind, Printer, Symbol, Token, close_group, push_operator, sym, term_before,
};
use mbe_core::Site;
use std::ops::Range;

/// Where the parts of one definition are.
#[derive(Clone)]
pub struct Head {
    pub sort: Sort,
    /// From its first keyword to the end of its body.
    pub range: Range<usize>,
    pub name: usize,
    /// After any `attributes(…)`.
    pub declarations: usize,
    /// The braces around its rules, or the pattern of `macro name(PATTERN) { TEMPLATE }`.
    pub body: usize,
}

impl Head {
    /// The parentheses of its `attributes(…)`, if it has them.
    pub fn attribute_list<'t>(&self, tokens: &'t [Token]) -> &'t [Token] {
        &tokens[(self.name + 2).min(self.declarations)..self.declarations]
    }

    /// The names in its `attributes(…)`.
    pub fn own_attributes(&self, tokens: &[Token]) -> Vec<Symbol> {
        let mut names = Vec::new();
        for token in self.attribute_list(tokens) {
            if token.kind == Kind::Ident {
                names.push(Symbol::new(&token.sym.bare()));
            }
        }
        names
    }

    /// Appends the definition, with its rules in braces even if it has the short form.
    pub fn push_long_form(&self, tokens: &[Token], source: &mut Vec<Token>) {
        if self.sort == Sort::MacroRules || tokens[self.body].is(sym::BRACE) {
            return source.extend_from_slice(&tokens[self.range.clone()]);
        }
        let template = term_before(tokens, self.range.end);
        source.extend_from_slice(&tokens[self.range.start..self.body]);
        let rules = source.len();
        source.push(Token { flags: 0, ..tokens[template] });
        source.extend_from_slice(&tokens[self.body..template]);
        if !Cursor::new(tokens, template).follows(sym::FAT_ARROW) {
            push_operator(source, Token::operator(sym::FAT_ARROW, tokens[template].origin), 0);
        }
        source.extend_from_slice(&tokens[template..self.range.end]);
        close_group(source, rules);
    }
}

/// Whether a clause of a rule starts with `word`.
pub fn begins_clause(word: Symbol) -> bool {
    matches!(word, sym::WHERE | sym::LET | sym::IF)
}

/// The heads of definitions that have no attributes or visibility.
pub fn heads(tokens: &[Token]) -> Read<Vec<Head>> {
    let (mut heads, mut at) = (Vec::new(), Cursor::new(tokens, 0));
    while heads.is_empty() || !at.is_end() {
        let head = head_at(at)?;
        at = at.moved_to(head.range.end);
        heads.push(head);
    }
    Ok(heads)
}

/// What is defined at `at`, and where its name should be.
pub fn sort_at(mut at: Cursor) -> Option<(Sort, Cursor)> {
    let sort = match &*at.bump().sym().text() {
        "macro" => Sort::Macro,
        "derive" => Sort::Derive,
        "attribute" => Sort::Attribute,
        "class" => Sort::Class,
        "macro_rules" if at.eat(sym::BANG) => Sort::MacroRules,
        _ => return None,
    };
    Some((sort, at))
}

pub fn head_at(start: Cursor) -> Read<Head> {
    let Some((sort, name)) = sort_at(start).filter(|(_, name)| name.kind() == Kind::Ident) else {
        return Err(not_a_definition(start));
    };
    let word = name.sym();
    if (word.is_reserved() || word == sym::DOLLAR_CRATE) && sort != Sort::MacroRules {
        let message =
            format!("`{word}` is a keyword, and cannot name this\nhelp: choose another name");
        return refuse(name.site(), message);
    }
    let declarations = after_attributes(sort, name)?;
    let mut body = declarations;
    if sort != Sort::MacroRules && matches!(body.sym(), sym::COLON | sym::WHERE) {
        while !body.is_end() && !body.is(sym::BRACE) && !ends_head(body) {
            body.bump();
        }
    }
    let end = if body.is(sym::PAREN) && !matches!(sort, Sort::MacroRules | Sort::Class) {
        after_short_form(body)?
    } else if body.is(sym::BRACE) || (sort == Sort::MacroRules && body.token().is_delimiter()) {
        body.next()
    } else {
        let (keyword, found) = (Printer::print(None, start.up_to(name)), found(body));
        let message = format!(
            "expected the rules of `{word}` in braces, found {found}\nhelp: write `{keyword} {word} {{ (PATTERN) => {{ TEMPLATE }} }}`"
        );
        return refuse(blamed(body), message);
    };
    let (range, name, declarations) = (start.at()..end.at(), name.at(), declarations.at());
    Ok(Head { sort, range, name, declarations, body: body.at() })
}

/// The term at `at`, or the last token if nothing is left.
fn blamed(at: Cursor) -> Site {
    if at.is_end() { at.previous_token().site() } else { at.site() }
}

/// The position after `name`, and after any `attributes(…)`.
fn after_attributes(sort: Sort, name: Cursor) -> Read<Cursor> {
    let word = name.next();
    if !word.is_word("attributes") {
        return Ok(word);
    }
    if !matches!(sort, Sort::Derive | Sort::Attribute) {
        let message = "only a `derive` or an `attribute` has attributes of its own\nhelp: define it as one of those, or match the attribute in the pattern";
        return refuse(word.site(), message);
    }
    let mut at = word.next();
    if at.is(sym::PAREN) {
        at = at.inside();
        while at.is_name() && !at.is(sym::MBE) && (at.next().is(sym::COMMA) || at.next().is_end()) {
            at = at.next().next();
        }
        if at.is_end() {
            return Ok(word.next().next());
        }
    }
    let message =
        "expected the names of attributes, in parentheses\nhelp: write `attributes(first, second)`";
    refuse(blamed(at), message)
}

/// The position after `(PATTERN) CLAUSES { TEMPLATE }`. Clauses may hold braces too.
fn after_short_form(mut at: Cursor) -> Read<Cursor> {
    while !at.is_end() && !at.is(sym::SEMI) && !ends_head(at) {
        let term = at.bump();
        let goes_on = match at.sym() {
            sym::ELSE | sym::BRACE => true,
            sym::SEMI | sym::POUND => false,
            word => begins_clause(word) || at.kind() == Kind::Punct,
        };
        if term.is(sym::BRACE) && !goes_on {
            return Ok(at);
        }
    }
    let message = format!(
        "expected a template in braces after this, found {}\nhelp: a macro of one rule is `macro name(PATTERN) {{ TEMPLATE }}`",
        found(at)
    );
    refuse(at.previous().site(), message)
}

/// Whether a head that is half typed ends at `at`, since the next definition starts there.
fn ends_head(at: Cursor) -> bool {
    matches!(at.sym(), sym::POUND | sym::PUB) || is_head(at)
}

/// Whether a definition surely starts at `at`, whatever stands before it.
fn is_head(at: Cursor) -> bool {
    let Some((_, name)) = sort_at(at) else { return false };
    let next = name.next();
    name.is_name()
        && (next.token().is_delimiter()
            || matches!(next.sym(), sym::WHERE | sym::COLON)
            || next.is_word("attributes"))
}

/// The name of a definition whose keyword is wrong or missing, so that its calls add no errors.
pub fn intended_name(mut at: Cursor) -> Option<Cursor> {
    for _ in 0..3 {
        let word = at.bump();
        if (word.kind() != Kind::Ident && !word.is(sym::BANG)) || is_head(word) {
            break;
        }
        if word.is_name() && matches!(at.sym(), sym::BRACE | sym::WHERE) {
            return Some(word);
        }
    }
    None
}

pub fn not_a_definition(at: Cursor) -> Mistake {
    let (wanted, at) = match sort_at(at) {
        Some((_, name)) => ("a name", name),
        None => ("`macro`, `derive`, `attribute`, `class` or `macro_rules!`", at),
    };
    let message = format!(
        "expected {wanted}, found {}\nhelp: a definition looks like `macro name {{ (PATTERN) => {{ TEMPLATE }} }}`",
        found(at)
    );
    Mistake { site: blamed(at), message }
}

/// Where the next definition may start, after a mistake in the one at `start`.
pub fn skip_definition(start: Cursor) -> usize {
    let (mut at, mut has_body) = (start, false);
    while !at.is_end() {
        if (has_body && sort_at(at).is_some()) || (at.at() > start.at() && ends_head(at)) {
            break;
        }
        has_body |= at.bump().is(sym::BRACE);
    }
    at.at()
}
