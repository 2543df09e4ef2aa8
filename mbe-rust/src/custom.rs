//! Classes and functions that are written in Rust.

use crate::error::Error;
use proc_macro2::TokenStream;
use std::rc::Rc;

pub type ClassParser = dyn Fn(syn::parse::ParseStream<'_>) -> syn::Result<()>;
pub type FunctionBody = dyn Fn(&[TokenStream]) -> Result<TokenStream, Error>;

#[derive(Clone, Default)]
pub struct Customs {
    pub classes: Vec<(String, Rc<ClassParser>)>,
    pub functions: Vec<(String, Rc<FunctionBody>)>,
}
