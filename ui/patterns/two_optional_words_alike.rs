extend_syntax::extend_syntax! {
    macro borrow {
        ($(mut)? x, $(mut)? y) => { (&$(mut)? x, &$(mut)? y) }
    }
}

fn main() {}
