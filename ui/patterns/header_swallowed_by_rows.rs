extend_syntax::extend_syntax! {
    macro machine where states: keyword { (states: [State, ...], from => to; ...) => { enum S { State, ... } const T: &[(S, S)] = &[(S::from, S::to), ...]; } }
}

fn main() {}
