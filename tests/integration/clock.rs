//! `now()`, `today()` and the tests that measure from them.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, Utc};
use rule_runtime::{Facts, formula, rule};

use crate::support::{date, instant, parsed};

#[derive(Facts)]
struct Permit {
    issued: NaiveDate,
    expires: NaiveDate,
    checked: DateTime<Utc>,
    local: NaiveDateTime,
    grace: u8,
}

fn permit() -> Permit {
    Permit {
        issued: date("2028-01-31"),
        expires: date("2028-03-10"),
        checked: instant("2028-02-29T10:00:00Z"),
        local: parsed("2028-02-29T13:00:00"),
        grace: 10,
    }
}

fn leap_noon() -> DateTime<Utc> {
    instant("2028-02-29T12:00:00Z")
}

#[test]
fn a_fixed_clock_may_be_in_any_zone_and_is_read_as_utc() {
    let evening: DateTime<FixedOffset> = parsed("2028-02-29T20:00:00-08:00");
    let utc = instant("2028-03-01T04:00:00Z");
    assert_eq!(formula!(-> NaiveDate, today()).at(evening).eval(&()), Ok(utc.date_naive()));
    let zoned = evening.with_timezone(&chrono_tz::America::Vancouver);
    assert_eq!(formula!(-> DateTime<Utc>, now()).at(zoned).eval(&()), Ok(utc));
    assert_eq!(rule!(toDateOnly(now()) == 2028 - 03 - 01).at(zoned).eval(&()), Ok(true));
}

#[test]
fn the_system_clock_is_read_once_an_evaluation() {
    fn slow() -> bool {
        std::thread::sleep(std::time::Duration::from_millis(2));
        true
    }
    answers! { [] on (&()):
        (now() == (if {slow()} then now() else now() + 1d)) => true,
        (now() > "2020-01-01T00:00:00Z" and today() == toDateOnly(now())) => true,
    }
}

#[test]
fn age_adds_the_duration_to_the_date() {
    answers! { [<Permit>] at (leap_noon()) on (&permit()):
        (issued is older than 28 days) => true,
        (issued is older than 29 days or issued is younger than 29 days) => false,
        (issued is younger than 30 days) => true,
        // 31 January plus a month is today; today less a month would be 29 January.
        (issued is older than 1m or issued is younger than 1m) => false,
        (issued is older than grace days and issued is older than "4w") => true,
        (expires is younger than 1d) => true,
        (checked is older than 119min and checked is younger than 121min) => true,
        (checked is older than 2h or checked is younger than 2h) => false,
    }
}

#[test]
fn within_includes_both_ends_and_both_sides() {
    answers! { [<Permit>] at (leap_noon()) on (&permit()):
        (issued is within 29d and expires is within grace days) => true,
        (issued is within 28d or expires is within 9d) => false,
        (checked is within 2h and checked + 4h is within 2h) => true,
        (checked - 1ms is within 2h or checked + 4h + 1ms is within 2h) => false,
        (toDateTime(local) is within 1h) => true,
        (2028-01-29 is within 1m and 2028-03-29 is within 1m) => true,
        (2028-01-28 is within 1m or 2028-03-30 is within 1m) => false,
        (today() is within 0d) => true,
    }
}

#[test]
fn for_a_date_now_is_today() {
    answers! { [<Permit>] at (leap_noon()) on (&permit()):
        (issued is in the past and expires is in the future) => true,
        (issued is in the future or expires is in the past) => false,
        (2028-02-29 is in the past or 2028-02-29 is in the future) => false,
        (checked is in the past and toDateTime(local) is in the future) => true,
        (now() is in the past or now() is in the future) => false,
    }
}

#[test]
fn of_measures_from_another_date() {
    answers! { [<Permit>] at (instant("1999-01-01T00:00:00Z")) on (&permit()):
        (issued is within 39 days of expires and expires is within 39d of issued) => true,
        (issued is within 38 days of the __expires__ of the **Permit**) => false,
        (issued is older than 1 month of expires) => true,
        (issued is younger than 2 months of expires and grace > 1) => true,
        (issued is within grace days of 2028-02-10) => true,
        (checked is within 1h of "2028-02-29T11:00:00Z") => true,
    }
}
