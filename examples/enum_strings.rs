//! An enum to and from a string, with one case rule for the type, and names and aliases for variants.

use extend_syntax::{Mbe, extend_syntax};

extend_syntax! {
    derive Strings {
        (enum Name { Variant { field: _Type, ... }, ... })
        let case = { ${or(option(Name, case), "PascalCase")} }
        let (text, ...) = {
            ${if has(Variant, rename) { ${option(Variant, rename)} }
            else if case == "PascalCase" { ${string(Variant)} }
            else if case == "snake_case" { ${string(snake(Variant))} }
            else if case == "kebab-case" { ${kebab(Variant)} }
            else if case == "lowercase" { ${string(lower(Variant))} }
            else { ${error(case, "expected PascalCase, snake_case, kebab-case or lowercase")} }}, ...
        }
        let ([alias, ...], ...) = { [${for given in options(Variant, alias) { given, }}], ... }
        let (taken, ...) = { text, ..., alias, ..., ... } => {
            ${if contains(before(taken), taken) { ${error(taken, "`", taken, "` is used twice")} }} ...

            impl Name {
                /// The string for each variant, in order.
                pub const NAMES: [&'static str; ${count(Variant)}] = [text, ...];

                /// The string for this variant.
                pub const fn as_str(&self) -> &'static str {
                    match self { Self::Variant { .. } => text, ... }
                }
            }

            impl ::std::fmt::Display for Name {
                fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                    f.pad(self.as_str())
                }
            }

            /// Fields get their defaults.
            impl ::std::str::FromStr for Name where ${for T in generic_types(Name) { T: Default, }} {
                type Err = String;

                fn from_str(given: &str) -> ::std::result::Result<Self, String> {
                    match given {
                        text | alias | ... => Ok(Self::Variant { field: Default::default(), ... }), ...
                        _ => Err(format!("`{given}` is not one of {}", Self::NAMES.join(", "))),
                    }
                }
            }
        }
    }
}

#[derive(Debug, PartialEq, Mbe)]
#[mbe(Strings(case = "kebab-case"))]
enum Format {
    #[mbe(Strings(alias = "text", alias = "txt"))]
    PlainText = 1,
    XMLDocument,
    #[mbe(Strings(rename = "c++", alias = "cc"))]
    Cpp,
}

#[derive(Debug, PartialEq, Mbe)]
#[mbe(Strings)]
enum Limit<T> {
    Unlimited,
    AtMost(T),
}

fn main() {
    assert_eq!(Format::NAMES, ["plain-text", "xml-document", "c++"]);
    for format in [Format::PlainText, Format::XMLDocument, Format::Cpp] {
        assert_eq!(format.to_string().parse(), Ok(format));
    }
    assert_eq!(format!("[{:>5}]", Format::Cpp), "[  c++]");

    let aliased = ["text", "txt", "cc"].map(|alias| alias.parse::<Format>().unwrap());
    assert_eq!(aliased, [Format::PlainText, Format::PlainText, Format::Cpp]);
    let error = "cpp".parse::<Format>().unwrap_err();
    assert_eq!(error, "`cpp` is not one of plain-text, xml-document, c++");

    assert_eq!(Limit::AtMost(5).to_string(), "AtMost");
    assert_eq!("AtMost".parse(), Ok(Limit::AtMost(0)));
}

#[test]
fn runs() {
    main();
}
