//! The functions of `${…}` and of guards.
//!
//! To add one, add an entry to the `FUNCTIONS` of its topic. The entry is all there is to it: its
//! parameters say how a definition is read and checked, and its body runs in a call.

mod arguments;
mod case;
mod code;
mod conditions;
#[cfg(feature = "library")]
mod custom;
mod definition;
mod generics;
mod lexer;
mod lists;
mod names;
mod parts;
mod rewrite;
mod rounds;
mod text;

pub use arguments::{Arguments, LIST, each, push_values};
pub use definition::{Function, Gives, Parameter};

use crate::language::FunctionId;

const TOPICS: &[&[Function]] = &[
    rounds::FUNCTIONS,
    lists::FUNCTIONS,
    names::FUNCTIONS,
    text::FUNCTIONS,
    code::FUNCTIONS,
    rewrite::FUNCTIONS,
    conditions::FUNCTIONS,
    parts::FUNCTIONS,
    generics::FUNCTIONS,
];

impl FunctionId {
    pub fn named(name: &str) -> Option<Self> {
        let mut topic = 0;
        while topic < TOPICS.len() {
            let mut place = 0;
            while place < TOPICS[topic].len() {
                if TOPICS[topic][place].is_named(name) {
                    return Some(FunctionId { topic: topic as u8, place: place as u8 });
                }
                place += 1;
            }
            topic += 1;
        }
        None
    }

    #[inline(always)]
    pub fn function(self) -> &'static Function {
        &TOPICS[self.topic as usize][self.place as usize]
    }
}

/// The name of every built-in function.
pub fn function_names() -> Vec<String> {
    let mut names = Vec::new();
    for topic in TOPICS {
        for function in *topic {
            names.push(function.name().to_owned());
        }
    }
    names
}
