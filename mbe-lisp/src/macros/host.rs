//! What the core asks of Lisp during one call.

use super::System;
use super::input::Input;
use super::language::{Delimiter, Form, Leaf, Node, Sexp};
use crate::data::{At, PAIR_BYTES, Symbol, Syntax, Value, equal};
use crate::error::{Failure, Result};
use crate::expand::Scope;
use crate::limits::check_room;
use crate::lisp::Lisp;
use mbe_core::{Budget, Expander, Extent, Fault, Fit, Host, Outcome, Position};
use std::collections::BTreeMap;
use std::rc::Rc;

/// What making one pair costs, in steps.
const PAIR_COST: usize = 4;

enum Written {
    One(Syntax),
    /// The items of this list.
    Spliced(Value),
    /// What follows a dot.
    Tail(Value),
}

pub struct Call<'c, 'o> {
    pub lisp: &'c mut Lisp<'o>,
    pub input: Input,
    /// The values of the latest `with` of `extend-syntax`.
    pub computed: Option<Value>,
    /// Whether every fender counts as false, without being run.
    pub refuses_fenders: bool,
    system: &'c System,
    form: &'c Value,
    scope: &'c Rc<Scope>,
    output: Vec<Written>,
    /// The first failure that the core had no way to hear of.
    failure: Option<Box<Failure>>,
    aliases: BTreeMap<usize, Symbol>,
    fresh_symbols: BTreeMap<Vec<usize>, Symbol>,
    constants: Vec<(Symbol, Value)>,
}

impl<'c, 'o> Call<'c, 'o> {
    pub fn new(
        lisp: &'c mut Lisp<'o>,
        system: &'c System,
        form: &'c Value,
        scope: &'c Rc<Scope>,
    ) -> Self {
        Call {
            lisp,
            input: Input::default(),
            computed: None,
            refuses_fenders: false,
            system,
            form,
            scope,
            output: Vec::new(),
            failure: None,
            aliases: BTreeMap::new(),
            fresh_symbols: BTreeMap::new(),
            constants: Vec::new(),
        }
    }

    /// Takes the one datum that was written last.
    pub fn take(&mut self) -> Result<Syntax> {
        match (self.failure.take(), self.output.pop()) {
            (Some(failure), _) => Err(failure),
            (None, Some(Written::One(datum))) => Ok(datum),
            (None, _) => unreachable!("a template is one datum"),
        }
    }

    fn put(&mut self, value: Value) {
        self.output.push(Written::One(Syntax { value, at: At::UNKNOWN }));
    }

    fn is_lenient(&self) -> bool {
        matches!(self.system, System::Mkmac)
    }

    /// Makes a list of the output above `mark`. It shares a splice that ends it.
    fn gather(&mut self, mark: usize) -> Value {
        let mut list = Value::Nil;
        self.afford(self.output.len() - mark);
        while self.output.len() > mark
            && self.failure.is_none()
            && let Some(written) = self.output.pop()
        {
            list = match written {
                Written::One(item) => Value::cons_at(item.value, item.at, list),
                Written::Tail(tail) => tail,
                Written::Spliced(items) if list.is_nil() => items,
                Written::Spliced(items) => match items.forms() {
                    Ok(items) if self.afford(items.len()) => Value::located(items, list),
                    outcome => {
                        self.failure = self.failure.take().or(outcome.err());
                        Value::Nil
                    }
                },
            };
        }
        self.output.truncate(mark);
        list
    }

    fn afford(&mut self, pairs: usize) -> bool {
        if let Err(failure) = self.lisp.charge(PAIR_COST * pairs).and(check_room(pairs, PAIR_BYTES))
        {
            self.failure.get_or_insert(failure);
        }
        self.failure.is_none()
    }

    /// The code of `mkmac` sees the call as `*pattern*`, and the constants around it.
    fn evaluate(&mut self, mut expression: Value) -> Result<Value> {
        if self.is_lenient() {
            let library = &self.lisp.library;
            let pattern = (Symbol::new("*pattern*"), self.form.clone());
            for (name, value) in self.constants.iter().rev().chain([&pattern]) {
                let lambda =
                    library.form("lambda", [Value::list([name.clone().into()]), expression]);
                expression = Value::list([lambda, library.quote(value.clone())]);
            }
        }
        self.lisp.evaluate_for_macro(expression)
    }

    fn bind_constants(
        &mut self,
        names: &[Symbol],
        values: &[Value],
        is_recursive: bool,
    ) -> Result<()> {
        let library = &self.lisp.library;
        let expression = if is_recursive {
            let names = || names.iter().cloned().map(Value::from);
            let bindings =
                names().zip(values).map(|(name, value)| Value::list([name, value.clone()]));
            library.form("letrec", [Value::list(bindings), library.form("list", names())])
        } else {
            library.form("list", values.iter().cloned())
        };
        let values = self.evaluate(expression)?.items()?;
        self.constants.extend(names.iter().cloned().zip(values));
        Ok(())
    }
}

fn fault(failure: Box<Failure>) -> Box<Fault<Box<Failure>>> {
    Box::new(Fault::Host(failure))
}

fn value_of<'c, 'o>(
    expander: &mut Expander<'_, Call<'c, 'o>>,
    scope: &mut mbe_core::Scope,
    node: &[Node],
) -> Outcome<Value, Call<'c, 'o>> {
    expander.write(scope, node)?;
    Ok(expander.host.take().map_err(fault)?.value)
}

impl Host for Call<'_, '_> {
    type Language = Sexp;
    type Error = Box<Failure>;

    fn leaf(&mut self, Leaf(wanted): &Leaf, at: Position) -> Option<Position> {
        let stands = match (wanted, self.input.item(at)?, self.system) {
            (Value::Symbol(wanted), Value::Symbol(found), System::SyntaxRules(home)) => {
                self.lisp.meaning(wanted, home) == self.lisp.meaning(&found, self.scope)
            }
            (_, found, _) => equal(wanted, &found),
        };
        stands.then(|| self.input.next(at))
    }

    fn enter(&mut self, delimiter: &Delimiter, at: Position) -> Option<Position> {
        match self.input.enter(*delimiter, at) {
            None if self.is_lenient() && *delimiter == Delimiter::List => {
                Some(self.input.enter_nothing(at))
            }
            inside => inside,
        }
    }

    fn leave(&mut self, at: Position) -> Option<Position> {
        self.input.leave(at)
    }

    fn longest(&mut self, _: &Symbol, at: Position, budget: &mut Budget) -> Option<Fit> {
        budget.charge(4);
        // In `mkmac` a name may stand for nothing, as long as it is not used.
        let extent = Extent { start: at, end: self.input.next(at) };
        (extent.end != at || self.is_lenient()).then_some(Fit { extent, may_shorten: false })
    }

    fn rest(&mut self, at: Position, budget: &mut Budget) -> Extent {
        let (extent, count) = self.input.take_rest(at);
        budget.charge(count / 2);
        extent
    }

    fn mark(&self) -> usize {
        self.output.len()
    }

    fn truncate(&mut self, mark: usize) {
        self.output.truncate(mark);
    }

    fn put_leaf(&mut self, Leaf(leaf): &Leaf) {
        let value = match (leaf, self.system) {
            (Value::Symbol(name), System::SyntaxRules(home)) => {
                self.aliases.entry(name.key()).or_insert_with(|| name.alias(home)).clone().into()
            }
            _ => leaf.clone(),
        };
        self.put(value);
    }

    fn put_input(&mut self, extent: Extent, name: Option<&Symbol>) {
        match self.input.rest(extent.start) {
            Value::Pair(pair) if self.input.is_one(extent) => {
                let value = pair.car.borrow().clone();
                self.output.push(Written::One(Syntax { value, at: pair.car_at }));
            }
            items @ Value::Pair(_) => self.output.push(Written::Spliced(items.clone())),
            _ if self.is_lenient() => {
                let message = format!("this call has no `{}`", name.map_or("_", Symbol::name));
                self.failure.get_or_insert(Failure::new(message));
                self.put(Value::Nil);
            }
            _ => {}
        }
    }

    fn close(&mut self, delimiter: &Delimiter, mark: usize) {
        let list = self.gather(mark);
        match delimiter {
            Delimiter::List => self.put(list),
            Delimiter::Vector => {
                let items = list.items().unwrap_or_default();
                self.afford(items.len());
                self.put(Value::vector(items));
            }
            Delimiter::Dot | Delimiter::FinalDot => {
                self.output.push(Written::Tail(list.split().unwrap_or_default().0));
            }
        }
    }

    fn keep(&mut self, mark: usize, _: Option<usize>) -> Extent {
        let list = self.gather(mark);
        self.computed = Some(list.split().unwrap_or_default().0);
        let start = self.input.add(list);
        self.input.take_rest(start).0
    }

    fn form(
        expander: &mut Expander<'_, Self>,
        scope: &mut mbe_core::Scope,
        form: &Form,
        arguments: &[Node],
    ) -> Outcome<(), Self> {
        let call = &mut expander.host;
        let value = match form {
            Form::Evaluate => {
                let expression = value_of(expander, scope, arguments)?;
                expander.host.evaluate(expression).map_err(fault)?
            }
            Form::With(_) => unreachable!("every `with` has become a clause"),
            Form::FreshSymbol => {
                let rounds = scope.rounds().iter().map(|round| round.index).collect();
                let symbol = call.fresh_symbols.entry(rounds);
                symbol.or_insert_with(|| call.lisp.hidden_name("g")).clone().into()
            }
            Form::Constants { names, values, is_recursive } => {
                let outer = call.constants.len();
                call.bind_constants(names, values, *is_recursive).map_err(fault)?;
                expander.write(scope, arguments)?;
                expander.host.constants.truncate(outer);
                return Ok(());
            }
            Form::Constant(name) => {
                let bound = call.constants.iter().rev().find(|bound| bound.0.root() == name.root());
                bound.map(|bound| bound.1.clone()).unwrap_or_default()
            }
            Form::Cases => {
                for case in arguments.chunks(2) {
                    if Self::test(expander, scope, &case[0])? {
                        return expander.write(scope, &case[1..]);
                    }
                }
                Value::Bool(false)
            }
            Form::Terms(count) => {
                Value::Bool(call.form.parts().map_err(fault)?.0.len() as i64 - 1 == *count)
            }
        };
        expander.host.put(value);
        Ok(())
    }

    fn test(
        expander: &mut Expander<'_, Self>,
        scope: &mut mbe_core::Scope,
        condition: &Node,
    ) -> Outcome<bool, Self> {
        let condition = std::slice::from_ref(condition);
        Ok(!expander.host.refuses_fenders && value_of(expander, scope, condition)?.is_true())
    }
}
