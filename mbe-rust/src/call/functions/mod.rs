//! The bodies of the built-in functions, whose signatures are in `language`.

mod arguments;
mod case;
mod code;
mod conditions;
#[cfg(feature = "library")]
mod custom;
mod generics;
mod identity;
mod lexer;
mod lists;
mod names;
mod parts;
mod rewrite;
mod rounds;
mod text;

pub use arguments::{Arguments, each, push_values};
#[cfg(feature = "library")]
pub use custom::call_custom;
pub use identity::Identity;
pub use lists::Columns;

use super::state::Computed;
use crate::language::FunctionId;

pub fn body_of(function: FunctionId) -> fn(&mut Arguments<'_, '_, '_>) -> Computed {
    use FunctionId::*;
    match function {
        Count => rounds::count,
        Index => rounds::index,
        Len => rounds::len,
        Ignore => rounds::ignore,
        All => rounds::all,
        Any => rounds::any,
        Unique => rounds::unique,

        Sum => lists::sum,
        Min => lists::min,
        Max => lists::max,
        First => lists::first,
        Last => lists::last,
        Distinct => lists::distinct,
        Sorted => lists::sorted,
        Reversed => lists::reversed,
        Before => lists::before,

        Concat => names::concat,
        Snake => names::snake,
        Pascal => names::pascal,
        Camel => names::camel,
        Shouty => names::shouty,
        Kebab => names::kebab,
        Upper => names::upper,
        Lower => names::lower,
        Fresh => names::fresh,
        Inject => names::inject,

        String => text::string,
        Error => text::error,
        Join => text::join,
        Chars => text::chars,
        Split => text::split,
        Trim => text::trim,
        Replace => text::replace,
        Contains => text::contains,
        StartsWith => text::starts_with,
        EndsWith => text::ends_with,

        Tokens => code::tokens,

        Rewrite => rewrite::rewrite,

        Present => conditions::present,
        Or => conditions::or,
        Is => conditions::fits,
        Matches => conditions::fits,

        Has => parts::has,
        Option => parts::option,
        Options => parts::options,
        Vis => parts::vis,
        Attrs => parts::attrs,
        Docs => parts::docs,
        Shape => parts::shape,
        Discriminant => parts::discriminant,
        WhereClause => parts::where_clause,
        GenericTypes => parts::generic_types,
        Receiver => parts::receiver,
        Qualifiers => parts::qualifiers,
        IsAsync => parts::is_async,
        Item => parts::item,

        Generics => generics::generics,
        ImplGenerics => generics::impl_generics,
        TypeGenerics => generics::type_generics,
        Turbofish => generics::turbofish,
        TypeParams => generics::type_params,
    }
}
