//! One call with ten times the input of another. Both sides are ours, and each checks its result.

use crate::workloads::{Measure, Workload, joined};

pub fn all() -> Vec<Workload> {
    vec![long_list(), any_order(), rewrite(), before(), distinct()]
}

/// `input` gives the arguments of `list!` for a count, and the sum of the array that it must give.
fn tenfold(
    name: &'static str,
    definitions: &str,
    input: impl Fn(usize) -> (String, usize),
) -> Workload {
    let program = |count: usize| {
        let (arguments, sum) = input(count);
        format!(
            "extend_syntax::extend_syntax! {{ {definitions} }}
            static ALL: &[u64] = &list!({arguments});
            fn main() {{ assert_eq!(ALL.iter().sum::<u64>(), {sum}); println!(\"right\"); }}"
        )
    };
    Workload { name, ours: program(30_000), peer: program(3_000), measures: &[Measure::Expansion] }
}

fn long_list() -> Workload {
    let definition = "macro list { (e, ...) where e: expr => { [1u64 * e, ...] } }";
    let input = |count| {
        let list = joined(count, ",\n", |n| format!("{n} + 2 * ({} - 1)", 1 + n % 10));
        (list, (0..count).map(|n| n + 2 * (n % 10)).sum())
    };
    Workload {
        measures: &[Measure::Expansion, Measure::Memory],
        ..tenfold("long_list", definition, input)
    }
}

fn any_order() -> Workload {
    let definition = "macro list where odd, even, last: keyword {
        (${any_order { last = z, $(odd = a) ..., $(even = b) ... }}) => { [a, ..., b, ..., z] }
    }";
    tenfold("any_order", definition, |count| {
        let items = joined(count, ",\n", |n| format!("{} = {n}", ["even", "odd"][n % 2]));
        (items + ", last = 0", (0..count).sum())
    })
}

fn rewrite() -> Workload {
    let definitions = "class known where one: keyword { (one) => { 1 } }
        macro list { (t ...) => { [${rewrite({ t ... }, known)}] } }";
    tenfold("rewrite", definitions, |count| {
        (joined(count, ",\n", |n| format!("2 * ({n} + one)")), (1..=count).map(|n| 2 * n).sum())
    })
}

fn before() -> Workload {
    let definition = "macro list { (width, ...) => { [${sum(before(width))}, ...] } }";
    tenfold("before", definition, |count| (joined(count, ",\n", |_| "1".into()), (0..count).sum()))
}

fn distinct() -> Workload {
    let definition = "macro list { (x, ...) => { [${for y in distinct(x) { y, }}] } }";
    tenfold("distinct", definition, |count| {
        (joined(count, ",\n", |n| (n / 2).to_string()), (0..count / 2).sum())
    })
}
