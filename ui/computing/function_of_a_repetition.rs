extend_syntax::extend_syntax! {
    macro outside { (x ...) => { (count(x), [x, ...]) } }
    macro dollar { (x ...) => { $count(x) } }
    macro looped { (x ...) => { [${for y in upper(x) { y, }}] } }
    macro joined { (x ...) => { ${string(x)} } }
}

fn main() {}
