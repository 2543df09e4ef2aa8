extend_syntax::extend_syntax! {
    macro m { ($(x)?) => { ${if true { x }} } }
    macro n { (x ...) => { ${present(x)} } }
}

fn main() {}
