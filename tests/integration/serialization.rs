//! `Trace`, `Report` and `Period` through serde.

use rule_runtime::{ErrorKind, Facts, Period, Report, Trace, checks, rule, trace::Outcome};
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
    let open = rule! { <Batch>
        A **Batch** ships if (@good > 30 or made > 99) and (grade > 2 xor not all samples where (it < 5)).
        good := made - spoiled.
    };
    [open, rule!(<Batch> made > 1 and made / spoiled > 10)].map(|rule| rule.explain(&batch()))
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

#[derive(Facts)]
struct Link {
    next: Option<Box<Link>>,
}

static LINKED: rule_runtime::Rule<Link> = rule!(<Link> next is null or next satisfies {LINKED});

/// Each link makes the trace some steps deeper.
fn deep_trace(links: usize) -> Trace {
    LINKED.explain(&(1..links).fold(Link { next: None }, |next, _| Link { next: Some(Box::new(next)) }))
}

#[test]
fn a_trace_of_any_depth_reads_back_and_is_nested_if_serde_json_can_read_that() {
    for trace in (1..80).map(deep_trace) {
        let stored = serde_json::to_string(&trace).unwrap();
        assert_eq!(serde_json::from_str::<Trace>(&stored).unwrap(), trace);
        let nested = format!(r#"{{"root": {}}}"#, serde_json::to_string(trace.root()).unwrap());
        let version = if serde_json::from_str::<Value>(&nested).is_ok() { 1 } else { 2 };
        assert_eq!(serde_json::from_str::<Value>(&stored).unwrap()["version"], version);
    }
}

#[test]
fn listed_steps_must_make_one_tree() {
    let stored = |depths: &[u8]| {
        let step = |depth| json!({"depth": depth, "kind": "not", "text": "not", "outcome": "true", "values": [], "template": "{}"});
        let steps: Vec<_> = depths.iter().map(step).collect();
        serde_json::from_value::<Trace>(
            json!({"version": 2, "result": true, "error": null, "missing": [], "steps": steps}),
        )
    };
    let trace = stored(&[0, 1, 2, 1]).unwrap();
    assert_eq!(trace.root().children().iter().map(|step| step.children().len()).collect::<Vec<_>>(), [1, 0]);
    for depths in [&[][..], &[1], &[0, 0], &[0, 2]] {
        assert_mentions(stored(depths).unwrap_err(), &["one tree"]);
    }
}

#[test]
fn a_stored_trace_of_any_depth_is_copied_and_compared() {
    let stored = |last: &str| {
        let step = |depth| {
            let text = if depth == 100_000 { last } else { "not" };
            json!({"depth": depth, "kind": "not", "text": text, "outcome": "true", "values": [], "template": "{}"})
        };
        let steps: Vec<_> = (0..=100_000).map(step).collect();
        let whole = json!({"version": 2, "result": true, "error": null, "missing": [], "steps": steps});
        serde_json::from_value::<Trace>(whole).unwrap()
    };
    let trace = stored("a");
    assert!(trace.clone() == trace && trace != stored("b"));
}

fn batch() -> Batch {
    Batch { made: 40, spoiled: 0, grade: None, samples: vec![3, 9] }
}

/// The files are what the first format wrote for these two reports. Never regenerate them.
#[test]
fn stored_reports_keep_opening_in_json_and_postcard() {
    let failing = checks! { <Batch>
        small: for sample in samples require sample < 5 otherwise "{sample} is too large";
        graded: require grade > 2;
        require made / spoiled > 10;
    };
    let expected = [failing, checks!(<Batch> require made > 1;)].map(|checks| checks.check(&batch()));
    assert_eq!(serde_json::from_str::<[Report; 2]>(include_str!("stored/reports-v1.json")).unwrap(), expected);
    // The text after them shows that a report reads no byte too many or too few.
    let stored: ([Report; 2], &str) = postcard::from_bytes(include_bytes!("stored/reports-v1.postcard")).unwrap();
    assert_eq!(stored, (expected, "end"));
}

#[test]
fn stored_traces_keep_opening_in_postcard() {
    let rules = [rule!(<Batch> made > 1 and grade > 2), rule!(<Batch> made > 1 and made / spoiled > 10)];
    let stored: [Trace; 2] = postcard::from_bytes(include_bytes!("stored/traces-v3-v1.postcard")).unwrap();
    assert_eq!(stored, rules.map(|rule| rule.explain(&batch())));
}

#[test]
fn a_report_keeps_its_warnings_pointers_and_values() {
    let checks = checks! { <Batch>
        require made > 50 otherwise "{grade}" with share = made / 16, big = made > 1, word = "40", least = -3;
        for sample in samples warn sample < 5 otherwise "{sample}";
    };
    let report = checks.check(&batch());
    let from_json: Report = serde_json::from_str(&serde_json::to_string(&report).unwrap()).unwrap();
    let from_bytes: Report = postcard::from_bytes(&postcard::to_allocvec(&report).unwrap()).unwrap();
    // `==` would pass over the pointers and the values.
    assert_eq!([format!("{from_json:?}"), format!("{from_bytes:?}")], [format!("{report:?}"), format!("{report:?}")]);
    assert_eq!((report.warnings().len(), report.failures()[0].values().len()), (1, 5));
}

/// The files are from before traces had a fingerprint. Never regenerate them.
#[test]
fn traces_without_a_fingerprint_keep_opening_and_are_stored_again_as_they_were() {
    let (json, bytes) = (include_str!("stored/traces-remaining-v2.json"), include_bytes!("stored/traces-v2.postcard"));
    let [open, deep]: [Trace; 2] = serde_json::from_str(json).unwrap();
    assert_eq!((open.remaining().as_deref(), open.fingerprint(), deep.fingerprint()), (Some("grade > 2"), None, None));
    assert_eq!(deep, deep_trace(33));
    assert_eq!(postcard::from_bytes::<(Trace, &str)>(bytes).unwrap(), (deep.clone(), "end"));
    assert_eq!(postcard::to_allocvec(&(&deep, "end")).unwrap(), bytes);
    assert_eq!(serde_json::to_string(&[open, deep]).unwrap(), json);
}
