extend_syntax::extend_syntax! {
    macro bits { (x ...) => { [${sum(before(x * 8))}, ...] } }
}

fn main() {}
