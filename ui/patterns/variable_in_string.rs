extend_syntax::extend_syntax! {
    macro greet {
        (name) => { println!("Hello, {name}! {}", name) }
    }
}

fn main() {}
