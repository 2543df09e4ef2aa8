extend_syntax::extend_syntax! {
    macro few { (x) => { ${inject(x)} } }
    macro many { (x, y) => { ${snake(x, y)} } }
}

fn main() {}
