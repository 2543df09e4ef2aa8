use extend_syntax::extend_syntax as rules;

const BASE: u8 = 100;

mod left {
    super::rules! {
        pub macro name { () => { "left" } }
        pub(super) macro based { () => { $crate::BASE + 1 } }
        macro secret { () => { "left's secret" } }
        pub macro both { () => { "macro" } }
    }
    pub fn both() -> &'static str { "function" }
    pub mod inner {
        use super::*;
        pub fn tell() -> [&'static str; 2] { [secret!(), super::super::right::name!()] }
    }
}

mod right {
    renamed::extend_syntax! {
        pub(crate) macro name { () => { "right" } }
        pub(crate) macro secret { () => { "right's secret" } }
        pub(crate) macro max { () => { "our max" } }
    }
    pub(crate) use self::name as alias;
}

mod globs {
    use crate::{left::*, right::*};
    use std::cmp::max;
    pub fn tell() -> (&'static str, &'static str, u8) { (secret!(), max!(), max(1, 2)) }
}

mod closed { crate::rules! { macro_rules! version { () => { 3 }; } } pub const THIRD: u8 = version!(); }
#[macro_use]
mod textual {
    crate::rules! {
        macro_rules! version { () => { 1 }; }
        #[macro_export] macro_rules! exported { () => { $crate::BASE }; }
        macro_rules! by_path { () => { "by path" }; }
    }
    pub(crate) use by_path as imported;
}
const FIRST: u8 = version!();
mod child { pub const SECOND: u8 = version!(); }


const LATE: u8 = made::product!(2, 1 + 2);
mod made { crate::folder!(product, *, x); const x: u8 = 0; }
const x: u8 = 7;
rules! {
    macro folder { (name, op, unit) => { ${raw {
        crate::rules! { pub(crate) macro name { (x, ...) where x: expr => { unit op x op ... } } }
    }} } }
}

fn one() -> u8 { let n = local!(); rules! { macro local { () => { 1 } } } n }
fn two() -> u8 { rules! { macro local { () => { 2 } } } fn inner() -> u8 { local!() } inner() }

fn main() {
    use left::{self as other, both, name};
    use right::alias as again;
    println!("{} {} {} {}", name!(), again!(), other::based!(), self::right::name!());
    println!("{} {} {:?} {:?}", both!(), both(), left::inner::tell(), globs::tell());
    println!("{FIRST} {} {} {}", child::SECOND, version!(), textual::imported!());
    println!("{}", closed::THIRD);
    println!("{} {LATE} {} {} {}", exported!(), one(), two(), renamed::expand!(${1 + 1}));
}
