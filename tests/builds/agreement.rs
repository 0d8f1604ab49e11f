//! A generated rule means the same as tokens, as text, and as its own `Display` compiled again.

use super::generated::{Report, arrays, assert_answers_include, compile_and_run, expressions, random::Random};
use crate::cases;

#[track_caller]
fn assert_same_answers(original: &Report, other: &Report) {
    assert_eq!(original.text, other.text);
    assert_eq!(original.fields, other.fields, "{}", original.text);
    for (record, (left, right)) in original.runs.iter().zip(&other.runs).enumerate() {
        let (left, right) = ((&left.answer, &left.error), (&right.answer, &right.error));
        assert_eq!(left, right, "{} on record {record}", original.text);
    }
}

fn assert_forms_agree(name: &str, rules: &[String]) -> Vec<Report> {
    let tokens: Vec<_> = rules.iter().map(|rule| format!("<Record> {rule}")).collect();
    let tokens = compile_and_run(&format!("{name}-tokens"), &tokens);
    let printed = tokens.iter().map(|report| &report.text);
    let texts: Vec<_> = rules.iter().chain(printed).map(|rule| format!("<Record> {rule:?}")).collect();
    let reports = compile_and_run(&format!("{name}-text"), &texts);
    let (texts, printed) = reports.split_at(rules.len());
    for ((tokens, text), printed) in tokens.iter().zip(texts).zip(printed) {
        assert_same_answers(tokens, text);
        assert!(tokens.runs == text.runs, "the traces of {} differ", tokens.text);
        assert_same_answers(tokens, printed);
    }
    tokens
}

#[test]
fn conditions_and_policies() {
    let random = Random::seeded(2);
    let mut rules: Vec<_> = (0..cases(120)).map(|_| expressions::condition(&random)).collect();
    rules.extend((0..cases(8)).map(|_| expressions::policy(&random)));
    let reports = assert_forms_agree("infix", &rules);
    assert_answers_include(&reports, &["true", "false", "unknown", "DivisionByZero"]);
}

#[test]
fn array_rules() {
    let random = Random::seeded(3);
    let rules: Vec<_> = (0..cases(40)).map(|_| arrays::condition(&random, 2)).collect();
    let reports = assert_forms_agree("arrays", &rules);
    assert_answers_include(&reports, &["true", "false", "DivisionByZero"]);
    for report in reports {
        assert!(report.runs.iter().all(|run| run.answer != "unknown"), "{}", report.text);
    }
}
