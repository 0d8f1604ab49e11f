//! Date literals, conversions and calendar steps.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, Utc};
use rule_runtime::{ErrorKind::*, Facts, Period, formula};

use crate::support::{assert_mentions, date, instant, parsed};

#[derive(Facts)]
struct Lease {
    start: NaiveDate,
    viewing: NaiveDateTime,
    signed: DateTime<FixedOffset>,
    quiet: NaiveTime,
    term: Period,
    notice: Period,
    epoch: i64,
    day_text: &'static str,
    stamp_text: &'static str,
    junk: &'static str,
    last: NaiveDate,
}

fn lease() -> Lease {
    Lease {
        start: date("2027-08-31"),
        viewing: parsed("2027-07-31T18:30:00"),
        signed: parsed("2027-08-01T01:00:00+02:00"),
        quiet: parsed("22:00:00"),
        term: parsed("P6M"),
        notice: parsed("PT12H"),
        epoch: 86_400_500,
        day_text: "2027-08-31",
        stamp_text: "2027-07-31T23:00:00Z",
        junk: "2027-02-30",
        last: NaiveDate::MAX,
    }
}

#[test]
fn literals() {
    answers! { [<Lease>] on (&lease()):
        (start == 2027-08-31 and start == date(2027-08-31) and start == date("2027-08-31")) => true,
        (start == toDateOnly("2027-08-31") and start in [2027-01-09, 2027-08-31]) => true,
        (start in [
            2027-08-15, 2027-08-16, 2027-08-17, 2027-08-18, 2027-08-19, 2027-08-20, 2027-08-21, 2027-08-22, 2027-08-23,
            2027-08-24, 2027-08-25, 2027-08-26, 2027-08-27, 2027-08-28, 2027-08-29, 2027-08-30, 2027-08-31
        ]) => true,
        (viewing == toDateTimeOnly("2027-07-31T18:30:00")) => true,
        (signed == toDateTime("2027-07-31T23:00:00Z")) => true,
        (signed == toDateTime("2027-07-31T18:00:00.000-05:00")) => true,
        (toDateTime(1500) == toDateTime("1970-01-01T00:00:01.500Z")) => true,
        (toDateTime(-1000) == toDateTime("1969-12-31T23:59:59Z")) => true,
        (0001-01-01 < 9999-12-31 and 2027-09-01-1d == start) => true,
        ("start == 2027-08-31 and start == date(2027-08-31)") => true,
    }
}

#[test]
fn quoted_text_takes_the_kind_that_the_other_operand_calls_for() {
    answers! { [<Lease>] on (&lease()):
        (start == "2027-08-31" and "2027-08-30" < start) => true,
        (start between "2027-01-01" and "2028-01-01" and start in ["2027-08-31"]) => true,
        (viewing > "2027-07-31T18:29:59.999" and signed < "2027-07-31T23:00:01Z") => true,
        (quiet == "22:00:00" and quiet is after "21:59") => true,
        (term == "6m" and term == "P6M" and notice == "PT12H") => true,
        (start + "1d" == "2027-09-01" and "2027-08-30" + 1d == start) => true,
        (start - "2027-08-01" == 30d) => true,
        (day_text == "2027-08-31" and day_text starts with "2027") => true,
        (stamp_text == "2027-08-01T01:00:00+02:00") => false,
        (day_text + "5d" == "2027-08-315d") => true,
    }
}

#[test]
fn fields_convert_at_run_time() {
    values! { [<Lease>] on (&lease()):
        (NaiveDate, toDateOnly(day_text)) => date("2027-08-31"),
        (NaiveDate, toDateOnly(start)) => date("2027-08-31"),
        (NaiveDate, toDateOnly(viewing)) => date("2027-07-31"),
        (NaiveDate, toDateOnly(signed)) => date("2027-08-01"),
        (NaiveDateTime, toDateTimeOnly(signed)) => parsed::<NaiveDateTime>("2027-08-01T01:00:00"),
        (NaiveDateTime, toDateTimeOnly(start)) => parsed::<NaiveDateTime>("2027-08-31T00:00:00"),
        (NaiveDateTime, toDateTimeOnly(day_text + "T09:00:00")) => parsed::<NaiveDateTime>("2027-08-31T09:00:00"),
        (DateTime<Utc>, toDateTime(stamp_text)) => instant("2027-07-31T23:00:00Z"),
        (DateTime<Utc>, toDateTime(viewing)) => instant("2027-07-31T18:30:00Z"),
        (DateTime<Utc>, toDateTime(start)) => instant("2027-08-31T00:00:00Z"),
        (DateTime<Utc>, toDateTime(epoch)) => instant("1970-01-02T00:00:00.500Z"),
    }
}

#[test]
fn text_that_does_not_parse_is_quoted_in_the_error() {
    let errors = [
        formula!(<Lease> -> NaiveDate, toDateOnly(junk)).eval(&lease()).unwrap_err(),
        formula!(<Lease> -> NaiveDateTime, toDateTimeOnly(junk)).eval(&lease()).unwrap_err(),
        formula!(<Lease> -> DateTime<Utc>, toDateTime(junk)).eval(&lease()).unwrap_err(),
        formula!(<Lease> -> Period, toDuration(junk)).eval(&lease()).unwrap_err(),
    ];
    for error in errors {
        assert_eq!(error.kind(), Parse);
        assert_mentions(error, &["2027-02-30", "$.Lease.junk"]);
    }
}

#[test]
fn months_clamp_and_steps_apply_left_to_right() {
    values! { [<Lease>] on (&lease()):
        (NaiveDate, start + 1m) => date("2027-09-30"),
        (NaiveDate, start + term) => date("2028-02-29"),
        (NaiveDate, start - term) => date("2027-02-28"),
        (NaiveDate, term + start) => date("2028-02-29"),
        (NaiveDate, start + term + 1y) => date("2029-02-28"),
        (NaiveDate, start + term - term) => date("2027-08-29"),
        (NaiveDate, start + 1m + 1m) => date("2027-10-30"),
        (NaiveDate, start + (1m + 1m)) => date("2027-10-31"),
        (NaiveDate, start - 1d + 1m) => date("2027-09-30"),
        (NaiveDate, start + 1m - 1d) => date("2027-09-29"),
        (NaiveDate, 2096-02-29 + 4y) => date("2100-02-28"),
        (NaiveDateTime, viewing + 2m + 6h) => parsed::<NaiveDateTime>("2027-10-01T00:30:00"),
        (DateTime<Utc>, signed + 1m) => instant("2027-08-31T23:00:00Z"),
        (DateTime<Utc>, signed + 2m) => instant("2027-09-30T23:00:00Z"),
        (DateTime<Utc>, signed - 1m) => instant("2027-06-30T23:00:00Z"),
    }
}

#[test]
fn the_difference_of_two_points_is_a_duration() {
    answers! { [<Lease>] on (&lease()):
        (start - 2027-08-01 == 30d and 2027-08-01 - start == -30d) => true,
        (start + (2028-01-01 - start) == 2028-01-01) => true,
        (viewing - toDateTimeOnly("2027-07-31T17:00:00") == 90min) => true,
        (signed - toDateTime("2027-07-30T23:00:00Z") == 24h) => true,
        (quiet - "21:30:00" == 30min) => true,
    }
}

#[test]
fn an_impossible_step_is_an_error() {
    answers! { [<Lease>] on (&lease()):
        (start + notice > start) => Duration,
        (last + 1d > start) => Overflow,
        (last + term > start) => Overflow,
        (start - epoch years < start) => Overflow,
        (viewing + epoch weeks > viewing) => Overflow,
        (signed + epoch weeks > signed) => Overflow,
    }
}
