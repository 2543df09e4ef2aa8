//! For names and rules that are well formed but nearly always a slip.

use super::other_notations;
use crate::read::source::{Mistake, Source};
use crate::read::tree::{Rule, Sequence};
use crate::tokens::{Class, Symbol, sym};
use crate::util::loops::{SliceLoops, joined};
use crate::util::suggest::nearest;

/// The name and kind of the macro and of each class.
pub type Sets = [(Symbol, Option<Class>)];

/// For the `expr` of `(x: expr)`.
fn class_in_pattern(source: Source, at: usize, sets: &Sets) -> Option<Mistake> {
    let tokens = source.tokens;
    let is_class = |at: usize| {
        Class::named(&tokens[at].sym.text()).is_some() || sets.any(|set| tokens[at].is(set.0))
    };
    let (class, name) = (source.cursor(at), source.cursor(at).previous().previous());
    if !is_class(at) || !class.follows(sym::COLON) || !name.is_name() {
        return None;
    }
    let help = other_notations::help(source, at, &is_class).unwrap_or_else(|| {
        format!("write `{0}` here, and `where {0}: {1}` before the `=>`", name.sym(), class.sym())
    });
    let message = "this would be one more variable: a class is declared after the pattern";
    Some(source.mistake(at, format!("{message}\nhelp: {help}")))
}

/// Help for a name that may have been meant as a keyword.
fn help_for_name(source: Source, at: usize) -> String {
    let name = source.tokens[at].sym.to_string();
    let ignored = if let Some(rest) = name.strip_prefix('\'') {
        format!("'_{rest}")
    } else {
        format!("_{}", source.tokens[at].sym.bare())
    };
    format!(
        "help: to match the word itself, declare it: `where {name}: keyword`\n\
             help: to match anything and not use it, name it `{ignored}`"
    )
}

pub fn standard_name(source: Source, at: usize) -> Mistake {
    let name = source.tokens[at].sym;
    let message = format!(
        "`{name}` is a variable here, and would match any name\n\
         help: to match the word itself, declare it: `where {name}: keyword`\n\
         help: to keep it a variable, declare it: `where {name}: tt`"
    );
    source.mistake(at, message)
}

/// For the names at `keys`, which begin items in any order.
pub fn undeclared_keys(source: Source, keys: &[usize]) -> Mistake {
    let names = keys.mapped(|&at| source.tokens[at].sym.to_string());
    let (name, all) = (&names[0], joined(&names, ", "));
    let message = format!(
        "`{name}` is a variable here, and would take the key of another item too\n\
         help: to match the word itself, declare it: `where {all}: keyword`\n\
         help: to keep it a variable, declare it: `where {all}: tt`"
    );
    source.mistake(keys[0], message)
}

pub fn bound_twice(source: Source, at: usize, in_macro_rules: bool, sets: &Sets) -> Mistake {
    let name = source.tokens[at].sym;
    let message = if in_macro_rules {
        format!("the variable `${name}` is bound twice\nhelp: give each its own name")
    } else if let Some(mistake) = class_in_pattern(source, at, sets) {
        return mistake;
    } else {
        let help = help_for_name(source, at);
        format!("the variable `{name}` is bound twice; each needs its own name\n{help}")
    };
    source.mistake(at, message)
}

pub fn shared_name_used(source: Source, at: usize) -> Mistake {
    let name = source.tokens[at].sym;
    let help = "help: give each its own name";
    source.mistake(at, format!("`{name}` is bound more than once, so it cannot be used\n{help}"))
}

/// `free` are the names in the template that are no variables.
pub fn unused(source: Source, at: usize, free: &[String], sets: &Sets) -> Mistake {
    if let Some(mistake) = class_in_pattern(source, at, sets) {
        return mistake;
    }
    let name = source.tokens[at].sym.to_string();
    let slip = match nearest(&name, free) {
        Some(same) if same == name => format!(
            "\nnote: the `{name}` in the template comes from another macro, so it is another name"
        ),
        Some(near) if name.len() > 2 => format!("\nnote: the template has `{near}`"),
        _ => String::new(),
    };
    let help = help_for_name(source, at);
    source.mistake(at, format!("the variable `{name}` is never used{slip}\n{help}"))
}

pub fn misspelt_declaration(source: Source, at: usize, is_keyword: bool, near: &str) -> Mistake {
    let (what, name) = (if is_keyword { "keyword" } else { "variable" }, source.tokens[at].sym);
    source.mistake(at, format!("no pattern has the {what} `{name}`\nhelp: did you mean `{near}`?"))
}

pub fn variable_in_string(source: Source, at: usize, name: &str) -> Mistake {
    let message = format!(
        "`{{{name}}}` in this string would not be the variable `{name}`: strings are never searched\n\
         help: in a format string, write `{{}}` and pass `{name}` as an argument\n\
         help: to build a string or a doc, write `${{string(\"text \", {name})}}`"
    );
    source.mistake(at, message)
}

pub fn hidden_rule(source: Source, first: &Rule, rule: &Rule) -> Mistake {
    let (hider, hidden) =
        (source.text(source.site(first.site.start)), source.text(source.site(rule.site.start)));
    let mut message = format!(
        "the rule `{hidden}` can never be chosen: the earlier `{hider}` matches all that it does"
    );
    let length = |pattern: &Sequence| pattern.terms.len() + pattern.takes_last_comma as usize;
    for variable in &first.variables {
        let name = variable.name;
        if length(&first.pattern) == length(&rule.pattern)
            && variable.class() == Some(Class::Term)
            && !name.text().starts_with('_')
            && !rule.variables.any(|other| other.name == name)
        {
            message += &format!(
                "\nhelp: if `{name}` is a fixed word, declare it: `where {name}: keyword`"
            );
            break;
        }
    }
    source.mistake(rule.site.start, message + "\nhelp: put the more specific rule first")
}
