//! Helpers that know nothing of tokens.

pub mod loops;
pub mod suggest;
pub mod text_set;
