extend_syntax::extend_syntax! {
    macro outside { (x) => { x + ${index()} } }
    macro far { (x ...) => { [(x, ${len(1)}), ...] } }
    macro flat { (x) => { ${count(x)} } }
    macro deep { (x ...) => { ${count(x, 1)} } }
    macro listed { () => { ${count([a, b], 1)} } }
    macro named { (x ...) => { ${len(x)} } }
}

fn main() {}
