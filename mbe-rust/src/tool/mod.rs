//! What the `mbe` command needs to play rustc's part. None of it is public interface.

mod explain;

pub use crate::bridge::{application, mbe_input};
pub use crate::call::trace::{FILE_VARIABLE as TRACE_FILE_VARIABLE, heading};
pub use crate::language::Sort;
pub use crate::tokens::{SpanModel, is_standard_name};
pub use crate::util::suggest::did_you_mean;

use crate::application::applied_derives;
use crate::bridge::dispatch;
use crate::call::Run;
use crate::library::Engine;
use crate::standalone::Standalone;
use crate::tokens::{Arena, Error, MOST_NESTING, unwrapped};
use proc_macro2::{Delimiter, Group, Span, TokenStream};

/// A macro or a derive, with what its definition says about its name.
pub struct DefinedMacro {
    /// Docs included.
    pub attributes: TokenStream,
    pub visibility: TokenStream,
    rules: Standalone,
    spans: SpanModel,
}

impl DefinedMacro {
    /// Reads what stands in an `extend_syntax!` block.
    pub fn read_block(
        block: TokenStream,
        edition: u16,
        spans: SpanModel,
    ) -> Result<Vec<Self>, Error> {
        let (engine, mut found) = (Engine::new().edition(edition), Vec::new());
        engine.read_each(block, &mut arena(spans), &mut |rules, read, tokens, arena| {
            let attributes =
                read.attributes.iter().map(|at| arena.emit(&tokens[at.clone()])).collect();
            let visibility = arena.emit(unwrapped(&tokens[read.visibility.clone()]));
            found.push(DefinedMacro { attributes, visibility, rules, spans });
        })?;
        Ok(found)
    }

    /// Reads what stands in `expand!`, as a macro that takes no input.
    pub fn read_template(template: TokenStream, spans: SpanModel) -> Result<Self, Error> {
        let rules = Standalone::from_template(template, arena(spans))?;
        Ok(DefinedMacro {
            attributes: TokenStream::new(),
            visibility: TokenStream::new(),
            rules,
            spans,
        })
    }

    pub fn name(&self) -> String {
        self.rules.compiled.name.to_string()
    }

    pub fn sort(&self) -> Sort {
        self.rules.compiled.sort
    }

    /// Changes the spans that the tokens of its templates come out with.
    pub fn respan_templates(&mut self, change: fn(Span) -> Span) {
        for pool in &mut self.rules.pools {
            let trees = pool.stream().into_iter().map(|mut tree| {
                tree.set_span(change(tree.span()));
                tree
            });
            *pool = Group::new(Delimiter::Bracket, trees.collect());
        }
    }

    /// Expands a call as its forwarder would, and appends an account of each step to `trace`.
    pub fn expand(
        &self,
        input: TokenStream,
        trace: Option<&mut String>,
    ) -> Result<TokenStream, Error> {
        Run { trace, ..self.rules.run() }.expand(input.into_iter(), arena(self.spans), dispatch)
    }

    /// Each rule as it was read: its repetitions in `⟦ ⟧`, and the class and depth of each variable.
    pub fn explain(&self) -> String {
        explain::rules(&self.rules.compiled, &self.rules.customs)
    }
}

fn arena(spans: SpanModel) -> Arena {
    let mut arena = Arena::default();
    arena.span_model = Some(spans);
    arena
}

/// Checks the `#[mbe(…)]` attributes of `item`, as `#[derive(Mbe)]` does.
pub fn check_derives(item: TokenStream) -> Result<(), Error> {
    let mut arena = Arena::default();
    let tokens = arena.flatten(item, MOST_NESTING).map_err(|deep| deep.into_error("`Mbe`"))?;
    applied_derives(&tokens, &arena, &mut Vec::new())
}
