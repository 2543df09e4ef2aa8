//! What syn and rustc take as a whole fragment.

use proc_macro2::TokenStream;
use std::io::Write;
use std::process::{Command, Stdio};
use syn::parse::{Parse, Parser};
use syn::punctuated::Punctuated;

pub fn syn(class: &str, tokens: TokenStream) -> syn::Result<()> {
    fn whole<T: Parse>(tokens: TokenStream) -> syn::Result<()> {
        syn::parse2::<T>(tokens).map(drop)
    }
    match class {
        "expr" => whole::<syn::Expr>(tokens),
        "ty" => whole::<syn::Type>(tokens),
        "pat" => syn::Pat::parse_multi_with_leading_vert.parse2(tokens).map(drop),
        "pat_param" => syn::Pat::parse_single.parse2(tokens).map(drop),
        // Only there does syn take `Fn(A)`.
        "path" => whole::<syn::TraitBound>(tokens),
        "literal" => whole::<syn::Lit>(tokens),
        "meta" => whole::<syn::Meta>(tokens),
        "item" => whole::<syn::Item>(tokens),
        "stmt" => whole::<syn::Item>(tokens.clone())
            .or_else(|_| whole::<syn::Stmt>(quote::quote!(#tokens;))),
        "vis" => whole::<syn::Visibility>(tokens),
        "generics" => whole::<syn::Generics>(tokens),
        "where_clause" => whole::<Option<syn::WhereClause>>(tokens),
        _ => {
            let bounds = Punctuated::<syn::TypeParamBound, syn::Token![+]>::parse_terminated;
            bounds.parse2(tokens).map(drop)
        }
    }
}

/// For each class and text, rustc's first error. All are put to it in one run.
pub fn rustc(questions: &[(&str, String)]) -> Vec<Option<String>> {
    let ask = |(class, text): &(&str, String)| {
        let (class, text) = match *class {
            "generics" => ("item", format!("struct S {text} {{}}")),
            "where_clause" => ("item", format!("struct S {text} {{}}")),
            "bounds" => ("item", format!("trait S: {text} {{}}")),
            // rustc starts no pattern at `..=`, and by-example rules do.
            "pat" | "pat_param" if text.starts_with("..=") => (*class, format!("a @ {text}")),
            class => (class, text.clone()),
        };
        format!("const _: () = {{ macro_rules! m {{ ($x:{class}) => {{}} }} m! {{ {text} }} }};\n")
    };
    let mut rustc = Command::new("rustc");
    rustc.args(["-", "--edition=2024", "--crate-type=lib", "--emit=metadata", "-Awarnings"]);
    rustc.args(["--error-format=short", "--out-dir", env!("CARGO_TARGET_TMPDIR")]);
    let mut child = rustc.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().expect("rustc runs");
    let program: String = questions.iter().map(ask).collect();
    child.stdin.take().unwrap().write_all(program.as_bytes()).unwrap();
    let mut errors = vec![None; questions.len()];
    for line in String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap().lines() {
        if let ["<anon>", number, _, message] = line.splitn(4, ':').collect::<Vec<_>>()[..] {
            errors[number.parse::<usize>().unwrap() - 1].get_or_insert(message.to_owned());
        }
    }
    errors
}
