//! What the topics share: tables of cases, and short ways to write test data.

#[macro_use]
pub mod cases;

use std::{fmt::Debug, str::FromStr};

use chrono::{DateTime, NaiveDate, Utc};
use proptest::test_runner::{Config, RngSeed};
use rule_runtime::trace::{Step, StepKind, Trace};
use rust_decimal::Decimal;

pub use cases::{NONE, Unknown};

/// All the cases if `THOROUGH` is set, as it is in `.ci/run`, and otherwise the first quarter.
pub fn seeded(cases: u32) -> Config {
    let cases = if std::env::var_os("THOROUGH").is_some() { cases } else { cases / 4 };
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn parsed<T: FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().expect(text)
}

pub fn date(text: &str) -> NaiveDate {
    parsed(text)
}

pub fn instant(text: &str) -> DateTime<Utc> {
    parsed(text)
}

pub fn decimal(text: &str) -> Decimal {
    parsed(text)
}

#[track_caller]
pub fn assert_mentions(text: impl ToString, parts: &[&str]) {
    let text = text.to_string();
    for part in parts {
        assert!(text.contains(part), "`{part}` is not in:\n{text}");
    }
}

#[track_caller]
pub fn assert_omits(text: impl ToString, parts: &[&str]) {
    let text = text.to_string();
    for part in parts {
        assert!(!text.contains(part), "`{part}` is in:\n{text}");
    }
}

/// Every step of a trace, in the order in which they print.
pub fn steps(trace: &Trace) -> Vec<&Step> {
    let (mut steps, mut pending) = (Vec::new(), vec![trace.root()]);
    while let Some(step) = pending.pop() {
        steps.push(step);
        pending.extend(step.children().iter().rev());
    }
    steps
}

pub fn item_names(trace: &Trace) -> Vec<&str> {
    steps(trace).into_iter().filter(|step| step.kind() == StepKind::Item).map(Step::text).collect()
}
