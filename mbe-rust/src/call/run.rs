//! Runs a macro, from the stream that it is given to the one that it gives.

use super::context::Context;
use super::editor_hooks::Editor;
use super::eval::LoopValues;
use super::functions::{Columns, Identity};
use super::input::Input;
use super::pools::{OpenPools, Pools};
use super::shapes::{self, Shapes};
use super::state::{Call, Computed, Expander};
use super::{own_paths, report, semicolon, step, trace};
use crate::item::{Conditions, Disguise, Item, View, check_keys};
use crate::language::{Compiled, Customs, Sort};
use crate::protect::{Surroundings, is_plain, is_relayed, protect};
use crate::tokens::{Arena, Error, MOST_NESTING, Symbol, Token};
use mbe_core::{Limit, Limits, Scope};
use proc_macro2::{TokenStream, TokenTree, token_stream};

/// A macro, and how it is to be run.
pub struct Run<'r> {
    pub compiled: &'r Compiled,
    pub pools: &'r dyn Pools,
    pub customs: &'r Customs,
    /// What tells this macro from others of its name, when a forwarder is calling.
    pub key: Option<Symbol>,
    /// Gives what that forwarder put before the input, with which the call can be made again.
    pub header: Option<&'r dyn Fn() -> TokenStream>,
    /// Finds the facade's `$crate`, when rustc is calling.
    pub facade: Option<&'r dyn Fn() -> Option<TokenTree>>,
    /// Where to write each step, if anywhere.
    pub trace: Option<&'r mut String>,
    /// Whether to show the steps to whoever runs the build instead.
    pub delivers_trace: bool,
    pub editor: Option<&'r dyn Editor>,
}

/// Tells what kind of call the tokens are, and passes them to [`Run::on_arguments`] or
/// [`Run::on_item`]. They have an end.
pub type Dispatch = fn(Run<'_>, Arena, Vec<Token>) -> Result<TokenStream, Error>;

impl<'r> Run<'r> {
    #[inline(always)]
    pub fn new(compiled: &'r Compiled, pools: &'r dyn Pools) -> Self {
        Run {
            compiled,
            pools,
            customs: Customs::NONE,
            key: None,
            header: None,
            facade: None,
            trace: None,
            delivers_trace: false,
            editor: None,
        }
    }

    /// Every call starts here.
    pub fn expand(
        self,
        mut input: token_stream::IntoIter,
        mut arena: Arena,
        dispatch: Dispatch,
    ) -> Result<TokenStream, Error> {
        let (compiled, mut tokens) = (self.compiled, Vec::with_capacity(32));
        if let Err(deep) = arena.load(&mut input, &mut tokens, MOST_NESTING) {
            return Err(deep.into_error(&compiled.title()));
        }
        tokens.push(Token::END);
        if let Some(editor) = self.editor {
            editor.prepare(compiled, &mut tokens, &mut arena);
        }
        if !self.delivers_trace {
            return dispatch(self, arena, tokens);
        }
        let mut trace = trace::heading_in_compiler(&arena, &tokens);
        let expanded = dispatch(Run { trace: Some(&mut trace), ..self }, arena, tokens);
        trace::deliver(compiled, &trace);
        expanded
    }

    /// The [`Dispatch`] for input that is just arguments or an item. A derive gives only what it adds.
    pub fn plainly(
        run: Run<'_>,
        mut arena: Arena,
        tokens: Vec<Token>,
    ) -> Result<TokenStream, Error> {
        if !run.compiled.takes_item() {
            return run.on_arguments(arena, tokens);
        }
        let (input, conditions) = (&tokens[..tokens.len() - 1], &mut Conditions::new(Vec::new()));
        let item = Item::read(run.compiled, input, run.compiled.name, &mut arena, conditions)?;
        run.on_item(arena, item, None)
    }

    /// Expands a function-like call. `input` ends with [`Token::END`].
    pub fn on_arguments(
        mut self,
        arena: Arena,
        mut input: Vec<Token>,
    ) -> Result<TokenStream, Error> {
        let note = self.key.map(|key| step::Note::take(&mut input, key)).unwrap_or_default();
        let mut expander = self.start(arena, input);
        let paths = step::run(&mut expander, &mut self, note)?;
        self.finish(expander.host, paths)
    }

    /// Expands a derive or an attribute. With a `disguise`, the lints of its shape stay quiet.
    pub fn on_item(
        mut self,
        arena: Arena,
        item: Item,
        disguise: Option<Disguise>,
    ) -> Result<TokenStream, Error> {
        let compiled = self.compiled;
        if item.is_removed() {
            return Ok(TokenStream::new());
        }
        let views = View::of_rules(&item, compiled);
        if let Err(error) = check_keys(&item, compiled, &views, &arena) {
            let Some(editor) = self.editor else { return Err(error) };
            editor.tolerate(error);
        }
        // An editor cannot rename what it takes for another crate's, and has few lints to keep quiet.
        let disguise = match self.editor {
            Some(_) => {
                disguise.map(|_| Disguise { names: arena.span(&item.name()), template: None })
            }
            None => disguise,
        };
        let (input, shapes) = shapes::of_item(&item, &views);
        let mut expander = self.start(arena, input);
        expander.host.context.set_item(item);
        expander.report_rounds = true;
        let rule = self.step_on(&mut expander, &shapes)?;
        let mut call = expander.host;
        if let Some(item) = &call.context.item {
            let written = std::mem::take(&mut call.output);
            match item.complete(compiled, &views[rule], written, disguise, &mut call.context.arena)
            {
                Some(completed) => call.output = completed,
                None => {
                    return Err(call.context.limit_error(Limit::Output(Limits::default().output)));
                }
            }
        }
        self.finish(call, None)
    }

    fn start(&self, arena: Arena, input: Vec<Token>) -> Expander<'r, 'r> {
        let context = Context::new(self, arena, &input);
        let call = Call {
            identity: Identity::new(&context),
            context,
            output: Vec::with_capacity(256 + input.len()),
            input: Input::new(input),
            pools: OpenPools::new(self.pools, self.compiled.pools.len()),
            loop_values: LoopValues::NONE,
            columns: Columns::NONE,
        };
        Expander::new(&self.compiled.grammar, call, Limits::default())
    }

    /// Matches the input and writes one template.
    pub(super) fn step(&mut self, expander: &mut Expander<'_, '_>) -> Result<(), Error> {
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
        expander.host.context.check_reading()?;
        match outcome {
            Ok(Ok(rule)) => Ok(rule),
            Ok(Err(error)) => {
                let editor = self.editor.filter(|_| expander.host.context.item.is_none());
                if matches!(editor, Some(editor) if editor.repair(expander, &error)) {
                    return self.step_on(expander, shapes);
                }
                Err(error)
            }
            Err(fault) => Err(report::fault_error(&expander.host, *fault)),
        }
    }

    /// Gives the error if no rule matches.
    fn try_step(
        &mut self,
        expander: &mut Expander<'_, '_>,
        shapes: &Shapes,
    ) -> Computed<Result<usize, Error>> {
        let mut found = find(expander, shapes)?;
        if found.is_none() {
            if let Err(deep) = expander.host.input.unseal(&mut expander.host.context) {
                return Ok(Err(deep.into_error(&self.compiled.title())));
            }
            expander.host.input.set_lenient(true);
            found = find(expander, shapes)?;
            expander.host.input.set_lenient(found.is_some());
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
                _ => shapes::explain(expander, shapes)?,
            };
            return Ok(Err(report::mismatch_error(expander, &mismatch)?));
        };
        expander.host.input.set_lenient(false);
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
        call.input.free();
        if let Some(editor) = self.editor {
            editor.before_protection(&mut call.output, &mut call.context);
        }
        if !is_plain(&call.output, self.compiled.is_macro_rules()) {
            let surroundings = Surroundings { compiled: self.compiled, facade: self.facade };
            let Some(protected) = protect(&call.output, &mut call.context.arena, &surroundings)
            else {
                call.context.go_to_step(1);
                return Err(call.context.limit_error(Limit::Nesting(2 * MOST_NESTING)));
            };
            call.output = protected;
            if let Some(editor) = self.editor {
                editor.after_protection(&mut call.output, &mut call.context);
            }
        }
        if let (Sort::MacroRules, Some(facade)) = (self.compiled.sort, self.facade) {
            semicolon::tolerate(&mut call.output, self.compiled, facade, &mut call.context.arena);
        }
        call.context.check_reading()?;
        if let (Some(paths), Some(key)) = (paths, self.key) {
            own_paths::send(key, paths, is_relayed(&call.output));
        }
        Ok(call.context.arena.emit(&call.output))
    }
}

fn find(expander: &mut Expander<'_, '_>, shapes: &Shapes) -> Computed<Option<Scope>> {
    if shapes.is_empty() { expander.find(0, 0) } else { shapes::find(expander, shapes) }
}
