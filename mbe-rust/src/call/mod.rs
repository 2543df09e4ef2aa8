//! Expands one call of a compiled macro.

mod advice;
mod convert;
mod editor;
mod eval;
#[cfg(feature = "syn")]
mod foreign_class;
pub mod functions;
mod host;
mod input;
mod item;
mod locals;
mod operators;
mod output;
mod own_paths;
mod relocate;
mod report;
mod semicolon;
mod splitting;
mod state;
mod step;
pub mod trace;
mod value;

pub use editor::Editor;
pub use state::{Call, Expander};

use crate::item::{Disguise, Item, View, check_keys};
use crate::language::{Compiled, Customs, Sort};
use crate::protect::{Surroundings, is_plain, is_relayed, protect};
use crate::scan::MOST_NESTING;
use crate::tokens::{Arena, Error, Symbol, Token};
use item::Shapes;
use mbe_core::{Limit, Limits, Scope};
use proc_macro2::{TokenStream, TokenTree};
use state::{Done, Pools};

/// How a call is run, beside its macro and its input.
pub struct Run<'r> {
    pub pools: Pools<'r>,
    pub customs: &'r Customs,
    /// What tells this macro from others of its name, when rustc is calling.
    pub key: Option<Symbol>,
    /// Finds the facade's `$crate`, when rustc is calling.
    pub facade: Option<&'r dyn Fn() -> Option<TokenTree>>,
    /// Where to write each step, if anywhere.
    pub trace: Option<&'r mut String>,
    pub editor: Option<&'r dyn Editor>,
}

/// Expands a function-like call. `input` ends with [`Token::END`].
pub fn expand(
    compiled: &Compiled,
    arena: Arena,
    mut input: Vec<Token>,
    mut run: Run<'_>,
) -> Result<TokenStream, Error> {
    let note = run.key.map(|key| step::Note::take(&mut input, key)).unwrap_or_default();
    let call = run.start(compiled, arena, input);
    let mut expander = Expander::new(&compiled.grammar, call, Limits::default());
    let paths = step::run(&mut expander, &mut run, note)?;
    run.finish(expander.host, paths)
}

/// Expands a derive or an attribute. With a `disguise`, the lints of its shape stay quiet.
pub fn item(
    compiled: &Compiled,
    arena: Arena,
    item: Item,
    disguise: Option<Disguise>,
    mut run: Run<'_>,
) -> Result<TokenStream, Error> {
    if item.is_removed() {
        return Ok(TokenStream::new());
    }
    let views = View::of_rules(&item, compiled);
    if let Err(error) = check_keys(&item, compiled, &views, &arena) {
        let Some(editor) = run.editor else { return Err(error) };
        editor.tolerate(error);
    }
    // An editor cannot rename what it takes for another crate's, and has few lints to keep quiet.
    let disguise = match run.editor {
        Some(_) => disguise.map(|_| Disguise { names: arena.span(&item.name()), template: None }),
        None => disguise,
    };
    let (input, shapes) = item::shapes(&item, &views);
    let mut call = run.start(compiled, arena, input);
    (call.first_token, call.item) = (Some(item.name()), Some(item));
    let mut expander = Expander::new(&compiled.grammar, call, Limits::default());
    expander.report_rounds = true;
    let rule = run.step_on(&mut expander, &shapes)?;
    let mut call = expander.host;
    if let Some(item) = &call.item {
        let written = std::mem::take(&mut call.output);
        match item.complete(compiled, &views[rule], written, disguise, &mut call.arena) {
            Some(completed) => call.output = completed,
            None => return Err(call.limit_error(Limit::Output(Limits::default().output))),
        }
    }
    run.finish(call, None)
}

impl<'r> Run<'r> {
    fn start(&self, compiled: &'r Compiled, arena: Arena, input: Vec<Token>) -> Call<'r> {
        let mut call = Call::new(compiled, arena, input, self.pools, self.customs);
        if let Some(editor) = self.editor {
            (call.identity, call.editor) = (Some(editor.identity()), Some(editor));
        }
        call
    }

    /// Matches the input and writes one template.
    fn step(&mut self, expander: &mut Expander<'_, '_>) -> Result<(), Error> {
        self.step_on(expander, &[])?;
        Ok(())
    }

    /// As `step`, for an item with these shapes. Gives the number of the rule.
    fn step_on(
        &mut self,
        expander: &mut Expander<'_, '_>,
        shapes: &Shapes,
    ) -> Result<usize, Error> {
        let outcome = self.try_step(expander, shapes);
        check_reading(&expander.host)?;
        match outcome {
            Ok(Ok(rule)) => Ok(rule),
            Ok(Err(error)) => {
                let editor = self.editor.filter(|_| expander.host.item.is_none());
                if matches!(editor, Some(editor) if editor.repair(expander, &error)) {
                    return self.step_on(expander, shapes);
                }
                Err(error)
            }
            Err(fault) => Err(expander.host.fault_error(*fault)),
        }
    }

    /// Gives the error if no rule matches.
    fn try_step<'m>(
        &mut self,
        expander: &mut Expander<'_, 'm>,
        shapes: &Shapes,
    ) -> Done<'m, Result<usize, Error>> {
        let mut found = find(expander, shapes)?;
        if found.is_none() {
            if let Err(deep) = expander.host.unseal_input() {
                return Ok(Err(deep.into_error(&expander.host.compiled.title())));
            }
            expander.host.is_lenient = true;
            found = find(expander, shapes)?;
            expander.host.is_lenient = found.is_some();
        }
        if let Some(trace) = &mut self.trace {
            let start = found.as_ref().map_or(0, |scope| scope.matched().start);
            trace::tell(trace, expander, &|expander| {
                trace::matching(expander, start, found.as_ref())
            });
        }
        let Some(mut scope) = found else {
            expander.budget = mbe_core::Budget::new(expander.budget.limits());
            let mismatch = match shapes {
                [] => expander.explain(0, 0..expander.grammar().rule_count(0), 0)?,
                _ => item::explain(expander, shapes)?,
            };
            return Ok(Err(report::mismatch_error(expander, &mismatch)?));
        };
        expander.host.is_lenient = false;
        expander.expand(&mut scope)?;
        if let Some(trace) = &mut self.trace {
            trace::tell(trace, expander, &|expander| Ok(trace::result(&expander.host)));
        }
        Ok(Ok(scope.rule().index))
    }

    /// `paths` are those that the output proves to be the macro's own, if it is called back.
    fn finish(
        &self,
        mut call: Call<'_>,
        paths: Option<Vec<own_paths::Path>>,
    ) -> Result<TokenStream, Error> {
        // A long input is much of the memory, and the rest can use it.
        call.input = Vec::new();
        if let Some(editor) = self.editor {
            editor.before_protection(&mut call);
        }
        if !is_plain(&call.output, call.compiled.is_macro_rules()) {
            let surroundings = Surroundings { compiled: call.compiled, facade: self.facade };
            let Some(protected) = protect(&call.output, &mut call.arena, &surroundings) else {
                call.step = 1;
                return Err(call.limit_error(Limit::Nesting(2 * MOST_NESTING)));
            };
            call.output = protected;
            if let Some(editor) = self.editor {
                editor.after_protection(&mut call);
            }
        }
        if let (Sort::MacroRules, Some(facade)) = (call.compiled.sort, self.facade) {
            semicolon::tolerate(&mut call.output, call.compiled, facade, &mut call.arena);
        }
        check_reading(&call)?;
        if let (Some(paths), Some(key)) = (paths, self.key) {
            own_paths::send(key, paths, is_relayed(&call.output));
        }
        Ok(call.arena.emit(&call.output))
    }
}

fn check_reading(call: &Call<'_>) -> Result<(), Error> {
    if call.arena.is_exhausted() {
        return Err(call.limit_error(Limit::Steps(call.arena.most_reading)));
    }
    Ok(())
}

fn find<'m>(expander: &mut Expander<'_, 'm>, shapes: &Shapes) -> Done<'m, Option<Scope>> {
    if shapes.is_empty() { expander.find(0, 0) } else { item::find(expander, shapes) }
}
