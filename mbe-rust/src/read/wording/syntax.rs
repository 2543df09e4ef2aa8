//! For text that cannot be parsed.

use super::other_notations;
use crate::language::FunctionId;
use crate::read::source::{Mistake, Source, found};
use crate::tokens::{Class, Kind, MOST_NESTING, Symbol, after, sym, term_before};
use crate::util::suggest::did_you_mean;
use mbe_core::{DefinitionError, Limit, Problem, Site};

const RULE: &str = "a rule looks like `(PATTERN) => { TEMPLATE };`";

pub fn expected(source: Source, at: usize, wanted: &str) -> Mistake {
    source.mistake(at, format!("expected {wanted}, found {}", found(source.cursor(at))))
}

fn helped(mut mistake: Mistake, help: &str) -> Mistake {
    mistake.message += "\nhelp: ";
    mistake.message += help;
    mistake
}

pub(super) fn plain(site: Site, message: &str, help: &str) -> Mistake {
    helped(Mistake { site, message: message.to_owned() }, help)
}

/// A message that begins with the word at `at`.
fn of_word(source: Source, at: usize, predicate: &str) -> Mistake {
    source.mistake(at, format!("`{}` {predicate}", source.tokens[at].sym))
}

pub fn too_deep(site: Site, name: Symbol) -> Mistake {
    let limit = Limit::Nesting(MOST_NESTING);
    Mistake { site, message: format!("the definition of `{name}` passes {limit}") }
}

/// For the ellipsis or `?` that ends `repetition`.
pub fn repetitions_too_deep(source: Source, repetition: Site) -> Mistake {
    let message = format!("repetitions nest more than {MOST_NESTING} deep here");
    Mistake { site: source.cursor(repetition.end).previous().site(), message }
}

pub fn built_in_class_name(source: Source, at: usize) -> Mistake {
    helped(of_word(source, at, "is a built-in class"), "choose another name")
}

pub fn kind_of_a_macro(source: Source, at: usize) -> Mistake {
    plain(
        source.site(at),
        "only a class has a kind",
        "declare variables after `where`, as in `where x: expr`",
    )
}

pub fn unknown_kind(source: Source, at: usize) -> Mistake {
    let mut mistake = expected(source, at, "the kind of fragment that the class yields");
    mistake.message.push('\n');
    mistake.message += &did_you_mean(&source.tokens[at].sym.text(), &Class::names(), "kinds");
    mistake
}

pub fn no_rules(source: Source, name: usize) -> Mistake {
    plain(
        source.site(name),
        "a definition needs at least one rule",
        "write `(PATTERN) => { TEMPLATE }` in the braces",
    )
}

pub fn no_pattern(source: Source, at: usize) -> Mistake {
    helped(expected(source, at, "a pattern in parentheses"), RULE)
}

pub fn no_arrow(source: Source, at: usize) -> Mistake {
    helped(expected(source, at, "`=>`, `where`, `let` or `if` after the pattern"), RULE)
}

pub fn no_template(source: Source, at: usize) -> Mistake {
    helped(expected(source, at, "a template in braces"), "write `=> { … }`")
}

pub fn malformed_let(source: Source, at: usize) -> Mistake {
    let wanted = "`let name = { TEMPLATE }` or `let (PATTERN) = { TEMPLATE }`";
    helped(expected(source, at, wanted), "a computed value is `let name = { ${…} }`")
}

pub fn keyword_declared(source: Source, at: usize) -> Mistake {
    helped(
        of_word(source, at, "is a Rust keyword, and matches itself already"),
        "remove it from the declarations",
    )
}

pub fn no_name_to_declare(source: Source, at: usize) -> Mistake {
    helped(
        expected(source, at, "a name to declare"),
        "declarations look like `where a, b: expr, word: keyword`",
    )
}

pub fn declared_twice(source: Source, at: usize) -> Mistake {
    of_word(source, at, "is declared twice")
}

pub fn no_class(source: Source, at: usize) -> Mistake {
    let help = format!("write `{0}: expr`, `{0}: keyword` or the like", source.tokens[at].sym);
    helped(of_word(source, at, "needs a class"), &help)
}

pub fn unknown_class(source: Source, at: usize, word: &str, known: &[String]) -> Mistake {
    source.mistake(
        at,
        format!("there is no class `{word}`\n{}", did_you_mean(word, known, "classes")),
    )
}

pub fn pattern_computes(site: Site) -> Mistake {
    plain(
        site,
        "a pattern cannot compute",
        "put a condition after the pattern, as in `(n) if n < 10 => { … }`",
    )
}

/// For ellipses and groups that the core's reader cannot fold.
pub fn unfolded(error: DefinitionError) -> Mistake {
    match error.problem {
        Problem::NothingBeforeEllipsis => plain(
            error.site,
            "nothing stands before this to repeat",
            "write `$...` for the token `...`",
        ),
        _ => Mistake { site: error.site, message: error.to_string() },
    }
}

pub fn lone_dollar(source: Source, at: usize) -> Mistake {
    let name = &source.tokens[at + 1];
    if name.kind != Kind::Ident {
        return plain(
            source.site(at),
            "a `$` here must begin `$(…)`, `${…}` or `$crate`",
            "write `$$` for the token `$`",
        );
    }
    if source.tokens[at + 2].is(sym::PAREN) && FunctionId::named(&name.sym.text()).is_some() {
        let site = Site { start: at, end: after(source.tokens, at + 2) };
        let help = format!("write `${{{}}}`", source.between(at + 1, site.end));
        return plain(site, "a function is called inside `${…}`", &help);
    }
    let help = other_notations::help(source, at, &|_| false)
        .unwrap_or_else(|| format!("write `{}`", name.sym));
    let mistake =
        plain(Site { start: at, end: at + 2 }, "a variable takes no `$` in this notation", &help);
    helped(mistake, "or keep the `$` notation, and define the macro with `macro_rules!`")
}

pub fn idle_group(source: Source, group: Site) -> Mistake {
    let (tokens, text) = (source.tokens, source.text(group));
    // With `$x` inside, the whole rule is in the other notation.
    for at in group.start + 2..group.end {
        if tokens[at].is(sym::DOLLAR) && source.cursor(at).next_token().is_name() {
            return lone_dollar(source, at);
        }
    }
    let is_operator = |at: usize| matches!(tokens[at].sym, sym::STAR | sym::PLUS);
    let help = match tokens[group.end].kind {
        _ if is_operator(group.end) => format!("write `{text} ...`"),
        Kind::Punct | Kind::Ident if is_operator(after(tokens, group.end)) => {
            let space =
                if matches!(tokens[group.end].sym, sym::COMMA | sym::SEMI) { "" } else { " " };
            format!("write `{text}{space}{} ...`", tokens[group.end].sym)
        }
        _ => format!("write `{text} ...` to repeat it, or `{text}?` to make it optional"),
    };
    plain(group, "`...` or `?` must follow this group", &help)
}

pub fn nothing_after_dollar(source: Source, at: usize) -> Mistake {
    helped(expected(source, at, "a name or `(` after `$`"), "write `$$` for the token `$`")
}

pub fn no_specifier(source: Source, at: usize) -> Mistake {
    let name = source.tokens[at].sym;
    let message = format!(
        "`${name}` needs a fragment specifier\nhelp: write `${name}:tt`, `${name}:expr` or the like"
    );
    Mistake { site: Site { start: at - 1, end: at + 1 }, message }
}

pub fn no_repetition_operator(source: Source, group: Site) -> Mistake {
    let end = group.end + matches!(source.tokens[group.end].sym, sym::COMMA | sym::SEMI) as usize;
    plain(
        group,
        "`*`, `+` or `?` must follow this group, perhaps after one separator",
        &format!("write `{}*`", source.between(group.start, end)),
    )
}

pub fn separator_on_optional(source: Source, at: usize) -> Mistake {
    let group = source.between(term_before(source.tokens, at) - 1, at - 1);
    let help = format!("put the token inside the group: `{group}{})?`", source.tokens[at].sym);
    plain(source.site(at), "a `?` group takes no separator", &help)
}

pub fn no_choice(source: Source, at: usize) -> Mistake {
    helped(
        expected(source, at, "fixed tokens in parentheses"),
        "an inline class looks like `where op: (+=) | (-=)`",
    )
}

pub fn variable_as_separator(source: Source, at: usize, is_template: bool) -> Mistake {
    let (name, group) =
        (source.tokens[at].sym, source.between(term_before(source.tokens, at) - 1, at));
    let mistake =
        of_word(source, at, "is a variable, and only a fixed token can join the rounds of a group");
    let mistake = match is_template {
        true => mistake,
        false => helped(
            mistake,
            &format!("to join them with the word itself, declare it: `where {name}: keyword`"),
        ),
    };
    helped(
        mistake,
        &format!("to repeat the group and then `{name}`, write `{group} ... {name} ...`"),
    )
}

pub fn malformed_any_order(site: Site) -> Mistake {
    plain(
        site,
        "`any_order` takes its items in braces",
        "it looks like `${any_order { title = t, $(width = w)? }}`",
    )
}

pub fn any_order_in_template(site: Site) -> Mistake {
    plain(
        site,
        "`any_order` belongs in a pattern",
        "a template writes the items in the order that it wants",
    )
}

pub fn unseparated_items(source: Source, second: Site, separator: Option<Symbol>) -> Mistake {
    let message = "it is not clear whether this group is an item of its own";
    let separator = separator.unwrap_or(sym::COMMA);
    plain(
        second,
        message,
        &format!("put a separator before it: `{separator} {}`", source.text(second)),
    )
}

pub fn item_with_own_separator(source: Source, item: Site) -> Mistake {
    let message = "this item has a separator that the other items do not";
    let help = format!(
        "for a list that stays together, write `$({})?`; or else give all items one separator",
        source.text(item)
    );
    plain(item, message, &help)
}
