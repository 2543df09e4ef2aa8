//! Locals and labels belong to one call.

use extend_syntax::extend_syntax;

#[test]
fn locals_are_private_to_a_call() {
    let temp = Some(37);
    assert_eq!(either!(None, temp), Some(37));
    let width = 4;
    assert_eq!(labelled!("{width}"), "1:4");
}

extend_syntax! {
    macro either where a, b: expr {
        (a) => { a };
        (a, b, ...) => {{ let temp: Option<i32> = a; if temp.is_some() { temp } else { either!(b, ...) } }};
    }
    macro labelled { (text) => {{ let width = 1; format!("{width}:{}", format!(text)) }} }
}

#[test]
fn labels_are_private_to_a_call() {
    extend_syntax! { macro once { (b) where b: block => { 'outer: { b; break 'outer; } } } }
    let mut rounds = 0;
    'outer: for _ in 0..5 {
        once!({
            rounds += 1;
            if rounds == 2 {
                break 'outer;
            }
        });
    }
    assert_eq!(rounds, 2);
}

#[test]
fn a_template_sees_the_locals_of_its_definition() {
    let seen = 5;
    extend_syntax! { macro captured { () => { seen } } }
    let seen = 6;
    assert_eq!((captured!(), seen), (5, 6));
}
