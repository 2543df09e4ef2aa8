//! A trait for an enum whose variants each hold an implementor, with no `dyn`.
//!
//! No macro sees two items, so the attribute on the trait defines the derive for the enum.

use extend_syntax::{Mbe, apply, extend_syntax};

extend_syntax! {
    attribute dispatch {
        (trait Trait { $(fn method(arg: Type, ...) -> Ret _body) ... }) => {
            ${item()}

            extend_syntax! {
                ${vis(Trait)} derive Trait {
                    (enum Enum { Variant(Inner), $... }) => {
                        impl ${impl_generics(Trait)} Trait ${type_generics(Trait)} for Enum
                        where Inner: Trait ${type_generics(Trait)}, $... {
                            $(fn method(arg: Type, ...) -> Ret {
                                match self {
                                    Self::Variant(inner) => Trait::method ${turbofish(method)} (inner, arg, ...) ${if is_async(method) { .await }}, $...
                                }
                            }) ...
                        }

                        $$(impl From<Inner> for Enum {
                            fn from(inner: Inner) -> Self { Self::Variant(inner) }
                        }) $...
                    }
                }
            }
        }
    }
}

#[apply(dispatch)]
trait Shape {
    fn area(&self) -> u32;
    fn grow(&mut self, by: impl Into<u32>);
    fn into_sides<C: FromIterator<u32>>(self) -> C;
    fn name(&self) -> &str {
        "shape"
    }
}

struct Square(u32);

impl Shape for Square {
    fn area(&self) -> u32 {
        self.0 * self.0
    }
    fn grow(&mut self, by: impl Into<u32>) {
        self.0 += by.into();
    }
    fn into_sides<C: FromIterator<u32>>(self) -> C {
        C::from_iter([self.0; 2])
    }
    fn name(&self) -> &str {
        "square"
    }
}

impl<const N: usize> Shape for [u32; N] {
    fn area(&self) -> u32 {
        self.iter().product()
    }
    fn grow(&mut self, by: impl Into<u32>) {
        self[0] += by.into();
    }
    fn into_sides<C: FromIterator<u32>>(self) -> C {
        C::from_iter(self)
    }
}

#[derive(Mbe)]
#[mbe(Shape)]
enum AnyShape<const N: usize> {
    Square(Square),
    Block([u32; N]),
}

fn main() {
    let mut shapes: [AnyShape<3>; 2] = [Square(2).into(), [1, 2, 3].into()];
    shapes.iter_mut().for_each(|shape| shape.grow(1u8));
    assert_eq!(shapes.each_ref().map(Shape::area), [9, 12]);
    assert_eq!(shapes.each_ref().map(Shape::name), ["square", "shape"]);
    assert_eq!(shapes.map(Shape::into_sides::<Vec<_>>), [vec![3, 3], vec![2, 2, 3]]);
}

#[test]
fn runs() {
    main();
}
