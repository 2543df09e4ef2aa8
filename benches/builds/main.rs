//! What macros cost in a user's build, beside the tools that they replace.
//!
//! `cargo bench --bench builds` runs every workload; words after `--` pick some by name, and
//! `--rounds N` sets how often each side runs. See `docs/performance.md`.

mod command;
mod crates;
mod growth;
mod project;
mod workloads;

use command::Cost;
use project::Project;
use std::error::Error;
use workloads::{Measure, Workload};

type Fallible<T> = Result<T, Box<dyn Error>>;

fn main() -> Fallible<()> {
    let (mut rounds, mut picked) = (9, Vec::new());
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--bench" => {}
            "--rounds" => rounds = arguments.next().ok_or("--rounds needs a number")?.parse()?,
            _ => picked.push(argument),
        }
    }
    let is_picked = |name: &str| picked.is_empty() || picked.iter().any(|word| name.contains(word));
    let project = Project::build("builds", "")?;
    println!("| Workload | Measure | Ours | Peer | Median | Best |\n|---|---|--:|--:|--:|--:|");
    for workload in
        workloads::all().iter().chain(&growth::all()).filter(|workload| is_picked(workload.name))
    {
        compare(&project, workload, rounds)?;
    }
    for published in crates::ALL.iter().filter(|published| is_picked(published.name)) {
        let [wrapped, plain] = published.copies(&project.root)?;
        let pairs = in_turn(rounds, || Ok((published.check(&wrapped)?, published.check(&plain)?)))?;
        report(published.name, Measure::CheckCpu, &pairs);
    }
    for (name, ours, peer) in project::cold_builds().iter().filter(|build| is_picked(build.0)) {
        let pairs = in_turn(rounds, || Ok((project.cold_build(ours)?, project.cold_build(peer)?)))?;
        report(name, Measure::BuildCpu, &pairs);
    }
    if is_picked("map_optimised") {
        let optimised = Project::build("optimised", project::OPTIMISED)?;
        let program = project.write("map_ours", &workloads::map().ours)?;
        let pairs = in_turn(rounds, || Ok((optimised.check(&program)?, project.check(&program)?)))?;
        report("map_optimised", Measure::Expansion, &pairs);
    }
    Ok(())
}

/// Runs both sides in turn, so that a change in the machine's load falls on both alike.
fn in_turn(
    rounds: usize,
    pair: impl Fn() -> Fallible<(Cost, Cost)>,
) -> Fallible<Vec<(Cost, Cost)>> {
    (0..rounds).map(|_| pair()).collect()
}

fn compare(project: &Project, workload: &Workload, rounds: usize) -> Fallible<()> {
    let ours = project.write(&format!("{}_ours", workload.name), &workload.ours)?;
    let peer = project.write(&format!("{}_peer", workload.name), &workload.peer)?;
    let (our_output, peer_output) = (project.run(&ours)?, project.run(&peer)?);
    if our_output != peer_output || our_output.trim().is_empty() {
        return Err(format!("the two sides of `{}` print different results", workload.name).into());
    }
    let pairs = in_turn(rounds, || Ok((project.check(&ours)?, project.check(&peer)?)))?;
    for &measure in workload.measures {
        report(workload.name, measure, &pairs);
    }
    Ok(())
}

fn report(name: &str, measure: Measure, pairs: &[(Cost, Cost)]) {
    let (title, unit, read): (_, _, fn(&Cost) -> f64) = match measure {
        Measure::CheckCpu => ("CPU of the whole check", "s", |cost| cost.cpu),
        Measure::BuildCpu => ("CPU of the whole build", "s", |cost| cost.cpu),
        Measure::Expansion => ("expansion", "s", |cost| cost.expansion),
        Measure::Memory => ("peak memory", "MiB", |cost| cost.mebibytes),
    };
    let ours = median(pairs.iter().map(|pair| read(&pair.0)));
    let peer = median(pairs.iter().map(|pair| read(&pair.1)));
    let ratio = median(pairs.iter().map(|pair| read(&pair.0) / read(&pair.1)));
    // Other load only ever adds time, so the best run of each side is the least disturbed.
    let best = least(pairs.iter().map(|pair| read(&pair.0)))
        / least(pairs.iter().map(|pair| read(&pair.1)));
    let digits = if unit == "s" { 3 } else { 0 };
    println!(
        "| {name} | {title} | {ours:.digits$} {unit} | {peer:.digits$} {unit} | {ratio:.3} | {best:.3} |"
    );
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(f64::NAN)
}

fn least(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(f64::NAN, f64::min)
}
