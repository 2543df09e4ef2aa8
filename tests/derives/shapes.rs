#![allow(dead_code)]

use extend_syntax::{Mbe, extend_syntax};

extend_syntax! {
    derive AsWritten {
        (struct Name) => { impl Name { const SEEN: &'static str = "unit"; } };
        (struct Name(Type, ...)) => { impl Name { const SEEN: &'static str = concat!("tuple", <" ", ${string(Type)}>, ...); } };
        (struct Name { field: _Type, ... }) => { impl Name { const SEEN: &'static str = concat!("named", <" ", ${string(field)}>, ...); } };
        (union Name { _field: _Type, ... }) => { impl Name { const SEEN: &'static str = "union"; } };
        (enum Name { Variant, ... }) => { impl Name { const SEEN: &'static str = concat!("plain", <" ", ${string(Variant)}>, ...); } };
        (enum Name { _Variant $((_Type, ...))?, ... }) => { impl Name { const SEEN: &'static str = "tuples"; } };
        (enum Name { _Variant { field: _Type, ... }, ... }) => { impl Name { const SEEN: &'static str = concat!("mixed", <" ", ${string(field)}>, ..., ...); } };
    }
    derive Fields {
        (struct Name { field: _Type, ... }) => { impl Name { const FIELDS: &'static [&'static str] = &[${string(field)}, ...]; } }
    }
}

#[test]
fn a_rule_sees_the_bare_shape() {
    #[derive(Mbe)]
    #[mbe(AsWritten)]
    pub struct Unit<const N: usize>
    where
        [u8; N]: Copy;
    #[derive(Mbe)]
    #[mbe(AsWritten)]
    struct Tuple(pub (u8, u8), pub(crate) Result<u8, ()>, #[doc = "x"] pub(self) fn(u8) -> u8);
    #[derive(Mbe)]
    #[mbe(AsWritten)]
    struct Named {
        pub(in crate::shapes) r#type: u8,
        union: u8,
    }
    #[derive(Mbe)]
    #[mbe(AsWritten)]
    union Either<T: Copy> {
        a: T,
        b: u8,
    }
    #[derive(Mbe)]
    #[mbe(AsWritten)]
    enum Plain {
        A = 1 << 2,
        B = if 1 < 2 { 7 } else { 8 },
        C = size_of::<Result<u8, u8>>() as isize,
    }
    #[derive(Mbe)]
    #[mbe(AsWritten)]
    #[repr(u8)]
    enum Tuples {
        A(u8) = 3,
        B,
    }
    #[derive(Mbe)]
    #[mbe(AsWritten)]
    enum Mixed {
        A(u8, u8),
        B,
        C { x: u8 },
    }
    assert_eq!(
        [Unit::<1>::SEEN, Named::SEEN, Either::<u8>::SEEN],
        ["unit", "named type union", "union"]
    );
    assert_eq!(Tuple::SEEN, "tuple (u8, u8) Result<u8, ()> fn(u8) -> u8");
    assert_eq!([Plain::SEEN, Tuples::SEEN, Mixed::SEEN], ["plain A B C", "tuples", "mixed 0 1 x"]);
}

#[test]
fn braces_cover_every_struct() {
    #[derive(Mbe)]
    #[mbe(Fields)]
    struct Unit;
    #[derive(Mbe)]
    #[mbe(Fields)]
    struct Empty();
    #[derive(Mbe)]
    #[mbe(Fields)]
    struct Pair(u8, u8);
    assert_eq!([Unit::FIELDS, Empty::FIELDS, Pair::FIELDS], [&[][..], &[], &["0", "1"]]);
}

#[test]
fn cfg_is_applied_first() {
    #[derive(Mbe)]
    #[cfg_attr(test, mbe(AsWritten))]
    #[cfg_attr(not(test), mbe(Missing))]
    enum Configured<#[cfg(not(test))] T> {
        #[cfg(not(test))]
        Gone(T),
        A(#[cfg(not(test))] u8, #[cfg(test)] u16),
        B {
            #[cfg(not(test))]
            x: u8,
            y: u8,
        },
    }
    assert_eq!(Configured::SEEN, "mixed 0 y");
}

#[test]
fn a_field_type_is_one_term_that_a_pattern_may_look_inside() {
    extend_syntax! {
        class member where Option: keyword, Inner, Type: ty {
            (_field: Option<Inner>) => { ${string("maybe ", Inner)} };
            (_field: Type) => { ${string(Type)} };
        }
        derive Kinds {
            (struct Name { m, ... }) where m: member => { impl Name { const KINDS: &'static [&'static str] = &[m, ...]; } }
        }
        derive Zero {
            (struct Name { field: Type, ... }) => { impl Name { fn zero() -> Self { Self { field: Type::default(), ... } } } }
        }
        derive Tail { (struct Name(Type)) => { impl Name { fn tail(&self) -> &Type { &self.0 } } } }
    }
    #[derive(Mbe, Debug, PartialEq)]
    #[mbe(Kinds, Zero)]
    struct Row(Option<Vec<u8>>, [u8; 2], Vec<Option<u8>>, &'static str);
    #[derive(Mbe)]
    #[mbe(Tail)]
    struct Unsized(dyn std::fmt::Debug + Send);
    assert_eq!(Row::KINDS, ["maybe Vec<u8>", "[u8; 2]", "Vec<Option<u8>>", "&'static str"]);
    assert_eq!(Row::zero(), Row(None, [0; 2], vec![], ""));
}

#[test]
fn one_match_serves_an_empty_enum() {
    extend_syntax! {
        derive Named {
            (enum Name { Variant { _field: _Type, ... }, ... }) => {
                impl Name {
                    fn borrowed(&self) -> &'static str { match self { Self::Variant { .. } => ${string(Variant)}, ... } }
                    fn starred(&self) -> &'static str { match *self { Self::Variant { .. } => ${string(Variant)}, ... } }
                    fn changed(&mut self) -> usize { match self { Self::Variant { .. } => ${index()}, ... } }
                    fn typed(self: &Self) -> usize { match self { Self::Variant { .. } => ${index()}, ... } }
                    fn owned(self) -> usize { match self { Self::Variant { .. } => ${index()}, ... } }
                    fn given(value: &Self) -> usize { match value { Self::Variant { .. } => ${index()}, ... } }
                    fn both(&self, other: &Self) -> bool { match (self, other) { (Self::Variant { .. }, Self::Variant { .. }) => true, ... _ => false } }
                }
            }
        }
    }
    #[derive(Mbe)]
    #[mbe(Named)]
    enum Never {}
    #[derive(Mbe)]
    #[mbe(Named)]
    enum Two {
        A,
        B(u8),
    }
    assert_eq!(None.map(Never::borrowed), None);
    assert_eq!((Two::A.borrowed(), Two::B(0).owned()), ("A", 1));
}

#[test]
fn fields_do_not_clash_with_the_templates_locals() {
    extend_syntax! {
        derive Sum {
            (struct Name { field: _Type, ... }) => {
                impl Name {
                    fn sum(&self) -> u8 {
                        let mut total = 0;
                        let Self { field: ${fresh(field)}, ... } = self;
                        total += ${fresh(field)}; ...
                        total
                    }
                }
            }
        }
    }
    #[derive(Mbe)]
    #[mbe(Sum)]
    struct Named {
        total: u8,
        _spare: u8,
        r#fn: u8,
    }
    #[derive(Mbe)]
    #[mbe(Sum)]
    struct Pair(u8, u8);
    assert_eq!((Named { total: 1, _spare: 2, r#fn: 4 }.sum(), Pair(1, 2).sum()), (7, 3));
}

#[test]
#[deny(warnings)]
fn no_shape_trips_a_lint() {
    extend_syntax! {
        derive Total {
            (enum Name { Variant { field: _Type, ... }, ... }) => {
                impl Name {
                    fn total(&self, scale: u8) -> u8 {
                        let mut total = 0;
                        ${for Variant {
                            if let Self::Variant { field: ${concat(f_, field)}, ... } = self {
                                total += scale * ${concat(f_, field)}; ...
                            }
                        }}
                        total
                    }
                }
            }
        }
    }
    #[derive(Mbe)]
    #[mbe(Total)]
    #[deprecated]
    enum Never {}
    #[derive(Mbe)]
    #[mbe(Total)]
    enum Only {
        One { _odd: u8 },
    }
    assert_eq!(Only::One { _odd: 2 }.total(3), 6);
}

#[test]
fn a_pattern_may_end_with_the_semicolon_of_a_tuple_struct() {
    extend_syntax! {
        derive Inner { (struct Name(Type);) => { impl Name { fn inner(self) -> Type { self.0 } } } }
    }
    #[derive(Mbe)]
    #[mbe(Inner)]
    struct Meters(u8);
    assert_eq!(Meters(3).inner(), 3);
}
