use extend_syntax::*;
use derives::{Names, Names as Other};

mod derives {
    pub trait Names { fn names() -> Vec<&'static str>; }
    extend_syntax::extend_syntax! {
        pub derive Names {
            (struct Name { field: _T, ... }) => { impl $crate::derives::Names for Name {
                fn names() -> Vec<&'static str> { vec![${if !has(field, skip) { stringify!(field) }}, ...] }
            } }
        }
        pub derive Size { (enum Name { Variant, ... }) => { impl Name { const SIZE: u8 = ${count(Variant)}; } } }
    }
}

extend_syntax! {
    macro times where attr: meta, R: ty, body: block {
        ((n) #[attr] ... fn name() -> R body) => { #[attr] ... fn name() -> R { n * body } }
    }
    macro same { (x ...) => { x ... } }
    macro bare { (struct Name;) => { struct Name; } }
    macro opened { (mod _name { item ... }) => { item ... } }
    #[cfg(any())] macro chosen { () => { "never" } }
    #[cfg(all(true, not(any())))] macro chosen { () => { "always" } }
}

extend_syntax! {
    attribute shown attributes(skip) {
        (impl Type { $(fn name(arg: Arg, ...) -> Ret body) ... }) => { impl Type { $(fn name(arg: Arg, ...) -> Ret {
            let total = self.0;
            println!("{} {total} {:?}", stringify!(name), (${if !has(arg, #[skip]) { &arg }}, ...));
            body
        }) ... } }
    }
    derive Labels attributes(label) {
        (enum Name { Variant, ... }) => { impl Name { const LABELS: &[&str] = &[${or(option(Variant, #[label]), "")}, ...]; } }
    }
}

struct Sum(u8);
#[apply(shown)]
impl Sum {
    fn add(&self, (total, _): (u8, u8), #[cfg(any())] gone: u8, #[cfg_attr(all(), skip)] mut more: u8) -> u8 {
        more += total;
        self.0 + more
    }
    #[cfg(any())]
    fn gone(&self) {}
}

#[apply(Labels, derives::Size)]
enum Side { #[cfg_attr(all(), label("l"))] Left, #[cfg(any())] Middle, Right }

#[derive(Default, Mbe)]
#[mbe(Names)]
struct Account { owner: u8, #[cfg(any())] gone: u8, #[cfg_attr(all(), mbe(Names(skip)))] secret: u8 }

#[cfg_attr(all(), derive(extend_syntax::Mbe), mbe(Other))]
struct Aliased { #[mbe(Other(skip))] a: u8, b: u8 }

#[apply(times(2))]
#[apply(times(3))]
fn answer() -> u8 { 7 }

#[derive(Debug)]
#[apply(bare)]
struct Unit;
impl Unit { #[apply(times(5))] fn ten() -> u8 { 2 } }

#[apply(opened)]
mod wrapper { fn inside() -> u8 { 1 } }

#[cfg(any())]
mod absent;

fn main() {
    #[apply(same)]
    #[derive(Mbe)]
    #[mbe(derives::Size)]
    enum Colour { Red, #[cfg(false)] Green, Blue }

    println!("{:?} {:?} {}", Account::names(), Aliased::names(), Colour::SIZE);
    println!("{} {:?} {}", Sum(1).add((2, 0), 3), Side::LABELS, Side::SIZE);
    println!("{} {:?} {} {} {}", answer(), Unit, Unit::ten(), inside(), chosen!());
}
