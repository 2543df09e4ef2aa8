extend_syntax::extend_syntax! {
    macro size { (Option<T>) => { size_of::<Option<T>>() } }
}

fn main() {}
