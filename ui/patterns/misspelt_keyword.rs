extend_syntax::extend_syntax! {
    macro take {
        (n from list) where from: keyword => { list[n] }
    }
}

fn main() {
    take!(0 form [1]);
}
