extend_syntax::extend_syntax! {
    macro take {
        (n from list)
        => { list[n] }
    }
}
fn main() {}
