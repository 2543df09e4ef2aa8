extend_syntax::extend_syntax! {
    macro m { (t ...) => { ${rewrite(t ..., literal)} } }
}

fn main() {}
