extend_syntax::extend_syntax! {
    macro zip { ([left ...] [right ...]) => { [(left, right), ...] } }
}
fn main() {
    zip!([7 8 9] [7 8]);
}
