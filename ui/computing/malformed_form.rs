extend_syntax::extend_syntax! {
    macro branch { (x) => { ${if x > 0 { 1 } else 2} } }
    macro source { () => { ${for n of 0..3 { n }} } }
    macro hidden { (n ...) => { ${for n in 0..3 { n }} } }
    macro single { (x) => { ${for x { x }} } }
    macro bound { (x) let y = x + 1 => { y } }
    macro pattern { (${1 + 1}) => {} }
}

fn main() {}
