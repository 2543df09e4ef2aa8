extend_syntax::extend_syntax! {
    macro size where w, h: keyword {
        ($($(w = a)? $(h = b)?), ...) => { (${or(a, 1)}, ${or(b, 2)}) }
    }
}

fn main() {}
