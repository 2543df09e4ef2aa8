//! Keeps each fragment one unit in the output.
//!
//! rustc ignores the invisible groups that a procedural macro emits. So one pass over the output
//! replaces each by something that keeps it whole.

mod carrier;
mod fragment;
mod groups;
mod pass;
mod place;
mod protection;
mod relay;
mod stringify;

pub use pass::Surroundings;
pub use relay::{is_relayed, push_helper_path};

use crate::tokens::{Arena, MOST_NESTING, Token, unwrapped};
use pass::Pass;
use place::Place;
use protection::Classified;

/// The output with its fragments protected, or `None` if it nests too deep for rustc.
pub fn protect(
    tokens: &[Token],
    arena: &mut Arena,
    surroundings: &Surroundings<'_>,
) -> Option<Vec<Token>> {
    Pass::new(tokens, Some(arena), Some(surroundings)).run()
}

/// Whether [`protect`] would surely leave these tokens as they are.
pub fn is_plain(tokens: &[Token], in_macro_rules: bool) -> bool {
    tokens.len() <= 4 * MOST_NESTING
        && groups::next_concern(tokens, 0, in_macro_rules) == tokens.len()
}

/// Tokens with no fragments, which read as the fragments did.
pub fn for_reading(tokens: &[Token]) -> Vec<Token> {
    let inside = unwrapped(tokens);
    Pass::new(inside, None, None).run().unwrap_or_else(|| inside.to_vec())
}

/// Whether the fragment at `at` would lose an operand to its neighbours if it were loose tokens.
/// `right` is the first token that can be seen after it.
pub fn depends_on_grouping(tokens: &[Token], at: usize, right: Token) -> bool {
    let place = Place::between(&tokens[..at], right);
    !place.is_inert() && Classified::new(tokens, at, &place).is_torn_by_an_operator(&place)
}
