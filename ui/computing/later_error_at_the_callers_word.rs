extend_syntax::extend_syntax! {
    macro load { (Name) => { ${snake(Name)}() } }
    macro number { (x) => {{ let number: u8 = ${string(x)}; number }} }
}

fn main() {
    load!(NoSuchThing);
    number!(word);
}
