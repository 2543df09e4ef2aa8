#![allow(dead_code)]

use extend_syntax::{Mbe, extend_syntax};
use std::fmt::Debug;
use std::marker::PhantomData;

trait Count {
    const FIELDS: usize;
}

extend_syntax! {
    derive Count {
        (struct Name { field: _Type, ... }) => { impl Count for Name { const FIELDS: usize = ${count(field)}; } }
    }
}

#[test]
fn an_impl_gets_every_kind_of_parameter() {
    #[derive(Mbe)]
    #[mbe(Count)]
    struct Ring<
        'a,
        'b: 'a,
        F: Fn(u8) -> Vec<u8> + Send,
        T: Into<Vec<u8>> = Vec<u8>,
        const N: usize = { 2 + 2 },
    >(&'a &'b F, [T; N])
    where
        T: Clone,
        for<'x> &'x T: Sized;
    #[derive(Mbe)]
    #[mbe(Count)]
    struct Tail<
        #[allow(nonstandard_style)] r#in: Iterator<Item = u8>,
        const B: bool = true,
        T: ?Sized = str,
    >
    where
        r#in:,
    {
        head: r#in,
        tail: T,
    }
    #[derive(Mbe)]
    #[mbe(Count)]
    #[rustfmt::skip]
    struct Blank<> where {}
    #[derive(Mbe)]
    #[mbe(Count)]
    #[rustfmt::skip]
    struct Tight<T: Into<Vec<Vec<u8>>>= Vec<Vec<u8>>, F=fn()->u8, const N: i8=-1>(T, F) where F: Fn() -> u8;
    assert_eq!(<Ring<fn(u8) -> Vec<u8>>>::FIELDS, 2);
    assert_eq!(<Tail<std::ops::Range<u8>>>::FIELDS, 2);
    assert_eq!((Blank::FIELDS, <Tight>::FIELDS), (0, 2));
}

#[test]
fn the_templates_generics_and_bounds_are_merged() {
    extend_syntax! {
        derive Wrapper {
            (struct Name(Type)) => {
                impl<'x, T: Into<Type>> From<(&'x str, T)> for Name where Type: Debug {
                    fn from(pair: (&'x str, T)) -> Self { Self(pair.1.into()) }
                }
                impl<'a> IntoIterator for &'a Name {
                    type Item = &'a Type;
                    type IntoIter = std::iter::Once<&'a Type>;
                    fn into_iter(self) -> Self::IntoIter { std::iter::once(&self.0) }
                }
                impl From<Name> for Vec<Type> {
                    fn from(value: Name ${type_generics(Name)}) -> Self { vec![value.0] }
                }
                const _: () = {
                    #[allow(unused)]
                    impl Name { fn with<T>(self, f: impl Fn(Type) -> T) -> T { f(self.0) } }
                };
            }
        }
    }
    #[derive(Mbe)]
    #[mbe(Wrapper)]
    struct Slot<'a, T: Copy = u8>(Option<&'a T>)
    where
        T: Send;
    let slot = Slot::from(("", &5));
    assert_eq!(slot.into_iter().next(), Some(&Some(&5)));
    assert_eq!(Vec::from(slot), [Some(&5)]);
    assert!(Slot(Some(&1)).with(|inner| inner.is_some()));
}

#[test]
fn generics_can_be_written_out() {
    trait Show {
        fn show(&self) -> String;
    }
    extend_syntax! {
        derive Twin {
            (struct Name { field: Type, ... }) let Twin = { ${concat(Name, Twin)} } => {
                struct Twin ${generics(Name)} ${where_clause(Name)} { field: Type, ... }
                impl ${impl_generics(Name)} Twin ${type_generics(Name)} ${where_clause(Name)} {
                    const TEXT: [&'static str; 4] = [${string(generics(Name))}, ${string(impl_generics(Name))}, ${string(type_generics(Name))}, ${string(where_clause(Name))}];
                    fn back(self) -> Name ${type_generics(Name)} { Name { field: self.field, ... } }
                }
                impl Show for Name where ${for T in type_params(Name) { T: Debug, }} {
                    fn show(&self) -> String { format!("{:?}", (&self.field, ...)) }
                }
            }
        }
    }
    #[derive(Mbe)]
    #[mbe(Twin)]
    struct Full<'a, T: Copy = u8, const N: usize = 1>
    where
        T: Send,
    {
        items: &'a [T; N],
    }
    #[derive(Mbe)]
    #[mbe(Twin)]
    struct Bare {
        id: u8,
    }
    assert_eq!(
        <FullTwin>::TEXT,
        [
            "<'a, T: Copy = u8, const N: usize = 1>",
            "<'a, T: Copy, const N: usize>",
            "<'a, T, N>",
            "where T: Send,"
        ]
    );
    assert_eq!(BareTwin::TEXT, [""; 4]);
    assert_eq!(FullTwin { items: &[1, 2] }.back().show(), "([1, 2],)");
    assert_eq!(BareTwin { id: 1 }.back().show(), "(1,)");
}

#[test]
fn self_in_a_field_stays_the_type_itself() {
    extend_syntax! {
        derive Patch {
            (struct Name { field: Type, ... }) let Patch = { ${concat(Name, Patch)} } => {
                struct Patch ${generics(Name)} ${where_clause(Name)} { field: Option<Type>, ... }
                impl Name {
                    const TYPES: &'static [&'static str] = &[stringify!(Type), ...];
                    fn patch(&mut self, patch: Patch ${type_generics(Name)}) {
                        <if let Some(value) = patch.field { self.field = value; }> ...
                    }
                }
            }
        }
    }
    #[derive(Mbe)]
    #[mbe(Patch)]
    struct Link<T> {
        next: Option<Box<Self>>,
        pair: (T, PhantomData<(Self, u8)>),
        own: [u8; {
            struct Inner;
            impl Inner {
                const ONE: usize = 1;
                const SIZE: usize = Self::ONE;
            }
            Inner::SIZE
        }],
    }
    let link = |n| Link { next: None, pair: (n, PhantomData), own: [0] };
    let mut first = link(1);
    first.patch(LinkPatch { next: Some(Some(Box::new(link(2)))), pair: None, own: None });
    assert_eq!(first.next.unwrap().pair.0, 2);
    assert_eq!(Link::<u8>::TYPES[0], "Option<Box<Self>>");
}

#[test]
fn generic_types_are_what_the_standard_derives_bound() {
    extend_syntax! {
        derive Bounded {
            (struct Name { _field: _Type, ... }) => {
                impl Name { const BOUNDED: &'static [&'static str] = &[${for T in generic_types(Name) { stringify!(T), }}]; }
            }
        }
    }
    #[allow(non_snake_case)]
    mod other {
        pub mod I {
            pub type Item = u8;
        }
    }
    #[derive(Mbe)]
    #[mbe(Bounded)]
    struct Peek<'a, I: Iterator, T, const N: usize> {
        a: Option<I::Item>,
        b: [(I::Item, &'a T); N],
        c: <I as Iterator>::Item,
        d: other::I::Item,
    }
    assert_eq!(
        Peek::<std::ops::Range<u8>, u8, 0>::BOUNDED,
        ["I", "T", "I::Item", "<I as Iterator>::Item"]
    );
}

#[test]
fn a_bare_name_in_a_signature_gets_its_arguments() {
    use std::ops::Add;
    extend_syntax! {
        derive Sum {
            (struct Name { field: Type, ... }) => {
                impl Add for Name where Type: Add<Output = Type>, ..., Name: Sized {
                    type Output = Name;
                    fn add(self, other: Name) -> Name { Name { field: self.field + other.field, ... } }
                }
                impl Name {
                    const TITLE: &'static str = stringify!(Name);
                    const NONE: Option<(*const Name, [Name; 2])> = None;
                }
            }
        }
    }
    #[derive(Mbe, Debug, PartialEq)]
    #[mbe(Sum)]
    struct Vector<T = u8>(T, T);
    assert_eq!(Vector(0.5, 1.0) + Vector(1.0, 2.0), Vector(1.5, 3.0));
    assert_eq!((Vector::<f32>::TITLE, Vector::<f32>::NONE), ("Vector", None));
}

#[test]
fn a_bare_name_gets_its_arguments_wherever_the_parameters_are_in_scope() {
    extend_syntax! {
        derive Many {
            (struct Name(Type)) => {
                struct Many ${generics(Name)} { items: Vec<Name>, last: Option<(Name, u8)> }
                enum Either ${generics(Name)} { Name(Name), Neither }
                type Pair ${type_generics(Name)} = [Name; 2];
                fn wrap ${impl_generics(Name)} (value: Type) -> Name { Name(value) }
                impl ${impl_generics(Name)} Many ${type_generics(Name)} {
                    fn push<T: Into<Type>>(&mut self, value: T) -> usize {
                        let made: Name = wrap(value.into());
                        let same = |item: Name| -> Name { item };
                        let pair: Option<(u8, &Name)> = None;
                        self.items.push(same(made));
                        // As a constructor, it infers arguments of its own.
                        let others = [Name(1u16)].map(|other| other.0).map(Name);
                        assert!(size_of::<Name>() > 0 && pair.is_none());
                        size_of::<Name>() + size_of_val(&others)
                    }
                }
            }
        }
    }
    #[derive(Mbe)]
    #[mbe(Many)]
    struct Cell<T = u8>(T);
    let mut many = Many::<u32> { items: Vec::new(), last: None };
    assert_eq!((many.push(1u8), many.items[0].0), (6, 1));
    assert_eq!((size_of::<Pair<u64>>(), size_of::<Either<u32>>()), (16, 8));
}

#[test]
fn a_templates_binder_and_its_own_types_keep_apart_from_the_users_names() {
    extend_syntax! {
        derive Total {
            (struct Name { field: Type, ... }) => {
                impl Name where $(for<'a> &'a Type: IntoIterator), ... {
                    fn total(&self) -> usize { 0 + <(&self.field).into_iter().count()> + ... }
                }
            }
        }
        derive Tagged { (struct _Name { field: Type, ... }) => { struct Tagged<T> { tag: T, field: Type, ... } } }
    }
    #[derive(Mbe)]
    #[mbe(Total)]
    struct Words<'a> {
        words: Vec<&'a str>,
    }
    type T = u64;
    #[derive(Mbe)]
    #[mbe(Tagged)]
    struct Row {
        id: T,
    }
    assert_eq!((Words { words: vec!["a"] }.total(), size_of::<Tagged<()>>()), (1, 8));
}

#[test]
fn a_relative_path_and_offset_of_name_the_type_with_its_arguments() {
    mod home {
        extend_syntax::extend_syntax! {
            derive Layout {
                (struct Name { _a: _A, last: _B }) => {
                    mod inner {
                        impl super::Name {
                            pub fn layout() -> [usize; 2] { [size_of::<super::Name>(), std::mem::offset_of!(super::Name, last)] }
                        }
                    }
                }
            }
        }
        #[extend_syntax::apply(Layout)]
        #[repr(C)]
        pub struct Pair<T = u8>(T, T);
    }
    assert_eq!(home::Pair::<u64>::layout(), [16, 8]);
}
