//! Formats the long results in a trace, which the expander writes on one line.

use crate::rust::{nesting, print, writer};
use proc_macro2::TokenStream;
use quote::quote;

const LABEL: &str = "\n  gives: ";
const WIDEST: usize = 90;
/// Stands for `$crate`, which is no Rust outside a macro.
const CRATE: &str = "__crate";
/// How many lines of string literals a result may have and still be formatted.
const MOST_LINES: usize = 200;

/// Needs a deep stack.
pub fn with_formatted_results(trace: &str) -> String {
    let (mut output, mut rest) = (String::new(), trace);
    while let Some((before, after)) = rest.split_once(LABEL) {
        output += before;
        // A result goes on past the end of its line only inside a literal.
        let mut ends = after.match_indices('\n').take(MOST_LINES).map(|(end, _)| end);
        let end = ends.find(|&end| after[..end].parse::<TokenStream>().is_ok()).unwrap_or(0);
        let result;
        (result, rest) = after.split_at(end);
        match Some(result).filter(|text| text.chars().count() > WIDEST).and_then(formatted) {
            Some(lines) => {
                output += LABEL.trim_end();
                // Indenting would change a literal of several lines.
                let margin = if result.contains('\n') { "" } else { "    " };
                for line in lines.lines() {
                    output.extend(["\n", if line.is_empty() { "" } else { margin }, line]);
                }
            }
            None => output.extend([LABEL, result]),
        }
    }
    output + rest
}

fn formatted(result: &str) -> Option<String> {
    let hides_crate = !result.contains(CRATE);
    let text = if hides_crate { result.replace("$crate", CRATE) } else { result.to_owned() };
    let tokens: TokenStream = text.parse().ok()?;
    nesting::measure(tokens.clone(), nesting::GROUP_DEPTH).ok()?;
    let pretty = |tokens| print::program(syn::parse2(tokens).ok()?).ok();
    let inside = |wrapped| {
        let text = pretty(wrapped)?;
        let lines = text.split_once('\n')?.1.strip_suffix("}\n")?.lines();
        let margin = if result.contains('\n') { "" } else { "    " };
        Some(lines.map(|line| format!("{}\n", line.strip_prefix(margin).unwrap_or(line))).collect())
    };
    let text = pretty(tokens.clone())
        .or_else(|| inside(quote!(fn f() { #tokens })))
        .or_else(|| inside(quote!(trait T { #tokens })))
        .unwrap_or_else(|| writer::in_lines(tokens));
    Some(if hides_crate { text.replace(CRATE, "$crate") } else { text })
}
