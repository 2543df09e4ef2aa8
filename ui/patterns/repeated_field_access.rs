extend_syntax::extend_syntax! {
    macro getters {
        (field ...) => { self.field ... }
    }
}

fn main() {}
