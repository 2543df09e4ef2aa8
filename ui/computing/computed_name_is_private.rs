extend_syntax::extend_syntax! {
    macro hidden { () => { let ${concat(se, cret)} = 1; } }
}

fn main() {
    hidden!();
    let _ = secret;
}
