extend_syntax::extend_syntax! {
    macro total { (x, ...) => {
        i32::abs(x) + ...
    } }
}
fn main() { let _: i32 = total!(1, 2); }
