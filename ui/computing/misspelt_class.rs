extend_syntax::extend_syntax! {
    class value { (0); (1) }
    macro m { (v) where v: valeu => { v } }
}

fn main() {}
