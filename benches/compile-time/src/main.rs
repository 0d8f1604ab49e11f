//! Measures what rules cost to compile, on generated crates, and prints Markdown tables.
//!
//! Arguments name the sections to run. With none, all of them run.

mod clauses;
mod programs;
mod scratch;
mod sections;
mod tables;
mod workbooks;

use std::process::ExitCode;

use scratch::Scratch;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
type Section = fn(&Scratch) -> Result<()>;

const SECTIONS: [(&str, Section); 8] = [
    ("rules", sections::against_hand_written),
    ("growth", sections::ten_times_the_size),
    ("derive", sections::derive),
    ("tables", sections::large_tables),
    ("workbooks", sections::workbooks),
    ("proofs", sections::proofs),
    ("size", sections::code_size),
    ("clean", sections::clean_build),
];

fn main() -> ExitCode {
    match run(&std::env::args().skip(1).collect::<Vec<_>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(wanted: &[String]) -> Result<()> {
    let names = SECTIONS.map(|(name, _)| name);
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        return Err(format!("no section is called `{unknown}`; there are: {}", names.join(", ")).into());
    }
    let scratch = Scratch::create(&[])?;
    for (name, section) in SECTIONS {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            eprintln!("measuring `{name}`");
            section(&scratch)?;
        }
    }
    Ok(())
}
