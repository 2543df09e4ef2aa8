//! Properties that hold for any input, tried on input that is generated from fixed seeds.

mod any_order;
mod code;
mod computing;
mod damaged;
mod findings;
mod mirror;
mod oracles;
mod rules;
mod scanners;

use fastrand::Rng;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

impl code::Choices for Rng {
    fn below(&mut self, bound: usize) -> usize {
        self.usize(..bound)
    }
}

/// `usual` seeds, or `MBE_ROUNDS` times as many for a longer search, whose rare disputes over
/// invalid code need a reader.
fn seeds(usual: u64) -> impl Iterator<Item = Rng> {
    let factor = std::env::var("MBE_ROUNDS").map_or(1, |text| text.parse().expect("a number"));
    (0..usual * factor).map(Rng::with_seed)
}

/// The spelling of each token and visible delimiter.
fn spellings(stream: TokenStream) -> Vec<String> {
    let spell = |tree| match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            spellings(group.stream())
        }
        TokenTree::Group(group) => {
            let open = format!("{:?}", group.delimiter());
            [vec![open], spellings(group.stream()), vec!["end".to_owned()]].concat()
        }
        other => vec![other.to_string()],
    };
    stream.into_iter().flat_map(spell).collect()
}
