//! What only the `Debug` text of a span tells. rustc does not promise that text, so every use is
//! listed in docs/architecture.md with what would be lost.

use proc_macro2::Span;

/// Text that is the same for two spans exactly when their hygiene is.
pub fn hygiene_text(span: Span) -> String {
    format!("{:?}", span.located_at(Span::call_site()))
}

/// Whether two spans are known to differ, in place or in hygiene.
pub fn differ(a: Span, b: Span) -> bool {
    format!("{a:?}") != format!("{b:?}")
}

/// The number of a span's hygiene context. rustc gives these out in order, and every expansion
/// that writes a token takes at least one.
pub fn context_number(span: Span) -> Option<u32> {
    format!("{span:?}").strip_prefix('#')?.split_once(" bytes(")?.0.parse().ok()
}
