#[derive(Debug, PartialEq)]
struct Size { width: u8, height: u8 }

extend_syntax::extend_syntax! {
    macro size {
        (${any_order { width = w, $(height = h)? }}) => { Size { width: w, height: ${or(h, 1)} } }
    }
}

fn main() {
    assert_eq!(size!(height = 2, width = 3), Size { width: 3, height: 2 });
}
