extend_syntax::extend_syntax! {
    macro setting {
        (name <= value>?) => { let name $(= value)?; }
    }
}

fn main() {}
