extend_syntax::extend_syntax! {
    macro bit {
        (n) if n < 8 => { 1u8 << n }
    }
}

fn main() {
    bit!(9);
}
