extend_syntax::extend_syntax! {
    macro m { (x) => { ${snak(x)} } }
}

fn main() {}
