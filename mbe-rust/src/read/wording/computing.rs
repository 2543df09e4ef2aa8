//! For mistakes in `${…}` and in guards.

use super::syntax;
use super::syntax::plain;
use crate::language::{Function, FunctionId, Gives, function_names};
use crate::read::source::{Mistake, Source, found};
use crate::tokens::{Kind, after, integer_value, sym, term_before};
use crate::util::loops::{SliceLoops, joined};
use crate::util::suggest::{counted, did_you_mean, listed, nearest, quoted};
use mbe_core::Site;

/// What other languages call a function, and what to write here.
const MISNOMERS: [(&str, &str); 13] = [
    ("stringify to_string str format text", "string(a, b, …)"),
    ("paste ident format_ident concat_idents", "concat(a, b, …)"),
    ("len length size", "count(x)"),
    ("default unwrap_or or_else", "or(x, fallback)"),
    ("is_some exists defined", "present(x)"),
    ("is_empty empty", "count(x) == 0"),
    ("enumerate idx position", "index()"),
    ("zip", "for x, y { … }"),
    ("dedup uniq", "distinct(x)"),
    ("capitalize title upper_camel to_pascal_case", "pascal(x)"),
    ("screaming screaming_snake upper_snake to_uppercase uppercase", "shouty(x)` or `upper(x)"),
    ("to_lowercase lowercase to_snake_case", "snake(x)` or `lower(x)"),
    ("gensym", "fresh(name)"),
];

const JOIN_ROUNDS: &str =
    "to join the rounds, put an operator and an ellipsis after one operand, such as `+ ...`";

fn meant_by(name: &str) -> Option<&'static str> {
    for &(words, usage) in &MISNOMERS {
        if format!(" {words} ").contains(&format!(" {name} ")) {
            return Some(usage);
        }
    }
    None
}

/// The expression from `start` should have ended at `at`.
pub fn no_end(source: Source, start: usize, at: usize, wanted: &str) -> Mistake {
    let (tokens, written) = (source.tokens, source.between(start, at));
    let next = after(tokens, at);
    let opener = source.cursor(start).previous_token();
    let is_computed = opener.is(sym::BRACE) && opener.follows(sym::DOLLAR);
    let help = match (tokens[start].sym, tokens[at].sym) {
        (sym::MATCH, _) => "there is no `match` here; write `if x == a { … } else if x == b { … } else { … }`".into(),
        (sym::LET, _) if source.cursor(start).follows(sym::IF) => "there is no `if let` here; write `if present(x)` or `if matches(x, (PATTERN))`".into(),
        (sym::LET, _) => "`let` stands after the pattern, as in `(x) let y = { ${x + 1} } => { … }`".into(),
        (sym::WHILE | sym::LOOP, _) => "the only loop here is `for n in 0..4 { … }`".into(),
        (sym::FOR, sym::COMMA | sym::SEMI) => format!(
            "a `for` puts nothing between its rounds; write the `{}` inside its braces",
            tokens[at].sym
        ),
        (_, sym::ELLIPSIS) if is_computed => format!("to write each value, put the ellipsis outside: `${{{written}}} ...`"),
        (_, sym::COMMA | sym::SEMI) if is_computed && tokens[next].is(sym::ELLIPSIS) => {
            format!("to write each value, put the ellipsis outside: `${{{written}}}{} ...`", tokens[at].sym)
        }
        (_, sym::ELLIPSIS) => "an ellipsis here follows an operator or a comma, as in `x + ...` and `string(x, ...)`".into(),
        (_, sym::DOT) => {
            let name = tokens[next].sym.text();
            let usage = meant_by(&name).or(FunctionId::named(&name).map(|id| id.function().usage));
            format!("there are no methods here; write a function, such as `{}`", usage.unwrap_or("count(x)"))
        }
        (_, sym::BANG) if written == "matches" => "write `matches(x, (PATTERN))`, or `x == a || x == b`".into(),
        (_, sym::BANG) => "there are no macros here; `string(a, b)` makes text, and `concat(a, b)` makes a name".into(),
        (_, sym::IN) => format!("write `contains([a, b], {written})`"),
        (_, sym::COLON) => format!("to test what it is, write `is({written}, {})`", tokens[next].sym),
        (_, sym::QUESTION) => "to choose, write `if c { … } else { … }`; for a fallback, `or(x, fallback)`".into(),
        (_, sym::DOLLAR) if tokens[next].is(sym::PAREN) => JOIN_ROUNDS.into(),
        (_, word) if matches!(&*word.text(), "or" | "and") => "join conditions with `&&` and `||`".into(),
        (_, word) if &*word.text() == "is" => format!("write `is({written}, {})`", tokens[next].sym),
        (_, word) if &*word.text() == "then" => "write `if c { … } else { … }`".into(),
        (_, sym::EQ) => "compare with `==`".into(),
        (_, sym::AS) => format!("an integer here has no type; cast it outside, as in `${{{written}}} as u8`"),
        (_, sym::BRACKET) => "there is no indexing here; write `first(x)` or `last(x)`, or step through it with `for`".into(),
        _ if is_computed && at == start + 1 && tokens[at].is_name() && tokens[next].is_close() => {
            format!("to make one name of them, write `concat({written}, {})`", tokens[at].sym)
        }
        _ => "tokens that are not a name, a number or a string go in braces, as in `{ Vec<u8> }`".into(),
    };
    let problem = format!("expected an operator or {wanted}, found {}", found(source.cursor(at)));
    plain(source.site(at), &problem, &help)
}

pub fn no_operand(source: Source, at: usize) -> Mistake {
    let (token, problem) = (
        source.tokens[at],
        format!("expected something to compute, found {}", found(source.cursor(at))),
    );
    if token.is_close() || matches!(token.sym, sym::FAT_ARROW | sym::COMMA | sym::ELLIPSIS) {
        return source.mistake(at, problem);
    }
    let help = match token.sym {
        sym::POUND => "to count, write `count(x)`".into(),
        sym::AND => "put a type in braces, as in `{ &str }`".into(),
        sym::STAR if source.cursor(at).follows(sym::STAR) => {
            "for a power of two, write `1 << n`".into()
        }
        other => format!("write `{{ {other} }}` for the token itself"),
    };
    plain(source.site(at), &problem, &help)
}

pub fn chained_comparison(source: Source, at: usize) -> Mistake {
    let help = if source.tokens[after(source.tokens, at)].is(sym::ELLIPSIS) {
        "to compare each one, write `all(x == first(x))` or the like"
    } else {
        "join comparisons with `&&`, and put a type in braces, as in `{ Vec<u8> }`"
    };
    plain(source.site(at), "comparisons cannot be chained", help)
}

/// `a - x + ...`, where `x` starts at `operand` and the second operator is at `at`.
pub fn mixed_fold(source: Source, start: usize, operand: usize, at: usize) -> Mistake {
    let (head, last) = (source.between(start, operand), source.between(operand, at));
    let operator = source.tokens[at].sym;
    plain(
        source.site(at),
        &format!("it is not clear what `{operator} ...` repeats"),
        &format!("write `{head} ({last} {operator} ...)` or `({head} {last}) {operator} ...`"),
    )
}

pub fn repeated_range(source: Source, at: usize) -> Mistake {
    plain(source.site(at), "a range has two ends", "for the greatest of several, write `max(x)`")
}

pub fn huge_integer(source: Source, at: usize) -> Mistake {
    source.mistake(at, "this integer is too large: the largest is that of `i128`".into())
}

pub fn misplaced_dollar(source: Source, dollar: usize) -> Mistake {
    let (site, next) = (Site { start: dollar, end: dollar + 2 }, source.tokens[dollar + 1]);
    match (next.kind, next.sym) {
        (Kind::Ident, name) => {
            plain(site, "a variable takes no `$` in this notation", &format!("write `{name}`"))
        }
        (_, sym::PAREN) => plain(site, "a group cannot stand here", JOIN_ROUNDS),
        _ => Mistake { site, message: "expected a variable after `$`".into() },
    }
}

/// The name at `at` should be one of `variables`, which are written with `sigil`.
pub fn no_variable(
    source: Source,
    at: usize,
    wanted: &str,
    variables: &[String],
    sigil: &str,
) -> Mistake {
    let name = source.tokens[at].sym.to_string();
    let has_sigil = source.cursor(at).follows(sym::DOLLAR);
    let only = match variables {
        [only] if name.contains(char::is_lowercase) => Some(&**only),
        _ => None,
    };
    let help = match (nearest(&name, variables).or(only), FunctionId::named(&name)) {
        _ if matches!(&*name, "first" | "last") && source.cursor(at).follows(sym::IF) => {
            "the first round has `index() == 0`, and the last `index() + 1 == len()`".into()
        }
        _ if name.ends_with('_') => format!("to make a name, write `concat({name}, …)`"),
        (_, Some(id)) if !variables.contains(&name) => {
            format!("to call the function, write `{}`", id.function().usage)
        }
        (Some(near), _) => format!("did you mean `{sigil}{near}`?"),
        (None, _) => "constants and locals have no value while a macro expands".into(),
    };
    let site = Site { start: at - has_sigil as usize, end: at + 1 };
    let name = source.text(site);
    plain(site, &format!("expected {wanted}, but `{name}` is no variable of this rule"), &help)
}

pub fn no_branch(source: Source, at: usize) -> Mistake {
    syntax::expected(source, at, "a template in braces")
}

pub fn malformed_for(source: Source, at: usize) -> Mistake {
    let found = found(source.cursor(at));
    source.mistake(
        at,
        format!("expected `for x {{ … }}` or `for n in SOURCE {{ … }}`, found {found}"),
    )
}

/// `for a, b in …`, whose names start at `first` and whose `in` is at `at`.
pub fn names_before_in(source: Source, first: usize, at: usize) -> Mistake {
    let names = source.between(first, at);
    plain(
        Site { start: first, end: at },
        "`for … in` binds one name or one tuple",
        &format!("to take tuples apart, write `({names})`; the number of the round is `index()`"),
    )
}

pub fn malformed_tuple(source: Source, at: usize) -> Mistake {
    let found = found(source.cursor(at));
    source.mistake(at, format!("expected names with commas between, as in `(a, b)`, found {found}"))
}

pub fn loop_hides_variable(source: Source, at: usize, sigil: &str) -> Mistake {
    let name = format!("{sigil}{}", source.tokens[at].sym);
    plain(
        source.site(at),
        &format!("`{name}` is a variable of this rule already"),
        &format!(
            "give the loop another name, or write `for {name} {{ … }}` to step through the variable"
        ),
    )
}

pub fn loop_over_local(source: Source, at: usize) -> Mistake {
    let name = source.tokens[at].sym;
    plain(
        source.site(at),
        &format!("`{name}` is the name of a loop, and no variable of the pattern"),
        &format!("to step through a list that it holds, write `for item in {name} {{ … }}`"),
    )
}

pub fn unknown_function(source: Source, at: usize, mut names: Vec<String>) -> Mistake {
    let name = source.tokens[at].sym.to_string();
    names.append(&mut function_names());
    let help = match meant_by(&name) {
        Some(usage) => format!("help: write `{usage}`"),
        None => did_you_mean(&name, &names, "functions"),
    };
    source.mistake(at, format!("there is no function `{name}`\n{help}"))
}

pub fn misspelt_function(source: Source, at: usize, meant: &str) -> Mistake {
    let problem = format!("there is no function `{}`", source.tokens[at].sym);
    plain(source.site(at), &problem, &format!("did you mean `{meant}`?"))
}

pub fn wrong_arity(call: Site, function: &Function, given: usize) -> Mistake {
    let wanted = match function.arity() {
        (least, usize::MAX) => format!("at least {}", counted(least, "argument")),
        (least, most) if least == most => counted(least, "argument"),
        (least, most) => format!("{least} or {most} arguments"),
    };
    let help = match function.name() {
        "or" if given > 2 => "nest them, as in `or(x, or(y, fallback))`, or put a fallback that holds a comma in braces".into(),
        _ => format!("write `{}`", function.usage),
    };
    plain(call, &format!("`{}` takes {wanted}, but is given {given}", function.name()), &help)
}

pub fn expected_word(source: Source, at: usize, wanted: &str) -> Mistake {
    source.mistake(at, format!("expected {wanted} here"))
}

/// The argument in `start..comma` is followed by `, ...`.
pub fn repeated_argument(source: Source, start: usize, comma: usize) -> Mistake {
    let argument = source.between(start, comma);
    plain(
        Site { start, end: after(source.tokens, comma + 1) },
        "this function takes one value here",
        &format!(
            "to compute for each `{argument}`, put the ellipsis after the `${{…}}`; to pass them all as tokens, write `{{ {argument}, ... }}`"
        ),
    )
}

/// A piece is repeated at `dots` with no comma.
pub fn pieces_or_tokens(source: Source, site: Site, dots: usize) -> Mistake {
    let with_comma = format!("{}, {}", source.between(site.start, dots), source.tokens[dots].sym);
    let written = source.text(site);
    plain(
        site,
        &format!("`{written}` could be many pieces or one"),
        &format!(
            "write `{with_comma}` to join them with nothing between, or `{{ {written} }}` for their text as it is written"
        ),
    )
}

pub fn group_without_repetition(source: Source, dollar: usize) -> Mistake {
    let site = Site { start: dollar, end: after(source.tokens, dollar + 1) };
    plain(site, "this group must be repeated", "for an optional piece, write `or(x, \"\")`")
}

fn of_call(source: Source, call: Site, predicate: &str, help: &str) -> Mistake {
    plain(call, &format!("`{}` {predicate}", source.tokens[call.start].sym), help)
}

pub fn takes_variable(source: Source, call: Site, argument: usize) -> Mistake {
    let value = source.between(argument, call.end - 1);
    let help = format!(
        "bind the values first, with a clause such as `let (v ...) = {{ ${{{value}}} ... }}`"
    );
    of_call(source, call, "takes a variable of the pattern", &help)
}

pub fn before_loop_name(source: Source, call: Site) -> Mistake {
    let help = "bind the items with a clause such as `let (v ...) = { ${for item in LIST { item }} }`, and step through `v`";
    of_call(source, call, "takes a variable of the pattern, and this is the name of a loop", help)
}

pub fn not_countable(source: Source, site: Site) -> Mistake {
    let help = format!("for the length of a string, write `count(chars({}))`", source.text(site));
    plain(site, "`count` takes a variable of the pattern, or a list", &help)
}

pub fn takes_generics(source: Source, call: Site) -> Mistake {
    let help = "put one after the name in the pattern, as in `struct Name g`, and declare it `g: generics`";
    of_call(source, call, "takes a variable of class `generics`, outside a derive", help)
}

pub fn never_absent(source: Source, call: Site) -> Mistake {
    let help = "give it a variable from a `?` group; for a repetition, write `count(x) > 0`";
    of_call(source, call, "needs something that may be absent", help)
}

pub fn takes_rules(source: Source, at: usize) -> Mistake {
    let class = source.tokens[at].sym;
    plain(
        source.site(at),
        &format!("`{class}` has no templates, so nothing says what to write for a match"),
        &format!("define a class that does, as in `class c where x: {class} {{ (x) => {{ … }} }}`"),
    )
}

pub fn depth_of_list(source: Source, at: usize) -> Mistake {
    plain(source.site(at), "a list has no depth", "remove this")
}

pub fn len_of_variable(source: Source, call: Site) -> Mistake {
    let argument = source.between(call.start + 2, call.end - 1);
    let help = format!(
        "for how many there are, write `count({argument})`; for the length of a string, `count(chars({argument}))`"
    );
    plain(call, "`len()` is the length of the enclosing repetition", &help)
}

const OWN_FUNCTION: &str = "if the fallback is Rust code, put it in braces";

/// Adds to a mistake in a fallback that it may not have been meant for this language.
pub fn in_fallback(mut mistake: Mistake) -> Mistake {
    if !mistake.message.ends_with(OWN_FUNCTION) {
        mistake.message = format!("{}\nhelp: {OWN_FUNCTION}", mistake.message);
    }
    mistake
}

pub fn call_in_template(source: Source, fallback: Site, name: usize) -> Mistake {
    let call = Site { start: name, end: after(source.tokens, name + 1) };
    let (head, tail) =
        (source.between(fallback.start, name), source.between(call.end, fallback.end));
    let text = source.between(name, call.end);
    let fixed = format!("{head} ${{{text}}} {tail}");
    let problem = format!("this fallback is Rust code, in which `{text}` would not be computed");
    let help = format!(
        "to compute it, write `{}`\nhelp: for a function of your own, write `{{ {} }}`",
        fixed.trim(),
        source.text(fallback)
    );
    plain(call, &problem, &help)
}

pub fn call_as_branch(source: Source, name: usize) -> Mistake {
    let call = Site { start: name, end: after(source.tokens, name + 1) };
    let text = source.text(call);
    let problem = format!("the braces of `if` hold a template, so `{text}` would not be computed");
    plain(call, &problem, &format!("write `${{{text}}}`"))
}

fn noun(gives: Gives) -> &'static str {
    match gives {
        Gives::Integer => "an integer",
        Gives::Condition => "a condition",
        Gives::Text => "a string",
        Gives::List => "a list",
        Gives::Name | Gives::OneOf(_) => "a name",
        Gives::Anything | Gives::Optional | Gives::PerhapsEmpty => "something to write",
    }
}

/// The expression at `site` can never be what is `wanted`.
pub fn wrong_kind(source: Source, site: Site, wanted: Gives, given: Gives) -> Mistake {
    let it = source.text(site);
    let follows = |operator| source.tokens[term_before(source.tokens, site.start)].is(operator);
    let help = match (wanted, given) {
        (Gives::Condition, Gives::Integer) if follows(sym::OR_OR) => {
            format!("for a fallback, write `or(x, {it})`")
        }
        (Gives::Condition, Gives::Integer) if follows(sym::BANG) => {
            format!("write `({it} == 0)` without the `!`, or `-1 ^ {it}` to flip its bits")
        }
        (Gives::Condition, Gives::Integer) => format!("write `{it} != 0`"),
        (Gives::Integer, Gives::Condition) if it.starts_with('!') => {
            "to flip the bits of `x`, write `(-1 ^ x)`".into()
        }
        (Gives::Condition, Gives::Text) => format!("write `{it} != \"\"`"),
        (Gives::Condition, Gives::List) => format!("write `count({it}) > 0`"),
        (Gives::Integer, Gives::Text) => {
            "strings are joined by `string(a, b)`, and compared with `==`".into()
        }
        (Gives::Integer, Gives::Condition) => {
            "join conditions with `&&` and `||`; to count one, write `if c { 1 } else { 0 }`".into()
        }
        (Gives::Integer, Gives::List) => format!("write `count({it})` or `sum({it})`"),
        (Gives::List, Gives::Integer) => format!("write `0..{it}`"),
        (Gives::List, Gives::Condition) => {
            "give it a variable that the pattern repeats, or test the condition alone".into()
        }
        (Gives::List, Gives::Text) => format!("write `chars({it})`"),
        (Gives::Text, Gives::List) => format!("write `join({it}, \"\")`"),
        (Gives::Text, _) => format!("write `string({it})`"),
        (Gives::Anything, _) => {
            format!("write `${{for item in {it} {{ item, }}}}`, with no ellipsis after it")
        }
        _ => "leave this to Rust, outside the `${…}`".into(),
    };
    let given = if let Gives::Anything = given { "none" } else { noun(given) };
    plain(site, &format!("expected {}, but `{it}` is {given}", noun(wanted)), &help)
}

pub fn never_equal(source: Source, site: Site, text: &str, words: &[&str]) -> Mistake {
    if words.is_empty() {
        let problem = format!("a string never equals the name `{text}`");
        return plain(site, &problem, &format!("write `\"{text}\"`"));
    }
    let mut names = Vec::new();
    for word in words {
        names.push(word.to_string());
    }
    let problem =
        format!("this is {}, and never `{}`", listed(&quoted(&names), "or"), source.text(site));
    match nearest(text, &names) {
        Some(near) => plain(site, &problem, &format!("did you mean `{near}`?")),
        None => Mistake { site, message: problem },
    }
}

/// A word touches the `${…}` at `computed`, and `whole` is both.
pub fn pasted(source: Source, computed: Site, whole: Site) -> Mistake {
    let inside = source.between(computed.start + 2, computed.end - 1);
    let (head, tail) =
        (source.between(whole.start, computed.start), source.between(computed.end, whole.end));
    let fix = if head.is_empty()
        && integer_value(&format!("0{tail}")).is_some()
        && !tail.starts_with('_')
    {
        format!("(${{{inside}}} as {tail})")
    } else {
        let pieces = [head, inside, tail].filtered(|piece| !piece.is_empty());
        format!("${{concat({})}}", joined(&pieces, ", "))
    };
    plain(whole, "a word that touches `${…}` is not joined to it", &format!("write `{fix}`"))
}

pub fn text_in_name(source: Source, call: Site, piece: Site) -> Mistake {
    plain(
        piece,
        &format!("`concat` makes a name, and `{}` cannot be part of one", source.text(piece)),
        &format!("to make text, write `string{}`", source.between(call.start + 1, call.end)),
    )
}

/// `index` or `len` looks `depth` repetitions out. `around` says which of them are optional groups.
pub fn idle_round(source: Source, call: Site, depth: usize, around: &[bool]) -> Mistake {
    let (text, function) = (source.text(call), source.tokens[call.start].sym);
    let outer = &around[..around.len().saturating_sub(depth)];
    let optionals = outer.trailing(|is_optional| *is_optional);
    let (problem, help) = match (optionals < outer.len()).then_some(optionals) {
        Some(more) => (
            "looks at the `?` group around it, which has one round".to_owned(),
            format!("for the repetition outside that, write `{function}({})`", depth + more),
        ),
        None if !around.contains(&false) => (
            "stands in no repetition".to_owned(),
            "put it under an ellipsis or in a `${for …}`".to_owned(),
        ),
        None => (
            format!("stands in only {}", counted(around.len(), "repetition")),
            format!("the innermost has depth 0, so the greatest here is {}", around.len() - 1),
        ),
    };
    plain(call, &format!("`{text}` {problem}"), &help)
}
