//! Macros by example for stable Rust: write what a call looks like and what it becomes.
//!
//! ```
//! extend_syntax::extend_syntax! {
//!     macro hash_map where key, value: expr {
//!         (key => value, ...) => {{
//!             let mut map = std::collections::HashMap::with_capacity(${count(key)});
//!             map.insert(key, value); ...
//!             map
//!         }};
//!     }
//! }
//!
//! let ports = hash_map! { "http" => 80, "https" => 400 + 43 };
//! assert_eq!(ports["https"], 443);
//! ```
//!
//! A macro is a list of rules, `(PATTERN) => { TEMPLATE };`, and a call takes the first that
//! matches. It is scoped like a function, `pub` exports it, and it has the hygiene of
//! `macro_rules!`. A rule that could be read in two ways is refused, with both fixes.
//!
//! # Patterns
//!
//! Punctuation, literals and Rust's keywords match themselves. Any other name is a variable that
//! takes one token tree, unless a `where` after the macro's name or the pattern declares it:
//!
//! | Declared as | It takes |
//! |---|---|
//! | `keyword` | That word itself. |
//! | `expr`, `ty`, `ident`, `pat`, `path`, `block`, `stmt`, `item`, `literal`, `meta`, `vis`, … | That fragment, which then stays one unit: `10 - e` with `4 - 1` is 7. |
//! | `generics`, `where_clause`, `bounds` | That part of a signature. |
//! | The name of a `class` | Any pattern of that class. |
//!
//! Any token may follow any fragment, because the matcher backtracks.
//!
//! # Repetition
//!
//! The same forms serve patterns and templates, and they nest.
//!
//! | Form | Repeats |
//! |---|---|
//! | `term ...` | One token tree. |
//! | `f(x), ...` and `f(x); ...` | The whole list item or statement. A trailing separator is accepted. |
//! | `x + ...` | One term, joined by an operator. |
//! | `<a b> ...`, `<a b>, ...` | The group. |
//! | `<: t>?` | The group, once or not at all. |
//! | `$(a < b) ...`, `$(-> t)?` | The same groups, for contents with a stray `<` or `>`. |
//!
//! # Computing
//!
//! `${…}` in a template, and `if …` after a pattern, compute with integers, strings and names.
//!
//! | For | Use |
//! |---|---|
//! | Numbers | `+ - * / %`, `<< >> & ^ \|`, `x + ...`, `a..b` |
//! | Repetitions | `count(x)`, `index()`, `len()`, `ignore(x)`, `before(x)` |
//! | Lists | `sum`, `min`, `max`, `first`, `last`, `distinct`, `sorted`, `reversed`, `all`, `any`, `unique` |
//! | Names | `concat(a, b)`, `snake`, `pascal`, `camel`, `shouty`, `upper`, `lower`, `fresh(tmp)`, `inject(it, x)` |
//! | Text | `string(a, b)`, `kebab`, `join`, `chars`, `split`, `trim`, `replace`, `contains`, `starts_with`, `ends_with` |
//! | Code | `tokens(s)`, `rewrite(x, class)`, `impl_generics(g)`, `type_generics(g)` |
//! | Optional parts | `present(x)`, `or(x, fallback)`, where the fallback may be any tokens |
//! | Tests and errors | `is(x, class)`, `matches(x, (PATTERN))`, `error(x, "text")` |
//! | Control | `${if c { … } else { … }}`, `${for x, y { … }}`, `${for n in 0..4 { … }}`, `${raw { … }}` |
//!
//! `concat` makes a name, and `string` makes text. The braces of `if` and `for` hold templates, so a
//! function in them needs its own `${…}`.
//!
//! ```
//! extend_syntax::extend_syntax! {
//!     macro flags {
//!         (Flag, ...) if count(Flag) <= 8 => { const ${shouty(Flag)}: u8 = ${1 << index()}; ... }
//!     }
//! }
//! flags!(Readable, ReadOnly);
//!
//! assert_eq!(READABLE | READ_ONLY, 0b11);
//! ```
//!
//! # Classes
//!
//! A class is a grammar of your own. It may be recursive, and costs none of rustc's recursion limit.
//!
//! ```
//! extend_syntax::extend_syntax! {
//!     class sum: expr where part: sum, n: literal {
//!         (n) => { n };
//!         ([part ...]) => { 0 + part + ... };
//!     }
//!     macro total { (all) where all: sum => { all } }
//! }
//!
//! assert_eq!(total!([1 [2 3] [] [[4]]]), 10);
//! ```
//!
//! # More
//!
//! - [`derive@Mbe`] applies derives that are written in the same way, and [`macro@apply`] applies
//!   attributes. [`proc_macros!`] makes real procedural macros of either.
//! - [`expand!`] expands a template where it stands.
//! - An existing `macro_rules!` can be put in an [`extend_syntax!`] block unchanged, and gains all
//!   of this with `$x` for its variables.
//! - `#[trace]` on a definition prints each step of each call during the build.
//!
//! The crate works with `no_std` and in editions 2015 to 2024. The full manual is the `docs` folder
//! of its source.

#![no_std]

/// Applies the derives that `#[mbe(…)]` names.
///
/// A derive's pattern sees the bare shape of the type. `impl Name` gets the type's generics and
/// `where` clause. Options are addressed to a derive, and read with `has` and `option`.
///
/// ```
/// use extend_syntax::{Mbe, extend_syntax};
///
/// extend_syntax! {
///     derive Getters {
///         (struct Name { field: Type, ... }) => {
///             impl Name {
///                 ${if !has(field, skip) { fn field(&self) -> &Type { &self.field } }} ...
///             }
///         }
///     }
/// }
///
/// #[derive(Mbe)]
/// #[mbe(Getters)]
/// struct Account<'a, T> { owner: &'a str, #[mbe(Getters(skip))] secret: T }
///
/// assert_eq!(*Account { owner: "root", secret: 7 }.owner(), "root");
/// ```
pub use mbe_macros::Mbe;

/// Applies an attribute, some derives, or any macro to an item.
///
/// `#[apply(name)]` calls `name! { item }`, and `#[apply(name(arguments))]` calls
/// `name! { (arguments) item }`. An `attribute` sees the bare shape of a function, an `impl` or a
/// trait, and what it did not see is put back. `#[apply(A, B)]` applies derives, which may have
/// attributes of their own.
///
/// ```
/// use extend_syntax::{apply, extend_syntax};
///
/// extend_syntax! {
///     attribute times {
///         ((n) fn name() -> R body) => { fn name() -> R { n * body } }
///     }
/// }
///
/// #[apply(times(2))]
/// pub const fn answer() -> u8 { 21 }
///
/// assert_eq!(answer(), 42);
/// ```
pub use mbe_macros::apply;

/// Defines macros, derives and classes by example. The [front page](crate) has the notation.
///
/// ```text
/// ATTRIBUTES VISIBILITY macro  NAME [where DECLARATIONS] { RULE; … }
/// ATTRIBUTES VISIBILITY derive NAME [attributes(NAME, …)] [where DECLARATIONS] { RULE; … }
/// ATTRIBUTES VISIBILITY attribute NAME [attributes(NAME, …)] [where DECLARATIONS] { RULE; … }
///                       class  NAME [: KIND] [where DECLARATIONS] { RULE; … }
/// ATTRIBUTES macro_rules! NAME { … }
///
/// RULE         = ( PATTERN ) CLAUSE… => { TEMPLATE }
/// CLAUSE       = where DECLARATIONS | let BINDER = { TEMPLATE } | if CONDITION
/// DECLARATIONS = a, b: expr, t: ty, from, into: keyword
/// ```
#[macro_export]
macro_rules! extend_syntax {
    ($($definitions:tt)*) => {
        $crate::__private::define! { $crate unknown { $($definitions)* } }
    };
}

/// Expands a template that has no pattern, where it stands.
///
/// ```
/// extend_syntax::expand! {
///     ${for n in 0..3 { const ${concat(BIT, n)}: u8 = 1 << n; }}
/// }
///
/// assert_eq!([BIT0, BIT1, BIT2], [1, 2, 4]);
/// ```
#[macro_export]
macro_rules! expand {
    ($($template:tt)*) => {
        $crate::__private::expand! { $crate { $($template)* } }
    };
}

/// Makes real procedural macros of its definitions. It needs the feature `proc-macros`, and stands
/// at the root of a crate with `proc-macro = true`.
///
/// ```text
/// extend_syntax::proc_macros! {
///     $crate = ::your_library;
///     pub derive Error attributes(error) { RULE; … }
///     pub attribute traced { RULE; … }
///     pub macro table { RULE; … }
/// }
/// ```
///
/// Its users write `#[derive(Error)]`, `#[traced]` and `table!`. The first line is optional, and
/// says what `$crate` stands for.
#[macro_export]
macro_rules! proc_macros {
    ($($definitions:tt)*) => {
        $crate::__private::proc_macros! { $crate { $($definitions)* } }
    };
}

#[cfg(not(feature = "proc-macros"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __no_proc_macros {
    ($($input:tt)*) => {
        compile_error! { "`proc_macros!` needs a feature\nhelp: run `cargo add extend-syntax --features proc-macros`" }
    };
}

/// Calls a macro with fragments that rustc itself has made, which stay whole.
#[doc(hidden)]
#[macro_export]
macro_rules! __relay {
    ([$($callee:tt)*] $(
        [$($plain:tt)*]
        $(expr($expr:expr))? $(item($item:item))? $(literal($literal:literal))?
        $(meta($meta:meta))? $(pat($pat:pat))? $(path($path:path))? $(stmt($stmt:stmt))?
        $(ty($ty:ty))? $(vis($vis:vis,))?
    )*) => {
        $($callee)*! { $(
            $($plain)*
            $($expr)? $($item)? $($literal)? $($meta)? $($pat)? $($path)? $($stmt)? $($ty)? $($vis)?
        )* }
    };
}

/// Gives its input back, which rustc then reads as the result of a `macro_rules!`.
#[doc(hidden)]
#[macro_export]
macro_rules! __same {
    ($($tokens:tt)*) => { $($tokens)* };
}

/// What generated code calls. None of it is public interface.
#[doc(hidden)]
pub mod __private {
    #[cfg(not(feature = "proc-macros"))]
    pub use crate::__no_proc_macros as proc_macros;
    pub use mbe_macros::{Resume, answered, call, define, discard, expand};
    #[cfg(feature = "proc-macros")]
    pub use {mbe_macros::proc_macros, mbe_rust::bridge::run};
}

/// The examples of the manual run as tests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/tutorial.md")]
    struct Tutorial;
    #[doc = include_str!("../docs/cookbook.md")]
    struct Cookbook;
    #[doc = include_str!("../docs/notation.md")]
    struct Notation;
    #[doc = include_str!("../docs/computing.md")]
    struct Computing;
    #[doc = include_str!("../docs/derives.md")]
    struct Derives;
    #[doc = include_str!("../docs/attributes.md")]
    struct Attributes;
    #[doc = include_str!("../docs/editors.md")]
    struct Editors;
    #[doc = include_str!("../docs/macro-rules.md")]
    struct MacroRules;
}
