//! Rules that hold their own spans, and so run with no forwarding macro.

use crate::call::Run;
use crate::language::{Carried, Compiled, Customs, Edition, Settings};
use crate::tokens::{
    Arena, Error, Kind, MOST_NESTING, Sealing, Symbol, Token, close_group, opener, push_operator,
    sym,
};
use crate::util::loops::SliceLoops;
use proc_macro2::{Delimiter, Group, TokenStream};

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

    pub fn run(&self) -> Run<'_> {
        Run { customs: &self.customs, ..Run::new(&self.compiled, &self.pools) }
    }
}
