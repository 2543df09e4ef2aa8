extend_syntax::extend_syntax! {
    macro show { (item, ...) => {
        drop(item)
    } }
}
fn main() {}
