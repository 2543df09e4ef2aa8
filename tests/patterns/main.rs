//! The by-example notation as rustc runs it. What it generates must raise no warning.

#![deny(warnings)]

mod any_order;
mod backtracking;
mod depths;
mod first_guesses;
mod fragments;
mod groups;
mod hygiene;
mod languages;
mod lints;
mod lists;
mod mistakes;
mod nested_calls;
mod positions;
#[path = "../support/rustc.rs"]
mod rustc;
mod scope;
mod short_form;
mod twins;
mod words;
