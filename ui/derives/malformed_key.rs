extend_syntax::extend_syntax! {
    derive D { (struct Name) => { impl Name { const ON: bool = ${has(Name, #[repr(C, u8)])}; } } }
}

fn main() {}
