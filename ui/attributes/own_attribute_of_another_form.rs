use extend_syntax::{apply, extend_syntax};

extend_syntax! {
    attribute tried attributes(case) where value: expr {
        (#[case(value, ...)] ... #[_other] ... fn name(arg: Type, ...) body) => {
            fn name() {
                fn name(arg: Type, ...) body
                $(name(value, ...)); ...
            }
        }
    }
}

#[apply(tried)]
#[case(1, 2)]
#[case(3 4)]
fn ordered(a: u8, b: u8) {
    assert!(a < b);
}

fn main() {}
