extend_syntax::extend_syntax! {
    macro ports {
        (n, ...) => { [${if n > 65535 { ${error(n, "port ", n, " is too high")} } else { n }}, ...] }
    }
}

fn main() {
    let _ = ports!(80, 70000);
}
