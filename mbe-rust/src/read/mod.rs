//! Reads definitions into the core's rules.

mod ambiguity;
mod angles;
mod block;
mod compute;
mod functions;
mod head;
mod lints;
mod macro_rules;
mod members;
mod notation;
mod optionals;
mod origin;
mod problems;
mod rounds;
mod rules;
mod units;

pub use block::{Block, Definition, compile_alone};

use crate::custom::Customs;
use crate::language::{
    Carried, Compiled, Delimiter, Leaf, Node, OptionKey, Rule, Rust, Settings, Sort, VariableClass,
};
use crate::tokens::{Arena, Author, Class, Kind, Printer, Symbol, Token, after, shortened, sym};
use mbe_core::{Grammar, Site, Takes, Variable};

/// A mistake in a definition.
pub struct Mistake {
    pub site: Site,
    pub message: String,
}

type Read<T> = Result<T, Mistake>;

fn refuse<T>(site: Site, message: impl Into<String>) -> Read<T> {
    Err(Mistake { site, message: message.into() })
}

/// The site of the term at `at`.
fn term_site(tokens: &[Token], at: usize) -> Site {
    Site { start: at, end: if tokens[at].is_close() { at + 1 } else { after(tokens, at) } }
}

/// Reads one macro and its classes.
struct Parser<'a> {
    tokens: &'a [Token],
    /// Present at the definition, where spans can prove layout. Reading must give the same
    /// rules without it.
    arena: Option<&'a Arena>,
    customs: &'a Customs,
    settings: Settings,
    /// What the outermost definition is, and what the one is that is being read.
    sort: Sort,
    current: Sort,
    sets: Vec<(Symbol, Option<Class>)>,
    /// Every class of the block, to suggest for a name that is misspelt.
    class_names: &'a [Symbol],
    /// The patterns of `is` and `matches`, which are numbered after `sets`.
    tests: Vec<Vec<Rule>>,
    /// Where each `if` clause stands.
    guards: Vec<Site>,
    pools: Vec<Vec<Carried>>,
    options: Vec<OptionKey>,
    /// The repetitions of patterns that lie in no other, for messages.
    outermost_repetitions: Vec<Site>,
    rule: RuleState,
    /// How deep the node being read is.
    depth: usize,
    /// The repetitions of a `macro_rules!` that are only refused once they have a round.
    deferred: Vec<Site>,
}

/// What is known within the current rule.
#[derive(Default)]
struct RuleState {
    site: Site,
    /// Later ones override earlier ones.
    declarations: Vec<Declaration>,
    variables: Vec<Variable<Rust>>,
    /// One for each of `variables`.
    bound: Vec<Bound>,
    /// The names that enclosing `for` loops bind.
    locals: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Declaration {
    at: usize,
    meaning: Meaning,
}

#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Keyword,
    Class(VariableClass),
    Rules(usize),
}

struct Bound {
    at: usize,
    is_used: bool,
    /// Whether its name is bound more than once, as `_names` may be.
    is_shared: bool,
    is_from_let: bool,
    /// For each repetition around it, whether that is optional.
    optionals: Vec<bool>,
}

/// Compiles the definition that `source` starts with; the rest are the classes that it may use.
pub fn compile(
    source: &[Token],
    arena: Option<&Arena>,
    settings: Settings,
    customs: &Customs,
    class_names: &[Symbol],
) -> Read<Compiled> {
    compile_deferring(source, arena, settings, customs, class_names, Vec::new())
}

fn compile_deferring(
    source: &[Token],
    arena: Option<&Arena>,
    settings: Settings,
    customs: &Customs,
    class_names: &[Symbol],
    deferred: Vec<Site>,
) -> Read<Compiled> {
    let heads = head::heads(source)?;
    let mut parser = Parser {
        tokens: source,
        arena,
        customs,
        settings,
        sort: heads[0].sort,
        current: heads[0].sort,
        sets: Vec::new(),
        class_names,
        tests: Vec::new(),
        guards: Vec::new(),
        pools: Vec::new(),
        options: Vec::new(),
        outermost_repetitions: Vec::new(),
        rule: RuleState::default(),
        depth: 0,
        deferred,
    };
    for head in &heads {
        let kind = parser.kind_of(head)?;
        parser.sets.push((source[head.name].sym, kind));
    }
    let mut sets = Vec::new();
    for head in &heads {
        sets.push(parser.rules(head)?);
    }
    sets.append(&mut parser.tests);
    let rule_count = sets[0].len();
    let grammar = match Grammar::new(sets) {
        Ok(grammar) => grammar,
        Err(error) if parser.may_defer(&error, rule_count) => {
            parser.deferred.push(error.site);
            return compile_deferring(
                source,
                arena,
                settings,
                customs,
                class_names,
                parser.deferred,
            );
        }
        Err(error) => return Err(parser.explain(error)),
    };
    let Parser { sort, sets, pools, options, .. } = parser;
    let (source, customs) = (source.to_vec(), customs.clone());
    Ok(Compiled { name: sets[0].0, sort, settings, source, grammar, sets, pools, options, customs })
}

impl Parser<'_> {
    fn in_macro_rules(&self) -> bool {
        self.current == Sort::MacroRules
    }

    fn site(&self, at: usize) -> Site {
        term_site(self.tokens, at)
    }

    fn text(&self, site: Site) -> String {
        shortened(Printer::print(self.arena, &self.tokens[site.start..site.end]))
    }

    /// How a message names the term at `at`.
    fn found(&self, at: usize) -> String {
        head::found(self.tokens, at)
    }

    fn carry(&mut self, at: usize, is_crate: bool) -> u32 {
        let last = self.pools.len() - 1;
        self.pools[last].push(Carried { at, is_crate });
        self.pools[last].len() as u32 - 1
    }

    /// The token or operator in `start..end`, which may be half of `<<` or `>>`.
    fn fixed(&self, start: usize, end: usize) -> Leaf {
        let mut token = Token { flags: 0, origin: 0, author: Author::CALLER, ..self.tokens[start] };
        if token.kind == Kind::Punct && end - start < token.width as usize {
            token = Token::operator(Symbol::of_punctuation(token.ch), 0);
        }
        Leaf { token, pool: self.pools.len() as u32 - 1 }
    }

    /// As `fixed`, for a template, which needs the span too.
    fn copied(&mut self, start: usize, end: usize) -> Leaf {
        let mut leaf = self.fixed(start, end);
        leaf.token.origin = self.carry(start, false);
        if leaf.token.kind == Kind::Punct {
            for at in start + 1..end {
                self.carry(at, false);
            }
        }
        leaf
    }

    fn leaf(&mut self, site: Site, is_template: bool) -> Leaf {
        if is_template {
            self.copied(site.start, site.end)
        } else {
            self.fixed(site.start, site.end)
        }
    }

    /// `$crate`, whose `crate` is at `at`.
    fn dollar_crate(&mut self, at: usize, is_template: bool) -> Node {
        let mut leaf = self.fixed(at, at + 1);
        leaf.token.sym = sym::DOLLAR_CRATE;
        if is_template {
            leaf.token.origin = self.carry(at, true);
        }
        Node::Leaf(leaf)
    }

    fn delimiter(&mut self, at: usize, is_template: bool) -> Delimiter {
        Delimiter { open: self.leaf(Site { start: at, end: at + 1 }, is_template), is_tuple: false }
    }

    /// Whether two names are the same, hygiene included.
    fn is_same_name(&self, a: usize, b: usize) -> bool {
        self.tokens[a].is(self.tokens[b].sym) && self.tokens[a].author == self.tokens[b].author
    }

    /// Whether the name at `at` follows `.` or `::`.
    fn is_member(&self, at: usize) -> bool {
        self.tokens[at - 1].is(sym::DOT) || self.tokens[at - 2].is(sym::PATH_SEP)
    }

    fn variable_named(&self, at: usize) -> Option<usize> {
        self.rule.bound.iter().position(|bound| self.is_same_name(bound.at, at))
    }

    /// The variable or loop name at `at`, if it is one.
    fn mention(&mut self, at: usize) -> Read<Option<Node>> {
        if let Some(back) = self.rule.locals.iter().rev().position(|&l| self.is_same_name(l, at)) {
            return Ok(Some(Node::Form(crate::language::Form::Local(back), Vec::new())));
        }
        let Some(variable) = self.variable_named(at) else { return Ok(None) };
        if self.rule.bound[variable].is_shared {
            let name = self.tokens[at].sym;
            return refuse(
                self.site(at),
                format!(
                    "`{name}` is bound more than once, so it cannot be used\nhelp: give each its own name"
                ),
            );
        }
        self.rule.bound[variable].is_used = true;
        Ok(Some(Node::variable(variable, self.site(at))))
    }

    /// Makes the name at `at` a variable.
    fn bind(&mut self, at: usize, takes: Takes<Rust>) -> Read<Node> {
        let name = self.tokens[at].sym.to_string();
        let earlier = self.variable_named(at);
        if let Some(earlier) = earlier {
            if !name.trim_start_matches('\'').starts_with('_') {
                return Err(self.bound_twice(at));
            }
            self.rule.bound[earlier].is_shared = true;
        }
        let is_shared = earlier.is_some();
        self.rule.bound.push(Bound {
            at,
            is_used: false,
            is_shared,
            is_from_let: false,
            optionals: Vec::new(),
        });
        let name = if self.in_macro_rules() { format!("${name}") } else { name };
        self.rule.variables.push(Variable { name, takes });
        Ok(Node::variable(self.rule.bound.len() - 1, self.site(at)))
    }

    fn declared(&self, at: usize) -> Option<Meaning> {
        let declares =
            |declaration: &&Declaration| self.tokens[declaration.at].is(self.tokens[at].sym);
        self.rule.declarations.iter().rev().find(declares).map(|declaration| declaration.meaning)
    }

    /// Runs `read` one level deeper.
    fn nested<T>(&mut self, at: usize, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        self.check_depth(1, self.site(at))?;
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    fn check_depth(&self, more: usize, site: Site) -> Read<()> {
        if self.depth + more <= crate::scan::MOST_NESTING {
            return Ok(());
        }
        let limit = mbe_core::Limit::Nesting(crate::scan::MOST_NESTING);
        refuse(site, format!("the definition of `{}` passes {limit}", self.sets[0].0))
    }
}
