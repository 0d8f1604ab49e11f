//! Times rules against hand-written Rust and other engines, and prints Markdown tables.
//!
//! An argument keeps only the workloads whose name contains it.

mod contender;
mod decisions;
#[cfg(feature = "peers")]
mod peers;
mod report;
mod suite;
mod timing;
mod workload;

use std::process::ExitCode;

use workload::Workload;

fn main() -> ExitCode {
    match run(&std::env::args().nth(1).unwrap_or_default()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn run(filter: &str) -> Result<(), String> {
    if cfg!(debug_assertions) {
        eprintln!("warning: without --release these timings mean nothing");
    }
    let (mut workloads, others): (Vec<Workload>, _) =
        suite::all().into_iter().partition(|workload| workload.name.contains(filter));
    let (mut decisions, other_decisions): (Vec<Workload>, _) =
        decisions::all()?.into_iter().partition(|workload| workload.name.contains(filter));
    if workloads.is_empty() && decisions.is_empty() {
        let names: Vec<_> = others.iter().chain(&other_decisions).map(|workload| workload.name.as_str()).collect();
        return Err(format!("no workload matches `{filter}`; there are: {}", names.join(", ")));
    }

    for workload in &mut workloads {
        #[cfg(feature = "peers")]
        peers::enter(workload)?;
        let share = workload.check_agreement()?;
        eprintln!("{}: all agree; {:.0}% of records pass", workload.name, share * 100.0);
    }
    timing::measure(workloads.iter_mut().chain(&mut decisions).flat_map(|workload| &mut workload.contenders));
    if !workloads.is_empty() {
        report::print(&workloads);
    }
    report::print_decisions(&decisions);
    Ok(())
}
