//! Exports a forwarder without a lint attribute, which a crate may forbid.
//!
//! rustc warns of `#[macro_export]` in a function body, but not in a module there. Whether a block
//! stands in a body cannot be seen, so each forwarder gets a module unless that could change it.

use super::build::Trees;
use super::defined::Defined;
use crate::language::Compiled;
use crate::tokens::{Cursor, Kind, Symbol, Token, sym};
use crate::util::loops::SliceLoops;
use proc_macro2::{Delimiter, Span, TokenStream};

/// Whether the macro means the same in a module of its own. From there its templates see no
/// locals, and the links and macros in its attributes no items.
pub fn may_move(item: &Defined<'_>, compiled: &Compiled) -> bool {
    let names_an_item = |_: &str, attribute: &[Token]| {
        attribute[2..].any(|token| match token.kind {
            Kind::Literal => token.sym.text().contains('['),
            _ => token.is(sym::BANG),
        })
    };
    item.attributes(&names_an_item).is_empty() && !may_name_a_local(compiled)
}

/// `forwarder` in a module whose macros stay in scope after it.
pub fn in_module(name: &str, forwarder: TokenStream) -> TokenStream {
    let mut module = Trees::new(Span::call_site());
    module.code("# [ macro_use ] mod").code(name);
    module.around(Delimiter::Brace, forwarder).finish()
}

fn may_name_a_local(compiled: &Compiled) -> bool {
    let source = &*compiled.source;
    for pool in &compiled.pools {
        // A name is the template's own from the end of the `let` that binds it.
        let (mut own, mut binding): (Vec<Symbol>, _) = (Vec::new(), None);
        for carried in pool {
            let here = Cursor::new(source, carried.at);
            let (token, before) = (here.token(), here.previous());
            let text = token.sym.text();
            let is_bound = before.is(sym::LET) || (before.is(sym::MUT) && before.follows(sym::LET));
            let is_local = match token.kind {
                Kind::Ident if token.is_name() && is_bound => {
                    binding = Some(token.sym);
                    false
                }
                Kind::Ident => {
                    let is_member = matches!(before.sym(), sym::PATH_SEP | sym::FN | sym::DOT);
                    (token.is_name() || token.is(sym::SELF))
                        && !text.starts_with(char::is_uppercase)
                        && !is_member
                        && !matches!(here.next().sym(), sym::PATH_SEP | sym::BANG)
                        && !own.contains(&token.sym)
                }
                Kind::Lifetime => matches!(before.sym(), sym::BREAK | sym::CONTINUE),
                // A format string may capture one.
                Kind::Literal => text.replace("{}", "").replace("{:?}", "").contains('{'),
                _ => {
                    if token.is(sym::SEMI) {
                        if let Some(name) = binding.take() {
                            own.push(name);
                        }
                    }
                    false
                }
            };
            if is_local {
                return true;
            }
        }
    }
    false
}
