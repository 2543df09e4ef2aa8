//! Derives by example, and `#[apply]`.

mod attributes;
mod generics;
mod made_by_macros;
mod options;
mod parts;
mod shapes;
