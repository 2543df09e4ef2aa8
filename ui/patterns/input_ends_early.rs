extend_syntax::extend_syntax! {
    macro assign {
        (name = value;) => { let name = value; }
    }
}

fn main() {
    assign!(x = 1);
}
