extend_syntax::extend_syntax! {
    macro flag { (x) => { ${concat("--", kebab(x))} } }
}

fn main() {}
