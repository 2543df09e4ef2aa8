extend_syntax::extend_syntax! {
    macro sizes {
        (group { member, ... } ...) => { [(${string(group)}, [${string(member)}, ...].len()), ...] }
    }
}

fn main() {
    sizes!(low { a, b } high { c });
}
