extend_syntax::extend_syntax! {
    macro function { (Name) => { fn ${snake(Name)}() {} } }
    macro suffixed { (x) => { fn ${concat(x, a)}() {} } }
}

function!(Crate);
suffixed!(1);
suffixed!("a-b");
function!((a b));

fn main() {}
