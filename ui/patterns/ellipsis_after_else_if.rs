extend_syntax::extend_syntax! {
    macro position {
        (wanted: $(x), ...) => { if false { 0 } else if wanted == x { ${index()} } ... else { 9 } }
    }
}

fn main() {}
