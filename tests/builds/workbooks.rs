//! The README's workbook, built as a user's crate.

use super::scratch::{Scratch, quietly};

const README: &str = include_str!("../../README.md");

/// The README's example, with `workbook` for the file that it includes.
fn readme_crate(name: &str, workbook: &[u8]) -> Scratch {
    let code = README.split("```rust").find_map(|rest| rest.split("```").next().filter(|code| code.contains(".xlsx")));
    let scratch = Scratch::new(name);
    scratch.write("src/lib.rs", format!("#![allow(dead_code)]{}", code.unwrap()));
    scratch.write("examples/tariff/tariff.xlsx", workbook);
    scratch
}

#[test]
fn a_deleted_rate_gives_the_error_that_the_readme_shows() {
    let workbook = include_bytes!("../integration/rules/workbooks/tariff-without-a-rate.xlsx");
    let errors = readme_crate("deleted-rate", workbook).diagnostics();
    assert_eq!(errors.len(), 1, "{errors:#?}");
    let shown = README.split("```text").find(|rest| rest.contains("2027!")).unwrap().split("```").next().unwrap();
    assert!(shown.trim().lines().all(|line| errors[0].rendered.contains(line)), "{}", errors[0].rendered);
}

/// Cargo rebuilds a crate when a file on rustc's list changes.
#[test]
fn the_workbook_is_among_the_files_that_the_crate_depends_on() {
    let mut rustc = readme_crate("watched", include_bytes!("../../examples/tariff/tariff.xlsx")).command("rustc");
    rustc.arg("--emit=dep-info=-");
    assert!(quietly(rustc).contains("tariff.xlsx"));
}
