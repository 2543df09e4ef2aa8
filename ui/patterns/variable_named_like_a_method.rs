extend_syntax::extend_syntax! {
    macro make { (name = default, ...) => { impl Default for S { fn default() -> S { S { name: default, ... } } } } }
}

fn main() {}
