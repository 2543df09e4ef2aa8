extend_syntax::extend_syntax! {
    macro map {
        ($($k:expr => $v:expr),*) => { [$(($k, $v)),*] }
    }
}

fn main() {}
