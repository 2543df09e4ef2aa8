//! Steps that the expander takes itself never share a local or a label.

use extend_syntax::extend_syntax;

#[test]
fn each_step_has_its_own_let() {
    extend_syntax! {
        macro_rules! collect {
            ([$($name:ident = $value:expr;)*]) => {{ $(let $name = $value;)* [$($name),*] }};
            ([$($done:tt)*] $next:expr, $($rest:tt)*) => { collect!([$($done)* slot = $next;] $($rest)*) };
        }
        macro gather {
            ([(name value) ...]) => {{ let name = value; ... [name, ...] }};
            ([done ...] next rest ...) => { gather!([done ... (${concat(s, lot)} next)] rest ...) };
        }
    }
    assert_eq!(collect!([] 1, 2, 3,), [1, 2, 3]);
    assert_eq!(gather!([] 1 2 3), [1, 2, 3]);
}

#[test]
fn each_step_has_its_own_parameter() {
    extend_syntax! {
        macro_rules! call {
            ([$($name:ident $value:tt)*]) => {{
                let list = match () { | () => |$($name),*| [$($name),*] };
                list($($value),*)
            }};
            ([$($done:tt)*] $next:tt $($rest:tt)*) => { call!([$($done)* x $next] $($rest)*) };
        }
    }
    assert_eq!(call!([] 1 2 3), [1, 2, 3]);
}

#[test]
fn another_macro_may_bind_what_steps_wrote() {
    extend_syntax! {
        macro_rules! bind {
            ($($name:ident($value:expr))*) => {{ $(let $name = $value;)* [$($name),*] }};
        }
        macro_rules! collect {
            ([$($done:tt)*]) => { bind!($($done)*) };
            ([$($done:tt)*] $next:tt $($rest:tt)*) => { collect!([$($done)* slot($next)] $($rest)*) };
        }
    }
    assert_eq!(collect!([] 1 2 3), [1, 2, 3]);
}

#[test]
fn a_later_step_does_not_see_an_earlier_local() {
    let x = 1;
    extend_syntax! {
        macro_rules! read {
            () => { read!(x) };
            ($name:ident) => {{ let $name = 2; format!("{x} {}", $name) }};
        }
    }
    assert_eq!(read!(), "1 2");
}

#[test]
fn each_step_has_its_own_label() {
    extend_syntax! {
        macro_rules! leave {
            ($outer:lifetime $far:expr;) => {
                $outer: { 10 + 'exit: { if $far { break $outer 1 } break 'exit 2 } }
            };
            ($far:expr) => { leave!('exit $far;) };
        }
    }
    assert_eq!((leave!(true), leave!(false)), (1, 12));
}
