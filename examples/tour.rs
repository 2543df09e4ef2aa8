//! A first look at `extend_syntax!`. Run it with `cargo run --example tour`.
//!
//! A rule looks like the code that it matches and the code that it makes. A name in a pattern is a
//! variable, and `...` repeats what stands before it.

use extend_syntax::extend_syntax;

// A map literal. `, ...` repeats a whole list item, and `; ...` a whole statement.
extend_syntax! {
    macro map where key, value: expr {
        (key => value, ...) => {{
            let mut map = std::collections::BTreeMap::new();
            map.insert(key, value); ...
            map
        }}
    }
}

fn map_literal() {
    let moons = map! { "Earth" => 1, "Mars" => 1 + 1, "Venus" => 0 };
    println!("map:      {moons:?}");
    assert_eq!(Vec::from_iter(moons), [("Earth", 1), ("Mars", 2), ("Venus", 0)]);
}

// A record type. A variable takes one token tree, unless `where` gives it a class.
extend_syntax! {
    macro record where attribute: meta, Type: ty, default: expr {
        (#[attribute] ... struct Name { field: Type = default, ... }) => {
            #[attribute] ...
            struct Name { field: Type, ... }

            impl Name {
                const FIELDS: &[&str] = &[stringify!(field), ...];

                fn new() -> Self {
                    Name { field: default, ... }
                }
            }
        }
    }
}

record! {
    /// Where to listen.
    #[derive(Debug, PartialEq)]
    struct Server {
        port: u16 = 8000 + 80,
        workers: Option<u8> = None,
    }
}

fn record_type() {
    let server = Server { workers: Some(4), ..Server::new() };
    println!("record:   {server:?} has the fields {:?}", Server::FIELDS);
    assert_eq!(server, Server { port: 8080, workers: Some(4) });
    assert_eq!(Server::FIELDS, ["port", "workers"]);
}

// Selection by `cfg`. `< … > ...` repeats a group, and a macro may call itself.
extend_syntax! {
    macro select where cfg: keyword, test: meta, chosen: item {
        (if #[cfg(test)] { chosen ... } else rest ...) => {
            <#[cfg(test)] chosen> ...
            #[cfg(not(test))]
            select! { rest ... }
        };
        ({ chosen ... }) => { chosen ... };
    }
}

select! {
    if #[cfg(target_pointer_width = "64")] {
        type Word = u64;
    } else if #[cfg(target_pointer_width = "32")] {
        type Word = u32;
    } else {
        type Word = u16;
    }
}

fn selection() {
    println!("select:   a word is a {}", std::any::type_name::<Word>());
    assert_eq!(Word::BITS, usize::BITS);
}

// A state machine. Repetitions nest, and `State` is used again for each of its own transitions.
extend_syntax! {
    macro machine where on: keyword {
        (Machine on Input { State { Event => Next, ... }, ... }) => {
            #[derive(Clone, Copy, Debug, PartialEq)]
            enum Machine { State, ... }

            impl Machine {
                fn after(self, input: Input) -> Self {
                    match (self, input) {
                        (Self::State, Input::Event) => Self::Next, ..., ...
                        _ => self,
                    }
                }
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Action {
    Push,
    Pull,
    Turn,
}

machine! {
    Door on Action {
        Open { Push => Shut },
        Shut { Pull => Open, Turn => Locked },
        Locked { Turn => Shut },
    }
}

fn state_machine() {
    let actions = [Action::Push, Action::Turn, Action::Pull];
    let door = actions.into_iter().fold(Door::Open, Door::after);
    println!("machine:  after {actions:?}, an open door is {door:?}");
    assert_eq!(door, Door::Locked);
}

// Groups need no delimiters in the call or in the output.
extend_syntax! {
    macro flat_let where body: expr {
        ((<name value> ...) body) => {{ let name = value; ... body }}
    }
    macro doublet where body: expr {
        (((a b x y) ...) body) => {{ <let a = x; let b = y;> ... body }}
    }
}

fn groups() {
    let area = flat_let!((width 6 height 7) width * height);
    println!("flat_let: {area}");
    assert_eq!(area, 42);

    let digits = doublet!(((a b 1 2) (c d 3 4)) [d, c, b, a]);
    println!("doublet:  {digits:?}");
    assert_eq!(digits, [4, 3, 2, 1]);
}

fn main() {
    map_literal();
    record_type();
    selection();
    state_machine();
    groups();
}

#[test]
fn the_tour_runs() {
    main();
}
