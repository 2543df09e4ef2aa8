//! Rules and their expansion, for tools and for other people's procedural macros.

use crate::call::Run;
use crate::language::{Customs, Edition, Sort};
use crate::read::{Block, BlockItem};
use crate::standalone::Standalone;
use crate::tokens::{Arena, Error, Token};
use proc_macro2::TokenStream;
use std::rc::Rc;

/// Reads definitions, with any classes and functions that are written in Rust.
#[derive(Clone, Debug, Default)]
pub struct Engine {
    customs: Customs,
    edition: Option<u16>,
}

impl Engine {
    /// An engine with only what is built in.
    pub fn new() -> Self {
        Engine::default()
    }

    /// Adds a class. A variable that is declared `where x: name` takes what `parse` consumes,
    /// which must be at least one token. If `parse` fails, the variable does not match.
    ///
    /// Needs the feature `syn`.
    #[cfg(feature = "syn")]
    pub fn class(
        mut self,
        name: &str,
        parse: impl Fn(syn::parse::ParseStream<'_>) -> syn::Result<()> + 'static,
    ) -> Self {
        let read = move |tokens: TokenStream| {
            let start = |stream: syn::parse::ParseStream<'_>| {
                let fits = parse(stream).is_ok();
                Ok((fits, stream.parse::<TokenStream>()?.into_iter().count()))
            };
            syn::parse::Parser::parse2(start, tokens).ok()
        };
        self.customs.classes.push(name.to_owned());
        self.customs.parsers.push(Rc::new(read));
        self
    }

    /// Adds a function for `${…}` and guards. It is given the tokens of each argument. Its result
    /// stays one unit, and counts as a number, a string or a condition if it is such a literal.
    pub fn function(
        mut self,
        name: &str,
        body: impl Fn(&[TokenStream]) -> Result<TokenStream, Error> + 'static,
    ) -> Self {
        self.customs.functions.push(name.to_owned());
        self.customs.bodies.push(Rc::new(body));
        self
    }

    /// Sets the edition that gives `expr` and `pat` their meaning in a `macro_rules!`. It is 2024
    /// unless set.
    pub fn edition(mut self, year: u16) -> Self {
        self.edition = Some(year);
        self
    }

    /// Reads what could stand in an `extend_syntax!` block, and gives its macros and derives in
    /// order, or its first mistake.
    pub fn read(&self, definitions: TokenStream) -> Result<Vec<Macro>, Error> {
        let mut macros = Vec::new();
        self.read_each(definitions, &mut Arena::default(), &mut |rules, _, _, _| {
            macros.push(Macro(rules))
        })?;
        Ok(macros)
    }

    /// Hands `take` each macro, with its definition and the tokens that this refers to.
    pub(crate) fn read_each(
        &self,
        definitions: TokenStream,
        arena: &mut Arena,
        take: &mut Take<'_>,
    ) -> Result<(), Error> {
        let mut tokens = Block::flatten(definitions, arena);
        let edition = match self.edition {
            Some(..=2017) => Edition::Of2015,
            Some(2018..=2020) => Edition::Of2018,
            Some(2021..=2023) => Edition::Of2021,
            _ => Edition::Since2024,
        };
        let block = Block::read(&mut tokens, arena, edition, &self.customs);
        let own_errors =
            block.definitions.iter().filter_map(|definition| definition.error.as_ref());
        if let Some(error) = block.errors.iter().chain(own_errors).next() {
            return Err(error.clone());
        }
        for mut definition in block.definitions {
            let compiled = definition.compiled.take();
            if let Some(compiled) = compiled.filter(|compiled| compiled.sort != Sort::Class) {
                let customs = self.customs.clone();
                take(
                    Standalone { customs, ..Standalone::new(compiled, arena) },
                    &definition,
                    &tokens,
                    arena,
                );
            }
        }
        Ok(())
    }
}

type Take<'t> = dyn FnMut(Standalone, &BlockItem, &[Token], &Arena) + 't;

/// A macro or a derive that is ready to run. It holds spans, so it lives within one expansion of
/// a procedural macro.
///
/// The tokens of its templates keep the spans that they were read with. For locals that the
/// caller cannot see, write the rules with [`Span::mixed_site`](proc_macro2::Span::mixed_site).
pub struct Macro(Standalone);

impl std::fmt::Debug for Macro {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.compiled.fmt(f)
    }
}

impl Macro {
    /// Its name.
    pub fn name(&self) -> String {
        self.0.compiled.name.to_string()
    }

    /// Expands one call. `input` is what stands between the call's delimiters or, for a derive,
    /// the whole type. Macro calls in the result are left as they are, unless the result is
    /// nothing but a call of this macro. `$crate` comes out as `crate`.
    pub fn expand(&self, input: TokenStream) -> Result<TokenStream, Error> {
        self.0.run().expand(input.into_iter(), Arena::default(), Run::plainly)
    }
}
