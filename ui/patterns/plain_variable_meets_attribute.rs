extend_syntax::extend_syntax! {
    macro unit {
        (#[attribute] ... Name) => { #[attribute] ... struct Name; }
    }
}

fn main() {
    unit!(#[derive(Debug)] Marker);
}
