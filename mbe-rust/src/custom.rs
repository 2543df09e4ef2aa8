//! Classes and functions that are written in Rust.

use crate::error::Error;
use crate::loops::SliceLoops;
use proc_macro2::TokenStream;
use std::rc::Rc;

/// Says whether the start of a stream fits, and how many of its trees were left unread; `None`
/// for a mistake inside a group.
pub type ClassParser = dyn Fn(TokenStream) -> Option<(bool, usize)>;
pub type FunctionBody = dyn Fn(&[TokenStream]) -> Result<TokenStream, Error>;

#[derive(Clone, Default)]
pub struct Customs {
    pub classes: Vec<(String, Rc<ClassParser>)>,
    pub functions: Vec<(String, Rc<FunctionBody>)>,
}

impl Customs {
    pub fn class_names(&self) -> Vec<String> {
        self.classes.mapped(|class| class.0.clone())
    }
}
