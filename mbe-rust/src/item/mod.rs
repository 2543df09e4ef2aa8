//! The item that a derive or an attribute is on: its bare shape for patterns, all that was
//! stripped from that, and how it is put back.

mod as_written;
mod complete;
mod docs;
mod entry;
mod generics;
mod key_check;
mod keys;
mod member;
mod member_tree;
mod model;
mod outline;
mod own_attributes;
mod reading;
mod shape;
mod write;

pub use complete::Disguise;
pub use docs::doc_text;
pub use entry::{Entry, Given, past_attributes};
pub use generics::{Generics, read_parameters};
pub use key_check::check_keys;
pub use keys::{given_on, lacking_key};
pub use member::Member;
pub use model::Item;
pub use reading::{Conditions, split_arguments};
pub use shape::{View, qualifier};
