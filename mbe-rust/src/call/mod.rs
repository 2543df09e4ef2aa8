//! Expands one call of a compiled macro.

mod advice;
mod context;
mod convert;
mod editor_hooks;
mod eval;
#[cfg(feature = "syn")]
mod foreign_class;
mod functions;
mod host;
mod input;
mod locals;
mod operators;
mod output;
mod own_paths;
mod pools;
mod relocate;
mod report;
mod run;
mod semicolon;
mod shapes;
mod splitting;
mod state;
mod step;
pub mod trace;
mod value;

pub use context::Context;
pub use editor_hooks::Editor;
pub use pools::Pools;
pub use run::Run;
pub use state::Expander;
