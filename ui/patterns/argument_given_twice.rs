extend_syntax::extend_syntax! {
    macro window where title, width: keyword {
        (${any_order { title = t, $(width = w)? }}) => { (t, ${or(w, 640)}) }
    }
}

fn main() {
    window!(width = 1, title = "a", width = 2);
}
