extend_syntax::extend_syntax! {
    macro size where w, h, d: keyword {
        (${any_order { w = a, $(h = b)? $(d = c)? }}) => { (a, ${or(b, 1)}, ${or(c, 1)}) }
    }
}

fn main() {}
