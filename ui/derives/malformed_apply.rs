extend_syntax::extend_syntax! {
    macro same { (item ...) => { item ... } }
    macro function { (fn name() {}) => { fn name() {} } }
}

#[extend_syntax::apply]
fn none() {}

#[extend_syntax::apply(same, same)]
fn two() {}

#[extend_syntax::apply(function)]
struct NoFunction;

fn main() {}
