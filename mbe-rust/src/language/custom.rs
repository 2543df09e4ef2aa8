//! Classes and functions that are written in Rust.

#[cfg(feature = "library")]
use {crate::tokens::Error, proc_macro2::TokenStream, std::rc::Rc};

/// Says whether the start of a stream fits, and how many of its trees were left unread; `None`
/// for a mistake inside a group.
#[cfg(feature = "syn")]
pub type ClassParser = dyn Fn(TokenStream) -> Option<(bool, usize)>;
#[cfg(feature = "library")]
pub type FunctionBody = dyn Fn(&[TokenStream]) -> Result<TokenStream, Error>;

/// Their names, and at the same places their code, which only the library can be given.
#[derive(Clone, Default)]
pub struct Customs {
    pub classes: Vec<String>,
    pub functions: Vec<String>,
    #[cfg(feature = "syn")]
    pub parsers: Vec<Rc<ClassParser>>,
    #[cfg(feature = "library")]
    pub bodies: Vec<Rc<FunctionBody>>,
}

impl Customs {
    pub const NONE: &Customs = &Customs {
        classes: Vec::new(),
        functions: Vec::new(),
        #[cfg(feature = "syn")]
        parsers: Vec::new(),
        #[cfg(feature = "library")]
        bodies: Vec::new(),
    };
}
