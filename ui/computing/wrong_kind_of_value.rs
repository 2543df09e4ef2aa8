extend_syntax::extend_syntax! {
    macro written { (x ...) => { [${sorted(x)}] } }
    macro tested { (x ...) => { ${if count(x) { 1 } else { 0 }} } }
    macro looped { (x ...) => { [${for i in count(x) { i, }}] } }
    macro added { (x) => { ${"-" + x} } }
    macro piece { (x) => { ${string(reversed(chars(x)))} } }
    macro compared { (x) => { ${kebab(x) == help} } }
}

fn main() {}
