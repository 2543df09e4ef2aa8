//! An enum to and from a string. Names are in kebab case unless a variant has a `rename`.

use extend_syntax::{Mbe, extend_syntax};

extend_syntax! {
    derive Strings {
        (enum Name { Variant, ... })
        let (text, ...) = { ${or(option(Variant, rename), kebab(Variant))}, ... }
        if unique(text) => {
            impl Name {
                /// The string for each variant, in order.
                pub const NAMES: [&'static str; ${count(Variant)}] = [text, ...];

                /// The string for this variant.
                pub const fn as_str(&self) -> &'static str {
                    match self { Self::Variant => text, ... }
                }
            }

            impl ::std::fmt::Display for Name {
                fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                    f.pad(self.as_str())
                }
            }

            impl ::std::str::FromStr for Name {
                type Err = String;

                fn from_str(given: &str) -> Result<Self, String> {
                    match given {
                        text => Ok(Self::Variant), ...
                        _ => Err(format!("`{given}` is not one of {}", Self::NAMES.join(", "))),
                    }
                }
            }
        }
    }
}

#[derive(Debug, PartialEq, Mbe)]
#[mbe(Strings)]
enum Format {
    PlainText = 1,
    XMLDocument,
    #[mbe(Strings(rename = "c++"))]
    Cpp,
}

fn main() {
    assert_eq!(Format::NAMES, ["plain-text", "xml-document", "c++"]);
    for format in [Format::PlainText, Format::XMLDocument, Format::Cpp] {
        assert_eq!(format.to_string().parse(), Ok(format));
    }
    assert_eq!(format!("[{:>5}]", Format::Cpp), "[  c++]");
    let error = "cpp".parse::<Format>().unwrap_err();
    assert_eq!(error, "`cpp` is not one of plain-text, xml-document, c++");
}

#[test]
fn runs() {
    main();
}
