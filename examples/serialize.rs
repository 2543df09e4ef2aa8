//! `serde::Serialize` for structs, checked against serde's own derive.

use extend_syntax::extend_syntax;

extend_syntax! {
    derive SerializeAlike {
        (struct Name { field: _Type, ... })
        let (kept, ...) = { ${if !has(field, skip) { field }}, ... } => {
            impl ::serde::Serialize for Name
            where ${for T in generic_types(Name) { T: ::serde::Serialize, }}
            {
                fn serialize<S: ::serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    ${if shape(Name) == unit {
                        serializer.serialize_unit_struct(${string(Name)})
                    } else if shape(Name) == tuple && count(field) == 1 {
                        serializer.serialize_newtype_struct(${string(Name)}, &self.0)
                    } else if shape(Name) == tuple {
                        use ::serde::ser::SerializeTupleStruct;
                        let mut fields = serializer.serialize_tuple_struct(${string(Name)}, ${count(kept)})?;
                        fields.serialize_field(&self.kept)?; ...
                        fields.end()
                    } else {
                        use ::serde::ser::SerializeStruct;
                        let mut fields = serializer.serialize_struct(${string(Name)}, ${count(kept)})?;
                        fields.serialize_field(${or(option(kept, rename), string(kept))}, &self.kept)?; ...
                        fields.end()
                    }}
                }
            }
        }
    }

    /// Defines each type twice, and checks that the value gives the same JSON.
    macro compare where definition: item, value: expr {
        (<definition => value;> ...) => {
            ${for definition {
                let expected = {
                    #[derive(serde::Serialize)]
                    definition
                    serde_json::to_string(&value).unwrap()
                };
                #[derive(extend_syntax::Mbe)]
                #[mbe(SerializeAlike)]
                definition
                assert_eq!(serde_json::to_string(&value).unwrap(), expected);
            }}
        }
    }
}

#[derive(extend_syntax::Mbe)]
#[mbe(SerializeAlike)]
struct Ours<'a> {
    #[mbe(SerializeAlike(rename = "user \"name\""))]
    name: &'a str,
    #[mbe(SerializeAlike(skip))]
    _password: &'a str,
    age: u8,
}

#[derive(serde::Serialize)]
struct Theirs<'a> {
    #[serde(rename = "user \"name\"")]
    name: &'a str,
    #[serde(skip)]
    _password: &'a str,
    age: u8,
}

fn main() {
    let ours = serde_json::to_string(&Ours { name: "a", _password: "b", age: 3 }).unwrap();
    let theirs = serde_json::to_string(&Theirs { name: "a", _password: "b", age: 3 }).unwrap();
    assert_eq!(ours, theirs);
    assert_eq!(ours, r#"{"user \"name\"":"a","age":3}"#);

    compare! {
        struct Unit; => Unit;
        struct Braces {} => Braces {};
        struct Parentheses(); => Parentheses();
        struct Newtype(Vec<u8>); => Newtype(vec![1, 2]);
        struct Pair(u8, (char, f32)); => Pair(1, ('x', 0.5));
        struct Raw { r#type: u8, fields: u8, größe: u8 } => Raw { r#type: 1, fields: 2, größe: 3 };
        struct Configured { #[cfg(any())] id: Missing, #[cfg(not(any()))] id: u8 } => Configured { id: 1 };
        struct Clash<'a, S: ?Sized = str> where S: Sync { text: &'a S } => Clash { text: "s" };
        struct Tail<T: ?Sized>(u8, T); => &Tail(1, [2u8, 3]) as &Tail<[u8]>;
        struct Fixed<const N: usize>(Vec<u8>); => Fixed::<2>(vec![0; 2]);
        struct Tree<T> { value: T, children: Vec<Self> }
            => Tree { value: 1, children: vec![Tree { value: 2, children: vec![] }] };
    }
}

#[test]
fn runs() {
    main();
}
