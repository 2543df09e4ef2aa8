extend_syntax::extend_syntax! {
    macro query {
        (select col, ...) where select: keyword => { [stringify!(col), ...] }
    }
}

fn main() {
    query!(select id, name);
}
