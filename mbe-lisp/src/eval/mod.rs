//! Evaluates expanded code.

mod arithmetic;
mod code;
mod control;
mod lists;
mod machine;
mod ports;
mod primitive;
mod strings;

pub use code::{Closure, Code, Env, Expr, Frame, Global, Lambda, Place};
pub use machine::Continuation;
pub use primitive::{Primitive, primitives};
