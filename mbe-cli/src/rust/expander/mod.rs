//! Expands a program in rustc's order: in each module or block, first the calls that may define
//! names, until none is left that resolves, and then those inside its items and statements.

mod bodies;
mod declare;
mod derives;
mod foreign;
mod lists;
mod nodes;

pub use foreign::LeftCall;

use super::files::{Files, Folder, Mistake};
use super::scopes::{Entry, Meaning, ROOT, ScopeId, Scopes, Textual};
use super::settings::Settings;
use super::syntax::last_name;
use super::{edition, marks, nesting};
use crate::report::Failure;
use crate::source::Source;
use annotate_snippets::Level;
use mbe_rust::tool::{DefinedMacro, Sort};
use proc_macro2::{Ident, Span, TokenStream};
use std::collections::{BTreeSet, HashSet};
use std::path::PathBuf;
use std::rc::Rc;
use syn::parse::{ParseStream, Parser};

/// How deep calls may nest, unless the program sets a higher `recursion_limit`.
const MOST_NESTED_CALLS: usize = 256;
/// How many tokens may be written for one call in the program, with all that it leads to.
const MOST_TOKENS: usize = 4_000_000;
/// What a call costs beside its tokens.
const CALL_COST: usize = 100;

/// A crate to expand.
pub struct Program {
    pub source: Source,
    /// The file of that source.
    pub root: PathBuf,
    pub settings: Settings,
    /// The canonical path of a module's file, if only that module is of interest.
    pub focus: Option<PathBuf>,
}

/// Some macros, by name.
#[derive(Clone)]
pub enum Selection {
    All,
    Only(BTreeSet<String>),
}

impl Selection {
    pub fn none() -> Selection {
        Selection::Only(BTreeSet::new())
    }

    pub fn has(&self, name: &str) -> bool {
        match self {
            Selection::All => true,
            Selection::Only(names) => names.contains(name),
        }
    }
}

/// A macro or a derive that the program defines.
pub struct Known {
    pub name: String,
    pub rules: DefinedMacro,
    /// The tag of its `extend_syntax!` block.
    pub block: usize,
    pub is_exported: bool,
    /// The macros whose calls led to its definition.
    pub makers: Vec<String>,
    pub is_in_focus: bool,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Severity {
    Warning,
    Call,
    /// Macros may be missing because of it.
    Definition,
}

pub struct Problem {
    pub severity: Severity,
    pub text: String,
    pub is_in_focus: bool,
}

/// The call whose result is being read.
struct Cause {
    name: String,
    /// The name in the call of the program's own that began it all.
    origin: Span,
    /// The place in `Expander::spent` of that call's account.
    account: usize,
    depth: usize,
    /// Whether its result is nothing but a call of the same macro, which costs no depth in rustc.
    is_relay: bool,
    /// The names of the calls that led to it.
    earlier: Rc<BTreeSet<String>>,
}

/// Where a call stands.
#[derive(Clone, Default)]
struct Place {
    scope: ScopeId,
    textual: Textual,
    cause: Option<Rc<Cause>>,
}

/// The tokens that a call gave.
struct Output {
    tokens: TokenStream,
    cause: Rc<Cause>,
    /// The name in the call.
    span: Span,
    is_macro_rules: bool,
}

pub struct Expander {
    pub scopes: Scopes,
    pub problems: Vec<Problem>,
    /// The scope of each block of definitions and each `use`, by its tag.
    pub tagged: Vec<ScopeId>,
    /// The names that a pattern compares with, and does not bind.
    pub constants: HashSet<String>,
    /// Each `expand!` in focus, with its place.
    pub templates: Vec<(Option<String>, DefinedMacro)>,
    /// The definitions in each `proc_macros!` in focus.
    pub procedural: Vec<DefinedMacro>,
    /// The calls in focus of other crates' macros that may be ours.
    pub foreign_calls: Vec<LeftCall>,
    /// The other calls that are left and need no remark: they have failed, or are not ours.
    pub settled_calls: Vec<Span>,
    pub trace: String,
    pub has_met_focus: bool,
    focus: Option<PathBuf>,
    /// The module in focus, once it is known.
    focus_scope: Option<ScopeId>,
    macros: Vec<Rc<Known>>,
    pub settings: Settings,
    files: Files,
    wanted: Selection,
    traced: Selection,
    place: Place,
    /// How deep in the tree that is.
    depth: usize,
    /// Whether it is in the arguments of a macro that may give them any meaning.
    is_tentative: bool,
    /// Counts the changes to the tree.
    changes: usize,
    spent: Vec<usize>,
    most_nested_calls: usize,
    /// Set by a runaway, after which nothing more is expanded.
    pub has_given_up: bool,
}

impl Expander {
    pub fn run(
        program: &Program,
        wanted: Selection,
        traced: Selection,
    ) -> Result<(syn::File, Expander), Failure> {
        let (settings, mut files) = (program.settings.clone(), Files::default());
        let mut file = files.parse(&program.source, settings.edition).map_err(Failure::Rendered)?;
        let recursion_limit =
            settings.value(&file.attrs, "recursion_limit").and_then(|limit| limit.parse().ok());
        let mut expander = Expander {
            scopes: Scopes::new(
                Folder::of_root(&program.root),
                settings.facades(),
                settings.edition,
            ),
            problems: Vec::new(),
            tagged: Vec::new(),
            constants: HashSet::new(),
            templates: Vec::new(),
            procedural: Vec::new(),
            foreign_calls: Vec::new(),
            settled_calls: Vec::new(),
            trace: String::new(),
            has_met_focus: false,
            focus: program.focus.clone(),
            focus_scope: program.focus.is_none().then_some(ROOT),
            macros: Vec::new(),
            settings,
            files,
            wanted,
            traced,
            place: Place { scope: ROOT, ..Place::default() },
            depth: 0,
            is_tentative: false,
            changes: 0,
            spent: Vec::new(),
            most_nested_calls: recursion_limit.unwrap_or(0).max(MOST_NESTED_CALLS),
            has_given_up: false,
        };
        expander.expand_file(&mut file);
        Ok((file, expander))
    }

    pub fn macros(&self) -> impl Iterator<Item = &Known> {
        self.macros.iter().map(|known| &**known)
    }

    pub fn place_of(&self, span: Span) -> Option<String> {
        self.files.place(span)
    }

    fn is_in_focus(&self) -> bool {
        self.focus_scope
            .is_some_and(|focus| focus == ROOT || self.scopes.lies_in(self.place.scope, focus))
    }

    fn resolve(&self, path: &syn::Path) -> Option<Meaning> {
        self.scopes.call(path, self.place.scope, &self.place.textual)
    }

    /// The macro that `path` names, if it is one of those to expand.
    fn wanted_macro(&self, path: &syn::Path) -> Option<Rc<Known>> {
        self.own_macro(path).filter(|known| self.wanted.has(&known.name))
    }

    /// The derive that this calls. An `#[apply]` has led to that, which has been found wanted.
    fn called_derive(&self, call: &syn::Macro) -> Option<Rc<Known>> {
        self.own_macro(&call.path).filter(|known| known.rules.sort() == Sort::Derive)
    }

    fn own_macro(&self, path: &syn::Path) -> Option<Rc<Known>> {
        let Some(Meaning::Macro(number)) = self.resolve(path) else { return None };
        Some(self.macros[number].clone())
    }

    /// Expands a call by one step. Gives `None` if it is not ours, and `Some(None)` if it fails.
    fn call(&mut self, call: &syn::Macro) -> Option<Option<Output>> {
        let name = last_name(&call.path);
        if self.resolve(&call.path)? == Meaning::Entry(Entry::Expand) {
            return self.wanted.has("expand").then(|| {
                let rules = DefinedMacro::read_template(call.tokens.clone(), marks::model);
                let tokens = rules.and_then(|rules| {
                    let tokens = rules.expand(TokenStream::new(), None);
                    if self.is_in_focus() && self.place.cause.is_none() {
                        self.templates.push((self.files.place(name.span()), rules));
                    }
                    tokens
                });
                self.account_for(tokens, "expand", name.span(), None)
            });
        }
        let known = self.called_derive(call).or_else(|| self.wanted_macro(&call.path))?;
        Some(self.step(&known, name, call.tokens.clone()))
    }

    /// Runs a macro or a derive that was called as `name`.
    fn step(&mut self, known: &Known, name: &Ident, input: TokenStream) -> Option<Output> {
        if self.has_given_up {
            return None;
        }
        let mut trace = (self.traced.has(&known.name) && self.is_in_focus()).then(|| {
            let first = first_span(input.clone()).filter(|_| known.rules.sort() != Sort::Derive);
            let place = first.and_then(|first| self.files.place(first));
            let place = place.or_else(|| self.files.place(name.span()));
            mbe_rust::tool::heading(place.as_deref().unwrap_or("a call with no input"))
        });
        let tokens = known.rules.expand(input, trace.as_mut());
        if let Some(trace) = trace {
            self.trace += &trace;
        }
        self.account_for(tokens, &known.name, name.span(), Some(known))
    }

    /// Checks a result against the limits, and marks it.
    fn account_for(
        &mut self,
        tokens: Result<TokenStream, mbe_rust::Error>,
        name: &str,
        span: Span,
        known: Option<&Known>,
    ) -> Option<Output> {
        let tokens = tokens.map_err(|error| self.fail(error.into(), span)).ok()?;
        let cause = self.cause_for(name, span, is_call_of(name, &tokens));
        let size = nesting::measure(tokens.clone(), self.depth);
        self.spent[cause.account] += CALL_COST + size.unwrap_or(0);
        let excess = match size {
            _ if cause.depth > self.most_nested_calls => {
                format!(
                    "its calls nest more than {} deep\nnote: a higher `#![recursion_limit]` raises that",
                    self.most_nested_calls
                )
            }
            _ if self.spent[cause.account] > MOST_TOKENS => {
                format!("its calls have given more than {MOST_TOKENS} tokens")
            }
            Err(_) => "its result is nested too deeply to be printed".to_owned(),
            Ok(_) => {
                self.changes += 1;
                let tokens = match known {
                    Some(known) => marks::mark(tokens, known.block),
                    None => tokens,
                };
                let is_macro_rules =
                    known.is_some_and(|known| known.rules.sort() == Sort::MacroRules);
                return Some(Output { tokens, cause: Rc::new(cause), span, is_macro_rules });
            }
        };
        if !std::mem::replace(&mut self.has_given_up, true) {
            let text = format!(
                "the expansion of `{name}!` passes a limit: {excess}\n\
                 help: check that each call brings it nearer to a rule that ends the recursion"
            );
            self.report(Severity::Call, Mistake::new(span, text), span);
        }
        None
    }

    fn cause_for(&mut self, name: &str, span: Span, is_relay: bool) -> Cause {
        let name = name.to_owned();
        let Some(outer) = &self.place.cause else {
            self.spent.push(0);
            let (account, earlier) = (self.spent.len() - 1, Rc::default());
            return Cause { name, origin: span, account, depth: 1, is_relay, earlier };
        };
        let mut earlier = outer.earlier.clone();
        if !earlier.contains(&outer.name) {
            Rc::make_mut(&mut earlier).insert(outer.name.clone());
        }
        let depth = outer.depth + usize::from(!outer.is_relay);
        Cause { name, origin: outer.origin, account: outer.account, depth, is_relay, earlier }
    }

    /// Parses a result as what its position needs.
    fn parse<T>(
        &mut self,
        output: &Output,
        needed: &str,
        parser: impl Fn(ParseStream<'_>) -> syn::Result<T>,
    ) -> Option<T> {
        let parsed = edition::parse(output.tokens.clone(), self.settings.edition, parser);
        let failed = |error: syn::Error| {
            let text = format!(
                "`{}!` is called where {needed} must stand, but gives something else: {error}\n\
                 help: `--trace` shows what it gives",
                output.cause.name
            );
            let outer = self.place.cause.replace(output.cause.clone());
            self.fail(Mistake::new(error.span(), text), output.span);
            self.place.cause = outer;
        };
        parsed.map_err(failed).ok()
    }

    /// Reports a call that cannot be expanded.
    fn fail(&mut self, mut mistake: Mistake, call: Span) {
        self.settled_calls.push(call);
        if self.is_tentative {
            mistake.text +=
                "\nnote: the call is left as it is, since the macro around it may change it";
        }
        self.report(
            if self.is_tentative { Severity::Warning } else { Severity::Call },
            mistake,
            call,
        );
    }

    fn report(&mut self, severity: Severity, mistake: Mistake, fallback: Span) {
        let level = if severity == Severity::Warning { Level::WARNING } else { Level::ERROR };
        let origin = self.place.cause.as_ref().map(|cause| cause.origin);
        let text = self.files.render(level, &mistake, fallback, origin);
        // A recursion that branches would repeat its mistake without end.
        if self.problems.iter().any(|earlier| earlier.text == text) {
            self.has_given_up |= severity > Severity::Warning && origin.is_some();
        } else {
            self.problems.push(Problem { severity, text, is_in_focus: self.is_in_focus() });
        }
    }
}

fn first_span(tokens: TokenStream) -> Option<Span> {
    tokens.into_iter().find_map(|tree| match tree {
        proc_macro2::TokenTree::Group(group)
            if group.delimiter() == proc_macro2::Delimiter::None =>
        {
            first_span(group.stream())
        }
        other => Some(other.span()),
    })
}

fn is_call_of(name: &str, tokens: &TokenStream) -> bool {
    let call = |input: ParseStream<'_>| {
        let call: syn::Macro = input.parse()?;
        input.parse::<Option<syn::Token![;]>>().map(|_| call)
    };
    call.parse2(tokens.clone()).is_ok_and(|call| last_name(&call.path) == name)
}
