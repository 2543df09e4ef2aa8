extend_syntax::extend_syntax! {
    macro or_zero {
        (None) => { None.unwrap_or(0) };
        (x) => { x };
    }
}

fn main() {}
