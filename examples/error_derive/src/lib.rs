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
    class field where Type: cause, source: keyword {
        (#[from] $(#[source])? name: Type) => { from name Type };
        (#[source] name: Type) => { marked name Type };
        (name: Type) => { ${if matches(name, (source)) { named } else { plain }} name Type };
    }
    class cause where Option: keyword, Type: ty {
        (Option<Type>) => { Type? };
        (Type) => { Type };
    }

    class impls where Type: ty, optional: (?), shown: display, found: source {
        (Name: $(Variant (path ...) [message ...] { role field Type $(optional)?, ... }) ...)
        let this = { ${inject(self, Name)} }
        let (shown ...) = { $((Variant (path ...) [message ...] field ...)) ... }
        let (found ...) = { $(((path ...) [message ...] $([role field $(optional)?]) ...)) ... } => {
            ${if count(Variant) == 0 || any(count(message) > 0) {
                impl ::core::fmt::Display for Name {
                    fn fmt(&this, out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                        match this { shown, ... }
                    }
                }
            }}

            impl ::core::error::Error for Name where Self: ::core::fmt::Debug + ::core::fmt::Display {
                fn source(&self) -> ::core::option::Option<&(dyn ::core::error::Error + 'static)> {
                    use ::core::error::Error as Any;
                    // A method, so that it is found through a `Box<dyn Error>` and the like.
                    trait Erase<'e> { fn erased(&self) -> &(dyn Any + 'e); }
                    impl<'e, E: Any + 'e> Erase<'e> for E { fn erased(&self) -> &(dyn Any + 'e) { self } }
                    ${for Object in [dyn Any + 'e, dyn Any + Send + 'e, dyn Any + Send + Sync + 'e] {
                        impl<'e> Erase<'e> for Object { fn erased(&self) -> &(dyn Any + 'e) { self } }
                    }}
                    match self { found, ... }
                }
            }

            ${for Variant { ${for field { ${if role == from {
                ${if len() > 1 { ${error(field, "`#[from]` can only fill a variant that has no other field")} }}
                impl ::core::convert::From<Type> for Name {
                    fn from(cause: Type) -> Self { path ... { field: ::core::convert::From::from(cause) } }
                }
            }} }} }}
        }
    }

    /// The arm of `fmt` for one variant.
    class display where text: literal, function: path, transparent, fmt: keyword {
        ((_Variant (path ...) [transparent] field)) => {
            path ... { field: inner } => ::core::fmt::Display::fmt(inner, out)
        };
        ((_Variant (path ...) [fmt = function] field ...)) => {
            path ... { field: ${fresh(field)}, ... } => function(${fresh(field)}, ..., out)
        };
        ((_Variant (path ...) [text $(, argument ...)?] field ...))
        let (head piece ...) = { ${for part in split(replace(text, "{{", "\0"), "{") { part }} }
        let digit = { ${if any(is(field, literal)) { "0123456789" } else { "" }} } => {
            // The fields of a tuple are bound as `_0` and so on, and `{0}` becomes `{_0}`.
            path ... { field: ${inject(if is(field, literal) { ${concat(_, field)} } else { field }, text)}, ... } => ::core::write!(
                out,
                ${replace(string(head, $("{", if contains(digit, or(first(chars(piece)), "-")) { "_" } else { "" }, piece), ...), "\0", "{{")},
                $(${rewrite(argument ..., shorthand)})?
            )
        };
        ((Variant _path [] _field ...)) => { ${error(Variant, "`", Variant, "` needs an `#[error(\"…\")]`, as the others have")} };
        ((_Variant _path [word _rest ...] _field ...)) => {
            ${error(word, "expected a string, `fmt = path`, or `transparent` with just one field")}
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
    class source where transparent: keyword, optional: (?) {
        (((path ...) [transparent] [_role field _optional ...])) => {
            path ... { field: inner } => inner.erased().source()
        };
        // A field that is marked wins over one that is only called `source`.
        (((path ...) _message [role field $(optional)?] ...))
        let ($([cause $(maybe)?] _others ...)?) = {
            $(${if role == from || role == marked { [field $(optional)?] }}) ...
            $(${if role == named { [field $(optional)?] }}) ...
        } => {
            ${if present(cause) {
                path ... { cause: inner, .. } => ::core::option::Option::Some(inner $(.as_ref() maybe)? .erased())
            } else {
                path ... { .. } => ::core::option::Option::None
            }}
        };
    }
}
