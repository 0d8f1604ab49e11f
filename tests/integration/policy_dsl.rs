//! The Policy DSL's own spellings, and what they must leave as it is.

use std::collections::BTreeMap;

use chrono::{NaiveDate, TimeDelta};
use rule_runtime::trace::Outcome;
use rule_runtime::{Facts, rule};

use crate::support::*;

#[derive(Facts)]
struct Permit {
    zone: &'static str,
    zones: Vec<&'static str>,
    valid: bool,
}

#[derive(Facts)]
struct Driver {
    permit: Permit,
    points: u8,
    fines: Vec<u8>,
    rate: f64,
    phone: Option<u32>,
    licensed: NaiveDate,
    tested: NaiveDate,
    max: TimeDelta,
    fees: BTreeMap<&'static str, u8>,
    nearby: BTreeMap<&'static str, Vec<&'static str>>,
}

fn driver() -> Driver {
    Driver {
        permit: Permit { zone: "B", zones: vec!["A", "B"], valid: true },
        points: 3,
        fines: vec![2, 8],
        rate: -2.26,
        phone: None,
        licensed: date("2007-03-13"),
        tested: date("2007-03-15"),
        max: TimeDelta::days(2),
        fees: [("A", 5), ("B", 7)].into(),
        nearby: [("B", vec!["A", "Z"])].into(),
    }
}

#[test]
fn in_after_a_selector_is_a_step_unless_it_is_the_test() {
    answers! { [<Driver>] on (&driver()):
        (the __zone__ of the **permit** in the **Driver** is "B") => true,
        ("B" == __zone__ in **permit** in **Driver** and __permit.valid__ of **Driver**) => true,
        (any __zones__ of **permit** in **Driver** starts with "A") => true,
        (__zone__ of **permit** in __zones__ of **permit** in **Driver**) => true,
        (true == (**permit.zone** in **permit.zones**) and points > 0) => true,
        (__licensed__ of **Driver** is within __max__ of **Driver** of __tested__ of **Driver**) => true,
        (licensed is within max of tested and licensed is within the max of tested) => true,
    }
}

#[test]
fn labels_may_have_dots_digits_and_spaces() {
    answers! { [<Driver>] on (&driver()):
        (A **Driver** may park if $rule.1.a qualifies and $2 is not permitted.
         rule.1.a. A **Driver** is local if permit.valid.
         2. A **Driver** is barred if points > 11.) => true,
        ("A **Driver** may park if the **Driver** is local and the **Driver** is safe.
          home.check. A **Driver** is local if permit.valid.
          Points and Fines. A **Driver** is safe if points < 12.") => true,
        ("A **Driver** may park if the **Driver** is safe and permit.
            zone is not null.
          A **Driver** is safe if points < 12.") => true,
        (clean: if driver.points < 12 -> safe. if $clean and any fines where (it > 5) -> warned.) => true,
    }
    displays! { [<Driver>]:
        ("Step.1: if driver.points < 12 -> safe. if §step.1 does not clear -> barred.")
            => "Step_1: if points < 12 -> safe.\nif not $step_1 -> barred.",
    }
}

#[test]
fn phrases_print_as_the_usual_forms() {
    displays! { [<Driver>]:
        (the largest of fines remainder of 3 is like 2 -or floor of rate power of 2 > 1)
            => "max(fines) % 3 == 2 or floor(rate) ^ 2 > 1",
        (round rate * 2 to 1 place == -4.5) => "round(rate * 2, 1) == -4.5",
        (all fines > 1 and none fines > points) => "all fines where (it > 1) and none item in fines where (item > points)",
        (any fine in fines satisfies (fine > 7)) => "any fine in fines where (fine > 7)",
        (permit.zone looked up in nearby resolved through fees == [5]) => "fees[nearby[permit.zone]] == [5]",
        (licensed is older than 1.5 decades of tested + points centuries)
            => "licensed is older than 15 years of tested + (points * 100) years",
        (licensed is within 0.25 decades or licensed is within 10 centuries)
            => "licensed is within 2.5 years or licensed is within 1000 years",
        (r#"permit.zone matches "\w\\w""#) => r#"permit.zone matches "\\w\\w""#,
    }
}

#[test]
fn look_ups_and_spans_give_the_policy_dsls_answers() {
    answers! { [<Driver>] at (instant("2007-03-15T23:00:00Z")) on (&driver()):
        (permit.zone looked up in nearby looked up in fees == [5]) => true,
        ("Z" looked up in fees is not equal to 5) => Unknown,
        (all permit.zones looked up in fees is at least 5) => true,
        (licensed is within 48 hours and licensed is not within 47 hours) => true,
        (licensed is older than 47 hours of tested) => true,
    }
}

#[test]
fn an_optional_condition_is_shown_and_has_no_say() {
    answers! { [<Driver>] on (&driver()):
        (points == 3 !and rate > 0 !and phone > 0 and permit.valid) => true,
        (points == 3 !and rate > 0 and not permit.valid) => false,
        (points == 4 !or permit.valid) => false,
        (points == 3 !and 1 / (points - 3) > 0) => true,
        (phone > 0 !or permit.valid) => Unknown,
    }
    let rule = rule!(<Driver> points == 4 !and rate < 0 !and phone > 0);
    let trace = rule.explain(&driver());
    let outcome = |text| steps(&trace).iter().find(|step| step.text() == text).map(|step| step.outcome());
    assert_eq!([outcome("rate < 0"), outcome("phone > 0")], [Some(Outcome::True), Some(Outcome::Unknown)]);
    assert!(trace.missing().is_empty());
    assert_eq!(rule.to_string(), "points == 4 !and rate < 0 !and phone > 0");
}
