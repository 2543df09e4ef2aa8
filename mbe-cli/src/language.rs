//! Tells Rust from Scheme.

use std::path::Path;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Language {
    Rust,
    #[value(alias = "lisp")]
    Scheme,
}

impl Language {
    /// By the extension, or else by how the text starts: no Rust file starts with `(` or `;`, and
    /// a Scheme program that started with a word would only evaluate a variable.
    pub fn of(path: &Path, text: &str) -> Language {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let start = text[shebang_length(text)..].trim_start();
        match extension.to_str() {
            Some("rs") => Language::Rust,
            Some("scm" | "ss" | "sld" | "sls" | "sps" | "lisp") => Language::Scheme,
            _ if start.starts_with(char::is_alphabetic)
                || ["//", "/*", "#[", "#![", "::"].iter().any(|mark| start.starts_with(mark)) =>
            {
                Language::Rust
            }
            _ => Language::Scheme,
        }
    }
}

/// The length of a first line that names an interpreter, which `#![attribute]` does not.
pub fn shebang_length(text: &str) -> usize {
    match text.strip_prefix("#!") {
        Some(rest) if !rest.trim_start().starts_with('[') => text.find('\n').unwrap_or(text.len()),
        _ => 0,
    }
}
