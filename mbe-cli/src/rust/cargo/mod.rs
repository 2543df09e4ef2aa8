//! What Cargo and rustc say about a project. Asking builds nothing, fetches nothing and writes
//! nothing.

mod dependencies;
mod features;
mod platform;
mod workspace;

pub use dependencies::{Dependencies, Kinship};
pub use platform::platform_options;
pub use workspace::{Crate, MANIFEST, Workspace, nearest_manifest};
