extend_syntax::extend_syntax! {
    macro events { (Name { Event, ... }) => { enum ${concat(Name, Event)} { Event, ... } } }
}

fn main() {}
