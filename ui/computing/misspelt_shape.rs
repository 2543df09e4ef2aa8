extend_syntax::extend_syntax! {
    derive D { (struct Name { _field: _Type, ... }) if shape(Name) == nmaed => {} }
}

fn main() {}
