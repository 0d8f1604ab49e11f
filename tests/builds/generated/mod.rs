//! Generated rules, compiled for real and run over generated records.

pub mod arrays;
pub mod expressions;
pub mod random;
pub mod record;
pub mod tables;

use serde::Deserialize;

use super::scratch::Scratch;

/// One rule over all of `record::records()`.
#[derive(Debug, Deserialize)]
pub struct Report {
    pub text: String,
    pub fields: Vec<String>,
    pub runs: Vec<Run>,
}

#[derive(Debug, Deserialize, PartialEq)]
pub struct Run {
    /// `true`, `false`, `unknown`, or the name of an `ErrorKind`.
    pub answer: String,
    pub error: Option<String>,
    pub branches_tried: usize,
    pub trace_digest: u64,
}

/// Each rule is the whole input of `rule!`, header included. Fails if `eval`, `verdict` and
/// `explain` disagree on any rule and record.
pub fn compile_and_run(name: &str, rules: &[String]) -> Vec<Report> {
    let calls: Vec<_> = rules.iter().map(|rule| format!("rule!({rule})")).collect();
    let printed = Scratch::new(name)
        .write("src/main.rs", include_str!("../fixtures/reporter.rs"))
        .write("src/random.rs", include_str!("random.rs"))
        .write("src/record.rs", include_str!("record.rs"))
        .write("src/rules.rs", format!("[\n{}\n]", calls.join(",\n")))
        .run();
    let reports: Vec<Report> = printed.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(reports.len(), rules.len());
    reports
}

/// Guards against a generator so lopsided that the test shows nothing.
#[track_caller]
pub fn assert_answers_include(reports: &[Report], answers: &[&str]) {
    for answer in answers {
        let mut runs = reports.iter().flat_map(|report| &report.runs);
        assert!(runs.any(|run| run.answer == *answer), "no rule ever gave {answer}");
    }
}
