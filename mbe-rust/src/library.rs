//! Rules and their expansion, for tools and for other people's procedural macros.

use crate::call::{self, Run};
use crate::custom::Customs;
use crate::derive::applied_derives;
use crate::error::Error;
use crate::language::{self, Compiled, Settings, Sort};
use crate::read::{Block, Definition};
use crate::scan::MOST_NESTING;
use crate::tokens::{
    Arena, Kind, Symbol, Token, close_group, opener, push_operator, sym, terms, unwrapped,
};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use std::rc::Rc;

/// Reads definitions, with any classes and functions that are written in Rust.
#[derive(Clone, Default)]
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
        self.customs.classes.push((name.to_owned(), Rc::new(read)));
        self
    }

    /// Adds a function for `${…}` and guards. It is given the tokens of each argument. Its result
    /// stays one unit, and counts as a number, a string or a condition if it is such a literal.
    pub fn function(
        mut self,
        name: &str,
        body: impl Fn(&[TokenStream]) -> Result<TokenStream, Error> + 'static,
    ) -> Self {
        self.customs.functions.push((name.to_owned(), Rc::new(body)));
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
        let mut arena = Arena::default();
        let mut tokens = Block::flatten(definitions, &mut arena);
        let edition = match self.edition {
            Some(..=2017) => language::Edition::Of2015,
            Some(2018..=2020) => language::Edition::Of2018,
            Some(2021..=2023) => language::Edition::Of2021,
            _ => language::Edition::Since2024,
        };
        let block = Block::read(&mut tokens, &arena, edition, &self.customs);
        let own_errors =
            block.definitions.iter().filter_map(|definition| definition.error.as_ref());
        if let Some(error) = block.errors.iter().chain(own_errors).next() {
            return Err(error.clone());
        }
        let made = |definition: Definition| {
            let attributes = definition
                .attributes
                .iter()
                .map(|range| arena.emit(&tokens[range.clone()]))
                .collect();
            let compiled = definition.compiled.filter(|compiled| compiled.sort != Sort::Class)?;
            let visibility = arena.emit(unwrapped(&tokens[definition.visibility]));
            Some(Macro { attributes, visibility, ..Macro::new(compiled, &arena) })
        };
        Ok(block.definitions.into_iter().filter_map(made).collect())
    }
}

/// A macro or a derive that is ready to run. It holds spans, so it lives within one expansion of
/// a procedural macro.
///
/// The tokens of its templates keep the spans that they were read with. For locals that the
/// caller cannot see, write the rules with [`Span::mixed_site`].
pub struct Macro {
    compiled: Compiled,
    pools: Vec<Group>,
    attributes: TokenStream,
    visibility: TokenStream,
}

impl Macro {
    fn new(compiled: Compiled, arena: &Arena) -> Self {
        let pool = |pool: &Vec<language::Carried>| {
            Group::new(
                Delimiter::Bracket,
                pool.iter().map(|carried| arena.carrier(&compiled.source[carried.at])).collect(),
            )
        };
        Macro {
            pools: compiled.pools.iter().map(pool).collect(),
            compiled,
            attributes: TokenStream::new(),
            visibility: TokenStream::new(),
        }
    }

    /// A macro that takes no input and gives `template`, as `expand!` does.
    #[doc(hidden)]
    pub fn from_template(template: TokenStream) -> Result<Self, Error> {
        let name = Symbol::new("extend_syntax::expand");
        let mut source = vec![
            Token::new(Kind::Ident, sym::MACRO, 0),
            Token::new(Kind::Ident, name, 0),
            opener(sym::BRACE, 0),
            opener(sym::PAREN, 0),
        ];
        close_group(&mut source, 3);
        push_operator(&mut source, Token::operator(sym::FAT_ARROW, 0), 0);
        let (mut arena, body) = (Arena::default(), source.len());
        source.push(opener(sym::BRACE, 0));
        arena
            .load(&mut template.into_iter(), &mut source, MOST_NESTING)
            .map_err(|deep| deep.into_error("`expand!`"))?;
        // The rule's ends are those of the template, for the refusals that depend on layout.
        let ends = (
            source[body + 1..].first().map_or(0, |first| first.origin),
            source[source.len() - 1].origin,
        );
        close_group(&mut source, body);
        let last = source.len() - 1;
        (source[3].origin, source[last].origin) = ends;
        close_group(&mut source, 2);
        source.push(Token::END);
        let settings =
            Settings { edition: language::Edition::Since2024, traces: false, is_at_root: false };
        Ok(Macro::new(crate::read::compile_alone(&mut source, &arena, settings)?, &arena))
    }

    /// Its name.
    pub fn name(&self) -> String {
        self.compiled.name.to_string()
    }

    /// The attributes of its definition, docs included.
    #[doc(hidden)]
    pub fn attributes(&self) -> TokenStream {
        self.attributes.clone()
    }

    /// The visibility of its definition.
    #[doc(hidden)]
    pub fn visibility(&self) -> TokenStream {
        self.visibility.clone()
    }

    /// Changes the spans that the tokens of its templates come out with.
    #[doc(hidden)]
    pub fn respan_templates(&mut self, mut change: impl FnMut(Span) -> Span) {
        for pool in &mut self.pools {
            let trees = pool.stream().into_iter().map(|mut tree| {
                tree.set_span(change(tree.span()));
                tree
            });
            *pool = Group::new(Delimiter::Bracket, trees.collect());
        }
    }

    /// Whether it was defined with `derive`.
    #[doc(hidden)]
    pub fn is_derive(&self) -> bool {
        self.compiled.sort == Sort::Derive
    }

    /// Whether it was defined with `macro_rules!`, and so has textual scope.
    #[doc(hidden)]
    pub fn is_macro_rules(&self) -> bool {
        self.compiled.sort == Sort::MacroRules
    }

    /// Expands one call. `input` is what stands between the call's delimiters or, for a derive,
    /// the whole type. Macro calls in the result are left as they are, unless the result is
    /// nothing but a call of this macro. `$crate` comes out as `crate`.
    pub fn expand(&self, input: TokenStream) -> Result<TokenStream, Error> {
        self.run(input, None, None)
    }

    /// As [`Macro::expand`], for a macro that was called as `name`, to which a derive's options
    /// are addressed. Appends an account of each step to `trace`.
    #[doc(hidden)]
    pub fn expand_as(
        &self,
        name: &str,
        input: TokenStream,
        trace: Option<&mut String>,
    ) -> Result<TokenStream, Error> {
        self.run_as(Symbol::new(name), input, None, trace)
    }

    /// Each rule as it was read, for people to read: its repetitions in `⟦ ⟧`, and the class and
    /// depth of each variable.
    #[doc(hidden)]
    pub fn explain(&self) -> String {
        crate::explain::rules(&self.compiled)
    }

    pub(crate) fn run(
        &self,
        input: TokenStream,
        facade: Option<&dyn Fn() -> Option<TokenTree>>,
        trace: Option<&mut String>,
    ) -> Result<TokenStream, Error> {
        self.run_as(self.compiled.name, input, facade, trace)
    }

    fn run_as(
        &self,
        name: Symbol,
        input: TokenStream,
        facade: Option<&dyn Fn() -> Option<TokenTree>>,
        trace: Option<&mut String>,
    ) -> Result<TokenStream, Error> {
        let mut arena = Arena::default();
        let tokens = arena
            .flatten(input, MOST_NESTING)
            .map_err(|deep| deep.into_error(&self.compiled.title()))?;
        let run = Run { pools: &self.pools, key: None, facade, trace };
        match self.compiled.sort {
            Sort::Derive => call::derive(&self.compiled, arena, &tokens, name, run),
            _ => call::expand(&self.compiled, arena, tokens, run),
        }
    }
}

/// The path of each derive that the `#[mbe(…)]` attributes of `item` apply.
pub fn derives_of(item: TokenStream) -> Result<Vec<Vec<Ident>>, Error> {
    let mut arena = Arena::default();
    let tokens = arena.flatten(item, MOST_NESTING).map_err(|deep| deep.into_error("`Mbe`"))?;
    let segment = |token: &Token| match arena.tree(token) {
        TokenTree::Ident(segment) => Some(segment.clone()),
        _ => None,
    };
    Ok(applied_derives(&tokens, &arena)?
        .iter()
        .map(|path| path.iter().filter_map(segment).collect())
        .collect())
}

/// The path of the macro that `#[apply(arguments)]` calls on `item`, and the input of that call.
pub fn application(
    arguments: TokenStream,
    item: TokenStream,
) -> Result<(TokenStream, TokenStream), Error> {
    let mut arena = Arena::default();
    let mut tokens =
        arena.flatten(arguments, MOST_NESTING).map_err(|deep| deep.into_error("`apply`"))?;
    tokens.pop();
    let tokens = unwrapped(&tokens);
    let (mut path_end, mut given) = (tokens.len(), None);
    if let Some(last) =
        terms(tokens, 0..tokens.len()).pop().filter(|&last| tokens[last].is(sym::PAREN))
    {
        (path_end, given) = (last, Some(arena.emit(&tokens[last..])));
    }
    let has_bang = path_end > 0 && tokens[path_end - 1].is(sym::BANG);
    let path = unwrapped(&tokens[..path_end - has_bang as usize]);
    let stray = path.iter().position(|token| token.kind != Kind::Ident && token.ch != b':');
    let stray = stray.or(path
        .windows(2)
        .position(|pair| pair[0].kind == Kind::Ident && pair[1].kind == Kind::Ident)
        .map(|at| at + 1));
    if stray.is_some() || path.last().is_none_or(|last| last.kind != Kind::Ident) {
        let message = "`apply` takes the path of one macro\nhelp: write `#[apply(name)]` or `#[apply(name(arguments))]`, once for each macro";
        return Err(Error::new(
            stray.map_or_else(Span::call_site, |at| arena.span(&path[at])),
            message,
        ));
    }
    Ok((arena.emit(path), given.into_iter().chain([item]).collect()))
}
