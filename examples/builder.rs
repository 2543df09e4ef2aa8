//! A builder for any struct with named fields. A field with no `default` must be set.

use extend_syntax::{Mbe, extend_syntax};

extend_syntax! {
    derive Builder {
        (struct Name { field: Type, ... }) if shape(Name) == named
        let Builder = { ${concat(Name, Builder)} } => {
            #[doc = ${string("Builds a [`", Name, "`].")}]
            ${vis(Name)} struct Builder ${generics(Name)} ${where_clause(Name)} {
                field: Option<Type>, ...
            }

            impl Name {
                /// A builder with nothing set.
                ${vis(Name)} fn builder() -> Builder ${type_generics(Name)} {
                    Builder { field: None, ... }
                }
            }

            impl ${impl_generics(Name)} Builder ${type_generics(Name)} ${where_clause(Name)} {
                ${for field {
                    ${docs(field)}
                    ${vis(Name)} fn field(mut self, value: impl Into<Type>) -> Self {
                        self.field = Some(value.into());
                        self
                    }
                }}

                /// The finished value, or which field is missing.
                ${vis(Name)} fn build(self) -> Result<Name ${type_generics(Name)}, &'static str> {
                    Ok(Name {
                        field: match self.field {
                            Some(value) => value,
                            None => ${if has(field, default) {
                                ${or(option(field, default), { Default::default() })}
                            } else {
                                return Err(${string("`", field, "` is not set")})
                            }},
                        }, ...
                    })
                }
            }
        }
    }
}

#[derive(Debug, PartialEq, Mbe)]
#[mbe(Builder)]
struct Server<'a, T: Copy = u8>
where
    T: Default,
{
    /// The name to listen on.
    host: &'a str,
    #[mbe(Builder(default = 8000 + 80))]
    port: u16,
    #[mbe(Builder(default))]
    r#type: T,
    #[mbe(Builder(default))]
    fallback: Option<Box<Self>>,
}

fn main() {
    let spare = <Server>::builder().host("spare").build().unwrap();
    assert_eq!(spare, Server { host: "spare", port: 8080, r#type: 0, fallback: None });

    let builder = <Server>::builder().host("main").port(443u16).r#type(2);
    let main = builder.fallback(Box::new(spare)).build().unwrap();
    assert_eq!((main.port, main.r#type, main.fallback.unwrap().host), (443, 2, "spare"));

    assert_eq!(<Server>::builder().port(1u16).build(), Err("`host` is not set"));
}

#[test]
fn runs() {
    main();
}
