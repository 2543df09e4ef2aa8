//! Items whose parts another macro forwards.
#![deny(warnings)]

use crate::support::{logged, logged_lines};
use extend_syntax::{apply, extend_syntax};
use std::fmt::Debug;

#[test]
fn every_part_of_a_function_may_be_a_fragment() {
    macro_rules! make {
        ($(#[$meta:meta])* $vis:vis extern $abi:literal $name:ident<$life:lifetime, $t:ident: $bound:path>
            ($(#[$skip:meta] $first:pat_param = $first_ty:ty)?; $($pattern:pat_param = $ty:ty),*) -> $ret:ty $body:block) => {
            #[apply(logged)]
            $(#[$meta])*
            $vis extern $abi fn $name<$life, $t: $bound>($(#[$skip] $first: $first_ty,)? $($pattern: &$life $ty),*) -> $ret $body
        };
    }
    make!(#[inline] pub(crate) extern "Rust" both<'a, T: Debug>(#[skip] mut n = u8; &(a, _) = (u8, T), _b = dyn Debug + Send) -> Vec<u8> {
        n += a;
        vec![n]
    });
    make!(extern "Rust" none<'a, T: Debug>(; x = T) -> Option<&'a T> { Some(x) });
    assert_eq!((both(1, &(2, 'x'), &3), none(&4)), (vec![3], Some(&4)));
    assert_eq!(logged_lines(), ["both((2, 'x'), 3)", "none(4)"]);
}

#[test]
fn a_fragment_in_the_body_stays_whole() {
    macro_rules! scaled {
        ($name:ident, $e:expr) => {
            #[apply(logged)]
            fn $name(mut n: u8) -> u8 {
                #![allow(unused_mut)]
                n * $e
            }
        };
    }
    scaled!(triple, 1 + 2);
    assert_eq!(triple(2), 6);
}

#[test]
fn whole_items_and_members_may_be_fragments() {
    macro_rules! each {
        ($($item:item)*) => { $(#[apply(logged)] $item)* };
    }
    macro_rules! implement {
        ($trait:path, $ty:ty, $($member:item)*) => {
            #[apply(logged)]
            impl $trait for $ty { $(#[allow(unused)] $member)* }
        };
    }
    each! {
        /// Docs.
        pub fn free(n: u8) -> u8 { n }
        trait Size<T> { const BASE: u8; fn size(&self, more: T) -> u8; }
    }
    implement! {
        Size<u8>, Vec<char>,
        const BASE: u8 = 10;
        fn size(&self, more: u8) -> u8 { Self::BASE + more }
    }
    assert_eq!(vec!['a'].size(free(1)), 11);
    assert_eq!(logged_lines(), ["free(1)", "size(1)"]);
}

#[test]
fn a_macro_by_example_may_make_the_item() {
    extend_syntax! {
        macro getters where e: expr, Type: ty {
            (Type: $(name = e), ...) => {
                #[apply(logged)]
                impl Type { $(fn name(&self, by: u8) -> u8 { self.0 + by * e }) ... }
            }
        }
    }
    struct Base<T>(u8, T);
    getters!(Base<()>: two = 1 + 1, three = 3);
    assert_eq!((Base(1, ()).two(10), Base(1, ()).three(10)), (21, 31));
}
