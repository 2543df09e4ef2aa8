//! Expanded code, which is both evaluated and printed, and the frames that it runs in.

use crate::data::{At, Symbol, Value};
use crate::limits::{Held, release};
use std::cell::{Cell, RefCell};
use std::mem::take;
use std::rc::Rc;

pub type Code = Rc<Expr>;

pub enum Expr {
    Constant(Value),
    Variable(Place, At),
    Assign {
        place: Place,
        value: Code,
        is_definition: bool,
        at: At,
    },
    /// A test, and one or two branches.
    If(Vec<Code>),
    Lambda(Rc<Lambda>),
    /// Never empty.
    Sequence(Vec<Code>),
    /// The operator and the operands.
    Call(Vec<Code>, At),
    /// Evaluates all, and only then fills the first slots of the frame, as `letrec` must.
    Initialize(Vec<Code>),
}

#[derive(Clone)]
pub enum Place {
    Local { name: Symbol, frames_out: usize, slot: usize },
    Global(Rc<Global>),
}

pub struct Global {
    /// Uninterned if a macro introduced it.
    pub name: Symbol,
    pub value: RefCell<Value>,
    /// Whether it is the library's own. A program gets copies, which it may change.
    pub is_library: bool,
    /// Whether the program defines or assigns it.
    pub is_changed: Cell<bool>,
}

pub struct Lambda {
    pub name: RefCell<Option<Symbol>>,
    /// A symbol of its own for each slot: the parameters, and then the internal definitions.
    pub slots: Vec<Symbol>,
    pub required: usize,
    pub has_rest: bool,
    pub body: Code,
}

pub struct Closure {
    pub lambda: Rc<Lambda>,
    pub env: Env,
}

pub type Env = Option<Rc<Frame>>;

pub struct Frame {
    slots: RefCell<Vec<Value>>,
    parent: Env,
    _held: Held,
}

impl Place {
    pub fn name(&self) -> &Symbol {
        match self {
            Place::Local { name, .. } => name,
            Place::Global(global) => &global.name,
        }
    }
}

impl Global {
    pub fn new(name: Symbol, value: Value, is_library: bool) -> Rc<Global> {
        let (value, is_changed) = (RefCell::new(value), Cell::new(false));
        Rc::new(Global { name, value, is_library, is_changed })
    }
}

impl Expr {
    pub fn constant(value: Value) -> Code {
        Rc::new(Expr::Constant(value))
    }

    pub fn sequence(mut steps: Vec<Code>) -> Code {
        match steps.len() {
            0 => Expr::constant(Value::Unspecified),
            1 => steps.remove(0),
            _ => Rc::new(Expr::Sequence(steps)),
        }
    }
}

impl Closure {
    pub fn value(lambda: &Rc<Lambda>, env: Env) -> Value {
        Value::Closure(Rc::new(Closure { lambda: lambda.clone(), env }))
    }

    pub fn is(&self, other: &Closure) -> bool {
        Rc::ptr_eq(&self.lambda, &other.lambda)
            && self.env.as_ref().map(Rc::as_ptr) == other.env.as_ref().map(Rc::as_ptr)
    }
}

impl Frame {
    pub fn new(slots: Vec<Value>, parent: Env) -> Rc<Frame> {
        let _held = Held::new(144 + 16 * slots.len());
        Rc::new(Frame { slots: RefCell::new(slots), parent, _held })
    }

    pub fn outward(env: &Env, mut frames_out: usize) -> &Rc<Frame> {
        let mut env = env;
        loop {
            let Some(frame) = env else { unreachable!("the expander counts frames") };
            if frames_out == 0 {
                return frame;
            }
            (env, frames_out) = (&frame.parent, frames_out - 1);
        }
    }

    pub fn get(self: &Rc<Self>, slot: usize) -> Value {
        match &self.slots.borrow().as_slice()[slot] {
            Value::OpenClosure(lambda) => Closure::value(lambda, Some(self.clone())),
            value => value.clone(),
        }
    }

    pub fn set(self: &Rc<Self>, slot: usize, mut value: Value) {
        if let Value::Closure(closure) = &value
            && closure.env.as_ref().is_some_and(|env| Rc::ptr_eq(env, self))
        {
            value = Value::OpenClosure(closure.lambda.clone());
        }
        self.slots.borrow_mut()[slot] = value;
    }
}

impl Drop for Frame {
    fn drop(&mut self) {
        release((take(self.slots.get_mut()), self.parent.take()));
    }
}
