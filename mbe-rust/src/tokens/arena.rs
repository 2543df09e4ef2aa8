//! Flattens token streams, and keeps their trees for the spans.

use super::layout::Ends;
use super::spelling::{is_identifier, name_at, punct};
use super::{
    Content, ENDS_IN_DOT, Gap, INTACT, JOINT, Kind, Sealing, SpanModel, Symbol, Token, close_group,
    opener, position, reglue, sym, unwrapped,
};
use proc_macro2::{Delimiter, Group, Literal, Spacing, Span, TokenStream, TokenTree};
use std::cell::Cell;
use std::cmp::Ordering;
use std::rc::Rc;

/// What it costs to ask the compiler for a literal's text, and for the gap between two tokens.
const LITERAL_COST: usize = 6;
const GAP_COST: usize = 24;
/// rustc walks along a line to find a column, which is quadratic on one long generated line. Once
/// it has walked this far past the near columns in all, the layout counts as unknown.
const MOST_FAR_COLUMNS: usize = 10_000_000;
const NEAR_COLUMNS: usize = 500;
/// Spans cannot be compared, so the origins of `add_mixed_sites` are told by this character.
const MIXED_SITE: u8 = b'~';

/// The trees that tokens came from. Origin 0 stands for the call site.
pub struct Arena {
    pub(super) trees: Vec<TokenTree>,
    /// Whether definitions that are read here run under rustc, which alone keeps sealed groups.
    pub may_seal: bool,
    pub sealing: Sealing,
    /// For the origins of sealed groups that were opened, their contents.
    pub(super) unsealed: Vec<Option<Rc<Vec<Token>>>>,
    /// The steps spent on the text and spacing of tokens, and how many may be. A token may be of
    /// any length, and is read where no budget is at hand.
    pub reading: Cell<usize>,
    pub most_reading: usize,
    far_columns: Cell<usize>,
    /// The origin, kind and position of the latest right side of a gap, which is often the next left.
    placed: Cell<(u32, Kind, Option<Ends>)>,
    /// How to read spans, if they are a tool's own.
    pub span_model: Option<SpanModel>,
}

/// The input nests past the limit, at this span.
pub struct TooDeep(pub Span);

impl Default for Arena {
    fn default() -> Self {
        let mut trees = Vec::with_capacity(64);
        trees.push(punct(b'#', false, Span::call_site()));
        Arena {
            trees,
            may_seal: false,
            sealing: Sealing::Nothing,
            unsealed: Vec::new(),
            reading: Cell::new(0),
            most_reading: usize::MAX,
            far_columns: Cell::new(0),
            placed: Cell::new((u32::MAX, Kind::Close, None)),
            span_model: None,
        }
    }
}

impl Arena {
    /// Appends the tokens of `trees`, which may nest `levels` deep.
    pub fn load(
        &mut self,
        trees: &mut proc_macro2::token_stream::IntoIter,
        tokens: &mut Vec<Token>,
        levels: usize,
    ) -> Result<(), TooDeep> {
        // Where the operator that the next character may join begins.
        let mut joinable: Option<usize> = None;
        for tree in trees {
            let (origin, start) = (self.trees.len() as u32, tokens.len());
            let previous = joinable;
            joinable = None;
            match &tree {
                TokenTree::Ident(ident) => {
                    let (kind, start) = match previous {
                        Some(at) if tokens[at].is(sym::APOSTROPHE) => {
                            tokens.pop();
                            (Kind::Lifetime, Some(sym::APOSTROPHE))
                        }
                        _ => (Kind::Ident, None),
                    };
                    tokens.push(Token::new(kind, Symbol::of_ident(start, ident), origin));
                }
                TokenTree::Literal(literal) => {
                    let is_field = matches!(
                        &**tokens,
                        [.., Token { ch: b'.', .. } | Token { flags: ENDS_IN_DOT, .. }]
                    );
                    let ends_in_dot = is_field && literal.to_string().ends_with('.');
                    let flags = if ends_in_dot { ENDS_IN_DOT } else { 0 };
                    tokens.push(Token { flags, ..Token::new(Kind::Literal, sym::LITERAL, origin) })
                }
                TokenTree::Punct(punct) => {
                    let ch = punct.as_char() as u8;
                    // An editor passes on a closer that closes nothing, and reports it itself.
                    if matches!(ch, b')' | b']' | b'}') {
                        continue;
                    }
                    let is_joint = matches!(punct.spacing(), Spacing::Joint);
                    let single = Token::new(Kind::Punct, Symbol::of_punctuation(ch), origin);
                    tokens.push(Token { ch, flags: if is_joint { JOINT } else { 0 }, ..single });
                    let mut first = start;
                    match previous {
                        Some(at) if tokens[at].sym.glued(ch).is_some() => {
                            reglue(&mut tokens[at..]);
                            first = at;
                        }
                        _ => {}
                    }
                    if is_joint {
                        joinable = Some(first);
                    }
                }
                TokenTree::Group(group) => {
                    if levels == 0 {
                        return Err(TooDeep(group.span_open()));
                    }
                    let delimiter = symbol_of(group.delimiter());
                    let open = Token { flags: INTACT, ..opener(delimiter, origin) };
                    if self.sealing.seals(&open, tokens) {
                        self.trees.push(tree);
                        tokens.push(Token { content: Content::Sealed, ..open });
                        close_group(tokens, start);
                        continue;
                    }
                    let inner = group.stream();
                    self.trees.push(tree);
                    tokens.push(open);
                    self.load(&mut inner.into_iter(), tokens, levels - 1)?;
                    close_group(tokens, start);
                    if matches!(delimiter, sym::FRAGMENT) || (**tokens)[start + 1].is(sym::FRAGMENT)
                    {
                        simplify_group(tokens, start);
                    }
                    continue;
                }
            }
            self.trees.push(tree);
        }
        Ok(())
    }

    /// The tokens of `stream`, and an end.
    pub fn flatten(&mut self, stream: TokenStream, levels: usize) -> Result<Vec<Token>, TooDeep> {
        let mut tokens = Vec::new();
        self.load(&mut stream.into_iter(), &mut tokens, levels)?;
        tokens.push(Token::END);
        Ok(tokens)
    }

    /// As `flatten`, but the groups that lie `levels` deep lose their contents if need be.
    pub fn flatten_pruned(&mut self, stream: TokenStream, levels: usize) -> Vec<Token> {
        let whole = self.flatten(stream.clone(), levels);
        whole.or_else(|_| self.flatten(pruned(stream, levels), levels)).unwrap_or(vec![Token::END])
    }

    /// Keeps the trees of `stream`, at the next origins.
    pub fn adopt(&mut self, stream: TokenStream) {
        for tree in stream {
            self.trees.push(tree);
        }
    }

    pub fn add(&mut self, tree: TokenTree) -> u32 {
        self.trees.push(tree);
        self.trees.len() as u32 - 1
    }

    pub fn len(&self) -> usize {
        self.trees.len()
    }

    pub fn tree(&self, token: &Token) -> &TokenTree {
        &(*self.trees)[token.origin as usize]
    }

    pub fn span(&self, token: &Token) -> Span {
        match (self.tree(token), token.kind) {
            (TokenTree::Group(group), Kind::Open) if token.is_delimiter() => group.span_open(),
            (TokenTree::Group(group), Kind::Close) if token.is(sym::END) => group.span_close(),
            (tree, _) => tree.span(),
        }
    }

    /// The spelling of a name, a literal or an operator. `None` once the budget is gone, after
    /// which the call fails whatever it has written.
    pub fn text(&self, token: &Token) -> Option<Rc<str>> {
        if self.is_exhausted() {
            return None;
        }
        let (text, cost): (Rc<str>, _) = match token.sym {
            sym::LITERAL => (self.tree(token).to_string().into(), LITERAL_COST),
            spelt => (spelt.text(), 0),
        };
        self.reading.set(self.reading.get() + cost + text.len() / 2);
        Some(text)
    }

    /// Whether source positions may still be asked for.
    pub fn has_layout(&self) -> bool {
        self.far_columns.get() <= MOST_FAR_COLUMNS && !self.is_exhausted()
    }

    /// Where a span starts and ends, if it covers any source.
    pub fn position(&self, span: Span) -> Option<Ends> {
        position(match self.span_model {
            Some(read) => read(span).0,
            None => span,
        })
    }

    /// Whether `span` lies between two others. A token that another macro put there does not.
    pub fn lies_within(&self, span: Span, first: Span, last: Span) -> bool {
        match (self.position(first), self.position(span), self.position(last)) {
            (Some(first), Some(inner), Some(last)) => first.0 <= inner.0 && inner.1 <= last.1,
            _ => false,
        }
    }

    /// What stood between two tokens in the source.
    pub fn gap(&self, left: &Token, right: &Token) -> Gap {
        if !self.has_layout() {
            return Gap::Unknown;
        }
        self.reading.set(self.reading.get() + GAP_COST);
        let before = match self.placed.get() {
            (origin, kind, known) if origin == left.origin && kind == left.kind => known,
            _ => self.position(self.span(left)),
        };
        let after = self.position(self.span(right));
        self.placed.set((right.origin, right.kind, after));
        let (Some((_, end)), Some((start, _))) = (before, after) else { return Gap::Unknown };
        self.far_columns.set(self.far_columns.get() + start.1.saturating_sub(NEAR_COLUMNS));
        match end.cmp(&start) {
            Ordering::Equal => Gap::Nothing,
            Ordering::Less => Gap::Something,
            Ordering::Greater => Gap::Unknown,
        }
    }

    /// Whether `text` has stopped answering, so that the call must fail.
    pub fn is_exhausted(&self) -> bool {
        self.reading.get() > self.most_reading
    }

    /// An origin that has only a span, for punctuation and delimiters.
    pub fn place(&mut self, span: Span) -> u32 {
        self.add(punct(b'#', false, span))
    }

    /// Adds origins that have the mixed site, for templates whose spans cannot travel.
    #[cfg(feature = "proc-macros")]
    pub fn add_mixed_sites(&mut self, count: usize) {
        let (tree, end) = (punct(MIXED_SITE, false, Span::mixed_site()), self.len() + count);
        self.trees.resize(end, tree);
    }

    /// Whether a template's token has such an origin.
    pub fn has_mixed_site(&self, token: &Token) -> bool {
        matches!(self.tree(token), TokenTree::Punct(punct) if punct.as_char() as u8 == MIXED_SITE)
    }

    /// A new identifier. `text` must be one, with or without `r#`.
    pub fn ident(&mut self, text: &str, span: Span) -> Token {
        Token::new(Kind::Ident, Symbol::new(text), self.add(name_at(text, span)))
    }

    /// An identifier with this name, raw if need be, unless there can be none.
    pub fn name(&mut self, name: &str, span: Span) -> Option<Token> {
        if !is_identifier(name) {
            return None;
        }
        match Symbol::new(name) {
            word if word.is_path_keyword() || matches!(word, sym::UNDERSCORE) => None,
            word if word.is_reserved() || matches!(word, sym::GEN) => {
                Some(self.ident(&format!("r#{name}"), span))
            }
            word => Some(Token::new(Kind::Ident, word, self.add(name_at(name, span)))),
        }
    }

    pub fn literal(&mut self, mut literal: Literal, span: Span) -> Token {
        literal.set_span(span);
        Token::new(Kind::Literal, sym::LITERAL, self.add(literal.into()))
    }

    /// The same token, with an origin by which it can be told from the first.
    pub fn copy(&mut self, token: &Token) -> Token {
        Token { origin: self.add(self.tree(token).clone()), ..*token }
    }

    /// An origin for the same tree with another span.
    pub fn respanned(&mut self, token: &Token, span: Span) -> u32 {
        if self.has_mixed_site(token) {
            return self.place(span);
        }
        let mut tree = self.tree(token).clone();
        tree.set_span(span);
        self.add(tree)
    }

    /// A tree with the span of `token` that is safe to put in a `macro_rules!` body.
    pub fn carrier(&self, token: &Token) -> TokenTree {
        let tree = self.tree(token);
        match token.kind {
            Kind::Ident | Kind::Lifetime | Kind::Literal => tree.clone(),
            Kind::Open if token.is_sealed() => tree.clone(),
            Kind::Punct | Kind::Open | Kind::Close => punct(b'#', false, tree.span()),
        }
    }
}

fn pruned(stream: TokenStream, levels: usize) -> TokenStream {
    let mut trees = Vec::new();
    for tree in stream {
        trees.push(match tree {
            // Visible delimiters, since some invisible ones are taken off.
            TokenTree::Group(deep) if levels == 1 => {
                group(sym::BRACKET, TokenStream::new(), deep.span())
            }
            TokenTree::Group(outer) => group(
                symbol_of(outer.delimiter()),
                pruned(outer.stream(), levels - 1),
                outer.span(),
            ),
            other => other,
        });
    }
    TokenStream::from_iter(trees)
}

/// Takes the parentheses off a fragment that travelled in them, and the fragment off a lifetime.
fn simplify_group(tokens: &mut Vec<Token>, start: usize) {
    let end = tokens.len();
    let layers = (end - start - 2 - unwrapped(&tokens[start + 1..end - 1]).len()) / 2;
    let is_lifetime = end - start == 3 && tokens[start + 1].kind == Kind::Lifetime;
    let peeled = match tokens[start].sym {
        sym::PAREN if layers >= 2 => 2,
        sym::FRAGMENT if is_lifetime => 1,
        _ => return,
    };
    tokens.copy_within(start + peeled..end - peeled, start);
    tokens.truncate(end - 2 * peeled);
}

pub(super) fn symbol_of(delimiter: Delimiter) -> Symbol {
    match delimiter {
        Delimiter::Parenthesis => sym::PAREN,
        Delimiter::Bracket => sym::BRACKET,
        Delimiter::Brace => sym::BRACE,
        Delimiter::None => sym::FRAGMENT,
    }
}

/// A group with the delimiter that `symbol` opens.
pub(super) fn group(symbol: Symbol, stream: TokenStream, span: Span) -> TokenTree {
    let delimiter = match symbol {
        sym::PAREN => Delimiter::Parenthesis,
        sym::BRACKET => Delimiter::Bracket,
        sym::BRACE => Delimiter::Brace,
        _ => Delimiter::None,
    };
    let mut group = Group::new(delimiter, stream);
    group.set_span(span);
    TokenTree::Group(group)
}
