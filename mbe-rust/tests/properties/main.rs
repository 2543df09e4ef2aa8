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

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// SplitMix64.
struct Seeded(u64);

impl code::Choices for Seeded {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }
}

/// `usual` seeds, or `MBE_ROUNDS` times as many for a longer search, whose rare disputes over
/// invalid code need a reader.
fn seeds(usual: u64) -> impl Iterator<Item = Seeded> {
    let factor = std::env::var("MBE_ROUNDS").map_or(1, |text| text.parse().expect("a number"));
    (0..usual * factor).map(Seeded)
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
