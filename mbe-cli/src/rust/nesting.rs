//! Keeps the recursion of syn and prettyplease within the stack.

use crate::report::Failure;
use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};

/// The deepest tree that is accepted, where an operator or an operand counts as one.
pub const MOST_DEPTH: usize = 12 * 1024;
/// What a pair of delimiters counts as.
pub const GROUP_DEPTH: usize = 8;
const LONG_CHAIN: usize = 256;
/// Enough for that depth in a build without optimisation. Only what is used is ever mapped.
const STACK_BYTES: usize = 1 << 30;

pub const TOO_DEEP: &str =
    "this is nested too deeply to be printed\nhelp: split it into smaller parts";

pub fn with_deep_stack<T: Send>(
    work: impl FnOnce() -> Result<T, Failure> + Send,
) -> Result<T, Failure> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let thread = thread.map_err(|error| Failure::message(format!("cannot start: {error}")))?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn is_operand(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Literal(_)) || syn::parse2::<syn::Ident>(tree.clone().into()).is_ok()
}

/// Counts the tokens, or gives one at which their tree may be deeper than allowed.
///
/// Chains such as `- - x` and `a + b + c` nest without delimiters, so each token counts until the
/// end of its statement, item or list element.
pub fn measure(tokens: TokenStream, base: usize) -> Result<usize, Span> {
    let (mut count, mut depth, mut open_angles, mut in_closure_head) = (0, base, 0_usize, false);
    let (mut previous, mut was_operand): (Option<TokenTree>, bool) = (None, false);
    for tree in tokens {
        let follows_braces = matches!(&previous, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace);
        let follows = |ch| matches!(&previous, Some(TokenTree::Punct(punct)) if punct.as_char() == ch && punct.spacing() == Spacing::Joint);
        // No tree goes on where two operands meet. Telling names from keywords is slow, so it waits.
        let follows_operand = was_operand;
        was_operand = depth > base + LONG_CHAIN && !follows('\'') && is_operand(&tree);
        let starts_anew = match &tree {
            _ if follows_operand && was_operand => true,
            TokenTree::Ident(word) => {
                follows_braces && !["else", "as", "in"].iter().any(|goes_on| word == goes_on)
            }
            TokenTree::Punct(punct) => match punct.as_char() {
                ';' => true,
                '#' => follows_braces,
                '>' if follows('=') => true,
                ',' => open_angles == 0 && !in_closure_head,
                ch => {
                    let follows_value =
                        matches!(previous, Some(TokenTree::Literal(_) | TokenTree::Group(_)));
                    match ch {
                        '<' if !follows_value && !follows('<') => open_angles += 1,
                        '>' if !follows('-') => open_angles = open_angles.saturating_sub(1),
                        '|' => in_closure_head = !in_closure_head && !follows_value,
                        _ => {}
                    }
                    false
                }
            },
            _ => false,
        };
        if starts_anew {
            (depth, open_angles, in_closure_head) = (base, 0, false);
        }
        (count, depth) = (count + 1, depth + 1);
        if depth > MOST_DEPTH {
            return Err(tree.span());
        }
        if let TokenTree::Group(group) = &tree {
            count += measure(group.stream(), depth + GROUP_DEPTH)?;
            // Attributes stand side by side.
            if matches!(&previous, Some(TokenTree::Punct(punct)) if punct.as_char() == '#') {
                depth = depth.saturating_sub(2).max(base);
            }
        }
        previous = Some(tree);
    }
    Ok(count)
}
