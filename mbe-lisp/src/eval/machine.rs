//! The evaluator: a loop with stacks of its own, so tail calls take no room and deep recursion
//! does not touch Rust's stack.

use super::code::{Closure, Code, Env, Expr, Frame, Lambda, Place};
use super::primitive::{Action, Primitive};
use crate::data::{Condition, Value};
use crate::error::{Failure, Kind, Result, fail, fail_at, fatal};
use crate::limits::{Held, Level, check_room, release};
use crate::lisp::Lisp;
use std::mem::{replace, take};
use std::rc::Rc;

const MOST_WAITING: usize = 1_200_000;

/// An expression that waits for the value of one of its parts.
#[derive(Clone)]
struct Waiting {
    expr: Code,
    env: Env,
    /// Which part. A call has this many values on the stack.
    part: usize,
}

/// Stacks that `call/cc` has set aside. They are copied back one entry at a time, so capturing
/// costs only what was pushed since the last capture.
struct Segment {
    waiting: Vec<Waiting>,
    values: Vec<Value>,
    below: Continuation,
    _held: Held,
}

/// The lower part of a segment, and all below it.
#[derive(Clone, Default)]
pub struct Continuation {
    segment: Option<Rc<Segment>>,
    waiting: usize,
    values: usize,
    /// How many expressions wait in all.
    depth: usize,
    /// How many runs of the machine enclose the one that it belongs to.
    run: usize,
}

impl Drop for Segment {
    fn drop(&mut self) {
        release((take(&mut self.waiting), take(&mut self.values), self.below.segment.take()));
    }
}

enum Step {
    Evaluate(Code, Env),
    /// Calls the procedure that stands under this many arguments.
    Apply(usize),
    Return(Value),
    Done(Value),
}

struct Machine<'l, 'o> {
    lisp: &'l mut Lisp<'o>,
    waiting: Vec<Waiting>,
    values: Vec<Value>,
    below: Continuation,
    /// Whether this run serves a macro, so that its calls count as steps of expansion.
    is_limited: bool,
}

impl Lisp<'_> {
    /// Runs top-level code. Handlers of an enclosing run see a failure only once this one is over.
    pub fn execute(&mut self, code: &Code) -> Result<Value> {
        let _level = Level::enter()?;
        let (handlers, at) = (take(&mut self.handlers), self.latest_call);
        let below = Continuation { run: self.runs, ..Continuation::default() };
        self.runs += 1;
        let (waiting, values, is_limited) = (Vec::new(), Vec::new(), self.macro_code > 0);
        let result = Machine { lisp: self, waiting, values, below, is_limited }.run(code);
        self.runs -= 1;
        (self.handlers, self.latest_call) = (handlers, at);
        result
    }
}

impl Machine<'_, '_> {
    fn run(&mut self, code: &Code) -> Result<Value> {
        let mut step = Step::Evaluate(code.clone(), None);
        loop {
            let next = match step {
                Step::Evaluate(expr, env) => self.proceed(expr, env, 0),
                Step::Apply(count) => self.apply(count),
                Step::Return(value) => self.resume(value),
                Step::Done(value) => return Ok(value),
            };
            step = match next {
                Ok(step) => step,
                Err(failure) => self.raise(failure.at(self.lisp.latest_call))?,
            };
        }
    }

    /// Hands a failure to the program's handler, if it has one.
    fn raise(&mut self, failure: Box<Failure>) -> Result<Step> {
        if self.lisp.handlers.is_nil() || !matches!(failure.kind, Kind::Mistake) {
            return Err(failure);
        }
        let message = Value::text(&failure.message);
        let condition = Condition { message, irritants: Value::Nil, at: failure.at };
        let raise = self.lisp.library_global("raise")?.value.borrow().clone();
        self.values.extend([raise, Value::Condition(Rc::new(condition))]);
        Ok(Step::Apply(1))
    }

    /// Goes on with `expr` at one of its parts.
    fn proceed(&mut self, expr: Code, env: Env, mut part: usize) -> Result<Step> {
        let next = match &*expr {
            Expr::Call(parts, _) | Expr::Initialize(parts) => {
                let parts = parts.as_slice();
                while part < parts.len() {
                    match immediate(&parts[part], &env) {
                        Some(Ok(value)) => self.values.push(value),
                        Some(Err(failure)) => {
                            self.values.truncate(self.values.len() - part);
                            return Err(failure);
                        }
                        None => break,
                    }
                    part += 1;
                }
                if part == parts.len() {
                    return Ok(self.with_all_parts(&expr, &env, part));
                }
                parts[part].clone()
            }
            Expr::Sequence(steps) if part + 1 == steps.len() => {
                return Ok(Step::Evaluate(steps[part].clone(), env));
            }
            Expr::Sequence(parts) | Expr::If(parts) => parts.as_slice()[part].clone(),
            Expr::Assign { value, .. } => value.clone(),
            _ => return immediate(&expr, &env).unwrap_or(Ok(Value::Unspecified)).map(Step::Return),
        };
        self.waiting.push(Waiting { expr, env: env.clone(), part });
        Ok(Step::Evaluate(next, env))
    }

    fn with_all_parts(&mut self, expr: &Expr, env: &Env, count: usize) -> Step {
        if let Expr::Call(_, at) = expr {
            self.lisp.latest_call = at.or(self.lisp.latest_call);
            return Step::Apply(count - 1);
        }
        for (slot, value) in self.values.drain(self.values.len() - count..).enumerate() {
            Frame::outward(env, 0).set(slot, value);
        }
        Step::Return(Value::Unspecified)
    }

    fn resume(&mut self, value: Value) -> Result<Step> {
        let Some(Waiting { expr, env, part }) = self.waiting.pop().or_else(|| self.unshelve())
        else {
            return Ok(Step::Done(value));
        };
        match &*expr {
            Expr::If(parts) => {
                return Ok(match (parts.as_slice(), value) {
                    ([_, _, otherwise], Value::Bool(false)) => {
                        Step::Evaluate(otherwise.clone(), env)
                    }
                    (_, Value::Bool(false)) => Step::Return(Value::Unspecified),
                    (parts, _) => Step::Evaluate(parts[1].clone(), env),
                });
            }
            Expr::Assign { place: Place::Local { frames_out, slot, .. }, .. } => {
                Frame::outward(&env, *frames_out).set(*slot, value);
            }
            Expr::Assign { place: Place::Global(global), is_definition, at, .. } => {
                if !is_definition && matches!(*global.value.borrow(), Value::Unassigned) {
                    return fail_at(*at, format!("`{}` is not defined", global.name));
                }
                global.value.replace(value);
                self.lisp.note_assignment(global);
            }
            Expr::Sequence(_) => return self.proceed(expr, env, part + 1),
            _ => {
                self.values.push(value);
                return self.proceed(expr, env, part + 1);
            }
        }
        Ok(Step::Return(Value::Unspecified))
    }

    fn unshelve(&mut self) -> Option<Waiting> {
        let segment = self.below.segment.clone()?;
        let below = &mut self.below;
        (below.waiting, below.depth) = (below.waiting - 1, below.depth - 1);
        let top = segment.waiting[below.waiting].clone();
        if let Expr::Call(..) | Expr::Initialize(_) = *top.expr {
            below.values -= top.part;
            self.values.extend_from_slice(&segment.values[below.values..][..top.part]);
        }
        if below.waiting == 0 {
            *below = segment.below.clone();
        }
        Some(top)
    }

    fn capture(&mut self) -> Value {
        if !self.waiting.is_empty() {
            let (waiting, values) = (take(&mut self.waiting), take(&mut self.values));
            let _held = Held::new(160 + 24 * waiting.capacity() + 16 * values.capacity());
            let (depth, run) = (self.below.depth + waiting.len(), self.below.run);
            let top = Continuation {
                segment: None,
                waiting: waiting.len(),
                values: values.len(),
                depth,
                run,
            };
            let below = replace(&mut self.below, top);
            self.below.segment = Some(Rc::new(Segment { waiting, values, below, _held }));
        }
        Value::Continuation(Rc::new(self.below.clone()))
    }

    fn apply(&mut self, count: usize) -> Result<Step> {
        let base = self.values.len() - count - 1;
        let (operator, arguments) = (&self.values.as_slice()[base], &self.values[base + 1..]);
        if let Value::Primitive(primitive) = operator
            && let Action::Compute(compute) = primitive.action
            && primitive.accepts(count)
        {
            let result = compute(self.lisp, arguments).map_err(|failure| primitive.blame(failure));
            self.values.truncate(base);
            return result.map(Step::Return);
        }
        let mut arguments = self.values.split_off(base + 1);
        self.check_limits()?;
        match self.values.pop().unwrap_or_default() {
            Value::Closure(closure) => enter(&closure, arguments),
            Value::Primitive(primitive) if !primitive.accepts(count) => {
                fail(wrong_count(primitive.name, primitive.least, primitive.most, count))
            }
            Value::Primitive(Primitive { action: Action::Depth, .. }) => {
                Ok(Step::Return(Value::Int((self.waiting.len() + self.below.depth) as i64)))
            }
            Value::Primitive(primitive) => {
                let last = arguments.pop().unwrap_or_default();
                if let Action::Apply = primitive.action {
                    arguments.extend(last.items().map_err(|failure| primitive.blame(failure))?);
                } else {
                    arguments = vec![last, self.capture()];
                }
                let count = arguments.len() - 1;
                self.values.append(&mut arguments);
                Ok(Step::Apply(count))
            }
            Value::Continuation(continuation) if continuation.run != self.below.run => {
                fatal("a continuation cannot jump into or out of a macro's code")
            }
            Value::Continuation(continuation) => {
                self.waiting.clear();
                self.values.clear();
                self.below = (*continuation).clone();
                Ok(Step::Return(Value::values(&arguments)))
            }
            other => fail(format!("`{other}` is not a procedure")),
        }
    }

    fn check_limits(&mut self) -> Result<()> {
        if self.waiting.len() + self.below.depth > MOST_WAITING {
            return fatal("recursion is too deep: the limit is 1,200,000 unfinished calls");
        }
        if self.is_limited {
            self.lisp.charge(8)?;
        }
        check_room(self.values.len(), 32)
    }
}

/// The value of an expression that has no parts to wait for.
fn immediate(expr: &Expr, env: &Env) -> Option<Result<Value>> {
    let (value, place, at) = match expr {
        Expr::Constant(value) => return Some(Ok(value.clone())),
        Expr::Lambda(lambda) => return Some(Ok(Closure::value(lambda, env.clone()))),
        Expr::Variable(place @ Place::Local { frames_out, slot, .. }, at) => {
            (Frame::outward(env, *frames_out).get(*slot), place, at)
        }
        Expr::Variable(place @ Place::Global(global), at) => {
            (global.value.borrow().clone(), place, at)
        }
        _ => return None,
    };
    Some(match (&value, place) {
        (Value::Unassigned, Place::Global(global)) => {
            fail_at(*at, format!("`{}` is not defined", global.name))
        }
        (Value::Unassigned, local) => {
            fail_at(*at, format!("`{}` is used before it has a value", local.name()))
        }
        _ => Ok(value),
    })
}

fn enter(closure: &Closure, mut arguments: Vec<Value>) -> Result<Step> {
    let Lambda { name, slots, required, has_rest, body } = &*closure.lambda;
    if arguments.len() < *required || (!has_rest && arguments.len() > *required) {
        let name = name.borrow();
        let name = name.as_ref().map_or("lambda", |name| name.name());
        let most = if *has_rest { usize::MAX } else { *required };
        return fail(wrong_count(name, *required, most, arguments.len()));
    }
    if *has_rest {
        let rest = Value::list(arguments.split_off(*required));
        arguments.push(rest);
        arguments.shrink_to_fit();
    }
    if arguments.len() < slots.len() {
        arguments.resize(slots.len(), Value::Unassigned);
    }
    Ok(Step::Evaluate(body.clone(), Some(Frame::new(arguments, closure.env.clone()))))
}

fn wrong_count(name: &str, least: usize, most: usize, given: usize) -> String {
    let (wanted, last) = match most {
        usize::MAX => (format!("at least {least}"), least),
        _ if most == least => (least.to_string(), least),
        _ => (format!("{least} to {most}"), most),
    };
    let plural = if last == 1 { "" } else { "s" };
    format!("`{name}` takes {wanted} argument{plural}, but was given {given}")
}
