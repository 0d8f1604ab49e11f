//! A library in edition 2021 renames the dependency and re-exports it to a program in edition 2024.
//! Neither depends on chrono or regex, and both forbid every warning they can.

use std::process::Command;

use super::libraries::OWN;
use super::scratch::{Scratch, quietly};

/// The library, and the program.
fn crates(name: &str) -> [Scratch; 2] {
    let mut library = Scratch::depending_on(name, [("engine".into(), OWN.get("rule_runtime").1)]);
    library.edition = "2021";
    let program = library.write("src/lib.rs", include_str!("fixtures/library.rs")).dependent();
    program
        .write("src/main.rs", include_str!("fixtures/program.rs"))
        .write("due.rule", "A **Loan** is due if book.published + 1d is in the past.");
    [library, program]
}

#[test]
fn rules_and_facts_cross_crates_and_editions() {
    let [_, program] = crates("dependent");
    assert_eq!(program.run(), "[Ok(true), Ok(true), Ok(true)] Ok(150)\n");
}

#[test]
fn pedantic_clippy_has_nothing_to_say() {
    if !Command::new("clippy-driver").arg("--version").output().is_ok_and(|output| output.status.success()) {
        eprintln!("skipped: clippy is not installed");
        return;
    }
    for linted in crates("linted") {
        let mut clippy = linted.command("clippy-driver");
        clippy.arg("--emit=metadata");
        assert_eq!(quietly(clippy), "");
    }
}
