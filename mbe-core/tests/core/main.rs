//! The core, tested through a toy language. One binary keeps the build short.

mod any_order;
mod classes;
mod definitions;
mod depths;
mod failures;
mod growth;
mod limits;
mod matching;
mod properties;
mod reader;
mod separators;
mod toy;
mod trees;
