//! Numbers, dates and durations that are read from text at run time.

use chrono::TimeDelta;
use rule_runtime::{ErrorKind, Facts, Formula, Period, formula};

#[derive(Facts)]
struct Input {
    text: &'static str,
}

/// Each text must be read as what stands beside it, and each of `refused` must not be read.
#[track_caller]
fn assert_reads(reader: Formula<String, Input>, read: &[(&'static str, &str)], refused: &[&'static str]) {
    for (text, expected) in read {
        assert_eq!(reader.eval(&Input { text }).as_deref(), Ok(*expected), "{text:?}");
    }
    for text in refused {
        assert_eq!(reader.eval(&Input { text }).map_err(|error| error.kind()), Err(ErrorKind::Parse), "{text:?}");
    }
}

#[test]
fn every_conversion_to_a_number_trims() {
    answers! { [<Input>] on (&Input { text: "\t 41\n" }):
        (toNumber(text) == 41 and toDecimal(text) == 41 and toInteger(text) == 41) => true,
        (["==", "$text.(Number)", 41]) => true,
    }
}

#[test]
fn dates() {
    let refused = ["2027-3-05", "2027-03-5", "27-03-05", "2027-03-05x", "2027-03-05 ", "2027-02-29", "2027- 03-05"];
    assert_reads(formula!(<Input> -> String, "" + toDateOnly(text)), &[("2028-02-29", "2028-02-29")], &refused);
}

#[test]
fn times_of_day() {
    let read = [("07:45", "07:45:00"), ("07:45:09", "07:45:09"), ("07:45:09,5", "07:45:09.500")];
    let refused = ["7:45", "07:4", "07:45:9", "07:45:", "07:45:09.", "07:45 pm", "25:00", "07: 45"];
    assert_reads(formula!(<Input> -> String, "" + toTimeOnly(text)), &read, &refused);
}

#[test]
fn instants() {
    let read = ["2027-03-05T10:00:00+02:00", "2027-03-05T10:00:00+0200", "2027-03-05T10:00+02", "2027-03-05 08:00:00Z"]
        .map(|text| (text, "1804233600000"));
    let refused = [
        "2027-03-05T10:00:00+0200 CET",
        "2027-03-05T10:00:00+02:00:",
        "2027-03-05T10:00:00+2",
        "2027-03-05T10:00:00ZZ",
        "2027-03-05T10:0Z",
    ];
    assert_reads(formula!(<Input> -> String, "" + toInteger(toDateTime(text))), &read, &refused);
}

#[test]
fn durations() {
    let read = [("PT0,25S", "PT0.25S"), ("PT1.5H", "PT1H30M"), ("P1.5D", "PT36H")];
    let refused = ["P", "PT", "P1DT", "PT1S1M", "PT1H1H", "PT1.5H1M", "PT1Sx", "P1H"];
    assert_reads(formula!(<Input> -> String, "" + toDuration(text)), &read, &refused);
    assert_eq!("PT2,5S".parse::<Period>().ok(), Some(TimeDelta::milliseconds(2500).into()));
}

#[test]
fn an_error_quotes_only_the_start_of_a_long_text() {
    let input = Input { text: "ü".repeat(100_000).leak() };
    let error = formula!(<Input> -> i64, toInteger(text)).eval(&input).unwrap_err().to_string();
    assert_eq!(error.matches('ü').count(), 200, "{error}");
}

#[test]
fn a_number_that_is_just_too_large_is_not_rounded_down_to_fit() {
    let reader = formula!(<Input> -> i128, toDecimal(text));
    assert_eq!(reader.eval(&Input { text: "170141183460469231731687303715884105727" }), Ok(i128::MAX));
    for text in ["170141183460469231731687303715884105728", "170141183460469231731687303715884105729.5"] {
        assert_eq!(reader.eval(&Input { text }).map_err(|error| error.kind()), Err(ErrorKind::Parse), "{text}");
    }
}
