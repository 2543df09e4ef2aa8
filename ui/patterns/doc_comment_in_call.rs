extend_syntax::extend_syntax! {
    macro unit {
        (struct Name;) => { struct Name; }
    }
}

fn main() {
    unit! {
        /// A marker.
        struct Marker;
    }
}
