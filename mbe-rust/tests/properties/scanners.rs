//! The scanners end each class of fragment where syn does. Where the two differ, rustc decides.

use crate::code::{self, Choices};
use crate::{oracles, rules, seeds};
use fastrand::Rng;
use mbe_rust::{Engine, Macro};
use proc_macro2::{Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use syn::visit::{self, Visit};

const CLASSES: [&str; 13] = [
    "expr",
    "ty",
    "pat",
    "pat_param",
    "path",
    "literal",
    "meta",
    "item",
    "stmt",
    "vis",
    "generics",
    "where_clause",
    "bounds",
];

/// What rustc says of code that it has parsed all the same. The scanners leave these to it.
const LATER_COMPLAINTS: &[&str] = &[
    "ambiguous `+` in a type",
    "attributes are not allowed on range expressions",
    "before `else` in a `let...else`",
    "cannot be directly assigned in `let...else`",
    "generic parameters on `where` clauses are reserved",
    "require top-level or-patterns in parentheses",
    "the range pattern here has ambiguous interpretation",
];

/// Finds where fragments of one class end, by what a macro leaves over.
struct Splitter(Macro);

impl Splitter {
    fn new(class: &str) -> Self {
        let rules = "(_x rest ...) => { [rest ...] }; (_rest ...) => {}";
        let definition = format!("macro m where _x: {class} {{ {rules} }}");
        Splitter(Engine::new().read(definition.parse().unwrap()).unwrap().remove(0))
    }

    fn end(&self, trees: &[TokenTree]) -> Option<usize> {
        match self.0.expand(stream(trees)).unwrap().into_iter().next()? {
            TokenTree::Group(rest) => Some(trees.len() - rest.stream().into_iter().count()),
            other => panic!("`{other}` is no group"),
        }
    }
}

fn stream(trees: &[TokenTree]) -> TokenStream {
    trees.iter().cloned().collect()
}

/// The longest start of `trees` that syn takes, and that splits no operator but after a `>`.
fn syn_end(class: &str, trees: &[TokenTree]) -> Option<usize> {
    let may_end = |end: &usize| match trees[..*end].last() {
        Some(TokenTree::Punct(last)) => last.spacing() == Spacing::Alone || last.as_char() == '>',
        _ => true,
    };
    (0..=trees.len())
        .rev()
        .filter(may_end)
        .find(|&end| oracles::syn(class, stream(&trees[..end])).is_ok())
}

/// Whether syn's complaint is about the inside of delimiters that the scanner need not open.
fn is_left_to_rustc(class: &str, trees: &[TokenTree]) -> bool {
    let Err(error) = oracles::syn(class, stream(trees)) else { return false };
    let (text, at) = (stream(trees).to_string(), error.span().start());
    let holds_code = matches!(class, "expr" | "stmt" | "item" | "meta")
        || text.contains(['#', ';'])
        || (text.contains('{') && !matches!(class, "pat" | "pat_param"));
    let is_bad_attribute = |pair: &[TokenTree]| match pair {
        [TokenTree::Punct(pound), TokenTree::Group(meta)] if pound.as_char() == '#' => {
            oracles::syn("meta", meta.stream()).is_err()
        }
        _ => false,
    };
    (holds_code && trees.iter().any(|tree| tree.span().start() < at && at < tree.span().end()))
        || trees.windows(2).any(is_bad_attribute)
}

/// A fragment, perhaps with a token dropped or added, and up to two tokens after it.
fn sample(class: &str, choices: &mut Rng) -> String {
    let text = rules::fragment(class, choices);
    let mut words: Vec<&str> = text.split(' ').collect();
    let at = choices.below(words.len());
    if choices.one_in(4) && !words[at].contains(['(', ')', '[', ']', '{', '}']) {
        words.remove(at);
    }
    if choices.one_in(4) {
        words.insert(at, code::stray(choices));
    }
    words.extend((0..choices.below(3)).map(|_| code::stray(choices)));
    let text = words.join(" ");
    let glued = |text: String, pair: &&str| text.replace(pair, &pair.replace(' ', ""));
    if choices.one_in(2) { ["> >", "< <", "> =", "< -"].iter().fold(text, glued) } else { text }
}

#[test]
fn generated_code() {
    // The longer of the two stretches, and whether it is the scanner's.
    let (mut disputes, mut are_ours) = (Vec::new(), Vec::new());
    for class in CLASSES {
        let splitter = Splitter::new(class);
        for mut choices in seeds(500) {
            let trees = Vec::from_iter(code::tokens(&sample(class, &mut choices)).unwrap());
            let (ours, theirs) = (splitter.end(&trees), syn_end(class, &trees));
            let longer = &trees[..ours.max(theirs).unwrap_or(0)];
            // Bounds may end in `+`, but the scanner lets them only where no bound seems to follow.
            let is_open_sum =
                stream(longer).to_string().ends_with('+') && splitter.end(longer) == theirs;
            if ours != theirs
                && !is_open_sum
                && !longer.is_empty()
                && !is_left_to_rustc(class, longer)
            {
                disputes.push((class, stream(longer).to_string()));
                are_ours.push(ours > theirs);
            }
        }
    }
    let mut faults = String::new();
    for (((class, text), is_ours), error) in
        disputes.iter().zip(are_ours).zip(oracles::rustc(&disputes))
    {
        match (is_ours, error) {
            (true, Some(error)) if !LATER_COMPLAINTS.iter().any(|known| error.contains(known)) => {
                faults += &format!("taken as {class}: {text}    //{error}\n");
            }
            (false, None) => faults += &format!("not taken as {class}: {text}\n"),
            _ => {}
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

/// Checks each fragment that syn finds in a file.
struct Finder {
    splitters: BTreeMap<&'static str, Splitter>,
    checked: usize,
    faults: Vec<String>,
}

impl Finder {
    fn check(&mut self, class: &str, fragment: &dyn ToTokens) {
        let trees = Vec::from_iter(quote::quote!(#fragment => after));
        self.checked += 1;
        if self.splitters[class].end(&trees) != Some(trees.len() - 3) {
            self.faults.push(format!("{class}: {}", fragment.to_token_stream()));
        }
    }
}

macro_rules! checks {
    ($($method:ident($node:ident: $kind:ty) as $class:literal if $test:expr;)*) => {$(
        fn $method(&mut self, $node: &$kind) {
            if $test {
                self.check($class, $node);
            }
            visit::$method(self, $node);
        }
    )*};
}

impl Visit<'_> for Finder {
    checks! {
        // `let` is an expression only in a condition.
        visit_expr(node: syn::Expr) as "expr" if !has_let(node);
        visit_type(node: syn::Type) as "ty" if true;
        visit_pat(node: syn::Pat) as "pat" if !matches!(node, syn::Pat::Type(_) | syn::Pat::Guard(_));
        visit_item(node: syn::Item) as "item" if true;
        visit_meta(node: syn::Meta) as "meta" if true;
        visit_visibility(node: syn::Visibility) as "vis" if true;
        visit_generics(node: syn::Generics) as "generics" if true;
        visit_where_clause(node: syn::WhereClause) as "where_clause" if true;
        visit_type_param_bound(node: syn::TypeParamBound) as "bounds" if true;
    }

    fn visit_local(&mut self, node: &syn::Local) {
        let mut trees = Vec::from_iter(node.to_token_stream());
        trees.pop();
        self.check("stmt", &stream(&trees));
        visit::visit_local(self, node);
    }
}

fn has_let(expr: &syn::Expr) -> bool {
    match expr {
        syn::Expr::Binary(binary) => has_let(&binary.left) || has_let(&binary.right),
        other => matches!(other, syn::Expr::Let(_)),
    }
}

fn sources(path: PathBuf) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| sources(entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(path.extension().is_some_and(|end| end == "rs").then_some(path)),
    }
}

/// This crate's source, or that under `MBE_SOURCES`.
#[test]
fn real_code() {
    let own = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let roots = std::env::var_os("MBE_SOURCES").unwrap_or(own.into());
    let splitters = CLASSES.map(|class| (class, Splitter::new(class))).into();
    let mut finder = Finder { splitters, checked: 0, faults: Vec::new() };
    for path in std::env::split_paths(&roots).flat_map(sources) {
        finder.visit_file(&syn::parse_file(&std::fs::read_to_string(path).unwrap()).unwrap());
    }
    println!("{} fragments", finder.checked);
    assert!(finder.faults.is_empty(), "{}", finder.faults.join("\n"));
    assert!(finder.checked > 1000, "only {} fragments were found", finder.checked);
}

#[test]
fn prefixes_in_the_body_of_a_closure_do_not_nest() {
    let trees = Vec::from_iter(code::tokens(&format!("|a| {} a", "-a + ".repeat(300))).unwrap());
    assert_eq!(Splitter::new("expr").end(&trees), Some(trees.len()));
}

#[test]
fn comparisons_are_not_generics() {
    let text = format!("[{} {}]", "a < b, ".repeat(300), "a > b, ".repeat(300));
    assert_eq!(Splitter::new("expr").end(&Vec::from_iter(code::tokens(&text).unwrap())), Some(1));
}

/// What longer searches turned up: a class, what it takes, and what it leaves.
#[test]
fn rare_ends() {
    for (class, taken, left) in [
        ("ty", "(a, b)", "+ c"),
        ("ty", "(&a)", "+ c"),
        ("ty", "(a<b, c>) + d", ""),
        ("ty", "<a as b>::c", "+ d"),
        ("where_clause", "where 'a: 'b +", "c"),
        ("vis", "pub", "(in a b)"),
        ("expr", "return.await", ""),
        ("expr", "break", "_"),
        ("stmt", "if break a {} {}", ""),
    ] {
        let trees = Vec::from_iter(code::tokens(&format!("{taken} {left}")).unwrap());
        let end = code::tokens(taken).unwrap().into_iter().count();
        assert_eq!(Splitter::new(class).end(&trees), Some(end), "{taken} {left}");
    }
    for (class, text) in [("item", "unsafe struct A;"), ("generics", "<'a: b>"), ("pat", "!")] {
        let trees = Vec::from_iter(code::tokens(text).unwrap());
        assert_eq!(Splitter::new(class).end(&trees).unwrap_or(0), 0, "{text}");
    }
}
