extend_syntax::extend_syntax! {
    macro method { (x) => { ${x.len()} } }
    macro assigned { (x) if x = 1 => {} }
    macro chained { (x) if 1 < x < 9 => {} }
    macro dollar { (x) => { ${$x + 1} } }
    macro empty { () => { ${} } }
    macro cast { (x) => { ${x as u8} } }
    macro huge { () => { ${999999999999999999999999999999999999999999} } }
}

fn main() {}
