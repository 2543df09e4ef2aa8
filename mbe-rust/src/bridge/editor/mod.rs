//! All that is done differently for rust-analyzer.
//!
//! A program that rustc accepts must have the same types and values here. So this module only
//! makes up for what the editor lacks, and goes further with programs that rustc refuses.
//!
//! | File | Job |
//! |---|---|
//! | `presence` | Tells the editor from rustc, and compares its spans. |
//! | `define`, `mentions` | Write definitions, and the uses in them, as items that it can name. |
//! | `spans` | Carry a few spans with each call, in place of one for each token of each template. |
//! | `cache` | Keeps compiled macros from one of its threads to the next. |
//! | `call`, `cursor` | Run a call, also while a name in it is being completed. |
//! | `fragments` | Keeps fragments whole, though it drops invisible groups. |
//! | `repair`, `frame` | Finish a half-typed call, and put the error beside its result. |
//! | `fields` | Finishes the half-typed fields of a type. |
//! | `renaming` | Lets it rename the fields, parameters and derives of an item. |

mod cache;
mod call;
mod cursor;
mod define;
mod fields;
mod fragments;
mod frame;
mod mentions;
mod presence;
mod renaming;
mod repair;
mod spans;

#[cfg(feature = "proc-macros")]
pub use call::with_compiled;
pub use call::{forwarded, run};
pub use define::items;
pub use presence::is_running;
pub use renaming::option_imports;
