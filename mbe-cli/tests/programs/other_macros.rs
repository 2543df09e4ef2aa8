extend_syntax::extend_syntax! {
    macro double { (e) where e: expr => {{ let n = 2; n * e }} }
    macro three { () => { 1 + 2 } }
    macro bytes { () => { Vec<u8> } }
    macro constant { (name) => { const name: u8 = 4; } }
    macro bound { (e) where e: expr => { with!(n = 1 => n + e) } }
}
extend_syntax::extend_syntax! {
    macro which { () => { "outer" } }
    macro needed { (f (x) ...) => { [<f(x)>, ...] } }
}

macro_rules! calls { ($n:expr) => { needed!(Some ($n) (2u8)) }; }
macro_rules! pairs { ($($key:expr => $value:expr),*) => { [$(($key, $value)),*] }; }
macro_rules! scaled { (by $n:literal of $($rest:tt)*) => { $n * $($rest)* }; }
macro_rules! empty { ($t:ty) => { <$t>::new() }; }
macro_rules! wrap { ($($item:item)*) => { $($item)* }; }
macro_rules! with { ($name:ident = $value:expr => $body:expr) => {{ let $name = $value; $body }}; }
macro_rules! tenfold { ($($all:tt)*) => { $($all)* * 10 }; }
macro_rules! text { ($($all:tt)*) => { stringify!($($all)*) }; }

wrap! { constant!(FOUR); fn four() -> u8 { double!(2) } }

#[extend_syntax::apply(wrap)]
mod applied {
    extend_syntax::extend_syntax! { macro which { () => { "inner" } } }
    pub const WHICH: &str = which!();
}

fn main() {
    println!("{} {}", which!(), applied::WHICH);
    let n = 5;
    println!("{} {}", tenfold!(three!()), tenfold! { three!() });
    println!("{:?} {:?}", calls!(1u8), pairs!("a" => double!(n), "b" => three!()));
    println!("{} {:?} {FOUR} {}", scaled!(by 2 of three!()), empty!(bytes!()), four());
    println!("{} {}", bound!(n), text!(a+b  <c>));
    println!("{}", text!("one
        two"));
}
