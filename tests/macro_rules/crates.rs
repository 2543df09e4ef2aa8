//! Wrapped macros across crates and editions.

use crate::rustc::Scratch;

const LIBRARY: &str = r#"
    #[macro_use] extern crate extend_syntax;
    pub extern crate alloc;
    pub const TEN: usize = 10;
    extend_syntax! {
        #[macro_export(local_inner_macros)]
        macro_rules! outer { ($e:expr) => { helper!($e, Vec<u8>) }; }
        #[doc(hidden)]
        #[macro_export]
        macro_rules! helper { ($e:expr, $t:ty) => { $e * $crate::TEN + <$t>::new().len() }; }
        #[macro_export]
        macro_rules! give_up { ($e:expr) => { return Err($e); }; }
        #[macro_export]
        macro_rules! pop { ($list:expr) => { $list.pop(); }; }
        #[macro_export]
        macro_rules! takes {
            (pat $p:pat) => { "one" };
            (expr $e:expr) => { "one" };
            ($($t:tt)*) => { "other" };
        }
    }
    pub mod same_names {
        extend_syntax! {
            pub macro vec { (t ...) => { $crate::alloc::vec![0, t ...] } }
        }
    }
"#;

const PROGRAM: &str = r#"
    #[macro_use(outer, give_up, pop, takes)] extern crate upstream;
    fn checked(n: u8) -> Result<u8, u8> { Ok(if n > 9 { give_up!(n) } else { n }) }
    fn main() {
        assert_eq!(outer!(1 + 1), 20);
        assert_eq!((checked(1), checked(10)), (Ok(1), Err(10)));
        let mut list = upstream::same_names::vec![1];
        pop!(list);
        assert_eq!(list, [0]);
        assert_eq!(upstream::same_names::vec![0, 1], [0, 0, 1]);
        print!("{} {} {}", takes!(expr dyn), takes!(pat a | b), takes!(expr _));
    }
"#;

#[test]
fn exported_macros_work_in_every_edition() {
    let editions = [
        (2015, "one other other"),
        (2018, "other other other"),
        (2021, "other one other"),
        (2024, "other one one"),
    ];
    for (edition, taken) in editions {
        let printed = Scratch::new("exported", edition).run_downstream(LIBRARY, PROGRAM);
        assert_eq!(printed.unwrap(), taken, "in {edition}");
    }
}

#[test]
fn a_broken_definition_gives_one_error_wherever_it_is_called() {
    let program = "
        #[macro_use] extern crate extend_syntax;
        #[macro_use] mod lender {
            extend_syntax! { #[macro_export(local_inner_macros)] macro_rules! list { ($($x:expr),*) => { [$x] } } }
            list!();
        }
        mod borrower { list!(a); }
        fn main() { let _: u8 = list!(1); list!(2); }
    ";
    for edition in [2015, 2024] {
        let refusals = Scratch::new("broken", edition).check(program);
        let [only] = &refusals[..] else { panic!("{refusals:?}") };
        assert!(only.line == 4 && only.message.contains("`$x` is used under too few"), "{only:?}");
    }
}

/// The manual lists this among the exceptions.
#[test]
fn a_field_that_the_caller_wrote_is_the_callers_dead_code() {
    let rules = "#[macro_export] macro_rules! record { ($($f:ident: $t:ty),*) => { struct R { $($f: $t),* } } }";
    let wrapped = format!("extend_syntax::extend_syntax! {{ {rules} }}");
    let program = "upstream::record!(a: u8); fn main() { let _ = R { a: 1 }; }";
    let scratch = Scratch::new("dead_field", 2024);
    assert!(scratch.run_downstream(rules, program).is_ok());
    let refusals = scratch.run_downstream(&wrapped, program).unwrap_err();
    assert!(matches!(&refusals[..], [one] if one.message == "field `a` is never read"));
    let allowed = wrapped.replace("struct R", "#[allow(dead_code)] struct R");
    assert!(scratch.run_downstream(&allowed, program).is_ok());
}
