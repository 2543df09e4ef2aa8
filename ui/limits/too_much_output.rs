extend_syntax::extend_syntax! {
    macro doubled { (x ...) => { doubled!(x ... x ...) } }
}

fn main() {
    doubled!(1);
}
