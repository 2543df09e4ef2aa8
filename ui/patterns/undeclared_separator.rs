extend_syntax::extend_syntax! {
    macro filter {
        ($(k = v) AND ...) => { [(k, v), ...] }
    }
}

fn main() {}
