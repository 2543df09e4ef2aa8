//! What the fuzz targets found.

use crate::code::tokens;
use mbe_rust::Engine;

fn error(definitions: &str, input: &str) -> String {
    let macros = Engine::new().read(tokens(definitions).unwrap()).unwrap();
    macros[0].expand(tokens(input).unwrap()).expect_err(input).to_string()
}

#[test]
fn a_derive_refuses_a_member_with_no_name() {
    for input in [
        "enum S { [doc = a] D }",
        "enum S { A ⟦,⟧ }",
        "enum S { #[a] }",
        "struct S { (a): u8 }",
        "struct S { a }",
        "struct S { pub }",
    ] {
        let error = error("derive D { (_sort Name body) => { Name body } }", input);
        assert!(error.contains("a variant or a field"), "{input}: {error}");
    }
}
