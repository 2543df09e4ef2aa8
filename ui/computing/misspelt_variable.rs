extend_syntax::extend_syntax! {
    macro counted { (item ...) => { ${count(items)} item ... } }
    macro added { (size) if size < LIMIT => { size } }
}

fn main() {}
