//! Spells a rule by example that was written with the `$x:expr` or `x: expr` of other notations.

use crate::read::source::Source;
use crate::tokens::{Kind, after, shortened, sym};
use crate::util::loops::joined;
use mbe_core::Site;

/// How long a rule may be for its template to be shown.
const LONGEST: usize = 100;

/// The help for the rule whose pattern holds `at`; `None` if that is in no rule's own pattern.
/// `is_class` says whether the word after the `:` of `x: word` is a class.
pub fn help(source: Source, at: usize, is_class: &dyn Fn(usize) -> bool) -> Option<String> {
    let (tokens, start) = (source.tokens, *source.openers(at).get(1)?);
    let pattern = source.site(start);
    if !matches!(tokens[start - 1].sym, sym::BRACE | sym::SEMI | sym::END) {
        return None;
    }
    let mut declarations = Vec::new();
    let mut text = respelt(source, pattern, is_class, Some(&mut declarations));
    if !declarations.is_empty() {
        text += &format!(" where {}", joined(&declarations, ", "));
    }
    if !tokens[pattern.end].is(sym::FAT_ARROW) || !source.cursor(pattern.end).next().is(sym::BRACE)
    {
        return Some(format!("write the pattern as `{}`", shortened(text)));
    }
    let body = source.site(pattern.end + 2);
    let template = respelt(source, body, &|_| false, None);
    Some(match text.len() + template.len() <= LONGEST {
        true => format!("write `{text} => {template}`"),
        false => format!(
            "write the pattern as `{}`, and variables with no `$` in the template",
            shortened(text)
        ),
    })
}

/// A pattern adds to `declarations`.
fn respelt(
    source: Source,
    site: Site,
    is_class: &dyn Fn(usize) -> bool,
    mut declarations: Option<&mut Vec<String>>,
) -> String {
    let (tokens, mut edits, mut at) = (source.tokens, Vec::new(), site.start);
    let (mut words, mut has_dollars) = (Vec::new(), false);
    while at < site.end {
        let name = at + tokens[at].is(sym::DOLLAR) as usize;
        let mut end = at + 1;
        if tokens[name].is_name() {
            let has_class = declarations.is_some()
                && source.cursor(name).next_token().is(sym::COLON)
                && tokens[name + 2].kind == Kind::Ident
                && (name > at || is_class(name + 2));
            end = name + if has_class { 3 } else { 1 };
            has_dollars |= name > at && has_class;
            let word = tokens[name].sym.to_string();
            match &mut declarations {
                Some(declared) if has_class && *tokens[name + 2].sym.text() != *"tt" => {
                    declared.push(format!("{word}: {}", tokens[name + 2].sym));
                }
                _ if end == at + 1 && !words.contains(&word) => words.push(word.clone()),
                _ => {}
            }
            edits.push((Site { start: at, end }, word));
        } else if tokens[at].ch == b')' && tokens[at - tokens[at].width as usize].is(sym::DOLLAR) {
            let is_operator = |at: usize| matches!(tokens[at].sym, sym::STAR | sym::PLUS);
            let is_separator = !is_operator(end)
                && !tokens[end].is(sym::QUESTION)
                && !matches!(tokens[end].kind, Kind::Open | Kind::Close);
            let operator = if is_separator { after(tokens, end) } else { end };
            if is_operator(operator) {
                end = operator + 1;
                edits.push((Site { start: operator, end }, " ...".to_owned()));
            }
        }
        at = end;
    }
    // Beside `$` variables, a bare name is a word.
    if let (Some(declared), true) = (declarations, has_dollars && !words.is_empty()) {
        declared.push(format!("{}: keyword", joined(&words, ", ")));
    }
    source.edited(site, &edits)
}
