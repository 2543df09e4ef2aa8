//! Macros by example for stable Rust.

#![no_std]

pub use mbe_macros::{Mbe, apply};

/// Defines macros, derives and classes by example.
#[macro_export]
macro_rules! extend_syntax {
    ($($definitions:tt)*) => {
        $crate::__private::define! { $crate unknown { $($definitions)* } }
    };
}

/// Expands a template that has no pattern, where it stands.
#[macro_export]
macro_rules! expand {
    ($($template:tt)*) => {
        $crate::__private::expand! { $crate { $($template)* } }
    };
}

/// Calls a macro with fragments that rustc itself has made, which stay whole.
#[doc(hidden)]
#[macro_export]
macro_rules! __relay {
    ([$($callee:tt)*] $(
        [$($plain:tt)*]
        $(expr($expr:expr,))? $(item($item:item,))? $(literal($literal:literal,))?
        $(meta($meta:meta,))? $(pat($pat:pat,))? $(path($path:path,))? $(stmt($stmt:stmt,))?
        $(ty($ty:ty,))? $(vis($vis:vis,))?
    )*) => {
        $($callee)*! { $(
            $($plain)*
            $($expr)? $($item)? $($literal)? $($meta)? $($pat)? $($path)? $($stmt)? $($ty)? $($vis)?
        )* }
    };
}

/// What generated code calls. None of it is public interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::__relay as relay;
    pub use mbe_macros::{call, define, expand};
}
