//! Reads definitions into the core's rules, in stages that [`compile()`] runs.
//!
//! | Stage | Files | Refuses |
//! |---|---|---|
//! | Split | `block`, `head`, `origin` | What is no definition. |
//! | Parse | `parser`, `rules`, `units`, `statements`, `notation`, `folded`, `macro_rules`, `any_order`, `words`, and `compute` with its helpers | Only what it can make no nodes of. |
//! | Check | `check/` | What parses, but is ambiguous or a slip. A new refusal goes here. |
//! | Compile | the core | Wrong depths and left recursion. |
//!
//! The messages are in `wording/`.

mod any_order;
mod arguments;
mod block;
mod check;
mod compile;
mod compute;
mod control;
mod fallback;
mod folded;
mod functions;
mod head;
mod kinds;
mod macro_rules;
mod members;
mod notation;
mod origin;
mod parser;
mod repetitions;
mod rules;
mod sealing;
mod source;
mod statements;
mod units;
mod wording;
mod words;

pub use block::{Block, Definition, attribute_name, compile_alone};
pub use compile::compile;
