extend_syntax::extend_syntax! {
    macro run {
        (<setup>?; x, ...) => { <setup();>? go(x); ... }
    }
}

fn main() {}
