use extend_syntax::{expand, extend_syntax};

extend_syntax! { macro name { (_x ...) => { ${string(fresh(tmp))} } } }

fn are_distinct(names: &[&str]) -> bool {
    names.iter().collect::<std::collections::HashSet<_>>().len() == names.len()
}

#[test]
fn the_same_position_gives_the_same_name() {
    extend_syntax! {
        macro parallel_set {
            (place = value, ...) where place: ident, value: expr => {
                let ${fresh(tmp)} = value; ...
                place = ${fresh(tmp)}; ...
            }
        }
        macro from_clause { () let early = { ${fresh(tmp)} } => {{ let early = 4; ${fresh(tmp)} }} }
    }
    let (mut a, mut b, mut c) = (1, 2, 3);
    parallel_set!(a = b, b = c, c = a);
    assert_eq!((a, b, c, from_clause!()), (2, 3, 1, 4));
}

#[test]
fn other_names_and_positions_give_others() {
    extend_syntax! {
        macro names {
            ([x ...] ...) => {
                [${string(fresh(a))}, ${string(fresh(b))}, <${string(fresh(a))} ${ignore(x)}>, ..., ...,
                    ${for _n in 0..2 { ${string(fresh(a))}, }}]
            }
        }
    }
    assert!(are_distinct(&names!([p q] [r s])));
}

#[test]
fn identical_calls_give_others() {
    macro_rules! many {
        ($($x:tt)*) => { [$({ stringify!($x); name!() }),*] };
    }
    let repeated = many!(a a a);
    let expanded = [expand!(${string(fresh(tmp))}), expand!(${string(fresh(tmp))})];
    assert!(are_distinct(&[&repeated[..], &[name!(), name!(1), name!(1)], &expanded].concat()));
}

#[test]
fn each_step_of_a_recursion_is_another_call() {
    extend_syntax! {
        macro gather {
            ([name ...]) => { [name, ...] };
            ([name ...] _x rest ...) => { gather!([name ... ${string(fresh(tmp))}] rest ...) };
        }
    }
    assert!(are_distinct(&gather!([] a a a)));
}

#[test]
#[deny(nonstandard_style)]
fn it_names_items_in_their_style() {
    extend_syntax! {
        macro items {
            (total) => {
                struct ${fresh(Helper)}(u8);
                struct ${fresh(T)};
                const ${fresh(MAX)}: u8 = 1;
                static ${fresh(MIN_SIZE)}: u8 = 2;
                fn ${fresh(r#type)}(_: ${fresh(T)}) -> u8 { ${fresh(Helper)}(${fresh(MAX)}).0 + ${fresh(MIN_SIZE)} }
                let total = ${fresh(r#type)}(${fresh(T)});
            }
        }
    }
    items!(first);
    items!(second);
    assert_eq!(first + second, 6);
}

#[test]
fn inject_captures_on_purpose() {
    struct Dog {
        years: u8,
    }
    extend_syntax! {
        macro with_it { (value, body) where value, body: expr => {{ let ${inject(it, body)} = value; body }} }
        macro age { (body) where body: block => { impl Dog { fn age(&${inject(self, body)}) -> u8 body } } }
        macro read_it { (x) => { ${inject(it, x)} + x } }
        macro forever { (body) where body: block => { ${inject('again, body)}: loop { loop body } } }
    }
    macro_rules! forward {
        ($e:expr) => {
            with_it!(5, $e)
        };
    }
    age!({ self.years });
    assert_eq!(Dog { years: 3 }.age(), 3);
    assert_eq!(with_it!(2, it * with_it!(it + 1, it)), 6);
    assert_eq!(forward!(it + 1), 6);
    assert_eq!(with_it!(2, read_it!(1)), 3);
    let mut rounds = 0;
    forever!({
        rounds += 1;
        if rounds == 2 {
            break 'again;
        }
        if rounds == 1 {
            break;
        }
    });
    assert_eq!(rounds, 2);
}

#[test]
fn a_library_and_a_binary_of_one_name_get_different_names() {
    let source = "
        extend_syntax::extend_syntax! { macro name(stem) { ${string(fresh(stem))} } }
        pub const NAME: &str = name!(symbol);
        pub fn main() { print!(\"{NAME}\") }
    ";
    let scratch = crate::rustc::Scratch::new("fresh_twins", 2024);
    let in_library = scratch.run_downstream(source, "fn main() { upstream::main() }").unwrap();
    let in_binary = || scratch.run_named("upstream", source).unwrap();
    assert_ne!(in_library, in_binary());
    assert_eq!(in_binary(), in_binary());
}
