extend_syntax::extend_syntax! {
    macro each { (list) => { ${for (a, b) in list { let a = b; }} } }
}

fn main() {
    each!(pairs);
    each!([(x, 1), (y, 2, 3)]);
}
