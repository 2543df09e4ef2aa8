//! Turns each definition into a `macro_rules!` that forwards its calls to the expander.
//!
//! ```text
//! macro_rules! HIDDEN { ($($input:tt)*) => { $crate::__private::call! {
//!     KEY [$crate "DEFINITION AS TEXT"] [SPANS OF RULE 1] [SPANS OF RULE 2] $($input)*
//! } } }
//! VIS use HIDDEN as name;
//! ```
//!
//! The spans travel as tokens of that body, so rustc gives them a new hygiene mark for each call.

use super::build::Trees;
use super::{remember, wire};
use crate::custom::Customs;
use crate::error::Error;
use crate::language::{Compiled, Edition, Sort};
use crate::read::{Block, Definition};
use crate::tokens::{Arena, Kind, Printer, Symbol, Token, position, sym, unwrapped};
use crate::unique;
use proc_macro2::Delimiter::{Brace, Bracket, Parenthesis};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use std::hash::{DefaultHasher, Hash, Hasher};

/// The macros of `core`'s prelude. rustc lets no generated macro shadow one.
const PRELUDE: [&str; 29] = [
    "assert",
    "assert_eq",
    "assert_ne",
    "cfg",
    "column",
    "compile_error",
    "concat",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "env",
    "file",
    "format_args",
    "include",
    "include_bytes",
    "include_str",
    "line",
    "matches",
    "module_path",
    "option_env",
    "panic",
    "stringify",
    "todo",
    "try",
    "unimplemented",
    "unreachable",
    "write",
    "writeln",
    "cfg_select",
];

/// Expands `$crate EDITION { DEFINITIONS }`, where the edition is `unknown` until it is probed.
pub fn define(input: TokenStream) -> TokenStream {
    let mut header = input.into_iter();
    let (Some(facade), Some(TokenTree::Ident(edition)), Some(TokenTree::Group(body))) =
        (header.next(), header.next(), header.next())
    else {
        return super::misuse();
    };
    let mut arena = Arena::default();
    let mut tokens = Block::flatten(body.stream(), &mut arena);
    let edition = match (&*edition.to_string(), edition_witness(&tokens)) {
        ("unknown", Some(witness)) => {
            return probe_edition(&facade, arena.span(witness), body.into());
        }
        ("of_2015", _) => Edition::Of2015,
        ("of_2018", _) => Edition::Of2018,
        ("of_2021", _) => Edition::Of2021,
        _ => Edition::Since2024,
    };
    let block = Block::read(&mut tokens, &arena, edition, &Customs::default());
    let mut output: TokenStream = block.errors.iter().map(Error::to_compile_error).collect();
    for definition in block.definitions {
        output.extend([
            Emitter { tokens: &tokens, arena: &arena, facade: &facade }.definition(definition)
        ]);
    }
    output
}

/// A fragment specifier of a `macro_rules!` whose meaning depends on the edition.
fn edition_witness(tokens: &[Token]) -> Option<&Token> {
    let is_specifier = |four: &&[Token]| {
        four[0].is(sym::DOLLAR)
            && four[2].is(sym::COLON)
            && four[3].kind == Kind::Ident
            && matches!(
                &*four[3].sym.text(),
                "expr" | "expr_2021" | "meta" | "pat" | "pat_param" | "path" | "stmt" | "ty"
            )
    };
    let has_macro_rules = crate::tokens::terms(tokens, 0..tokens.len() - 1)
        .iter()
        .any(|&at| tokens[at].is(sym::MACRO_RULES));
    tokens.windows(4).find(is_specifier).filter(|_| has_macro_rules).map(|four| &four[3])
}

/// A procedural macro cannot see an edition, but it can ask: this defines and calls a
/// `macro_rules!` in the user's edition, which tries `a | b` as a pattern, and `_` and `dyn` as
/// expressions.
fn probe_edition(facade: &TokenTree, span: Span, definitions: TokenTree) -> TokenStream {
    let name = format!("__extend_syntax_edition_{:x}", unique::number(place_hash("", span)));
    let rules = [
        ("$ p : pat", "$ e : expr , dyn", "since_2024"),
        ("$ p : pat", "_ , dyn", "of_2021"),
        ("a | b", "_ , $ e : expr", "of_2015"),
        ("a | b", "_ , dyn", "of_2018"),
    ];
    let mut body = Trees::new(span);
    for (pattern, expression, edition) in rules {
        body.group(Parenthesis, &|matcher| {
            matcher
                .group(Bracket, &|list| list.code(pattern))
                .group(Bracket, &|list| list.code(expression))
                .code("$ definitions : tt")
        });
        body.code("=>").group(Brace, &|call| {
            call.tree(facade.clone()).code(":: __private :: define !").group(Brace, &|input| {
                input.tree(facade.clone()).code(edition).code("$ definitions")
            })
        });
        body.code(";");
    }
    let mut output = Trees::new(span);
    output.code("macro_rules !").code(&name).around(Brace, body.finish());
    output.code(&name).code("!").group(Brace, &|input| {
        input
            .group(Bracket, &|list| list.code("a | b"))
            .group(Bracket, &|list| list.code("_ , dyn"))
            .tree(definitions.clone())
    });
    output.finish()
}

fn place_hash(text: &str, span: Span) -> u64 {
    let mut hasher = DefaultHasher::new();
    (text, position(span).map(|(start, _)| (start.0 as u64, start.1 as u64))).hash(&mut hasher);
    hasher.finish()
}

struct Emitter<'e> {
    tokens: &'e [Token],
    arena: &'e Arena,
    facade: &'e TokenTree,
}

impl Emitter<'_> {
    fn definition(&self, mut definition: Definition) -> TokenStream {
        let name = &self.tokens[definition.name];
        let is_private = unwrapped(&self.tokens[definition.visibility.clone()]).is_empty();
        if definition.sort == Sort::Macro
            && is_private
            && definition.error.is_none()
            && PRELUDE.contains(&&*name.sym.text())
        {
            let message = format!(
                "rustc lets no generated macro shadow the standard `{0}!`, so each call would be ambiguous\n\
                 help: choose another name, or make it `pub(crate)` and call it by path, as in `self::{0}!`",
                name.sym
            );
            (definition.error, definition.compiled) =
                (Some(Error::new(self.arena.span(name), message)), None);
        }
        match definition.compiled.take() {
            _ if definition.sort == Sort::Class => {
                definition.error.iter().map(Error::to_compile_error).collect()
            }
            Some(compiled) => self.forwarder(&definition, compiled),
            None => self.stand_in(&definition),
        }
    }

    fn hidden_name(&self, definition: &Definition) -> String {
        let name = &self.tokens[definition.name];
        let number = unique::number(place_hash(&name.sym.text(), self.arena.span(name)));
        format!("__{}_{number:x}", name.sym.bare().trim_start_matches('$'))
    }

    /// The attributes that `wanted` picks by name.
    fn attributes(
        &self,
        definition: &Definition,
        wanted: &dyn Fn(&str, &[Token]) -> bool,
    ) -> TokenStream {
        let named = definition.named_attributes(self.tokens).into_iter();
        named
            .filter(|(name, tokens)| wanted(name, tokens))
            .map(|(_, tokens)| self.arena.emit(tokens))
            .collect()
    }

    fn visibility(&self, definition: &Definition) -> &[Token] {
        unwrapped(&self.tokens[definition.visibility.clone()])
    }

    /// Reports a mistake once. rustc says nothing of an import from a module whose expansion
    /// failed, nor of the calls of what it would have imported.
    fn stand_in(&self, definition: &Definition) -> TokenStream {
        let (name, module) = (&self.tokens[definition.name], self.hidden_name(definition));
        // rustc shows equal errors once, so each macro may repeat the mistake of its class. The
        // copy outside the module keeps it quiet about the names that calls would have defined.
        let error: TokenStream = definition.error.iter().map(Error::to_compile_error).collect();
        let mut output = Trees::new(Span::call_site());
        output.stream(self.attributes(definition, &is_cfg)).stream(error.clone());
        output
            .stream(self.attributes(definition, &is_cfg))
            .code("mod")
            .code(&module)
            .around(Brace, error);
        if definition.sort == Sort::MacroRules {
            let import = format!("{module}_import");
            let rule = super::broken::rule(self.facade, definition.error.as_ref(), &import);
            output
                .stream(self.attributes(definition, &is_cfg))
                .code(&format!("use {module} :: missing as {import} ;"))
                .stream(self.attributes(definition, &is_cfg));
            // Without `local_inner_macros`, which would look for the import at the crate's root.
            if !self.attributes(definition, &|name, _| name == "macro_export").is_empty() {
                output.attribute("macro_export", "");
            }
            return output
                .attribute("allow", "unused_macros , missing_docs , non_local_definitions")
                .code("macro_rules !")
                .tree(self.arena.tree(name).clone())
                .around(Brace, rule)
                .finish();
        }
        if name.sym.is_reserved() {
            return output.finish();
        }
        output.stream(self.attributes(definition, &is_cfg));
        output.stream(self.arena.emit(self.visibility(definition)));
        output
            .code("use")
            .code(&module)
            .code(":: missing as")
            .tree(self.arena.tree(name).clone())
            .code(";")
            .finish()
    }

    fn forwarder(&self, definition: &Definition, compiled: Compiled) -> TokenStream {
        let name = self.arena.tree(&self.tokens[definition.name]);
        let is_public = matches!(self.visibility(definition), [_]);
        let is_hidden = |name: &str, tokens: &[Token]| name == "doc" && mentions(tokens, "hidden");
        // The item has the user's span, which gives its templates the user's edition.
        let mut output = Trees::new(name.span());
        output.stream(self.attributes(definition, &|name, tokens| {
            definition.sort == Sort::MacroRules || !is_hidden(name, tokens)
        }));
        if is_public || compiled.settings.is_at_root {
            output
                .code("#")
                .group(Bracket, &|docs| docs.code("doc =").string(&rule_docs(&compiled)));
        }
        if definition.sort == Sort::MacroRules {
            return output
                .code("macro_rules !")
                .tree(name.clone())
                .around(Brace, self.rule(compiled, name.span()))
                .finish();
        }
        let hidden = self.hidden_name(definition);
        let mut own = Trees::new(Span::call_site());
        if is_public {
            own.attribute("macro_export", "")
                .attribute("doc", "hidden")
                .attribute("allow", "non_local_definitions");
        }
        output
            .stream(own.finish())
            .code("macro_rules !")
            .code(&hidden)
            .around(Brace, self.rule(compiled, name.span()));
        // The import is the facade's: in edition 2015 its path would be absolute, and rustc would
        // call it unused. Its name is raw, since the facade's edition has more keywords.
        let span = Span::call_site().located_at(name.span());
        let alias = Ident::new_raw(&self.tokens[definition.name].sym.bare(), span);
        let mut own = Trees::new(span);
        own.stream(self.attributes(definition, &|name, tokens| {
            is_cfg(name, tokens) || is_hidden(name, tokens)
        }));
        if is_public {
            own.attribute("doc", "inline");
        }
        // An `allow` is an error in a crate that forbids the lint, so it is only written at need.
        let is_deprecated = |_: &str, tokens: &[Token]| mentions(tokens, "deprecated");
        if !self.attributes(definition, &is_deprecated).is_empty() {
            own.attribute("allow", "deprecated");
        }
        own.stream(self.arena.emit(self.visibility(definition)));
        own.code("use").code(&hidden).code("as").tree(alias.into()).code(";");
        output.stream(own.finish()).finish()
    }

    fn rule(&self, compiled: Compiled, span: Span) -> TokenStream {
        let text = wire::encode(&compiled);
        let mut hasher = DefaultHasher::new();
        text.hash(&mut hasher);
        let key = format!("k{:x}_{:x}", hasher.finish(), text.len());
        let mut input = Trees::new(span);
        input
            .tree(Ident::new(&key, span).into())
            .group(Bracket, &|cold| cold.tree(self.facade.clone()).string(&text));
        for pool in &compiled.pools {
            let mut spans = Vec::with_capacity(pool.len());
            for carried in pool {
                let token = &compiled.source[carried.at];
                if carried.is_crate {
                    spans.extend(Trees::new(self.arena.span(token)).code("$").finish());
                }
                spans.push(self.arena.carrier(token));
            }
            input.around(Bracket, TokenStream::from_iter(spans));
        }
        remember(Symbol::new(&key), compiled);
        let input = input.repetition("input", "").finish();
        let mut rule = Trees::new(span);
        rule.group(Parenthesis, &|matcher| matcher.repetition("input", ": tt")).code("=>");
        rule.group(Brace, &|call| {
            call.tree(self.facade.clone())
                .code(":: __private :: call !")
                .around(Brace, input.clone())
        })
        .finish()
    }
}

fn mentions(attribute: &[Token], word: &str) -> bool {
    attribute.iter().any(|token| token.kind == Kind::Ident && *token.sym.text() == *word)
}

/// Whether an attribute can remove its item.
fn is_cfg(name: &str, attribute: &[Token]) -> bool {
    name == "cfg" || (name == "cfg_attr" && mentions(attribute, "cfg"))
}

/// Docs that show the patterns, which the forwarding rule hides.
fn rule_docs(compiled: &Compiled) -> String {
    let (source, mut lines) = (&compiled.source, Vec::new());
    for (set, (name, _)) in compiled.sets.iter().enumerate() {
        for index in 0..compiled.grammar.rule_count(set) {
            let rule = mbe_core::RuleId { set, index };
            let site = compiled.pattern_site(rule);
            let pattern = Printer::print(None, &source[site.start..site.end]);
            let head = match compiled.sort {
                _ if set > 0 => format!("class {name}: {pattern}"),
                Sort::Derive => format!("#[mbe({name})] {}", &pattern[1..pattern.len() - 1]),
                _ => format!("{name}!{pattern}"),
            };
            let classes = crate::explain::declarations(compiled, rule)
                .filter(|_| compiled.sort != Sort::MacroRules);
            let guards = compiled
                .grammar
                .rule(rule)
                .clauses
                .iter()
                .filter(|clause| matches!(clause, mbe_core::Clause::If { .. }));
            let parts = [head]
                .into_iter()
                .chain(classes)
                .chain(guards.map(|guard| compiled.text(guard.site())));
            lines.push(parts.collect::<Vec<_>>().join(" ").replace('\n', " "));
        }
    }
    format!("\n\n# Patterns\n\n```text\n{}\n```", lines.join("\n"))
}
