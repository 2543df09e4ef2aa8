extend_syntax::extend_syntax! {
    derive D attributes(first second) { (struct Name) => { impl Name { const ON: bool = ${has(Name, #[first])}; } } }
    macro m attributes(first) { () => {} }
}

fn main() {}
