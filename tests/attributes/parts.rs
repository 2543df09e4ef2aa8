//! The functions that read what a pattern does not see.
#![allow(dead_code, clippy::multiple_bound_locations)]

use extend_syntax::{apply, extend_syntax};

#[test]
fn of_functions_and_parameters() {
    extend_syntax! {
        attribute described {
            (impl Type { $(fn name(arg: _Arg, ...) -> _Ret _body) ... }) => {
                ${item()}
                impl Type {
                    const HEAD: &'static str = ${string(impl_generics(Type), "|", docs(Type))};
                    const LINES: &'static [&'static str] = &[${string(
                        docs(name), "|", or(vis(name), private), "|", qualifiers(name), "|", is_async(name), "|",
                        generics(name), "|", where_clause(name), "|", receiver(name), "|", present(receiver(name)), "|",
                        count(generic_types(name)), "|", has(name, #[inline]), "|", or(option(arg, label), arg), ...
                    )}, ...];
                }
            }
        }
    }
    struct Unit<T>(T);
    /// Head.
    #[apply(described)]
    impl<T: Copy> Unit<T> {
        /// One.
        #[inline]
        pub(crate) async fn one<I: Iterator>(&mut self, #[mbe(described(label = "x"))] _a: I::Item)
        where
            I: Send,
        {
        }
        const extern "C" fn two(_b: u8) {}
    }
    assert_eq!(Unit::<u8>::HEAD, "<T: Copy>|Head.");
    assert_eq!(
        Unit::<u8>::LINES,
        [
            "One.|pub(crate)|async|true|<I: Iterator>|where I: Send,|&mut self|true|2|true|x",
            "|private|const extern \"C\"|false||||false|0|false|_b"
        ]
    );
}

#[test]
fn own_attributes_are_read_and_removed() {
    extend_syntax! {
        attribute cases attributes(case, marker) {
            ($((scale))? fn name(_arg: _Type, ...) -> Ret _body) => {
                ${item()}
                fn ${concat(all_, name)}() -> Vec<Ret> { vec![${for c in options(name, #[case]) { ${or(scale, 1)} * name(c), }}] }
            }
        }
    }
    #[apply(cases(10))]
    #[case(1, 2)]
    #[marker(anything = "at all")]
    #[case(3, 1 + 3)]
    fn add(#[marker] a: u8, b: u8) -> u8 {
        // Those of a nested item are its own.
        #[apply(cases)]
        #[case()]
        fn zero() -> u8 {
            0
        }
        a + b + all_zero()[0]
    }
    assert_eq!(all_add(), [30, 70]);
}

#[test]
fn a_pattern_sees_the_attributes_and_visibility_that_it_names() {
    extend_syntax! {
        attribute facts attributes(unit) where v: vis {
            (#[a] ... v fn name($(#[unit(u)])? arg: Type, ...) -> Ret body) => {
                #[a] ... v fn name(arg: Type, ...) -> (Ret, &'static str) { (body, ${string(v, " ", count(a), " ", or(u, "-"), ...)}) }
            }
        }
    }
    #[apply(facts)]
    #[inline]
    #[must_use]
    #[deny(unused_attributes)]
    pub(crate) fn area(#[unit(cm)] w: u8, #[allow(unused)] h: u8) -> u8 {
        w * h
    }
    assert_eq!(area(2, 3), (6, "pub(crate) 3 cm-"));
}

#[test]
fn an_unsafe_attribute_is_a_key_with_or_without_its_wrapper() {
    let program = "
        extend_syntax::extend_syntax! {
            attribute tells {
                (fn name() -> R _body) => { fn name() -> R { [${has(name, #[unsafe(no_mangle)])}, ${has(name, #[no_mangle])}] } }
            }
        }
        #[extend_syntax::apply(tells)] #[unsafe(no_mangle)] fn exported() -> [bool; 2] {}
        #[extend_syntax::apply(tells)] fn plain() -> [bool; 2] {}
        fn main() { print!(\"{:?}\", [exported(), plain()]) }
    ";
    let printed = crate::rustc::Scratch::new("unsafe_key", 2024).run(program);
    assert_eq!(printed.unwrap(), "[[true, true], [false, false]]");
}
