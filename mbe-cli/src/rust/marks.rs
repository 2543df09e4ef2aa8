//! Hygiene, which spans lack outside the compiler.
//!
//! Each token that a template writes gets a span in a text of our own. A table says where that
//! token was written, and which calls have marked it.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use std::cell::RefCell;
use std::collections::HashMap;

/// The calls that have marked a token. The program's own tokens have the default.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Context(u32);

#[derive(Clone, Copy)]
struct Entry {
    written: Span,
    context: Context,
    /// Whether it belongs to a template, and is yet to be marked by a call.
    awaits_mark: bool,
}

#[derive(Default)]
struct Table {
    entries: Vec<Entry>,
    /// The first span of each of our texts, and the number of its entry.
    texts: Vec<(Span, usize)>,
    unused: std::vec::IntoIter<Span>,
    /// For each context but the default: the one before its mark, and the block of that macro.
    marks: Vec<(Context, usize)>,
}

thread_local! {
    static TABLE: RefCell<Table> = RefCell::default();
}

impl Table {
    fn entry(&self, span: Span) -> Entry {
        match self.texts.iter().rfind(|(first, _)| first.join(span).is_some()) {
            Some((_, base)) => self.entries[base + span.start().column],
            None => Entry { written: span, context: Context::default(), awaits_mark: false },
        }
    }

    fn add(&mut self, entry: Entry) -> Span {
        loop {
            if let Some(span) = self.unused.next() {
                self.entries.push(entry);
                return span;
            }
            let text = ";".repeat((self.entries.len() / 2).max(1024));
            let tokens: TokenStream = text.parse().expect("semicolons are tokens");
            let spans: Vec<Span> = tokens.into_iter().map(|token| token.span()).collect();
            self.texts.push((spans[0], self.entries.len()));
            self.unused = spans.into_iter();
        }
    }
}

/// How the expander is to read our spans.
pub fn model(span: Span) -> (Span, u32) {
    let entry = TABLE.with_borrow(|table| table.entry(span));
    (entry.written, entry.context.0)
}

/// Where in a file the token with this span was written.
pub fn written(span: Span) -> Span {
    TABLE.with_borrow(|table| table.entry(span).written)
}

pub fn context(span: Span) -> Context {
    TABLE.with_borrow(|table| table.entry(span).context)
}

impl Context {
    /// The context before the latest mark, if that came from a macro of this block.
    pub fn before_block(self, block: usize) -> Option<Context> {
        let (before, marker) =
            TABLE.with_borrow(|table| Some(table.marks[self.0.checked_sub(1)? as usize]))?;
        (marker == block).then_some(before)
    }
}

/// A span for a template's token, by which [`mark`] will know it.
pub fn of_template(span: Span) -> Span {
    TABLE.with_borrow_mut(|table| table.add(Entry { awaits_mark: true, ..table.entry(span) }))
}

/// Gives one new mark to all that a template of this block wrote in `output`.
pub fn mark(output: TokenStream, block: usize) -> TokenStream {
    TABLE.with_borrow_mut(|table| Marker { table, block, made: HashMap::new() }.stream(output))
}

struct Marker<'t> {
    table: &'t mut Table,
    block: usize,
    made: HashMap<Context, Context>,
}

impl Marker<'_> {
    fn stream(&mut self, tokens: TokenStream) -> TokenStream {
        tokens.into_iter().map(|tree| self.tree(tree)).collect()
    }

    fn tree(&mut self, mut tree: TokenTree) -> TokenTree {
        let mut span = tree.span();
        let entry = self.table.entry(span);
        if entry.awaits_mark {
            let context = *self.made.entry(entry.context).or_insert_with(|| {
                self.table.marks.push((entry.context, self.block));
                Context(self.table.marks.len() as u32)
            });
            span = self.table.add(Entry { context, awaits_mark: false, ..entry });
        }
        if let TokenTree::Group(group) = &tree {
            tree = Group::new(group.delimiter(), self.stream(group.stream())).into();
        }
        tree.set_span(span);
        tree
    }
}
