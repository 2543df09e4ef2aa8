//! Has a child in its folder.

pub mod child;
