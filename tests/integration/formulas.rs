//! `formula!` and the types that it can give.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc};
use rule_runtime::{ErrorKind::*, Facts, Formula, Period, formula};
use rust_decimal::Decimal;

use crate::support::{NONE, assert_mentions, date, decimal, instant, parsed};

#[derive(Facts)]
struct Trip {
    km: u16,
    stops: Option<u8>,
    toll: Option<u8>,
    litres: f64,
    nan: f64,
    code: String,
    day: NaiveDate,
    leaves: NaiveTime,
}

fn trip() -> Trip {
    Trip {
        km: 150,
        stops: Some(4),
        toll: None,
        litres: 12.5,
        nan: f64::NAN,
        code: "T9".into(),
        day: date("2027-03-31"),
        leaves: parsed("08:15:00"),
    }
}

#[test]
fn a_formula_is_a_const() {
    const RETURN: Formula<u32, Trip> = formula!(<Trip> -> u32, km * 2);
    assert_eq!(RETURN.eval(&trip()), Ok(300));
}

#[test]
fn a_number_converts_to_any_type_that_holds_it() {
    values! { [<Trip>] on (&trip()):
        (u8, km + 105) => 255,
        (i8, 22 - km) => -128,
        (u16, km) => 150,
        (i16, -km) => -150,
        (i32, km / 3) => 50,
        (u64, km * 0.5) => 75,
        (u128, km ^ 10) => 150_u128.pow(10),
        (i128, litres * 2) => 25,
        (usize, length(code)) => 2,
        (isize, -1) => -1,
        (f64, km) => 150.0,
        (f64, km / stops) => 37.5,
        (f64, 1 / 3) => 1.0 / 3.0,
        (f64, 0.1 + 0.2) => 0.3,
        (Decimal, km) => 150,
        (Decimal, km / stops) => decimal("37.5"),
        (Decimal, litres) => decimal("12.5"),
    }
}

#[test]
fn a_number_that_does_not_fit_is_an_error() {
    values! { [<Trip>] on (&trip()):
        (u8, km + 106) => Conversion,
        (u8, km / stops) => Conversion,
        (u64, 149 - km) => Conversion,
        (u128, 149 - km) => Conversion,
        (i64, litres) => Conversion,
        (i64, nan) => Conversion,
        (Decimal, nan) => Conversion,
        (Decimal, km ^ 15) => Conversion,
        (Option<u8>, km * 2) => Conversion,
    }
}

#[test]
fn null_needs_an_option() {
    values! { [<Trip>] on (&trip()):
        (Option<u8>, stops + 1) => Some(5),
        (Option<u8>, toll + 1) => NONE,
        (Option<u16>, km) => Some(150),
        (Option<bool>, toll > 1) => NONE,
        (Option<String>, code + toll) => NONE,
        (Option<NaiveDate>, day + toll days) => NONE,
        (Option<i64>, null) => NONE,
        (u8, toll) => Null,
        (bool, toll > 1) => Null,
        (String, code + toll) => Null,
    }
    let error = formula!(<Trip> -> u8, toll + 1).eval(&trip()).unwrap_err();
    assert_mentions(error, &["toll + 1"]);
}

#[test]
fn every_other_kind_has_its_type() {
    values! { [<Trip>] at (instant("2027-01-02T03:04:05Z")) on (&trip()):
        (bool, km > 100) => true,
        (String, code) => "T9",
        (String, if km > 100 then "far" else code) => "far",
        (NaiveDate, day - 1m) => date("2027-02-28"),
        (NaiveTime, leaves + 45min) => parsed::<NaiveTime>("09:00:00"),
        (NaiveDateTime, toDateTimeOnly("2027-01-01T10:00:00")) => instant("2027-01-01T10:00:00Z").naive_utc(),
        (DateTime<Utc>, now()) => instant("2027-01-02T03:04:05Z"),
        (DateTime<FixedOffset>, now()) => instant("2027-01-02T03:04:05Z").fixed_offset(),
        (TimeDelta, km minutes) => TimeDelta::minutes(150),
        (TimeDelta, day - 2027-03-01) => TimeDelta::days(30),
        (Period, 1y + stops days) => parsed::<Period>("P1Y4D"),
    }
}

#[test]
fn months_have_no_exact_length() {
    let length = formula!(<Trip> -> TimeDelta, stops months).eval(&trip());
    assert!(length.is_err(), "{length:?}");
}

#[test]
fn the_result_type_may_be_an_alias_and_the_formula_text() {
    type Distance = Option<u32>;
    values! { [<Trip>] on (&trip()):
        (Distance, km * 2) => Some(300),
        (u32, "km * 2 -- there and back") => 300,
        (u32, ["*", "$km", 2]) => 300,
    }
}
