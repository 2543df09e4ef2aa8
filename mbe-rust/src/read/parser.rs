//! What the parser of a macro knows. Its methods for each notation are in the files beside this.

use super::source::{Mistake, Read, Source, term_site};
use super::units::Unit;
use super::wording::{slips, syntax};
use crate::language::{
    Carried, Customs, Delimiter, Gives, Key, Leaf, Node, Rule, Rust, Settings, Sort, VariableClass,
};
use crate::tokens::{Arena, Author, Class, Kind, Symbol, Token, sym};
use crate::util::loops::SliceLoops;
use mbe_core::{Set, Site, Takes, Variable};

/// Parses one macro and its classes.
pub(super) struct Parser<'a> {
    pub tokens: &'a [Token],
    pub arena: Option<&'a Arena>,
    pub customs: &'a Customs,
    pub settings: Settings,
    /// What the outermost definition is, and what the one is that is being read.
    pub sort: Sort,
    pub current: Sort,
    pub sets: Vec<(Symbol, Option<Class>)>,
    /// Every class of the block, to suggest for a name that is misspelt.
    pub class_names: &'a [Symbol],
    /// Inline classes and the patterns of `is` and `matches`, which are numbered after `sets`.
    pub unnamed: Vec<Set<Rust>>,
    /// Where each `if` clause stands.
    pub guards: Vec<Site>,
    pub pools: Vec<Vec<Carried>>,
    pub keys: Vec<Key>,
    pub rule: RuleState,
    pub reading: Reading,
    /// How deep the node being read is.
    pub depth: usize,
    /// The repetitions of a `macro_rules!` that are only refused once they have a round.
    pub deferred: Vec<Site>,
}

/// What is known within the current rule.
#[derive(Default)]
pub(super) struct RuleState {
    pub site: Site,
    /// Later ones override earlier ones.
    pub declarations: Vec<Declaration>,
    pub variables: Vec<Variable<Rust>>,
    /// One for each of `variables`.
    pub bound: Vec<Bound>,
    /// The names that enclosing `for` loops bind.
    pub locals: Vec<usize>,
    /// The repetitions of its patterns, outer ones first.
    pub repetitions: Vec<Repetition>,
}

pub(super) struct Repetition {
    pub site: Site,
    /// For each repetition around its body, whether that is optional.
    pub optionals: Vec<bool>,
    /// The spelling of its body, if that has only fixed tokens.
    pub words: Option<Vec<Symbol>>,
    /// The variable by which templates follow those.
    pub marker: Option<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Declaration {
    pub at: usize,
    pub meaning: Meaning,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    Keyword,
    Class(VariableClass),
    Rules(usize),
}

pub(super) struct Bound {
    pub at: usize,
    pub is_used: bool,
    /// Whether its name is bound more than once, as `_names` may be.
    pub is_shared: bool,
    pub is_from_let: bool,
    /// For each repetition around it, whether that is optional.
    pub optionals: Vec<bool>,
}

/// Which side of a rule is being read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Pattern,
    /// What is no list of its own: the top level of a class's pattern, and items in any order.
    PartOfPattern,
    Template,
}

/// How the text of the current rule was taken, as far as its nodes do not show. For the checks.
#[derive(Default)]
pub(super) struct Reading {
    /// The units between each pair of delimiters that hold an angle bracket.
    pub angled: Vec<Vec<Unit>>,
    /// Each sequence that holds an ellipsis.
    pub repeating: Vec<Repeating>,
    /// The names in patterns that nothing declares.
    pub undeclared: Vec<usize>,
    /// Each string of a template that holds a `{`, and the names that are in scope there.
    pub strings: Vec<(usize, Vec<usize>)>,
    /// The mistakes after which parsing went on, and whether some nodes are therefore missing.
    pub passed: Vec<Mistake>,
    pub is_incomplete: bool,
    /// The variables of the patterns of `matches`.
    pub tested: Vec<Bound>,
    /// The expressions in `${…}` and guards of which something is wanted.
    pub operands: Vec<Operand>,
    /// Whether `index` or `len` is called.
    pub has_rounds: bool,
}

pub(super) struct Operand {
    pub site: Site,
    pub gives: Gives,
    pub wanted: WantedValue,
}

#[derive(Clone, Copy)]
pub(super) enum WantedValue {
    /// With `Gives::Anything`, something that can be written.
    Kind(Gives),
    /// Something that has a text.
    Piece,
    /// The same, in the call of `concat` at this site.
    PartOfName(Site),
}

pub(super) struct Repeating {
    /// With each `$(…)` opened out.
    pub units: Vec<Unit>,
    pub breaks: Vec<Break>,
}

/// A place inside a list item at which a statement could end.
pub(super) struct Break {
    pub item_start: usize,
    pub at: usize,
    /// The place of the item's separator among the units.
    pub separator: usize,
}

/// A rule, with all that was learnt while it was parsed.
pub(super) struct Parsed {
    /// The rule, or the mistake at which parsing stopped.
    pub rule: Result<Rule, Mistake>,
    pub names: RuleState,
    pub reading: Reading,
}

impl<'a> Parser<'a> {
    pub fn source(&self) -> Source<'a> {
        Source { tokens: self.tokens, arena: self.arena }
    }

    pub fn in_macro_rules(&self) -> bool {
        self.current == Sort::MacroRules
    }

    pub fn site(&self, at: usize) -> Site {
        term_site(self.tokens, at)
    }

    pub fn text(&self, site: Site) -> String {
        self.source().text(site)
    }

    pub fn carry(&mut self, at: usize, is_crate: bool) -> u32 {
        let last = self.pools.len() - 1;
        self.pools[last].push(Carried { at, is_crate });
        self.pools[last].len() as u32 - 1
    }

    /// The token or operator in `start..end`, which may be half of `<<` or `>>`.
    pub fn fixed(&self, start: usize, end: usize) -> Leaf {
        let mut token = Token { flags: 0, origin: 0, author: Author::CALLER, ..self.tokens[start] };
        if token.kind == Kind::Punct && end - start < token.width as usize {
            token = Token::operator(Symbol::of_punctuation(token.ch), 0);
        }
        Leaf { token, pool: self.pools.len().saturating_sub(1) as u32 }
    }

    /// As `fixed`, for a template, which needs the span too.
    pub fn copied(&mut self, start: usize, end: usize) -> Leaf {
        let mut leaf = self.fixed(start, end);
        leaf.token.origin = self.carry(start, false);
        if leaf.token.kind == Kind::Punct {
            for at in start + 1..end {
                self.carry(at, false);
            }
        }
        leaf
    }

    pub fn leaf(&mut self, site: Site, is_template: bool) -> Leaf {
        if is_template {
            self.copied(site.start, site.end)
        } else {
            self.fixed(site.start, site.end)
        }
    }

    /// `$crate`, whose `crate` is at `at`.
    pub fn dollar_crate(&mut self, at: usize, is_template: bool) -> Node {
        let mut leaf = self.fixed(at, at + 1);
        leaf.token.sym = sym::DOLLAR_CRATE;
        if is_template {
            leaf.token.origin = self.carry(at, true);
        }
        Node::Leaf(leaf)
    }

    pub fn delimiter(&mut self, at: usize, is_template: bool) -> Delimiter {
        Delimiter { open: self.leaf(Site { start: at, end: at + 1 }, is_template), is_tuple: false }
    }

    /// Whether the name at `at` follows `.` or `::`.
    pub fn is_member(&self, at: usize) -> bool {
        self.source().is_member(at)
    }

    pub fn variable_named(&self, at: usize) -> Option<usize> {
        self.rule.variable_named(self.tokens, at)
    }

    /// The variable or loop name at `at`, if it is one.
    pub fn mention(&mut self, at: usize) -> Read<Option<Node>> {
        if let Some(place) = self.rule.locals.rposition(|&l| is_same_name(self.tokens, l, at)) {
            let back = self.rule.locals.len() - 1 - place;
            return Ok(Some(Node::Form(crate::language::Form::Local(back), Vec::new())));
        }
        let Some(variable) = self.variable_named(at) else { return Ok(None) };
        if self.rule.bound[variable].is_shared {
            return Err(slips::shared_name_used(self.source(), at));
        }
        self.rule.bound[variable].is_used = true;
        Ok(Some(Node::variable(variable, self.site(at))))
    }

    /// Makes the name at `at` a variable.
    pub fn bind(&mut self, at: usize, takes: Takes<Rust>) -> Read<Node> {
        let name = self.tokens[at].sym.to_string();
        let earlier = self.variable_named(at);
        if let Some(earlier) = earlier {
            if !name.trim_start_matches('\'').starts_with('_') {
                return Err(slips::bound_twice(
                    self.source(),
                    at,
                    self.in_macro_rules(),
                    &self.sets,
                ));
            }
            self.rule.bound[earlier].is_shared = true;
        }
        let is_shared = earlier.is_some();
        self.rule.bound.push(Bound { is_shared, ..Bound::new(at) });
        let name = if self.in_macro_rules() { format!("${name}") } else { name };
        self.rule.variables.push(Variable { name, takes });
        Ok(Node::variable(self.rule.bound.len() - 1, self.site(at)))
    }

    /// Adds a set of rules that has no name, and gives its number.
    pub fn add_set(&mut self, set: Set<Rust>) -> usize {
        self.unnamed.push(set);
        self.sets.len() + self.unnamed.len() - 1
    }

    pub fn declared(&self, at: usize) -> Option<Meaning> {
        self.rule.declared(self.tokens[at].sym, self.tokens)
    }

    /// The value of `result`, or else `stand_in`, with which to go on to other mistakes.
    pub fn or_pass<T>(&mut self, result: Read<T>, stand_in: T) -> T {
        result.unwrap_or_else(|mistake| {
            self.reading.passed.push(mistake);
            stand_in
        })
    }

    /// Runs `read` one level deeper.
    pub fn nested<T>(&mut self, at: usize, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        self.check_depth(1, self.site(at))?;
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    pub fn check_depth(&self, more: usize, site: Site) -> Read<()> {
        if self.depth + more <= crate::scan::MOST_NESTING {
            return Ok(());
        }
        Err(syntax::too_deep(site, self.sets[0].0))
    }
}

impl Meaning {
    pub fn takes(self) -> Option<Takes<Rust>> {
        match self {
            Meaning::Keyword => None,
            Meaning::Class(class) => Some(Takes::Class(class)),
            Meaning::Rules(set) => Some(Takes::Rules(set)),
        }
    }
}

impl Bound {
    pub fn new(at: usize) -> Self {
        Bound { at, is_used: false, is_shared: false, is_from_let: false, optionals: Vec::new() }
    }
}

impl RuleState {
    pub fn variable_named(&self, tokens: &[Token], at: usize) -> Option<usize> {
        self.bound.position(|bound| is_same_name(tokens, bound.at, at))
    }

    pub fn declared(&self, name: Symbol, tokens: &[Token]) -> Option<Meaning> {
        let declares = |declaration: &Declaration| tokens[declaration.at].is(name);
        self.declarations.rfind(declares).map(|declaration| declaration.meaning)
    }
}

/// Whether two names are the same, hygiene included.
fn is_same_name(tokens: &[Token], a: usize, b: usize) -> bool {
    tokens[a].is(tokens[b].sym) && tokens[a].author == tokens[b].author
}
