//! The operators and functions of `${…}` agree with Rust's own.

use crate::code::{self, Choices, RUST};
use crate::{seeds, spellings};
use fastrand::Rng;
use mbe_rust::Engine;
use proc_macro2::TokenStream;

fn expand(definitions: &str, call: &str) -> Result<TokenStream, mbe_rust::Error> {
    let tokens = |text| code::tokens(text).expect("balanced text");
    let macros =
        Engine::new().read(tokens(definitions)).unwrap_or_else(|e| panic!("{definitions}: {e}"));
    macros[0].expand(tokens(call))
}

#[track_caller]
fn check(template: &str, call: &str, wanted: &str) {
    let definitions = format!("macro m where x: literal {{ (x, ...) => {{ {template} }} }}");
    let output = expand(&definitions, call).unwrap_or_else(|e| panic!("{template} on {call}: {e}"));
    assert_eq!(spellings(output), spellings(wanted.parse().unwrap()), "{template} on {call}");
}

fn listed<T: std::fmt::Debug>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| format!("{item:?},")).collect()
}

fn check_lists<T: std::fmt::Debug + Ord + Clone>(items: Vec<T>) {
    let (call, mut sorted, mut distinct) = (listed(&items), items.clone(), Vec::new());
    sorted.sort();
    for item in &items {
        if !distinct.contains(&item) {
            distinct.push(item);
        }
    }
    check("${for y in sorted(x) { y, }}", &call, &listed(sorted));
    check("${for y in distinct(x) { y, }}", &call, &listed(distinct));
    check("${for y in reversed(x) { y, }}", &call, &listed(items.iter().rev()));
}

fn text(choices: &mut Rng, least: usize) -> String {
    let length = least + choices.below(4);
    (0..length).map(|_| choices.pick(&["a", "b", " ", "é", "\"", "\\", "\n", "aa"])).collect()
}

#[test]
fn lists() {
    for mut choices in seeds(100) {
        let numbers: Vec<i32> =
            (0..choices.below(12)).map(|_| choices.below(25) as i32 - 12).collect();
        let so_far = (0..numbers.len()).map(|end| {
            let earlier = numbers[..end].iter();
            (
                earlier.clone().sum::<i32>(),
                *earlier.clone().min().unwrap_or(&99),
                *earlier.max().unwrap_or(&99),
            )
        });
        let template = "${for x { (${sum(before(x))}, ${or(min(before(x)), 99)}, ${or(max(before(x)), 99)}), }}";
        check(template, &listed(&numbers), &listed(so_far));
        let xor = numbers.iter().fold(0, |a, b| a ^ b);
        check("${x + ...}, ${x ^ ...},", &listed(&numbers), &listed([numbers.iter().sum(), xor]));
        check_lists(numbers);
        check_lists((0..choices.below(12)).map(|_| text(&mut choices, 0)).collect());
    }
}

#[test]
fn strings() {
    for mut choices in seeds(150) {
        let (s, t) = (text(&mut choices, 2), choices.pick(&["a", "aa", " ", "é", "\\"]));
        let (call, new) = (format!("{s:?}"), text(&mut choices, 0));
        let gives = |template: String, wanted: String| {
            check(&format!("${{for x {{ {template} }}}}"), &call, &wanted)
        };
        gives(format!("${{for p in split(x, {t:?}) {{ p, }}}}"), listed(s.split(t)));
        gives("${for c in chars(x) { c, }}".into(), listed(s.chars().map(String::from)));
        gives(
            format!("${{trim(x)}}, ${{replace(x, {t:?}, {new:?})}},"),
            listed([s.trim(), &s.replace(t, &new)]),
        );
        gives(
            format!(
                "${{contains(x, {t:?})}}, ${{starts_with(x, {t:?})}}, ${{ends_with(x, {t:?})}},"
            ),
            listed([s.contains(t), s.starts_with(t), s.ends_with(t)]),
        );
    }
}

/// The value of an expression as syn groups it; `None` where it overflows.
fn value(expression: &syn::Expr) -> Option<i128> {
    use syn::BinOp::*;
    let syn::Expr::Binary(binary) = expression else {
        return quote::quote!(#expression).to_string().parse().ok();
    };
    let (a, b) = (value(&binary.left)?, value(&binary.right)?);
    let shift = u32::try_from(b).ok();
    match binary.op {
        Add(_) => a.checked_add(b),
        Sub(_) => a.checked_sub(b),
        Mul(_) => a.checked_mul(b),
        Rem(_) => a.checked_rem(b),
        Shl(_) => a.checked_shl(shift?).filter(|shifted| shifted >> b == a),
        Shr(_) => a.checked_shr(shift?),
        BitAnd(_) => Some(a & b),
        BitOr(_) => Some(a | b),
        _ => Some(a ^ b),
    }
}

#[test]
fn operators() {
    for mut choices in seeds(400) {
        let mut expression = choices.below(12).to_string();
        for _ in 0..=choices.below(5) {
            let operator = choices.pick(&["+", "-", "*", "%", "<<", ">>", "&", "|", "^"]);
            expression += &format!(" {operator} {}", choices.below(12));
        }
        let output = expand(&format!("macro m {{ () => {{ ${{{expression}}} }} }}"), "");
        let given = output.ok().map(|tokens| spellings(tokens).concat().parse().unwrap());
        assert_eq!(given, value(&syn::parse_str(&expression).unwrap()), "{expression}");
    }
}

#[test]
fn tokens_and_rewrite_change_nothing_else() {
    let rewrite = "macro m { (t ...) => { ${rewrite(t ..., c)} } } class c { (mut) => { MUT } }";
    let mut replaced = 0;
    for mut choices in seeds(200) {
        let text = code::write(&[RUST], "item", 1 + choices.below(4), &mut choices);
        let Ok(stream) = text.parse::<TokenStream>() else { continue };
        let mut wanted = spellings(stream);
        let lexed = expand("macro m { (s) => { ${tokens(s)} } }", &format!("{text:?}"));
        assert_eq!(spellings(lexed.unwrap()), wanted, "{text}");
        for word in wanted.iter_mut().filter(|word| *word == "mut") {
            (*word, replaced) = ("MUT".into(), replaced + 1);
        }
        assert_eq!(spellings(expand(rewrite, &text).unwrap()), wanted, "{text}");
    }
    assert!(replaced > 10, "only {replaced} words were replaced");
}
