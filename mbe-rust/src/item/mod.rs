//! The item that a derive or an attribute is on: its bare shape for patterns, all that was
//! stripped from that, and how it is put back.

mod applied;
mod complete;
mod docs;
mod entry;
mod functions;
mod generics;
mod kept;
mod keys;
mod member;
mod outline;
mod read;
mod reader;
mod shape;
mod types;
mod write;

pub use applied::applied_derives;
pub use complete::Disguise;
pub use docs::doc_text;
pub use entry::{Entry, Given, past_attributes};
pub use generics::{Generics, read_parameters};
pub use member::{Item, Member};
pub use read::split_arguments;
pub use reader::Conditions;
pub use shape::{View, qualifier};
