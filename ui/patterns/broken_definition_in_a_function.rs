fn main() {
    extend_syntax::extend_syntax! {
        macro first {
            (x, ...) => { x }
        }
    }
    let _: u8 = first!(1, 2);
}
