//! `Debug` where a derived one would say too much or too little. Only the library has it, so that
//! users of `extend-syntax` need not compile it.

use crate::language::{Compiled, Customs, Leaf};
use crate::tokens::{Symbol, Token};
use crate::util::loops::SliceLoops;
use std::fmt::{Debug, Formatter, Result};

impl Debug for Symbol {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "`{self}`")
    }
}

/// The alternate form, `{:#?}`, says more than the spelling.
impl Debug for Token {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let Token { kind, sym, content, width, origin, author, .. } = self;
        write!(f, "{sym:?}")?;
        if f.alternate() {
            write!(f, " {kind:?} {content:?} {author:?} width {width} origin {origin}")?;
        }
        Ok(())
    }
}

impl Debug for Leaf {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.token.fmt(f)
    }
}

impl Debug for Compiled {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{:?} {:?} ", self.sort, self.name)?;
        self.rules().mapped(|&rule| self.grammar.rule(rule)).fmt(f)
    }
}

impl Debug for Customs {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.debug_struct("Customs")
            .field("classes", &self.classes)
            .field("functions", &self.functions)
            .finish()
    }
}

#[cfg(test)]
mod tests {
    use crate::Engine;
    use quote::quote;

    #[test]
    fn an_engine_shows_its_functions_and_a_macro_its_rules() {
        let engine = Engine::new().function("nothing", |_: &[_]| Ok(quote!()));
        assert!(format!("{engine:?}").contains(r#"functions: ["nothing"]"#));
        let macros = engine
            .read(quote!(
                macro double(x) {
                    x * 2
                }
            ))
            .unwrap();
        let shown = format!("{:?}", macros[0]);
        assert!(shown.starts_with("Macro `double` [[Variable(0)] where [x: "), "{shown}");
        assert!(shown.ends_with("=> Some([Variable(0), `*`, `2`])]"), "{shown}");
    }
}
