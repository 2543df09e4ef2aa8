//! Rules that hold their own spans, and so run with no forwarding macro.

use crate::call::{self, Editor, Run};
use crate::item::{Conditions, Item};
use crate::language::{Carried, Compiled, Customs, Edition, Settings};
use crate::scan::MOST_NESTING;
use crate::tokens::{
    Arena, Error, Kind, Sealing, Symbol, Token, close_group, opener, push_operator, sym,
};
use crate::util::loops::SliceLoops;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

pub struct Standalone {
    pub compiled: Compiled,
    /// For each rule, the spans of its templates.
    pub pools: Vec<Group>,
    pub customs: Customs,
}

impl Standalone {
    pub fn new(compiled: Compiled, arena: &Arena) -> Self {
        let pool = |pool: &Vec<Carried>| {
            let carriers = pool.mapped(|carried| arena.carrier(&compiled.source[carried.at]));
            Group::new(Delimiter::Bracket, proc_macro2::TokenStream::from_iter(carriers))
        };
        let pools = compiled.pools.mapped(pool);
        Standalone { compiled, pools, customs: Customs::default() }
    }

    /// A macro that takes no input and gives `template`, as `expand!` does.
    pub fn from_template(template: TokenStream, mut arena: Arena) -> Result<Self, Error> {
        let name = Symbol::new("extend_syntax::expand");
        let mut source = vec![
            Token::new(Kind::Ident, sym::MACRO, 0),
            Token::new(Kind::Ident, name, 0),
            opener(sym::BRACE, 0),
            opener(sym::PAREN, 0),
        ];
        close_group(&mut source, 3);
        push_operator(&mut source, Token::operator(sym::FAT_ARROW, 0), 0);
        let body = source.len();
        source.push(opener(sym::BRACE, 0));
        arena
            .load(&mut template.into_iter(), &mut source, MOST_NESTING)
            .map_err(|deep| deep.into_error("`expand!`"))?;
        // The rule's ends are those of the template, for the refusals that depend on layout.
        let ends = (
            source[body + 1..].first().map_or(0, |first| first.origin),
            source[source.len() - 1].origin,
        );
        close_group(&mut source, body);
        let last = source.len() - 1;
        (source[3].origin, source[last].origin) = ends;
        close_group(&mut source, 2);
        source.push(Token::END);
        let settings = Settings {
            edition: Edition::Since2024,
            traces: false,
            is_at_root: false,
            sealing: Sealing::Nothing,
        };
        Ok(Standalone::new(crate::read::compile_alone(&mut source, &arena, settings)?, &arena))
    }

    /// Expands a call. A derive gives only what it adds.
    pub fn run(
        &self,
        input: TokenStream,
        mut arena: Arena,
        facade: Option<&dyn Fn() -> Option<TokenTree>>,
        trace: Option<&mut String>,
        editor: Option<&dyn Editor>,
    ) -> Result<TokenStream, Error> {
        let tokens = arena
            .flatten(input, MOST_NESTING)
            .map_err(|deep| deep.into_error(&self.compiled.title()))?;
        let pools = |pool: usize, arena: &mut Arena| arena.adopt(self.pools[pool].stream());
        let run = Run { pools: &pools, customs: &self.customs, key: None, facade, trace, editor };
        if !self.compiled.takes_item() {
            return call::expand(&self.compiled, arena, tokens, run);
        }
        let (input, conditions) = (&tokens[..tokens.len() - 1], &mut Conditions::new(Vec::new()));
        let item = Item::read(&self.compiled, input, self.compiled.name, &mut arena, conditions)?;
        call::item(&self.compiled, arena, item, None, run)
    }
}
