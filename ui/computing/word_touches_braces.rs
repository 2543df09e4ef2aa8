extend_syntax::extend_syntax! {
    macro getter { (x) => { fn get_${snake(x)}() -> u8 { 1 } } }
    macro builder { (x) => { struct ${x}Builder; } }
    macro byte { (x ...) => { ${count(x)}u8 } }
}

fn main() {}
