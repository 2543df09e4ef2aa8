//! Code of the older editions.

use crate::support::{Done, folder, mbe, run};
use std::process::Command;

fn expand(edition: u16, program: &str) -> Done {
    mbe(&format!("expand main.rs --edition {edition}"), &[("main.rs", program)])
}

/// What the expansion prints when it is built in the same edition.
fn printed(edition: u16, program: &str) -> String {
    let folder = folder(&[("main.rs", expand(edition, program).output())]);
    let arguments = ["main.rs", "--cap-lints=allow", &format!("--edition={edition}")];
    run(Command::new("rustc").current_dir(folder.path()).args(arguments)).output();
    run(&mut Command::new(folder.path().join("main"))).output()
}

#[test]
fn closure_traits_need_no_dyn_before_2021() {
    let program = "extend_syntax! { macro boxed { (T) => { Box<FnMut(T) -> T> } } }
        enum Kind { Fn(u8) }
        type Bare = ::std::ops::Fn(u8) -> u8;
        trait Mark {} impl Mark for Fn() {}
        struct S<'a>(&'a mut FnMut(), &'a ::std::ops::Fn(), Box<Fn(&u8) + Send>, Box<for<'b> Fn(&'b u8)>);
        fn twice<F: Fn(u8) -> u8>(f: F, g: &Fn(u8) -> u8, h: Box<dyn Fn()>) -> u8 { f(g(1)) }
        fn main() {
            let Kind::Fn(n) = Kind::Fn(2);
            let mut f: boxed!(u8) = Box::new(|x| x + n) as Box<FnMut(u8) -> u8>;
            print!(\"{}\", f(twice(|x| x * 2, &|x| x + 1, Box::new(|| ()))));
        }";
    for edition in [2015, 2018] {
        assert_eq!(printed(edition, program), "6");
    }
    expand(2021, "type T = Box<Fn(u8)>;")
        .fails_with(&["needs `dyn` since edition 2021", "--edition"]);
}

#[test]
fn later_keywords_are_names_in_2015() {
    let program = "extend_syntax! { macro plus { (x) => {{ let async = 10; async + x }} } }
        macro_rules! which { (async) => { 100 }; ($other:tt) => { 0 } }
        trait Old { fn unnamed<T: Fn() -> u8>(&self, Result<u8, T>, &::std::path::Path, n: ::std::net::IpAddr, m:u8) {} }
        fn try(dyn: u8) -> Result<u8, ()> { Ok(try!(Ok(dyn))) }
        fn main() {
            let async = 1;
            let await: &dyn Send = &async;
            match async { 0...5 => print!(\"{} {}\", plus!(async) + which!(async), stringify!(await)), _ => {} }
            print!(\" {:?}\", try(async));
        }";
    assert_eq!(printed(2015, program), "111 await Ok(1)");
    expand(2018, "fn f() { let async = 1; }")
        .fails_with(&["`async` is a keyword since edition 2018"]);
}

#[test]
fn what_cannot_be_read_names_an_old_edition() {
    expand(2015, "fn f() { let = 1; }").fails_with(&["main.rs:1:14", "editions after 2015"]);
}
