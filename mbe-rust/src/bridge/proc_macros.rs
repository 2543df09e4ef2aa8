//! Makes real procedural macros of definitions, and runs them.
//!
//! ```text
//! #[proc_macro_derive(Name, attributes(…))]
//! pub fn HIDDEN(input: TokenStream) -> TokenStream {
//!     $crate::__private::run("KEY", "DEFINITION AS TEXT", TokenStream::new(), input)
//! }
//! ```

use super::build::{Trees, misuse};
use super::defined::Defined;
use super::dispatch::dispatch;
use super::{cache, docs, editor, marks, wire};
use crate::call::{Editor, Pools, Run, trace};
use crate::language::{Compiled, Customs, Edition, Sort};
use crate::read::Block;
use crate::tokens::{Arena, Cursor, Error, Kind, Symbol, Token, after, close_group, name_at, sym};
use crate::util::loops::SliceLoops;
use proc_macro2::Delimiter::Parenthesis;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

const STREAM: &str = ":: proc_macro :: TokenStream";

/// Expands `$crate { DEFINITIONS }`.
pub fn proc_macros(input: TokenStream) -> TokenStream {
    let mut header = input.into_iter();
    let (Some(facade), Some(TokenTree::Group(body))) = (header.next(), header.next()) else {
        return misuse();
    };
    let mut arena = Arena::default();
    let tokens = Block::flatten(body.stream(), &mut arena);
    let mut tokens = match with_crate(&tokens, &mut arena) {
        Ok(tokens) => tokens,
        Err(error) => return error.to_compile_error(),
    };
    let block = Block::read(&mut tokens, &arena, Edition::Since2024, &Customs::default());
    let mut output = Trees::new(Span::call_site());
    for error in &block.errors {
        output.stream(error.to_compile_error());
    }
    for definition in block.definitions {
        let item = Defined { definition, tokens: &tokens, arena: &arena, facade: &facade };
        let refusal = match (
            item.definition.sort,
            &item.definition.error,
            &item.definition.compiled,
        ) {
            (_, Some(error), _) => {
                output.stream(error.to_compile_error());
                continue;
            }
            (Sort::Class, ..) | (.., None) => continue,
            (Sort::MacroRules, ..) => {
                "a crate of procedural macros cannot export a `macro_rules!`\nhelp: define it with `pub macro`"
            }
            (.., Some(compiled)) if item.visibility().len() == 1 => {
                output.stream(function(&item, compiled));
                continue;
            }
            _ => {
                "only other crates can use a procedural macro, so this must be `pub`\nhelp: write `pub` before it; for a helper, define a class"
            }
        };
        output.stream(Error::new(arena.span(item.name()), refusal).to_compile_error());
    }
    output.finish()
}

/// The definitions, with the path of a first line `$crate = PATH;` in place of each `$crate`.
fn with_crate(tokens: &[Token], arena: &mut Arena) -> Result<Vec<Token>, Error> {
    let is_crate =
        |at: usize| tokens[at].is(sym::DOLLAR) && Cursor::new(tokens, at).next().is(sym::CRATE);
    let (mut path, mut at) = (Vec::new(), 0);
    if is_crate(0) && tokens[2].ch == b'=' {
        at = 3;
        while tokens[at].is_name() || tokens[at].ch == b':' || tokens[at].is(sym::CRATE) {
            // With a hygiene of its own, no segment is taken for a variable.
            let span = Span::mixed_site().located_at(arena.span(&tokens[at]));
            path.push(Token { origin: arena.respanned(&tokens[at], span), ..tokens[at] });
            at += 1;
        }
        if !tokens[at].is(sym::SEMI) || path.last().is_none_or(|last| last.kind != Kind::Ident) {
            let message = "expected a path and a `;`\nhelp: write `$crate = ::your_library;`";
            return Err(Error::new(
                arena.span(&tokens[at - tokens[at].is_close() as usize]),
                message,
            ));
        }
        at += 1;
    }
    let (mut output, mut opens) = (Vec::new(), Vec::new());
    while at + 1 < tokens.len() {
        let mut next = at + 1;
        match tokens[at].kind {
            Kind::Open => {
                opens.push(output.len());
                output.push(tokens[at]);
            }
            Kind::Close => close_group(&mut output, opens.pop().unwrap_or(0)),
            _ if is_crate(at) && path.is_empty() => {
                let message = "a crate of procedural macros has nothing else that `$crate` could name\n\
                               help: begin the block with `$crate = ::your_library;`";
                return Err(Error::at(arena, &tokens[at..at + 2], message.to_owned()));
            }
            _ if is_crate(at) => {
                output.extend_from_slice(&path);
                next += 1;
            }
            _ => {
                let is_escape = tokens[at].is(sym::DOLLAR) && tokens[next].is(sym::DOLLAR);
                next = after(tokens, at) + is_escape as usize;
                output.extend_from_slice(&tokens[at..next]);
            }
        }
        at = next;
    }
    output.push(Token::END);
    Ok(output)
}

fn function(item: &Defined<'_>, compiled: &Compiled) -> TokenStream {
    let (name, mut output) = (item.arena.tree(item.name()), Trees::new(Span::call_site()));
    output.stream(item.attributes(&|_, _| true));
    output.docs(&docs::of(compiled, true));
    match compiled.sort {
        Sort::Derive => {
            output.code("# [ proc_macro_derive (").tree(name.clone()).code(", attributes (");
            for attribute in &compiled.attributes {
                output.tree(Ident::new_raw(&attribute.text(), Span::call_site()).into()).code(",");
            }
            if compiled.keys.any(|key| key.is_option) {
                output.code("mbe");
            }
            output.code(") ) ] pub fn").code(&item.hidden_name().to_lowercase())
        }
        Sort::Attribute => output.code("# [ proc_macro_attribute ] pub fn").tree(name.clone()),
        _ => output.code("# [ proc_macro ] pub fn").tree(name.clone()),
    };
    let (parameters, arguments) = match compiled.sort {
        Sort::Attribute => {
            (format!("arguments : {STREAM} , input : {STREAM}"), "Some ( arguments )")
        }
        _ => (format!("input : {STREAM}"), "None"),
    };
    let text = wire::encode(compiled);
    output.code("(").code(&parameters).code(") ->").code(STREAM).code("{");
    output.private(item.facade, "run").code("(").string(&wire::key(&text));
    output
        .code(",")
        .string(&text)
        .code(", :: core :: option :: Option ::")
        .code(arguments)
        .code(", input ) }")
        .finish()
}

/// The body of each procedural macro that [`proc_macros`] makes. Only an attribute has `arguments`.
#[allow(clippy::useless_conversion, reason = "the streams may be proc-macro2's")]
pub fn run(
    key: &str,
    text: &str,
    arguments: Option<proc_macro::TokenStream>,
    input: proc_macro::TokenStream,
) -> proc_macro::TokenStream {
    let (key, arguments) = (Symbol::new(key), arguments.filter(|arguments| !arguments.is_empty()));
    let input = |compiled: &Compiled| match (compiled.sort, arguments.clone()) {
        (Sort::Derive, _) => marks::derive_input(
            marks::DERIVE,
            name_at(&compiled.name.text(), Span::call_site()),
            input.clone().into(),
        ),
        (_, Some(arguments)) => Trees::new(Span::call_site())
            .around(Parenthesis, arguments.into())
            .stream(input.clone().into())
            .finish(),
        (_, None) => input.clone().into(),
    };
    if editor::is_running() {
        let helped = |compiled: &Compiled| {
            editor::run(input(compiled), &|input, editor| expand(compiled, input, editor))
        };
        return editor::with_compiled(key, text, &helped).into();
    }
    let Some(compiled) =
        cache::recall(key).or_else(|| Some(cache::remember(key, wire::compile(text)?)))
    else {
        return misuse().into();
    };
    expand(&compiled, input(&compiled), None)
        .unwrap_or_else(|error| error.to_compile_error())
        .into()
}

fn expand(
    compiled: &Compiled,
    input: TokenStream,
    editor: Option<&dyn Editor>,
) -> Result<TokenStream, Error> {
    let pools = MixedSites(compiled);
    let run =
        Run { delivers_trace: trace::is_wanted(compiled), editor, ..Run::new(compiled, &pools) };
    run.expand(input.into_iter(), Arena::default(), dispatch)
}

/// With no forwarder to carry spans, every token of a template gets the mixed site.
struct MixedSites<'c>(&'c Compiled);

impl Pools for MixedSites<'_> {
    fn open(&self, pool: usize, arena: &mut Arena) {
        arena.add_mixed_sites(self.0.pools[pool].len())
    }
}
