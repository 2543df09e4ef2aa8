extend_syntax::extend_syntax! {
    derive D { (struct Name) => { ${item()} impl Name {} } }
}

fn main() {}
