extend_syntax::extend_syntax! {
    macro slip { (x $(y)?) => { ${or(y, strng(x))} } }
    macro mixed { (_x $(= v)?, ...) => { [${or(v, u8::MIN + index())}, ...] } }
    macro own { ($(v)?) => { ${or(v, max(A, B))} } }
    macro chain { ($(a)?; $(b)?) => { ${or(a, b, 0)} } }
}

fn main() {}
