//! Macros that the editor meets in another crate.

pub struct Wrap<T>(pub T);

pub mod lists {
    extend_syntax::extend_syntax! {
        /// Wraps a value.
        pub macro wrap { (e) where e: expr => { $crate::Wrap(e) } }
        pub macro last { (x) => { x }; (_x rest ...) => { $crate::lists::last!(rest ...) } }
    }
}
