extend_syntax::extend_syntax! {
    macro m { (field) => { ${vis(field)} } }
}

fn main() {}
