extend_syntax::extend_syntax! {
    macro choose {
        (k => r, ...) => { match n { 0 => {} k => r, ... } }
    }
}

fn main() {}
