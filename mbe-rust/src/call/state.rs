//! The parts of one call while it runs. Each guards its own state, in its own file.

use super::context::Context;
use super::eval::LoopValues;
use super::functions::{Columns, Identity};
use super::input::Input;
use super::pools::OpenPools;
use super::value::Value;
use crate::tokens::Token;
use mbe_core::Fault;

pub type Expander<'g, 'm> = mbe_core::Expander<'g, Call<'m>>;
pub type Computed<T = Value> = Result<T, Box<Fault<Failure>>>;

pub struct Call<'m> {
    pub context: Context<'m>,
    pub input: Input,
    pub(super) output: Vec<Token>,
    pub(super) pools: OpenPools<'m>,
    pub(super) loop_values: LoopValues,
    pub(super) columns: Columns,
    pub(super) identity: Identity,
}

/// Why a form or a guard failed.
pub struct Failure {
    pub at: Vec<Token>,
    pub message: String,
    /// Whether a guard takes it as a mismatch.
    pub is_mismatch: bool,
}

pub fn fail<T>(at: &[Token], message: String) -> Computed<T> {
    Err(Box::new(Fault::Host(Failure { at: at.to_vec(), message, is_mismatch: false })))
}
