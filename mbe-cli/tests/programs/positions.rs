use extend_syntax::{expand, extend_syntax};

items!(First, Second);

trait Shape { method!(sides, 0); }
impl Shape for First { method!(sides, 3); }
impl Shape for Second {}
impl First { method! { corners, sum!(1, 2) } }
unsafe extern "C" { foreign!(abs); }

#[doc = text!()]
#[derive(Debug)]
struct Holder([same!(u8); sum!(1, 1)], Vec<same!(u8)>);
enum Level { High = sum!(3, 4) }
thread_local!(static COUNT: same!(Vec<u8>) = vec![sum!(1, 2); sum!(1, 1)]);

extend_syntax! {
    macro items { (Name, ...) => { struct Name; ... } }
    macro method { (name, n) where n: expr => { fn name(&self) -> u8 { n } } }
    macro foreign { (name) => { safe fn name(n: i32) -> i32; } }
    macro sum { (x, ...) where x: expr => { x + ... } }
    macro same { (x ...) => { x ... } }
    macro text { () => { "text" } }
    macro bounds { () => { dyn std::fmt::Debug + Send } }
    macro small { () => { 1 | 2 } }
    macro define { (name = value) => { let name = value; let name = name + 1; } }
    macro show { (x) where x: expr => { println!("{} = {:?}", stringify!(x), x) } }
    macro down { () => { 0 }; (_x rest ...) => { 1 + down!(rest ...) } }
    macro even { () => { true }; (_x rest ...) => { odd!(rest ...) } }
    macro odd { () => { false }; (_x rest ...) => { even!(rest ...) } }
    macro_rules! ended { () => { 5; }; }
}

fn last() -> u8 { same! { let n = 4; n + 1 } }
#[allow(semicolon_in_expressions_from_macros)]
fn ended() -> u8 { ended!() }

fn main() {
    show!((First.sides(), Second.sides(), First.corners(), abs(-2), Level::High as u8));
    show!(Holder([1, 2], Vec::<u8>::new()));
    show! { COUNT.with(|count| count.len()) }
    println!("{} {} {}", 2 * sum!(1, 2), -sum!(1, 2), same!(-3i32).pow(2));
    println!("{named} {}", concat!(text!(), "!"), named = sum!(1, 2));
    let shown: &bounds!() = &1;
    define!(n = 1);
    println!("{shown:?} {n} {} {}", last(), ended());
    if let all @ small!() = n { println!("{all}") }
    if let &small!() = &n { println!("{}", matches!(n, 0 | small!() if sum!(n, 1) == 3)) }
    if same!(std::ops::Range { start: 0, end: 1 }).is_empty() { unreachable!() }
    same!(match n { _ => 1 } + 1).to_string();
    assert!({ define!(m = 5); m == 6 }, "{}", sum!(1));
    println!("{} {}", down!(a b c), even!(a b c));
    println!("{:?} {}", expand!([${for n in 0..3 { n, }}]), stringify!(sum!(1,2) a+b));
}
