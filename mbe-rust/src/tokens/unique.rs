//! Numbers that are new in this compilation, and the same in the next.

use crate::tokens::position;
use crate::util::loops::SliceLoops;
use proc_macro2::Span;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::{Mutex, OnceLock, PoisonError};

/// A number for something whose text and place hash to `seed`. Calls that one repetition made
/// share both, so each is counted too.
pub fn number(seed: u64) -> u64 {
    const BUCKETS: usize = 4096;
    /// Each seed with its count, by the seed's last bits.
    static COUNTS: Mutex<Vec<Vec<(u64, u64)>>> = Mutex::new(Vec::new());
    // A program that `mbe expand` prints may still have calls, which rustc counts afresh.
    let seed = if proc_macro::is_available() { seed } else { !seed };
    let mut counts = COUNTS.lock().unwrap_or_else(PoisonError::into_inner);
    while counts.len() < BUCKETS {
        counts.push(Vec::new());
    }
    let bucket = &mut counts[seed as usize % BUCKETS];
    let place = bucket.leading(|known| known.0 != seed);
    if place == bucket.len() {
        bucket.push((seed, 0));
    }
    let count = &mut bucket[place].1;
    *count += 1;
    seed.wrapping_add(count.wrapping_mul(0x9E37_79B9_7F4A_7C15))
}

/// A number for something with this text at this place.
pub fn number_at(text: &str, span: Span) -> u64 {
    let mut hasher = DefaultHasher::new();
    (text, position(span).map(|(start, _)| (start.0 as u64, start.1 as u64))).hash(&mut hasher);
    number(hasher.finish())
}

/// A number for the crate that is being compiled. Its name is not enough: a package's library and
/// binary share one, and so do two versions of a package.
pub fn crate_number() -> u64 {
    static NUMBER: OnceLock<u64> = OnceLock::new();
    *NUMBER.get_or_init(|| {
        let mut hasher = DefaultHasher::new();
        for name in ["CARGO_CRATE_NAME", "CARGO_BIN_NAME", "CARGO_PKG_NAME", "CARGO_PKG_VERSION"] {
            std::env::var(name).ok().hash(&mut hasher);
        }
        // Other build systems tell only rustc.
        let mut is_value = false;
        for argument in std::env::args_os() {
            let argument = argument.to_str().unwrap_or_default();
            if is_value || argument.starts_with("--crate-") || argument == "--test" {
                argument.hash(&mut hasher);
            }
            is_value = argument == "--crate-name" || argument == "--crate-type";
        }
        hasher.finish()
    })
}
