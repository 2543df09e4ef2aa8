//! Tells rust-analyzer from rustc, and reads what its spans print.

use proc_macro2::Span;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::OnceLock;

/// Whether rust-analyzer is calling. rustc would refuse what is written for it, so this asks for
/// two signs. Other editors borrow its server, but not its spans.
pub fn is_running() -> bool {
    static ANSWER: OnceLock<bool> = OnceLock::new();
    *ANSWER.get_or_init(|| {
        let program = std::env::current_exe().unwrap_or_default();
        program.file_name().unwrap_or_default().to_string_lossy().starts_with("rust-analyzer")
            && format!("{:?}", Span::call_site()).contains("anchor")
    })
}

/// Text that is the same for two spans exactly when their place is.
pub fn place_text(span: Span) -> String {
    format!("{:?}", span.resolved_at(Span::call_site()))
}

/// A number that no other call has, and that this one keeps through edits: that of its hygiene.
/// Counting calls will not do, since the editor expands each any number of times.
pub fn call_number() -> u64 {
    let mut hasher = DefaultHasher::new();
    format!("{:?}", Span::call_site()).hash(&mut hasher);
    hasher.finish()
}
