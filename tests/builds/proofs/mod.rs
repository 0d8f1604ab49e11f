//! What the build proves: gaps and overlaps, and the warnings.

mod brute_force;
mod errors;
mod generate;
mod subjects;
mod warnings;
mod work;

use super::scratch::{Diagnostic, Scratch};

/// The words of the diagnostics for each of `count` lines, of which the first is `first`. There must be no others.
#[track_caller]
pub fn by_line(diagnostics: Vec<Diagnostic>, first: usize, count: usize) -> Vec<Vec<String>> {
    let mut lines = vec![Vec::new(); count];
    for Diagnostic { line, words, rendered, .. } in diagnostics.into_iter().filter(|own| own.line > 0) {
        lines.get_mut(line.wrapping_sub(first)).unwrap_or_else(|| panic!("{rendered}")).push(words);
    }
    lines
}

/// The call of `rule!`, with `Account` as the subject unless `rule` starts with options and its own.
fn rule_over_account(rule: &str) -> String {
    format!("rule!({} {rule})", if rule.starts_with('#') { "" } else { "<Account>" })
}

/// Each case is an expression over `Account`, and what its one error or warning says. If that is nothing, it has none.
#[track_caller]
fn assert_said(name: &str, are_errors: bool, cases: &[(String, &str)]) {
    let functions =
        cases.iter().enumerate().map(|(number, (code, _))| format!("pub fn case{number}() {{ let _ = {code}; }}\n"));
    let library = "#![allow(dead_code, non_local_definitions)] mod account; use account::*;\n".to_owned()
        + &functions.collect::<String>();
    let [errors, warnings] = Scratch::new(name)
        .write("src/account.rs", include_str!("../fixtures/account.rs"))
        .write("src/lib.rs", library)
        .checked();
    assert!(are_errors || errors.is_empty(), "{}", errors[0].rendered);
    let said = by_line(if are_errors { errors } else { warnings }, 2, cases.len());
    let wrong = cases.iter().zip(said).filter_map(|((code, wanted), said)| {
        let is_right =
            if wanted.is_empty() { said.is_empty() } else { matches!(&said[..], [only] if only.contains(wanted)) };
        (!is_right).then(|| format!("{code}\n    should say: {wanted}\n    but says: {said:?}\n"))
    });
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "\n{wrong}");
}
