//! Each file in `ui/` is one mistake, beside the error that it must give.

#[test]
fn mistakes_get_their_errors() {
    trybuild::TestCases::new().compile_fail("ui/**/*.rs");
}
