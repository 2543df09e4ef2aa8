//! Reads what stands before the rules of a definition: its keyword, its name and its declarations.

use crate::language::Sort;
use crate::read::source::{Mistake, Read, found, refuse, term_site};
use crate::tokens::{
    Kind, Printer, Symbol, Token, after, close_group, push_operator, sym, term_before,
};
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
        if !tokens[template - 2].is(sym::FAT_ARROW) {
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
    let mut heads = vec![head_at(tokens, 0)?];
    while let Some(at) =
        heads.last().map(|head| head.range.end).filter(|&at| !tokens[at].is_close())
    {
        heads.push(head_at(tokens, at)?);
    }
    Ok(heads)
}

/// What is defined at `at`, and where its name should be.
pub fn sort_at(tokens: &[Token], at: usize) -> Option<(Sort, usize)> {
    match &*tokens[at].sym.text() {
        "macro" => Some((Sort::Macro, at + 1)),
        "derive" => Some((Sort::Derive, at + 1)),
        "attribute" => Some((Sort::Attribute, at + 1)),
        "class" => Some((Sort::Class, at + 1)),
        "macro_rules" if tokens[at + 1].is(sym::BANG) => Some((Sort::MacroRules, at + 2)),
        _ => None,
    }
}

pub fn head_at(tokens: &[Token], start: usize) -> Read<Head> {
    let Some((sort, name)) =
        sort_at(tokens, start).filter(|head| tokens[head.1].kind == Kind::Ident)
    else {
        return Err(not_a_definition(tokens, start));
    };
    let word = tokens[name].sym;
    if (word.is_reserved() || word == sym::DOLLAR_CRATE) && sort != Sort::MacroRules {
        return refuse(
            term_site(tokens, name),
            format!("`{word}` is a keyword, and cannot name this\nhelp: choose another name"),
        );
    }
    let declarations = after_attributes(tokens, sort, name)?;
    let mut body = declarations;
    if sort != Sort::MacroRules && matches!(tokens[body].sym, sym::COLON | sym::WHERE) {
        while !tokens[body].is_close() && !tokens[body].is(sym::BRACE) && !ends_head(tokens, body) {
            body = after(tokens, body);
        }
    }
    if tokens[body].is(sym::PAREN) && !matches!(sort, Sort::MacroRules | Sort::Class) {
        return Ok(Head {
            sort,
            range: start..after_short_form(tokens, body)?,
            name,
            declarations,
            body,
        });
    }
    if tokens[body].is(sym::BRACE) || (sort == Sort::MacroRules && tokens[body].is_delimiter()) {
        return Ok(Head { sort, range: start..after(tokens, body), name, declarations, body });
    }
    let (keyword, at) =
        (Printer::print(None, &tokens[start..name]), body - tokens[body].is_close() as usize);
    refuse(
        term_site(tokens, at),
        format!(
            "expected the rules of `{word}` in braces, found {}\nhelp: write `{keyword} {word} {{ (PATTERN) => {{ TEMPLATE }} }}`",
            found(tokens, body)
        ),
    )
}

fn has_attributes(tokens: &[Token], name: usize) -> bool {
    tokens[name + 1].kind == Kind::Ident && *tokens[name + 1].sym.text() == *"attributes"
}

/// The position after the name at `name`, and after any `attributes(…)`.
fn after_attributes(tokens: &[Token], sort: Sort, name: usize) -> Read<usize> {
    if !has_attributes(tokens, name) {
        return Ok(name + 1);
    }
    if !matches!(sort, Sort::Derive | Sort::Attribute) {
        let message = "only a `derive` or an `attribute` has attributes of its own\nhelp: define it as one of those, or match the attribute in the pattern";
        return refuse(term_site(tokens, name + 1), message);
    }
    let mut at = name + 2;
    if tokens[at].is(sym::PAREN) {
        at += 1;
        while tokens[at].is_name()
            && !tokens[at].is(sym::MBE)
            && (tokens[at + 1].is(sym::COMMA) || tokens[at + 1].is_close())
        {
            at += 1 + tokens[at + 1].is(sym::COMMA) as usize;
        }
        if tokens[at].is_close() {
            return Ok(at + 1);
        }
    }
    let message =
        "expected the names of attributes, in parentheses\nhelp: write `attributes(first, second)`";
    refuse(term_site(tokens, at - tokens[at].is_close() as usize), message)
}

/// The position after `(PATTERN) CLAUSES { TEMPLATE }`. Clauses may hold braces too.
fn after_short_form(tokens: &[Token], pattern: usize) -> Read<usize> {
    let mut at = pattern;
    while !tokens[at].is_close() && !tokens[at].is(sym::SEMI) && !ends_head(tokens, at) {
        let next = after(tokens, at);
        let goes_on = match tokens[next].sym {
            sym::ELSE | sym::BRACE => true,
            sym::SEMI | sym::POUND => false,
            word => begins_clause(word) || tokens[next].kind == Kind::Punct,
        };
        if tokens[at].is(sym::BRACE) && !goes_on {
            return Ok(next);
        }
        at = next;
    }
    refuse(
        term_site(tokens, term_before(tokens, at)),
        format!(
            "expected a template in braces after this, found {}\nhelp: a macro of one rule is `macro name(PATTERN) {{ TEMPLATE }}`",
            found(tokens, at)
        ),
    )
}

/// Whether a head that is half typed ends at `at`, since the next definition starts there.
fn ends_head(tokens: &[Token], at: usize) -> bool {
    matches!(tokens[at].sym, sym::POUND | sym::PUB) || is_head(tokens, at)
}

/// Whether a definition surely starts at `at`, whatever stands before it.
fn is_head(tokens: &[Token], at: usize) -> bool {
    sort_at(tokens, at).is_some_and(|(_, name)| {
        tokens[name].is_name()
            && (tokens[name + 1].is_delimiter()
                || matches!(tokens[name + 1].sym, sym::WHERE | sym::COLON)
                || has_attributes(tokens, name))
    })
}

/// The name of a definition whose keyword is wrong or missing, so that its calls add no errors.
pub fn intended_name(tokens: &[Token], start: usize) -> Option<usize> {
    for at in start..start + 3 {
        if (tokens[at].kind != Kind::Ident && !tokens[at].is(sym::BANG)) || is_head(tokens, at) {
            break;
        }
        if tokens[at].is_name() && matches!(tokens[at + 1].sym, sym::BRACE | sym::WHERE) {
            return Some(at);
        }
    }
    None
}

pub fn not_a_definition(tokens: &[Token], at: usize) -> Mistake {
    let (wanted, at) = match sort_at(tokens, at) {
        Some((_, name)) => ("a name", name),
        None => ("`macro`, `derive`, `attribute`, `class` or `macro_rules!`", at),
    };
    let message = format!(
        "expected {wanted}, found {}\nhelp: a definition looks like `macro name {{ (PATTERN) => {{ TEMPLATE }} }}`",
        found(tokens, at)
    );
    Mistake {
        site: term_site(tokens, if tokens[at].is_close() { at.saturating_sub(1) } else { at }),
        message,
    }
}

/// Where the next definition may start, after a mistake in the one at `start`.
pub fn skip_definition(tokens: &[Token], start: usize) -> usize {
    let (mut at, mut has_body) = (start, false);
    while !tokens[at].is_close() {
        if (has_body && sort_at(tokens, at).is_some()) || (at > start && ends_head(tokens, at)) {
            break;
        }
        has_body |= tokens[at].is(sym::BRACE);
        at = after(tokens, at);
    }
    at
}
