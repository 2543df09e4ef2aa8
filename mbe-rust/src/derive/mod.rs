//! The type that a derive is on: its bare shape for patterns, and all that was stripped from it.

mod complete;
mod docs;
mod generics;
mod impls;
mod item;
mod options;

pub use docs::doc_text;
pub use generics::{Generics, read_parameters};
pub use item::{Item, Member};
pub use options::applied_derives;
