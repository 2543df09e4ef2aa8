extend_syntax::extend_syntax! {
    macro inside { (x ...) => { [${x + 1, ...}] } }
    macro single { (x ...) => { [${upper(x, ...)}] } }
    macro spaced { (x ...) => { ${string(x ...)} } }
    macro mixed { (x ...) => { ${9 - x + ...} } }
    macro equal { (x ...) => { ${x == ...} } }
    macro comma { (x ...) => { [${for x { x },}] } }
}

fn main() {}
