extend_syntax::extend_syntax! {
    macro sorted {
        (a b, ...) => { [<a < b>, ...] }
    }
}

fn main() {}
