extend_syntax::extend_syntax! {
    macro flood { (top) => { ${for n in 0..top { n; }} } }
    macro idle { (top) => { ${for _n in 0..top {}} } }
    macro bare { (top) let (_n ...) = { ${0..=top} } => {} }
}

fn main() {
    flood!(1_000_000_000_000);
    idle!(1_000_000_000_000);
    bare!(170141183460469231731687303715884105727);
}
