//! What is particular to a table that is looked up. `tests/interop/` judges its answers on generated tables.

use rule_runtime::{Decision, ErrorKind, Facts, decision};

use crate::support::assert_omits;

#[derive(Facts, Debug, PartialEq)]
#[allow(non_camel_case_types)]
enum Stage {
    Draft,
    InReview,
    Line1,
    Line_1,
}

#[derive(Facts)]
struct Parcel {
    stage: Stage,
    grams: Option<u32>,
    parts: u32,
    ratio: f32,
    word: &'static str,
}

#[derive(Debug, PartialEq)]
struct Rate {
    cents: u32,
    stage: Stage,
    note: Option<String>,
}

const LARGE: Decision<Rate, Parcel> =
    decision!(#[ignore_case] #[empty = any] <Parcel> -> Rate, include "tests/integration/rules/tables/large.csv");
const DRAFT: Parcel = Parcel { stage: Stage::Draft, grams: Some(125), parts: 1, ratio: 1.0, word: "" };
const IN_REVIEW: Parcel = Parcel { stage: Stage::InReview, ..DRAFT };

#[test]
fn results_are_stored_or_computed() {
    assert_eq!(LARGE.eval(&DRAFT), Ok(Rate { cents: 12, stage: Stage::InReview, note: Some("n12".into()) }));
    assert_eq!(
        LARGE.eval(&Parcel { word: "XL", ..IN_REVIEW }),
        Ok(Rate { cents: 250, stage: Stage::Draft, note: None })
    );
}

#[test]
fn values_are_found_as_a_rule_would_compare_them() {
    for (parcel, row) in [
        (Parcel { parts: 3, ..DRAFT }, "band 4"),
        (Parcel { stage: Stage::Line1, ..DRAFT }, "exact"),
        (Parcel { stage: Stage::Line_1, ..DRAFT }, "underscore"),
        (Parcel { ratio: 0.1, ..IN_REVIEW }, "single"),
        (Parcel { ratio: f32::NAN, ..IN_REVIEW }, "not a number"),
        (Parcel { word: "STRASSE", ..IN_REVIEW }, "folded"),
        (Parcel { word: "été", ..IN_REVIEW }, "folded"),
        (IN_REVIEW, "rest"),
    ] {
        assert_eq!(LARGE.fired(&parcel), Ok(vec![row]));
    }
}

#[test]
fn a_heading_that_fails_counts_only_in_a_row_that_needs_it() {
    assert_eq!(LARGE.eval(&Parcel { parts: 0, ..DRAFT }).unwrap_err().kind(), ErrorKind::DivisionByZero);
    assert_eq!(LARGE.fired(&Parcel { parts: 0, ..IN_REVIEW }), Ok(vec!["rest"]));
}

#[test]
fn a_trace_has_the_row_that_fired_and_the_nearest_misses() {
    let expected = r#"= the first row that holds          12, InReview, "n12"
├─ ✓ band 12
│  ├─ ✓ stage: draft                Draft
│  ├─ ✓ grams / parts: [120..130)   125
│  ├─ = cents: 12                   12
│  ├─ = stage: in review            InReview
│  └─ = note: n12                   "n12"
├─ ✗ band 11
│  ├─ ✓ stage: draft                Draft
│  └─ ✗ grams / parts: [110..120)   125
├─ ✗ band 13
│  ├─ ✓ stage: draft                Draft
│  └─ ✗ grams / parts: [130..140)   125
└─ ✗ band 14
   ├─ ✓ stage: draft                Draft
   └─ ✗ grams / parts: [140..150)   125"#;
    assert_eq!(LARGE.explain(&DRAFT).to_string(), expected);
    let open = LARGE.explain(&Parcel { grams: None, ..DRAFT });
    assert_eq!((open.missing(), open.root().children().len()), (vec!["Parcel.grams".to_owned()], 7));
}

#[test]
fn a_redacted_heading_stays_out_of_the_trace() {
    #[derive(Facts)]
    struct Secret<T> {
        stage: Stage,
        #[rule(redact)]
        grams: T,
        parts: u32,
        ratio: f32,
        word: String,
    }
    let table = decision!(#[empty = any] <Secret<u32>> -> Rate, include "tests/integration/rules/tables/large.csv");
    let trace = table.explain(&Secret { stage: Stage::Draft, grams: 125, parts: 1, ratio: 0.0, word: String::new() });
    assert_omits(trace, &["125", "InReview", "band 11"]);
}
