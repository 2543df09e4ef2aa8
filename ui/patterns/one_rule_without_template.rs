extend_syntax::extend_syntax! {
    macro double(e) where e: expr
}

fn main() {}
