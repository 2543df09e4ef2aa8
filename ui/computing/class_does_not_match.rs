extend_syntax::extend_syntax! {
    class color where red, green: keyword, n: literal { (red) => { 1 }; (green) => { 2 }; (#n) if n < 8 => { n } }
    class entry where c: color { (name: c) => { (stringify!(name), c) } }
    macro palette { (e, ...) where e: entry => { [e, ...] } }
}

fn main() {
    let _ = palette!(a: red, b: gren);
    let _ = palette!(a = red);
    let _ = palette!(a: #9);
}
