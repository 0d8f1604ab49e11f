//! A library in edition 2021 renames the dependency and re-exports it to a program in edition 2024.
//! Neither depends on chrono or regex, and both forbid every warning they can.

use super::scratch::{Scratch, runtime_as};

fn program(name: &str) -> Scratch {
    let library = format!("{name}-library");
    Scratch::in_edition("2021", &library, &runtime_as("engine", ""))
        .write("src/lib.rs", include_str!("fixtures/library.rs"));
    let program = Scratch::new(name, &format!("library = {{ package = '{library}', path = '../{library}' }}"));
    program
        .write("src/main.rs", include_str!("fixtures/program.rs"))
        .write("due.rule", "A **Loan** is due if book.published + 1d is in the past.");
    program
}

#[test]
fn rules_and_facts_cross_crates_and_editions() {
    assert_eq!(program("dependent").quietly("run"), "[Ok(true), Ok(true), Ok(true)] Ok(150)\n");
}

#[test]
fn pedantic_clippy_has_nothing_to_say() {
    let program = program("linted");
    if !program.cargo("clippy", &["--version"]).status.success() {
        eprintln!("skipped: clippy is not installed");
        return;
    }
    assert_eq!(program.quietly("clippy"), "");
}
