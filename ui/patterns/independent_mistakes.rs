extend_syntax::extend_syntax! {
    macro pick where n: exp {
        (n from list) => { list[n] };
        (all, x, ...) where all: keyword => { [x] };
        (name = x) => { (${snak(name)}, x) };
    }
}

fn main() {}
