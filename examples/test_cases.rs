//! One test for each `#[case(…)]` of a function, named `function::case_1` and so on.

use extend_syntax::{apply, extend_syntax};
#[cfg(test)]
use std::num::ParseIntError;

extend_syntax! {
    attribute cases attributes(case) where value: expr {
        (#[case(value, ...)] ... #[other] ... fn name(arg: Type, ...) -> Ret body) => {
            #[cfg(test)]
            mod name {
                use super::*;

                $(
                    #[test]
                    #[other] ...
                    pub(super) fn ${concat(case_, index() + 1)}() -> Ret {
                        fn name(arg: Type, ...) -> Ret body
                        name(value, ...)
                    }
                ) ...
            }
        }
    }
}

fn initials(name: &str) -> String {
    name.split_whitespace().map(|word| &word[..1]).collect()
}

#[apply(cases)]
#[case("Ada Lovelace", "AL")]
#[case("  two   spaces ", "ts")]
#[case("", "")]
fn takes_first_letters(name: &str, expected: &str) {
    assert_eq!(initials(name), expected);
}

#[apply(cases)]
#[case("4 2", 42u8)]
#[case("-x 70", -7i64)]
fn may_be_generic_and_fail<T>(name: &str, expected: T) -> Result<(), ParseIntError>
where
    T: std::str::FromStr<Err = ParseIntError> + PartialEq + std::fmt::Debug,
{
    assert_eq!(initials(name).parse::<T>()?, expected);
    Ok(())
}

#[apply(cases)]
#[case("Émile")]
#[case("a ß")]
#[should_panic(expected = "char boundary")]
fn needs_ascii(name: &str) {
    initials(name);
}

fn main() {
    assert_eq!(initials("Grace Brewster Hopper"), "GBH");
}

#[test]
fn runs() {
    main();
    takes_first_letters::case_3();
    assert_eq!(may_be_generic_and_fail::case_2(), Ok(()));
}
