//! Tests that write a crate and compile it. They take minutes, so they are apart from the rest.

mod agreement;
mod cell_readings;
mod compile_errors;
mod constants;
mod dependents;
mod diagnostics;
mod editor;
mod features;
mod generated;
mod libraries;
mod limits;
mod many_names;
mod optimisation;
mod package;
mod proofs;
mod rebuild;
mod remaining;
mod review;
mod scratch;
mod workbooks;

/// How many random cases to compile: `all` if `THOROUGH` is set, as it is in `.ci/run`, and otherwise a third.
fn cases(all: usize) -> usize {
    if std::env::var_os("THOROUGH").is_some() { all } else { all / 3 }
}

#[track_caller]
fn assert_mentions(text: impl ToString, parts: &[&str]) {
    let text = text.to_string();
    for part in parts {
        assert!(text.contains(part), "`{part}` is not in:\n{text}");
    }
}
