//! Uses the macro of this package: `cargo run -p own-macro --example timeouts`.

use std::time::Duration;

fn main() {
    let table = own_macro::timeouts! { a: 2 s, foobar: 250 ms };
    println!("{table:#x?}");
    assert_eq!(table[0], ("a", 0xE40C_292C, Duration::from_secs(2)));
    assert_eq!(table[1], ("foobar", 0xBF9C_F968, Duration::from_millis(250)));
}

#[test]
fn runs() {
    main();
}
