//! The types that Rust rules are made of, and a macro that is ready to run.

mod custom;
#[cfg(feature = "library")]
mod debug;
mod functions;
mod signature;

pub use custom::Customs;
pub use functions::{FunctionId, function_names};
pub use signature::{Function, Gives, LIST, Parameter};

use crate::tokens::{Class, Printer, Sealing, Symbol, Token, shortened, sym};
use crate::util::loops::RangeLoops;
use mbe_core::{Grammar, Language, RuleId, Site};

pub struct Rust;

pub type Node = mbe_core::Node<Rust>;
pub type Repeat = mbe_core::Repeat<Rust>;
pub type Rule = mbe_core::Rule<Rust>;

impl Language for Rust {
    type Leaf = Leaf;
    type Delimiter = Delimiter;
    type Class = VariableClass;
    type Form = Form;

    fn may_be_empty(takes: &VariableClass) -> bool {
        takes.custom.is_none()
            && matches!(
                takes.class,
                Class::Vis | Class::Generics | Class::WhereClause | Class::Rest
            )
    }

    fn ends_repetition(takes: &VariableClass) -> bool {
        matches!(takes.class, Class::Block)
    }

    fn takes_leftovers(takes: &VariableClass) -> bool {
        matches!(takes.class, Class::Attribute)
    }

    fn includes(wide: &VariableClass, narrow: Option<&VariableClass>) -> bool {
        use Class::*;
        let Some(narrow) = narrow else {
            return wide.custom.is_none()
                && matches!(
                    wide.class,
                    Term | Expr | Expr2021 | Ty | Pat | PatParam | Meta | Stmt
                );
        };
        let included: &[Class] = match wide.class {
            _ if wide.custom.is_some() => &[],
            Term => &[Lifetime, Ident, Literal, Block],
            Expr | Expr2021 => &[Ident, Literal, Block, Path],
            Pat | PatParam => &[Ident, Literal, Path],
            Ty | Meta => &[Ident, Path],
            Path => &[Ident],
            Stmt => &[Ident, Literal, Block, Path, Expr, Item],
            Bounds => &[Lifetime, Ident, Path],
            _ => &[],
        };
        included.contains(&narrow.class)
    }

    fn takes_rest(takes: &VariableClass) -> bool {
        takes.custom.is_none() && takes.class == Class::Terms
    }
}

/// A fixed token or operator. In a template, the token's origin is a place in a *pool*: the
/// spans of one rule, which travel with each call to get its hygiene.
#[derive(Clone, Copy)]
pub struct Leaf {
    pub token: Token,
    pub pool: u32,
}

impl PartialEq for Leaf {
    fn eq(&self, other: &Self) -> bool {
        self.token.is(other.token.sym)
    }
}

#[derive(Clone, Copy)]
#[cfg_attr(feature = "library", derive(Debug))]
pub struct Delimiter {
    pub open: Leaf,
    /// Whether one item in these parentheses gets a comma.
    pub is_tuple: bool,
}

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "library", derive(Debug))]
pub struct VariableClass {
    /// For a class written in Rust, what it is protected as.
    pub class: Class,
    pub custom: Option<usize>,
    /// In a `macro_rules!`: rustc allows all that follows it, and there it never gives back.
    pub is_settled: bool,
}

impl From<Class> for VariableClass {
    fn from(class: Class) -> Self {
        VariableClass { class, custom: None, is_settled: false }
    }
}

/// Whether a variable was declared with the class `generics`.
pub fn is_generics(takes: &mbe_core::Takes<Rust>) -> bool {
    matches!(takes, mbe_core::Takes::Class(VariableClass { class: Class::Generics, .. }))
}

/// What a computed node does with its arguments.
#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(feature = "library", derive(Debug))]
pub enum Form {
    /// `${…}`: writes its one argument.
    Write,
    /// `{ … }`: its arguments are a template.
    Tokens,
    /// The name that a `for` binds, counted from the latest.
    Local(usize),
    Not,
    Negate,
    Binary(Symbol),
    /// `a + x + ...`: operands, of which some are repetitions.
    Fold(Symbol),
    /// Arithmetic, and its own tokens for when an operand is no integer.
    Either,
    /// `[a, b]`: its arguments are a template, whose result is split at commas.
    List,
    /// The value of a repetition's body in its one round, or nothing.
    Within,
    /// The values of its arguments, and of each round of those that are repetitions, as a list.
    Collect,
    /// A condition, a branch, and perhaps another.
    If,
    /// A source and a body. With a count, each value is a tuple of so many.
    For(Option<usize>),
    /// Fails: this repetition of a `macro_rules!` nests deeper than its variables.
    TooDeep(Site),
    /// Calls a built-in function, or one that is written in Rust.
    Call(FunctionId),
    Custom(usize),
    /// As an argument: so many repetitions out from the call, which stands at this site.
    Round(usize, Site),
    /// As an argument: a set of rules.
    Set(usize),
    /// As an argument: a place in [`Compiled::keys`].
    Key(usize),
}

/// What a definition defines.
#[derive(Clone, Copy, PartialEq)]
#[allow(missing_docs)]
#[cfg_attr(feature = "library", derive(Debug))]
pub enum Sort {
    Macro,
    Derive,
    Attribute,
    Class,
    MacroRules,
}

/// Which words are names, and what `expr` and `pat` mean, in a `macro_rules!`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "library", derive(Debug))]
pub enum Edition {
    Of2015,
    Of2018,
    Of2021,
    Since2024,
}

/// What a definition's attributes and surroundings say, beside its rules.
#[derive(Clone, Copy)]
#[cfg_attr(feature = "library", derive(Debug))]
pub struct Settings {
    pub edition: Edition,
    pub traces: bool,
    /// Whether `$crate::name` is known to be the macro itself.
    pub is_at_root: bool,
    /// Which groups of a call are left unread until a pattern opens them.
    pub sealing: Sealing,
}

/// A macro with the classes that it uses. It holds no spans and no closures, so it outlives a call
/// and a thread.
pub struct Compiled {
    pub name: Symbol,
    pub sort: Sort,
    pub settings: Settings,
    /// The definitions, the macro's first. Sites are places in this.
    pub source: Vec<Token>,
    /// Set 0 is the macro. Classes follow, and then the patterns of `is` and `matches`.
    pub grammar: Grammar<Rust>,
    /// The name and kind of the macro and of each class.
    pub sets: Vec<(Symbol, Option<Class>)>,
    pub pools: Vec<Vec<Carried>>,
    /// Each use of `has`, `option` and `options`.
    pub keys: Vec<Key>,
    /// The names in `attributes(…)`.
    pub attributes: Vec<Symbol>,
    /// The names of the classes that are written in Rust.
    pub custom_classes: Vec<String>,
    /// Whether it is known to be defined in the crate that is being compiled.
    pub is_of_this_crate: bool,
}

/// A token of the source whose span a pool holds.
#[derive(Clone, Copy)]
pub struct Carried {
    pub at: usize,
    /// Whether it is the `crate` of `$crate`, which only rustc can make into one token.
    pub is_crate: bool,
}

/// An option, an attribute, or an entry of one, where a rule reads it.
pub struct Key {
    /// From the outermost list inward.
    pub path: Vec<Symbol>,
    /// Whether it stands in `#[mbe(Name(…))]`.
    pub is_option: bool,
    pub asked: Asked,
    /// The keyword of the rule's pattern, and what the key is read on, where that proves them.
    pub keyword: Option<Symbol>,
    pub kind: Option<MemberKind>,
}

/// What `has`, `option` and `options` ask of a key.
#[derive(Clone, Copy, PartialEq)]
pub enum Asked {
    Presence,
    Value,
    Values,
}

/// What an attribute can stand on.
#[derive(Clone, Copy, PartialEq)]
pub enum MemberKind {
    /// Or an `impl`, or a trait.
    Type,
    Variant,
    Field,
    Function,
    Parameter,
    Receiver,
    /// A constant and the like, or what `cfg` removes.
    Other,
    Removed,
}

impl Compiled {
    /// If so, fragments are opaque and operators whole, as they are for rustc.
    #[inline(always)]
    pub fn is_macro_rules(&self) -> bool {
        matches!(self.sort, Sort::MacroRules)
    }

    /// How messages name the macro.
    pub fn title(&self) -> String {
        self.title_as(self.name)
    }

    /// The same, where it was imported under another name.
    pub fn title_as(&self, name: Symbol) -> String {
        match self.sort {
            Sort::Derive => format!("the derive `{name}`"),
            Sort::Attribute => format!("the attribute `{name}`"),
            _ => format!("`{name}!`"),
        }
    }

    /// Whether its patterns see the shape of an item.
    #[inline(always)]
    pub fn takes_item(&self) -> bool {
        matches!(self.sort, Sort::Derive | Sort::Attribute)
    }

    /// Whether a path must name this macro.
    pub fn is_named_by(&self, path: &[Token]) -> bool {
        match path {
            [name] => name.is(self.name),
            [root, _, _, name] => {
                self.settings.is_at_root && root.is(sym::DOLLAR_CRATE) && name.is(self.name)
            }
            _ => false,
        }
    }

    pub fn text(&self, site: Site) -> String {
        shortened(Printer::print(None, &self.source[site.start..site.end]))
    }

    /// Where a rule's pattern stands, with its parentheses.
    pub fn pattern_site(&self, rule: RuleId) -> Site {
        let start = self.grammar.rule(rule).site.start;
        Site { start, end: crate::tokens::after(&self.source, start) }
    }

    pub fn pattern_text(&self, rule: RuleId) -> String {
        self.text(self.pattern_site(rule))
    }

    /// The rules of the macro itself.
    pub fn rules(&self) -> Vec<RuleId> {
        (0..self.grammar.rule_count(0)).mapped(|index| RuleId { set: 0, index })
    }
}
