//! The signatures of the functions of `${…}` and of guards.
//!
//! The parameters say how a definition is read and checked. Each entry needs a body in
//! `call::functions`, or that does not compile.

use super::Asked;
use super::signature::{Function, Gives, Parameter::*};

macro_rules! functions {
    ($($id:ident($usage:literal, $parameters:expr, $($gives:tt)*),)*) => {
        /// A built-in function.
        #[derive(Clone, Copy, PartialEq)]
        #[cfg_attr(feature = "library", derive(Debug))]
        pub enum FunctionId { $($id),* }

        const IDS: &[FunctionId] = &[$(FunctionId::$id),*];
        const FUNCTIONS: &[Function] =
            &[$(Function { usage: $usage, parameters: &$parameters, gives: Gives::$($gives)* }),*];
    };
}

functions! {
    Count("count(x)", [Counted, Depth], Integer),
    Index("index()", [Round], Integer),
    Len("len()", [Round], Integer),
    Ignore("ignore(x)", [Driver], Anything),
    All("all(condition)", [Each], Condition),
    Any("any(condition)", [Each], Condition),
    Unique("unique(x)", [Each], Condition),

    Sum("sum(x)", [Integers], Integer),
    Min("min(x)", [Integers], Optional),
    Max("max(x)", [Integers], Optional),
    First("first(x)", [List], Optional),
    Last("last(x)", [List], Optional),
    Distinct("distinct(x)", [List], List),
    Sorted("sorted(x)", [List], List),
    Reversed("reversed(x)", [List], List),
    Before("before(x)", [Earlier], List),

    Concat("concat(a, b, …)", [NamePieces], Name),
    Snake("snake(x)", [Value], Name),
    Pascal("pascal(x)", [Value], Name),
    Camel("camel(x)", [Value], Name),
    Shouty("shouty(x)", [Value], Name),
    Kebab("kebab(x)", [Value], Text),
    Upper("upper(x)", [Value], Name),
    Lower("lower(x)", [Value], Name),
    Fresh("fresh(name)", [Value], Name),
    Inject("inject(name, x)", [Value, Witness], Anything),

    String("string(a, b, …)", [Pieces], Text),
    Error("error(x, \"text\", …)", [Blamed, Pieces], Anything),
    Join("join(list, separator)", [List, Text], Text),
    Chars("chars(s)", [Text], List),
    Split("split(s, separator)", [Text, Text], List),
    Trim("trim(s)", [Text], Text),
    Replace("replace(s, old, new)", [Text, Text, Text], Text),
    Contains("contains(s, t)", [Value, Value], Condition),
    StartsWith("starts_with(s, t)", [Text, Text], Condition),
    EndsWith("ends_with(s, t)", [Text, Text], Condition),

    Tokens("tokens(s)", [Text], Anything),

    Rewrite("rewrite(x, class)", [Value, Rules], Anything),

    Present("present(x)", [Presence], Condition),
    Or("or(x, fallback)", [Optional, Fallback], Anything),
    Is("is(x, class)", [Tested, Class], Condition),
    Matches("matches(x, (PATTERN))", [Tested, Pattern], Condition),

    Has("has(x, key)", [Member, Key(Asked::Presence)], Condition),
    Option("option(x, key)", [Member, Key(Asked::Value)], Optional),
    Options("options(x, key)", [Member, Key(Asked::Values)], List),
    Vis("vis(x)", [Member], PerhapsEmpty),
    Attrs("attrs(x)", [Member], PerhapsEmpty),
    Docs("docs(x)", [Member], Anything),
    Shape("shape(x)", [Member], OneOf(&["named", "tuple", "unit"])),
    Discriminant("discriminant(x)", [Member], Optional),
    WhereClause("where_clause(x)", [Member], PerhapsEmpty),
    GenericTypes("generic_types(x)", [Member], List),
    Receiver("receiver(x)", [Member], PerhapsEmpty),
    Qualifiers("qualifiers(x)", [Member], PerhapsEmpty),
    IsAsync("is_async(x)", [Member], Condition),
    Item("item()", [], Anything),

    Generics("generics(x)", [Generic], Anything),
    ImplGenerics("impl_generics(x)", [Generic], Anything),
    TypeGenerics("type_generics(x)", [Generic], Anything),
    Turbofish("turbofish(x)", [Generic], Anything),
    TypeParams("type_params(x)", [Generic], List),
}

impl FunctionId {
    pub fn named(name: &str) -> Option<Self> {
        let mut place = 0;
        while place < FUNCTIONS.len() {
            if FUNCTIONS[place].is_named(name) {
                return Some(IDS[place]);
            }
            place += 1;
        }
        None
    }

    #[inline(always)]
    pub fn function(self) -> &'static Function {
        &FUNCTIONS[self as usize]
    }
}

/// The name of every built-in function.
pub fn function_names() -> Vec<String> {
    let mut names = Vec::new();
    for function in FUNCTIONS {
        names.push(function.name().to_owned());
    }
    names
}
