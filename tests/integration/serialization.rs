//! `Trace` and `Period` through serde.

use rule_runtime::{ErrorKind, Facts, Period, Trace, rule, trace::Outcome};
use serde_json::{Value, json};

use crate::support::{assert_mentions, parsed};

/// Traces that format 1 wrote. Users keep such files, so never regenerate this one.
const STORED: &str = include_str!("stored/traces-v1.json");

#[derive(Facts)]
struct Batch {
    made: u8,
    spoiled: u8,
    grade: Option<u8>,
    samples: Vec<u8>,
}

/// An open trace and a failed one, which between them have every kind of step and outcome.
fn traces() -> [Trace; 2] {
    let batch = Batch { made: 40, spoiled: 0, grade: None, samples: vec![3, 9] };
    let open = rule! { <Batch>
        A **Batch** ships if (@good > 30 or made > 99) and (grade > 2 xor not all samples where (it < 5)).
        good := made - spoiled.
    };
    [open, rule!(<Batch> made > 1 and made / spoiled > 10)].map(|rule| rule.explain(&batch))
}

#[test]
fn a_trace_survives_a_round_trip() {
    for trace in traces() {
        let read: Trace = serde_json::from_str(&serde_json::to_string(&trace).unwrap()).unwrap();
        assert_eq!(read, trace);
        assert_eq!(read.to_string(), trace.to_string());
    }
}

#[test]
fn stored_traces_keep_opening() {
    let [open, failed]: [Trace; 2] = serde_json::from_str(STORED).unwrap();
    assert_eq!(open.result(), Ok(None));
    assert_eq!(open.missing(), ["Batch.grade"]);
    assert_mentions(open, &["ships", "40 > 30", "skipped", "samples[1]", "9 < 5"]);
    assert_eq!(failed.result().unwrap_err().kind(), ErrorKind::DivisionByZero);
    assert_eq!(failed.root().outcome(), Outcome::Error);
    assert_eq!(failed.root().children()[0].values(), ["40", "1"]);
}

#[test]
fn a_newer_format_is_refused() {
    let mut stored: Value = serde_json::from_str(STORED).unwrap();
    stored[0]["version"] = json!(2);
    assert_mentions(serde_json::from_value::<Trace>(stored[0].take()).unwrap_err(), &["format 2"]);
}

#[test]
fn a_period_is_stored_as_its_text() {
    let period: Period = parsed("P1Y2M3DT4H");
    assert_eq!(serde_json::to_value(period).unwrap(), json!("P1Y2M3DT4H"));
    assert_eq!(serde_json::from_value::<Period>(json!("P1Y2M3DT4H")).unwrap(), period);
    assert_eq!(serde_json::from_str::<Period>(r#""30d""#).unwrap(), parsed("P30D"));
    assert_mentions(serde_json::from_value::<Period>(json!("soon")).unwrap_err(), &["soon"]);
}
