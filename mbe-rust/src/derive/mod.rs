//! The type that a derive is on: its bare shape for patterns, and all that was stripped from it.

mod generics;
mod impls;
mod item;
mod options;

pub use item::{Item, doc_text};
pub use options::applied_derives;
