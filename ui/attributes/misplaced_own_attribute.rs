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
#[skip]
fn whole() {}

struct Unit;

#[apply(logged)]
impl Unit {
    fn method(#[skip] &self) {}
}

fn main() {}
