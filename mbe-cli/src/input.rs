//! The options that say what to work on.

use crate::language::Language;
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub struct Input {
    /// The program, or `-` for standard input
    pub file: PathBuf,
    /// Its language, if neither the file's name nor its first word tells
    #[arg(long, alias = "lang")]
    pub language: Option<Language>,
    /// Only this macro; may be repeated. In Scheme, this narrows the trace and turns it on
    #[arg(long = "macro", value_name = "NAME")]
    pub macros: Vec<String>,
}
