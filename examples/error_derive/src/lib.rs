//! `#[derive(Error)]`, as a real procedural macro that is written by example. The code that it
//! makes needs no other crate.

extend_syntax::proc_macros! {
    /// Implements `Error`, `Display` if there are messages, and `From` for each `#[from]`.
    ///
    /// ```
    /// #[derive(Debug, error_derive::Error)]
    /// enum Failure {
    ///     #[error("line {line} is {} too long", .length - 80)]
    ///     TooLong { line: u32, length: usize },
    ///     #[error("no number: {0}")]
    ///     Parse(#[from] std::num::ParseIntError),
    ///     #[error(transparent)]
    ///     Io(#[from] std::io::Error),
    /// }
    ///
    /// assert_eq!(Failure::TooLong { line: 3, length: 82 }.to_string(), "line 3 is 2 too long");
    /// ```
    pub derive Error attributes(error, from, source) where each: field, all: impls {
        // A struct is an enum of one variant, whose path is `Self`.
        (struct Name { each, ... })
        let all = { Name: Name (Self) [${or(option(Name, #[error]), {})}] { each, ... } } => { all };

        (enum Name { Variant { each, ... }, ... })
        let all = { Name: $(
            Variant (Self::Variant) [${or(option(Variant, #[error]), or(option(Name, #[error]), {}))}] { each, ... }
        ) ... } => { all };
    }

    /// Gives `ROLE NAME TYPE`, and a `?` for a cause that may be missing.
    class field where Cause: cause, Type: ty, source: keyword, usual: (source) {
        (#[from] $(#[source])? name: Cause) => { from name Cause };
        (#[source] name: Cause) => { marked name Cause };
        (usual: Cause) => { named usual Cause };
        (name: Type) => { plain name Type };
    }
    class cause where Option: keyword, Type: ty {
        (Option<Type>) => { Type? };
        (Type) => { Type };
    }

    class impls where Type: ty, optional: (?), shown: display, found: source {
        (Name: $(Variant (path ...) [message ...] { role field Type $(optional)?, ... }) ...)
        let (shown ...) = { ${if any(count(message) > 0) { $((Variant (path ...) [message ...] field ...)) ... }} }
        let (found ...) = { $(((path ...) [message ...] $([role field $(optional)?]) ...)) ... } => {
            ${if count(shown) == count(Variant) {
                impl ::core::fmt::Display for Name {
                    // A message may say `{self:?}`.
                    fn fmt(&${inject(self, Name)}, out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                        match ${inject(self, Name)} { shown, ... }
                    }
                }
            }}

            impl ::core::error::Error for Name
            ${if generics(Name) != {} { where Self: ::core::fmt::Debug + ::core::fmt::Display }} {
                fn source(&self) -> ::core::option::Option<&(dyn ::core::error::Error + 'static)> {
                    // A method, so that the error in a `Box<dyn Error>` and the like is found.
                    trait __Error: ::core::error::Error { fn itself(&self) -> &Self { self } }
                    impl<E: ::core::error::Error + ?::core::marker::Sized> __Error for E {}
                    match self { found, ... }
                }
            }

            ${for Variant { ${for field { ${if role == from {
                ${if len() > 1 { ${error(field, "`#[from]` cannot fill the other fields of `", Variant, "`")} }}
                impl ::core::convert::From<Type> for Name {
                    fn from(cause: Type) -> Self { path ... { field: ::core::convert::From::from(cause) } }
                }
            }} }} }}
        }
    }

    /// The arm of `fmt` for one variant.
    class display where text: literal, name: ident, function: path, transparent, fmt: keyword {
        ((_Variant (path ...) [transparent] field)) => {
            path ... { field: inner } => ::core::fmt::Display::fmt(inner, out)
        };
        ((_Variant (path ...) [fmt = function] field ...)) => {
            path ... { field: ${fresh(field)}, ... } => function(${fresh(field)}, ..., out)
        };
        ((_Variant (path ...) [text $(, argument ...)?] name ...)) => {
            path ... { name: ${inject(name, text)}, ... } =>
                out.write_fmt(::core::format_args!(text, $(${rewrite(argument ..., shorthand)})?))
        };
        // The fields of a tuple are bound as `_0` and so on, so `{0}` becomes `{_0}`. But `{{0` stays.
        ((_Variant (path ...) [text $(, argument ...)?] field ...))
        let (head piece ...) = { ${for part in split(replace(text, "{{", "\0"), "{") { part }} } => {
            path ... { field: ${inject(concat(_, field), text)}, ... } => out.write_fmt(::core::format_args!(
                ${replace(string(head, $(
                    if any(starts_with(piece, string(field))) { "{_" } else { "{" }, piece
                ), ...), "\0", "{{")},
                $(${rewrite(argument ..., shorthand)})?
            ))
        };
        ((Variant _path [] _field ...)) => {
            ${error(Variant, "`", Variant, "` needs an `#[error(\"…\")]`, as the others have")}
        };
        ((_Variant _path [word _rest ...] _field ...)) => {
            ${error(word, "expected a string, `fmt = path`, or `transparent` for just one field")}
        };
    }

    /// In the arguments of a message, `.name` and `.0` are fields, unless they follow an operand.
    class shorthand where number: literal, name: ident {
        (operand . member $(. more) ...) if is(operand, expr) || matches(operand, (?)) => {
            ${rewrite(operand, shorthand)} . member $(. more) ...
        };
        (. number $(. more) ...) => { ${tokens(string("_", number))} $(. more) ... };
        (. name $(. more) ...) => { name $(. more) ... };
    }

    /// The arm of `source` for one variant.
    class source where transparent, marked, named: keyword, _chosen: (from) | (marked), optional: (?) {
        ((_path _message _a ... [_chosen _first ...] _b ... [_chosen second _optional ...] _c ...)) => {
            ${error(second, "another field is the source already")}
        };
        ((_path [transparent] [marked field _optional ...])) => {
            ${error(field, "a transparent error has the source of its field, so it takes no `#[source]`")}
        };
        (((path ...) [transparent] [_role field _optional ...])) => {
            path ... { field: inner } => ::core::error::Error::source(inner.itself())
        };
        (((path ...) _message _a ... [_chosen field $(optional)?] _b ...)) => {
            path ... { field: inner, .. } => ::core::option::Option::Some(inner $(.as_ref() optional)? .itself())
        };
        (((path ...) _message _a ... [named field $(optional)?] _b ...)) => {
            path ... { field: inner, .. } => ::core::option::Option::Some(inner $(.as_ref() optional)? .itself())
        };
        (((path ...) _rest ...)) => { path ... { .. } => ::core::option::Option::None };
    }
}
