//! What is done differently for rust-analyzer. The entry points of the bridge ask `is_running`
//! whether to come here, and a call comes here through the hooks of `call::Editor`.
//!
//! A program that rustc accepts must have the same types and values here. So this module only
//! makes up for what the editor lacks, and goes further with programs that rustc refuses.
//!
//! | File | Job |
//! |---|---|
//! | `presence` | Tells the editor from rustc, and compares its spans. |
//! | `macro_items`, `mentions` | Write definitions, and the uses in them, as items that it can name. |
//! | `spans` | Carry a few spans with each call, in place of one for each token of each template. |
//! | `kept_macros` | Keeps compiled macros from one of its threads to the next. |
//! | `help`, `completion` | Run a call, also while a name in it is being completed. |
//! | `fragments` | Keeps fragments whole, though it drops invisible groups. |
//! | `repair`, `frame` | Finish a half-typed call, and put the error beside its result. |
//! | `fields` | Finishes the half-typed fields of a type. |
//! | `renaming` | Lets it rename the fields, parameters and derives of an item. |

mod completion;
mod fields;
mod fragments;
mod frame;
mod help;
mod kept_macros;
mod macro_items;
mod mentions;
mod presence;
mod renaming;
mod repair;
mod spans;

#[cfg(feature = "proc-macros")]
pub use help::with_compiled;
pub use help::{forwarded, run};
pub use macro_items::items;
pub use presence::is_running;
pub use renaming::{applied_option_imports, option_imports};
