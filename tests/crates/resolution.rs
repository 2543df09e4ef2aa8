//! What rustc refuses of any macro that another macro defines, and the ways around it.

use crate::rustc::Scratch;

/// The errors of a program in which `wrap!` is this library, which must be those that it has when
/// `wrap!` is a `macro_rules!` that changes nothing.
fn errors(name: &str, program: &str) -> Vec<String> {
    let [ours, native] = ["extend_syntax::extend_syntax! { $($t)* }", "$($t)*"].map(|template| {
        let program = format!(
            "#![allow(macro_expanded_macro_exports_accessed_by_absolute_paths)]
            macro_rules! wrap {{ ($($t:tt)*) => {{ {template} }} }}
            {program}"
        );
        let refusals = Scratch::new(name, 2024).check(&program);
        refusals.into_iter().map(|refusal| refusal.message).collect::<Vec<_>>()
    });
    assert_eq!(ours, native);
    ours
}

#[test]
fn only_a_macro_that_is_not_wrapped_may_shadow() {
    let first = "wrap! { macro_rules! size { () => { 1 } } } const A: u8 = size!();";
    let second = "macro_rules! size { () => { 2 } }";
    let main = "fn main() { const { assert!(A + size!() == 3) } }";
    let both = errors("shadows", &format!("{first} wrap! {{ {second} }} {main}"));
    assert_eq!(both, ["`size` is ambiguous"]);
    assert_eq!(errors("shadows", &format!("{first} {second} {main}")), [""; 0]);
}

#[test]
fn a_last_call_keeps_the_root_open_for_an_exported_macro() {
    let definition = "mod macros { wrap! { #[macro_export] macro_rules! one { () => { 1 } } } }";
    let uses = [
        ("mod a { use crate::one; pub const A: u8 = one!(); }", "the import"),
        ("mod a { pub const A: u8 = crate::one!(); }", "the macro `crate::one`"),
    ];
    for (user, stuck) in uses {
        let program = format!("{user} {definition} fn main() {{ assert_eq!(a::A, 1); }}");
        let refused = errors("stuck", &program);
        assert_eq!(refused[0], format!("cannot determine resolution for {stuck}"));
        let mended = format!("{program} extend_syntax::extend_syntax! {{}}");
        assert_eq!(errors("stuck", &mended), [""; 0]);
    }
}
