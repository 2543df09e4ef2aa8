extend_syntax::extend_syntax! {
    class sum where a: sum, b: literal { (a + b); (b) }
    macro m { (s) where s: sum => { s } }
    
    class ping where p: pong { ($(-)? p +) }
    class pong where p: ping { (p); (0) }
    macro n { (p) where p: ping => { p } }
}

fn main() {
    m!(1 + 2);
}
