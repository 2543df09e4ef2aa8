//! `Debug`, `Clone` and `PartialEq` by example, checked against the standard derives.

use extend_syntax::extend_syntax;

extend_syntax! {
    // A variable is replaced wherever its name stands, so `field` would replace the method too.
    derive DebugAlike {
        (struct Name { member: _Type, ... }) => {
            impl ::core::fmt::Debug for Name
            where ${for T in generic_types(Name) { T: ::core::fmt::Debug, }}
            {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    ${if shape(Name) == named {
                        f.debug_struct(${string(Name)}) <.field(${string(member)}, &&self.member)> ... .finish()
                    } else {
                        f.debug_tuple(${string(Name)}) <.field(&&self.member)> ... .finish()
                    }}
                }
            }
        };
        (enum Name { Variant { member: _Type, ... }, ... }) => {
            impl ::core::fmt::Debug for Name
            where ${for T in generic_types(Name) { T: ::core::fmt::Debug, }}
            {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    match self {
                        Self::Variant { member: ${fresh(own)}, ... } => ${if shape(Variant) == named {
                            f.debug_struct(${string(Variant)}) <.field(${string(member)}, ${fresh(own)})> ... .finish()
                        } else {
                            f.debug_tuple(${string(Variant)}) <.field(${fresh(own)} ${ignore(member)})> ... .finish()
                        }}, ...
                    }
                }
            }
        };
    }

    derive CloneAlike {
        (struct Name { field: _Type, ... }) => {
            impl Clone for Name where ${for T in generic_types(Name) { T: Clone, }} {
                fn clone(&self) -> Self {
                    Self { field: Clone::clone(&self.field), ... }
                }
            }
        };
        (enum Name { Variant { field: _Type, ... }, ... }) => {
            impl Clone for Name where ${for T in generic_types(Name) { T: Clone, }} {
                fn clone(&self) -> Self {
                    match self {
                        Self::Variant { field: ${fresh(own)}, ... } =>
                            Self::Variant { field: Clone::clone(${fresh(own)}), ... }, ...
                    }
                }
            }
        };
        (union Name { _field: _Type, ... }) => {
            impl Clone for Name where Self: Copy {
                fn clone(&self) -> Self {
                    *self
                }
            }
        };
    }

    derive PartialEqAlike {
        (struct Name { field: _Type, ... }) => {
            impl PartialEq for Name where ${for T in generic_types(Name) { T: PartialEq, }} {
                fn eq(&self, other: &Self) -> bool {
                    true && <self.field == other.field> && ...
                }
            }
        };
        (enum Name { Variant { field: _Type, ... }, ... }) => {
            impl PartialEq for Name where ${for T in generic_types(Name) { T: PartialEq, }} {
                fn eq(&self, other: &Self) -> bool {
                    match (self, other) {
                        (
                            Self::Variant { field: ${fresh(left)}, ... },
                            Self::Variant { field: ${fresh(right)}, ... },
                        ) => true && <${ignore(field)} ${fresh(left)} == ${fresh(right)}> && ..., ...
                        _ => false,
                    }
                }
            }
        };
    }

    /// Defines each type twice, and checks that both behave alike on the values given.
    macro compare where definition: item, value: expr {
        (<definition => [value, ...]> ...) => {
            ${for definition {
                let standard = {
                    #[derive(Debug, Clone, PartialEq)]
                    definition
                    behaviour(&[value, ...])
                };
                let alike = {
                    #[derive(extend_syntax::Mbe)]
                    #[mbe(DebugAlike, CloneAlike, PartialEqAlike)]
                    definition
                    behaviour(&[value, ...])
                };
                assert_eq!(alike, standard);
            }}
        }
    }
}

/// How each value and its clone print, and which of the values it equals.
fn behaviour<T: std::fmt::Debug + Clone + PartialEq>(values: &[T]) -> Vec<(String, Vec<bool>)> {
    let text = |value: &T| format!("{value:?} {value:#?} {:04x?}", value.clone());
    values.iter().map(|a| (text(a), values.iter().map(|b| a == b).collect())).collect()
}

fn main() {
    compare! {
        struct Unit; => [Unit]
        struct Braces {} => [Braces {}]
        struct Parentheses(); => [Parentheses()]
        struct Pair(u8, f64); => [Pair(1, 2.0), Pair(1, 3.0), Pair(2, 2.0), Pair(1, f64::NAN)]

        /// Raw names, and names that the templates use.
        struct r#Raw { r#type: u8, f: u8, other: u8, _own: u8 }
            => [Raw { r#type: 1, f: 2, other: 3, _own: 4 }, Raw { r#type: 1, f: 2, other: 3, _own: 5 }]

        struct Ring<'a, 'b: 'a, T: Into<Vec<u8>> = String, const N: usize = 2>(&'a &'b str, [T; N])
        where
            T: Send;
            => [Ring(&"a", ["x", "y"]), Ring(&"a", ["x", "z"])]

        struct Tail<T: ?Sized> where for<'x> &'x T: Sized { size: u8, rest: T }
            => [&Tail { size: 1, rest: [1u8] } as &Tail<[u8]>, &Tail { size: 1, rest: [1, 2] }]

        struct Peeked<I: Iterator, F: Fn() -> u8 = fn() -> u8>(Option<I::Item>, std::marker::PhantomData<F>);
            => [Peeked::<std::ops::Range<u8>>(Some(1), Default::default()), Peeked(None, Default::default())]

        struct Configured { #[cfg(any())] id: Missing, #[cfg(not(any()))] id: u8 } => [Configured { id: 1 }]

        enum Never {} => [None::<Never>]
        enum Single { Only(u8) } => [Single::Only(1), Single::Only(2)]

        #[repr(u8)]
        enum Mixed { A = 1 << 2, B(u8, u8) = 9, C { r#in: u8, f: u8 }, D(), E {}, #[cfg(any())] F(Missing) }
            => [Mixed::A, Mixed::B(1, 2), Mixed::B(1, 3), Mixed::C { r#in: 1, f: 2 }, Mixed::D(), Mixed::E {}]

        enum Tree<T> { Leaf(T), Branch(Vec<Self>), Link(Box<Tree<T>>) }
            => [Tree::Leaf(1), Tree::Branch(vec![Tree::Leaf(1)]), Tree::Link(Box::new(Tree::Leaf(1)))]
    }

    #[derive(Copy, extend_syntax::Mbe)]
    #[mbe(CloneAlike)]
    union Bits<T: Copy> {
        _value: T,
        _bytes: [u8; 4],
    }
    // Reading a union is unsafe, so this only has to compile.
    let _ = Bits::<u32>::clone;
}

#[test]
fn runs() {
    main();
}
