//! Each fragment in each place, by each way of getting there, against a native `macro_rules!`:
//! wherever rustc accepts the native call, ours is accepted too and gives the same tree.

use crate::rustc::Scratch;
use crate::samples::{self, PRELUDE, Samples};
use std::collections::BTreeMap;

/// How a fragment gets to its place.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Way {
    Native,
    /// Directly, in a wrapped `macro_rules!` and in the notation.
    Wrapped,
    Notation,
    /// From a native macro, into a variable that takes one term.
    ForwardedToWrapped,
    ForwardedToNotation,
    /// A native macro puts it in its place, and passes all that through one of ours.
    PassedThrough,
}

use Way::*;

impl Way {
    /// The definition of `name`.
    fn definition(self, name: &str, class: &str, place: &str) -> String {
        let dollared = place.replace('X', "$x");
        let rules = |class: &str, body: &str| format!("{{ ($x:{class}) => {{{{ {body} }}}} }}");
        let ours = |definition: String| format!("extend_syntax::extend_syntax! {{ {definition} }}");
        let by_example = |name: &str, class: &str| {
            ours(format!("macro {name} where X: {class} {{ (X) => {{{{ {place} }}}} }}"))
        };
        let forwarder = format!("macro_rules! {name} {{ ($x:{class}) => {{ {name}_to!($x) }} }}");
        match self {
            Native => format!("macro_rules! {name} {}", rules(class, &dollared)),
            Wrapped => ours(Native.definition(name, class, place)),
            Notation => by_example(name, class),
            ForwardedToWrapped => {
                Wrapped.definition(&format!("{name}_to"), "tt", place) + &forwarder
            }
            ForwardedToNotation => by_example(&format!("{name}_to"), "tt") + &forwarder,
            PassedThrough => {
                format!("macro_rules! {name} {}", rules(class, &format!("same! {{ {dollared} }}")))
            }
        }
    }
}

/// The numbers of a place and a fragment.
type Pair = (usize, usize);

/// The tree of each pair that is accepted, and the error of each other.
fn trees(
    samples: &Samples,
    pairs: &[Pair],
    way: Way,
    scratch: &Scratch,
) -> BTreeMap<Pair, Result<String, String>> {
    let mut head = PRELUDE.replace('\n', " ");
    head += "extend_syntax::extend_syntax! { macro same { (t ...) => { t ... } } }";
    for (number, place) in samples.places.iter().enumerate() {
        head += &way.definition(&format!("place{number}"), samples.class, place);
        head.push('\n');
    }
    let (mut left, mut found) = (pairs.to_vec(), BTreeMap::new());
    loop {
        let call = |&(place, fragment): &Pair| {
            format!(
                "fn case_{place}_{fragment}() {{ place{place}!({}) }}\n",
                samples.fragments[fragment]
            )
        };
        let refusals =
            match scratch.tree(&(head.clone() + &left.iter().map(call).collect::<String>())) {
                Ok(printed) => {
                    let bodies = printed.split("fn case_").skip(1).map(outline);
                    found.extend(left.iter().copied().zip(bodies.map(Ok)));
                    assert_eq!(found.len(), pairs.len());
                    return found;
                }
                Err(refusals) => refusals,
            };
        let before = left.len();
        for refusal in &refusals {
            let pair = refusal.line.checked_sub(samples.places.len() + 1).map(|line| left[line]);
            found.extend(pair.map(|pair| (pair, Err(refusal.message.clone()))));
        }
        left.retain(|pair| !found.contains_key(pair));
        assert!(left.len() < before, "{way:?}: no call is to blame for {refusals:#?}");
    }
}

/// The tree as text, without spans and spacing. A `;` after a block changes nothing where rustc
/// can do without it.
fn outline(printed: &str) -> String {
    let words = printed.split_whitespace().filter(|word| !word.contains(".rs:"));
    let text: String =
        words.filter(|word| !word.contains(['/', '#']) || word.contains("#[")).collect();
    let mut text = text.replace("};", "}");
    if text.contains("CfgTrace") {
        text.retain(|ch| !ch.is_ascii_digit());
    }
    text
}

/// Why a difference is allowed, if it is.
fn excuse(
    class: &str,
    way: Way,
    place: &str,
    fragment: &str,
    is_refused: bool,
) -> Option<&'static str> {
    let is_forwarded = matches!(way, ForwardedToWrapped | ForwardedToNotation | PassedThrough);
    let is_by_example = matches!(way, Notation | ForwardedToNotation | PassedThrough);
    let is_block_like = fragment.ends_with('}')
        && !fragment.contains(['S', '!', '-'])
        && !fragment.starts_with("async");
    let goes_on = ["X -", "X *", "X (", "X [", "X..", "m! { X *"]
        .iter()
        .any(|start| place.starts_with(start));
    let is_call = fragment.starts_with("m!");
    Some(match (class, place, fragment) {
        _ if is_by_example && is_block_like && goes_on && class != "stmt" && !is_refused => {
            "in the notation a block is an operand even where it starts a statement"
        }
        ("expr", _, "#[allow(unused)] a.f()") => "rustc allows no attribute in parentheses",
        ("expr", _, "const { 1 }") if is_refused && place.starts_with("match") => {
            "it is no stable pattern, which Rust 1.85 overlooks in a fragment"
        }
        ("expr", "X;", "m! { a }") => "rustc drops this `;`, and so gives the block a value",
        ("expr", "f(X = z)", "..") => "neither can be assigned to",
        ("expr", "let v: A<X>;" | "z::<B, X>()", "unsafe { a }") => {
            "one more block changes nothing"
        }
        ("expr", "eprint!(X)", "..") if is_refused => "`..` may be a pattern, so it stays bare",
        ("expr", "inside!([X])", "a = b") if is_forwarded => {
            "it may be an attribute's contents, so it stays bare, and fails to type-check"
        }
        ("path", _, "A<B>" | "None<u8>") if is_refused && (is_forwarded || place == "m!(X)") => {
            "it may be a type, so it gets no `::`"
        }
        ("stmt", "m! { X X }", _) if is_forwarded => {
            "they may be two expressions, so they get no `;`"
        }
        (_, "terms!(X)" | "X -z", _) if is_forwarded && is_call => {
            "a macro call may be of any class, so it stays bare"
        }
        _ => return None,
    })
}

fn agree(name: &str, samples: Samples) {
    let scratch = Scratch::new(&format!("trees_{name}"), 2024);
    let all: Vec<Pair> = (0..samples.places.len())
        .flat_map(|place| (0..samples.fragments.len()).map(move |fragment| (place, fragment)))
        .collect();
    let mut native = trees(&samples, &all, Native, &scratch);
    native.retain(|_, tree| tree.is_ok());
    let accepted: Vec<Pair> = native.keys().copied().collect();
    assert!(accepted.len() * 3 > all.len(), "rustc takes only {} of {}", accepted.len(), all.len());
    let (mut faults, mut excused) = (Vec::new(), 0);
    for way in [Wrapped, Notation, ForwardedToWrapped, ForwardedToNotation, PassedThrough] {
        for (pair, ours) in trees(&samples, &accepted, way, &scratch) {
            let (place, fragment) = (&samples.places[pair.0], &samples.fragments[pair.1]);
            if ours == native[&pair] {
                continue;
            }
            match excuse(samples.class, way, place, fragment, ours.is_err()) {
                Some(_) => excused += 1,
                None => faults.push(format!(
                    "{way:?}: `{place}` with `{fragment}`: {ours:?}, not {:?}",
                    native[&pair]
                )),
            }
        }
    }
    println!("{name}: {} calls compared, {excused} excused", 5 * accepted.len());
    assert!(faults.is_empty(), "{} differ:\n{}", faults.len(), faults.join("\n"));
}

#[test]
fn operands() {
    agree("operands", samples::operands());
}

#[test]
fn expressions_in_statements() {
    agree("statements", samples::expressions_in_statements());
}

#[test]
fn arguments_of_macros() {
    agree("arguments", samples::arguments());
}

#[test]
fn types() {
    agree("types", samples::types());
}

#[test]
fn patterns() {
    agree("patterns", samples::patterns());
}

#[test]
fn other_classes() {
    for samples in samples::others() {
        agree(samples.class, samples);
    }
}
