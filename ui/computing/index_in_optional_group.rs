extend_syntax::extend_syntax! {
    macro places { (_x $(= v)?, ...) => { [$((v, ${index()}))?, ...] } }
}

fn main() {}
