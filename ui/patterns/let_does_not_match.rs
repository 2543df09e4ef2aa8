extend_syntax::extend_syntax! {
    macro pairs {
        (t ...) let (k = v, ...) = { t ... } => { [(k, v), ...] }
    }
}

fn main() {
    pairs!(1 = 2, 3 is 4);
}
