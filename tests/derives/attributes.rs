use extend_syntax::{apply, extend_syntax};

mod macros {
    extend_syntax::extend_syntax! {
        pub(crate) macro plus where n: expr, v: vis, Ret: ty, body: block {
            ((n) #[attr ...] ... v fn name(parameter ...) -> Ret body) => {
                #[attr ...] ... v fn name(parameter ...) -> Ret { let value = body; value + n }
            }
        }
    }
}

#[apply(macros::plus(1 + 1))]
fn answer() -> u8 {
    40
}

#[test]
fn arguments_come_first_in_parentheses() {
    assert_eq!(answer(), 42);
}

#[test]
fn it_stands_on_methods_and_may_be_stacked() {
    trait Base {
        #[apply(macros::plus(1))]
        fn base(&self) -> u8 {
            1
        }
    }
    struct Counter(u8);
    impl Base for Counter {}
    impl Counter {
        /// Docs on either side are kept.
        #[apply(macros::plus(10))]
        #[inline]
        #[apply(macros::plus(100))]
        pub fn total(&self, more: u8) -> u8 {
            self.0 + self.base() + more
        }
    }
    assert_eq!(Counter(3).total(4), 119);
}

#[test]
fn it_replaces_any_item_by_any_macro() {
    extend_syntax! {
        macro comparable { (i) where i: item => { #[derive(Debug, PartialEq)] i } }
        macro dropped { (_i) where _i: item => {} }
    }
    macro_rules! renamed {
        (($new:ident) const $old:ident: $t:ty = $e:expr;) => {
            const $new: $t = $e;
        };
    }
    #[apply(comparable)]
    struct Meters(u8);
    #[apply(dropped)]
    struct Meters;
    #[apply(dropped)]
    impl Missing for Meters {}
    #[apply(dropped)]
    mod gone {
        use nothing::at_all;
    }
    #[apply(renamed(NEW))]
    const OLD: u8 = 2;
    assert_eq!(Meters(2), Meters(NEW));
}
