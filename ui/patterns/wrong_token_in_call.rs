extend_syntax::extend_syntax! {
    macro pairs where k, v: expr { () => { () }; (k => v, ...) => { [(k, v), ...] } }
}
fn main() {
    pairs! {
        1 => 2,
        3 : 4,
    };
}
