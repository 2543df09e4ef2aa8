use extend_syntax::apply;

extend_syntax::extend_syntax! {
    attribute logged attributes(skip) {
        (fn name(arg: Type, ...) body) => {
            fn name(arg: Type, ...) { ${for arg { ${if !has(arg, #[skip]) { println!("{:?}", arg); }} }} body }
        };
        (impl Type { function ... }) => { impl Type { function ... } };
    }
}

#[apply(logged)]
struct Unit;

#[apply(logged)]
fn one() -> u8 {
    1
}

#[apply(logged)]
trait Empty {}

// The items stay, so their users add no errors.
impl Empty for Unit {}
const ONE: fn() -> u8 = one;

fn main() {}
