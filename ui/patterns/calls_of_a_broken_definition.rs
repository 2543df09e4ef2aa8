extend_syntax::extend_syntax! {
    macro unit {
        (make Name) => { struct Name; }
    }
}

unit!(make Marker);

fn main() {
    let _ = Marker;
    let _: u8 = unit!();
}
