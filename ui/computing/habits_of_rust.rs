extend_syntax::extend_syntax! {
    macro method { (x) => { ${x.trim()} } }
    macro called { (x) => { ${stringify!(x)} } }
    macro named { (x) => { ${to_string(x)} } }
    macro among { (x) if x in [a, b] => { true } }
    macro numbered { (x ...) => { [(${index}, x), ...] } }
    macro branch { (x) => { ${string(if x == a { upper(x) })} } }
    macro_rules! bare { ($x:tt) => { ${string(x)} }; }
}

fn main() {}
