//! The options that both languages have.

use crate::language::Language;
use clap::Args;

#[derive(Args)]
pub struct Input {
    /// Its language, if neither the file's name nor its first word tells
    #[arg(long, alias = "lang")]
    pub language: Option<Language>,
    /// Only this macro; may be repeated. In Scheme, this narrows the trace and turns it on
    #[arg(long = "macro", value_name = "NAME")]
    pub macros: Vec<String>,
}
