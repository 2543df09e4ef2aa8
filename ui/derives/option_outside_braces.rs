extend_syntax::extend_syntax! {
    derive Start { (struct Name { field: _T, ... }) => { const START: Name = Name { field: option(field, value), ... }; } }
}

fn main() {}
