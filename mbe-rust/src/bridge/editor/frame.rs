//! Puts the error of a half-typed call beside what its repaired input gave.
//!
//! Where the call stands cannot be seen, so the shape of the result decides. A wrong guess gives
//! the editor's own syntax error in place of ours.

use super::repair::HOLE;
use crate::bridge::build::Trees;
use crate::scan::Scanner;
use crate::tokens::{
    Arena, Class, Error, MOST_NESTING, Symbol, Token, name_at, path_before, sym, term_before,
};
use crate::util::loops::SliceLoops;
use proc_macro2::Delimiter::Brace;
use proc_macro2::{Span, TokenStream, TokenTree};

/// The first mistake in a call.
pub struct Slip {
    pub error: Error,
    /// The macro's own keywords that could stand there, and the name that does.
    pub keywords: Vec<Symbol>,
    pub found: Option<TokenTree>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum OutputKind {
    Expression,
    /// These may be expressions too, and so is what they are put in.
    Type,
    Pattern,
    /// Items or statements, and whether the last is ended.
    Sequence {
        is_ended: bool,
    },
}

impl OutputKind {
    pub fn of(result: &TokenStream, takes_expressions: bool) -> OutputKind {
        let tokens = Arena::default().flatten_pruned(result.clone(), MOST_NESTING);
        let end = tokens.len() - 1;
        if end == 0 {
            return OutputKind::Sequence { is_ended: true };
        }
        let is = |class| Scanner::new(&tokens, 0).longest(class) == Some(end);
        let last = term_before(&tokens, end);
        match tokens[last].sym {
            sym::SEMI => OutputKind::Sequence { is_ended: true },
            sym::BRACE if is(Class::Item) || !is(Class::Expr) => {
                OutputKind::Sequence { is_ended: true }
            }
            _ if path_before(&tokens[..last]) == Some(0) => OutputKind::Expression,
            sym::PAREN if last > 0 && names_a_value(&tokens[last - 1]) && is(Class::Expr) => {
                OutputKind::Expression
            }
            _ if is(Class::Ty) && !tokens.find(|t| t.is_name()).is_some_and(names_a_value) => {
                OutputKind::Type
            }
            _ if is(Class::Pat) && !takes_expressions => OutputKind::Pattern,
            _ if is(Class::Expr) => OutputKind::Expression,
            _ if is(Class::Pat) => OutputKind::Pattern,
            _ if is(Class::Ty) => OutputKind::Type,
            _ => OutputKind::Sequence { is_ended: false },
        }
    }
}

/// Whether it is a name in lower case, and not one of a primitive type.
fn names_a_value(token: &Token) -> bool {
    let text = token.sym.text();
    let stem = &text[..text.len() - text.as_bytes().trailing(u8::is_ascii_digit)];
    let is_number = matches!(stem, "i" | "u" | "f") && stem.len() < text.len();
    token.is_name()
        && text.starts_with(char::is_lowercase)
        && !is_number
        && !matches!(&*text, "isize" | "usize" | "bool" | "char" | "str" | "std" | "core")
}

impl Slip {
    /// The result with the error, which comes last since its length changes with each key.
    pub fn frame(&self, result: TokenStream, shape: OutputKind) -> TokenStream {
        let (mut output, error) = (Trees::new(Span::call_site()), self.error.to_compile_error());
        let offer = self.offer();
        if let OutputKind::Sequence { is_ended } = shape {
            if let Some(offer) = offer {
                output.unnamed_constant(offer);
            }
            output.stream(result);
            if !is_ended {
                output.code(";");
            }
            return output.stream(error).finish();
        }
        if shape == OutputKind::Pattern && offer.is_none() {
            return output.stream(result).code("|").stream(error).finish();
        }
        output.code("(");
        if let Some(offer) = &offer {
            output.around(Brace, offer.clone()).code(",");
        }
        output.stream(result).code(",").stream(error).code(")");
        if shape == OutputKind::Expression || offer.is_some() {
            output.code(if offer.is_some() { ". 1" } else { ". 0" });
        }
        output.finish()
    }

    /// A path to the name that is being typed, in a module that holds only the keywords.
    fn offer(&self) -> Option<TokenStream> {
        self.keywords.first()?;
        let mut offer = Trees::new(Span::call_site());
        offer.code("# [ allow ( non_upper_case_globals ) ] mod keywords {");
        for keyword in &self.keywords {
            let name = name_at(&keyword.text(), Span::call_site());
            offer.code("pub const").tree(name).code(": ( ) = ( ) ;");
        }
        offer.code("} keywords ::");
        match &self.found {
            Some(name) => offer.tree(name.clone()),
            None => offer.code(HOLE),
        };
        Some(offer.code(";").finish())
    }
}
