//! Parts of dates, zones, counts of whole steps, and dividing durations.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc, Weekday};
use chrono_tz::Tz;
use rule_runtime::{ErrorKind, Facts, Period};

use crate::support::{Unknown, date, instant, parsed};

#[derive(Facts)]
struct Loan {
    due: NaiveDate,
    leap: NaiveDate,
    never: Option<NaiveDate>,
    local: NaiveDateTime,
    opens: NaiveTime,
    stamp: DateTime<Utc>,
    abroad: DateTime<FixedOffset>,
    zone: Tz,
    zone_name: &'static str,
    worked: TimeDelta,
    term: Period,
    zero: u8,
}

fn loan() -> Loan {
    Loan {
        due: date("2027-01-31"),
        leap: date("2008-02-29"),
        never: None,
        local: parsed("2027-12-31T23:59:00"),
        opens: parsed("08:15:00"),
        stamp: instant("2027-03-27T23:30:00Z"),
        abroad: parsed("2027-01-01T00:30:00+02:00"),
        zone: Tz::Europe__Berlin,
        zone_name: "Mars/Olympus",
        worked: TimeDelta::minutes(450),
        term: parsed("1y"),
        zero: 0,
    }
}

#[test]
fn parts_are_taken_in_the_values_own_zone() {
    answers! { [<Loan>] on (&loan()):
        (year(due) == 2027 and month(due) == 1 and day(due) == 31 and weekday(due) is "sunday") => true,
        (year(abroad) == 2027 and hour(abroad) == 0 and minute(abroad) == 30 and day(local) == 31) => true,
        (hour(opens) == 8 and minute(local) == 59 and year("2030-01-01") == 2030 and hour("17:45") == 17) => true,
        (startOfMonth(abroad) == 2027-01-01 and endOfMonth(leap) == leap and startOfYear(local) == 2027-01-01) => true,
        (endOfMonth(due + 1d) == 2027-02-28 and endOfMonth({NaiveDate::MAX}) == {NaiveDate::MAX}) => true,
        (year(never) > 0) => Unknown,
        (hour(null) > 0) => Unknown,
    }
    values! { [<Loan>] on (&loan()):
        (Weekday, weekday(stamp)) => Weekday::Sat,
    }
}

#[test]
fn a_zone_is_quoted_or_comes_from_a_field() {
    answers! { [<Loan>] at (instant("2027-05-29T16:30:00Z")) on (&loan()):
        (day(inZone(stamp, "Europe/Berlin")) == 28 and hour(inZone(stamp, zone)) == 0) => true,
        (inZone(stamp, zone) == stamp and inZone(stamp, zone) + 1d == stamp + 23h) => true,
        (today("Asia/Singapore") == 2027-05-30 and today(zone) == today() and hour(now(zone)) == 18) => true,
        (zone == "Europe/Berlin" and hour(inZone(stamp, "Asia/" + "Tokyo")) == 8) => true,
        (today(zone_name) > due) => ErrorKind::Parse,
    }
}

#[test]
fn whole_steps_are_counted() {
    answers! { [<Loan>] at (instant("2026-02-28T12:00:00Z")) on (&loan()):
        (monthsBetween(due, 2027-02-28) == 1 and monthsBetween(due, 2027-02-27) == 0) => true,
        (monthsBetween(2027-02-28, due) == -1 and daysBetween(due, "2027-01-01") == -30) => true,
        (age(leap) == 18 and yearsBetween(leap, 2026-02-27) == 17 and age(due) == 0 and age(local) == -1) => true,
        (daysBetween(stamp, stamp + 23h) == 0 and daysBetween(inZone(stamp, zone), stamp + 23h) == 1) => true,
        (daysBetween(local, local + 47h) == 1 and daysBetween(local + 47h, local) == -1) => true,
        (yearsBetween({NaiveDate::MIN}, {NaiveDate::MAX}) == 524_285) => true,
        (daysBetween(never, due) > 0) => Unknown,
        (daysBetween(due, null) > 0) => Unknown,
    }
}

#[test]
fn a_duration_divides() {
    answers! { [<Loan>] on (&loan()):
        ((2027-02-28 - due) / 1d == 28 and worked / 1h == 7.5 and 1h / 3h * 3 == 1 and term / 3m == 4) => true,
        (worked / 3 == 150min and term / 4 == 3m and 3d / 2 == 36h and worked / -2 == -(225min)) => true,
        (inZone(stamp, zone) + 2d / 2 == stamp + 23h) => true,
        (term / 5 > 1m) => ErrorKind::Duration,
        (term / 1d > 1) => ErrorKind::Duration,
        (worked / zero > 1h) => ErrorKind::DivisionByZero,
        (worked / (zero days) > 1) => ErrorKind::DivisionByZero,
    }
    answers! { [#[divide_by_zero_is_zero] <Loan>] on (&loan()):
        (worked / zero == 0h and worked / 0h == 0) => true,
    }
    values! { [<Loan>] on (&loan()):
        (String, toString(worked / 1h)) => "7.5",
        (rust_decimal::Decimal, (2027-02-28 - due) / 1d) => 28,
    }
}
