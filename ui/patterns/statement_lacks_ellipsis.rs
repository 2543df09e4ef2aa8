extend_syntax::extend_syntax! {
    macro fill {
        (map: $(k => v), ...) => { map.insert(k, v); }
    }
}

fn main() {}
