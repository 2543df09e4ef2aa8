//! Table-driven tests: each row is a `#[test]` of its own, with a generated name.
//! `cargo test --example table_tests` lists them.

use extend_syntax::extend_syntax;

extend_syntax! {
    /// Tests a function. A row is named by its label, or else by its number.
    macro table_tests where label: ident, argument, expected: expr {
        (function { $(label:)? (argument, ...) => expected, ... }) => {
            ${for expected {
                #[test]
                fn ${concat(function, _, or(label, index() + 1))}() {
                    assert_eq!(function(argument, ...), expected);
                }
            }}
        }
    }

    /// Runs each generic check with each type.
    macro type_tests {
        ([check, ...] for [Type, ...]) where Type: ident => {
            ${for check { ${for Type {
                #[test]
                fn ${concat(check, _for_, snake(Type))}() {
                    check::<Type>();
                }
            }} }}
        }
    }
}

fn gcd(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { gcd(b, a % b) }
}

fn default_survives_printing<T>()
where
    T: Default + PartialEq + ToString + std::str::FromStr,
{
    assert!(T::default().to_string().parse().ok() == Some(T::default()));
}

table_tests!(gcd {
    (12, 18) => 6,
    (2 * 49, 7 * 5) => 7,
    of_coprimes: (8, 9) => 1,
    with_zero: (0, 5) => 5,
});

type_tests!([default_survives_printing] for [u8, f64, String]);

fn main() {
    assert_eq!(gcd(12, 18), 6);
    default_survives_printing::<bool>();
}

#[test]
fn the_tests_have_these_names() {
    main();
    for test in [gcd_1, gcd_2, gcd_of_coprimes, gcd_with_zero, default_survives_printing_for_string]
    {
        test();
    }
}
