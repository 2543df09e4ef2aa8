extend_syntax::extend_syntax! {
    macro one { () => { 1 } }
    macro one { (x) => { x } }
}

fn main() {}
