extend_syntax::extend_syntax! {
    macro zeros { (n) => { [${for _i in 0..n { 0, }}] } }
}

fn main() {
    let _ = zeros!(1_000_000_000_000);
}
