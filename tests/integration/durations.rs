//! Duration literals, their arithmetic, and `Period`.

use chrono::TimeDelta;
use rule_runtime::{ErrorKind::*, Facts, Period};

use crate::support::parsed;

#[derive(Facts)]
struct Plan {
    grace: u8,
    huge: i128,
    cycle: Period,
    trial: Period,
    timeout: TimeDelta,
    text: &'static str,
}

fn plan() -> Plan {
    Plan {
        grace: 3,
        huge: i128::MAX,
        cycle: parsed("3m"),
        trial: parsed("2w"),
        timeout: TimeDelta::seconds(90),
        text: "PT1M30S",
    }
}

#[test]
fn every_unit_in_every_form() {
    answers! { [<Plan>] on (&plan()):
        (2y == 24m and 1w == 7d and 3h == 180min and 1min == 60s and 1s == 1000ms) => true,
        (1 year == 1y and 2 years == 2y and 1 month == 1m and 2 months == 2m) => true,
        (1 week == 1w and 2 weeks == 2w and 1 day == 1d and 30 DAYS == 30d) => true,
        (1 hour == 1h and 2 hours == 2h and 1 minute == 1min and 2 minutes == 2min) => true,
        (1 second == 1s and 2 seconds == 2s and 1 millisecond == 1ms and 2 milliseconds == 2ms) => true,
        (grace days == 3d and grace months == cycle and (grace - 1) weeks == trial) => true,
        (the __grace__ of the **Plan** days == 3d and @{grace} hours == 3h) => true,
        (cycle == "3m" and trial == "14d" and timeout == "90s" and timeout < "15min") => true,
        (toDuration("PT1M30S") == timeout and toDuration(90000) == timeout) => true,
        (toDuration(text) == timeout and toDuration(grace) == 3ms) => true,
        (toDuration("P1DT1H") == 25h and toDuration("PT0.5S") == 500ms) => true,
        ("2y == 24m and 500ms * 2 == 1s and grace days == 3d") => true,
    }
}

#[test]
fn durations_add_subtract_and_scale() {
    answers! { [<Plan>] on (&plan()):
        (timeout + 30s == 2min and timeout - 2min == -30s and -timeout < 0s) => true,
        (timeout * 2 == 3min and grace * timeout == 270s and timeout * -1 == -timeout) => true,
        (cycle * 4 == 1y and cycle + 9m == 1y and 1y - cycle > cycle) => true,
        (trial - 1d == 13d and trial > 13d and trial < 337h and 1d == 24h) => true,
        (2 * grace days == 6d) => true,
        (timeout between 1min and 2min and timeout in [90s, 1h]) => true,
        (sum([timeout, 30s]) == 2min) => true,
        (cycle > 0d and cycle != 0s) => true,
    }
}

#[test]
fn months_cannot_be_compared_with_days() {
    answers! { [<Plan>] on (&plan()):
        (cycle > trial) => Duration,
        (cycle == 90d) => Duration,
        (trial < 1m) => Duration,
    }
}

#[test]
fn a_duration_too_long_is_an_overflow() {
    answers! { [<Plan>] on (&plan()):
        (huge days > 1d) => Overflow,
        (huge years > 1y) => Overflow,
        (timeout * huge > 1s) => Overflow,
        (cycle * huge > 1m) => Overflow,
    }
}

#[test]
fn a_period_prints_as_iso_8601() {
    let cases = [
        ("5d", "P5D"),
        ("1w", "P7D"),
        ("1m", "P1M"),
        ("2y", "P2Y"),
        ("3h", "PT3H"),
        ("90min", "PT1H30M"),
        ("30s", "PT30S"),
        ("500ms", "PT0.5S"),
        ("0d", "PT0S"),
        ("P1Y2M3DT4H5M6S", "P1Y2M3DT4H5M6S"),
    ];
    for (text, printed) in cases {
        let period: Period = parsed(text);
        assert_eq!(period.to_string(), printed);
        assert_eq!(parsed::<Period>(printed), period);
    }
}

#[test]
fn a_period_refuses_what_is_no_duration() {
    let long = format!("{}d", "9".repeat(50));
    for text in ["", "5", "d", "5x", "P", "PT", "P1", "P1H", "PT1D", "P1D1Y", "1.5m", "५d", &long] {
        assert!(text.parse::<Period>().is_err(), "{text:?} parsed");
    }
}

#[test]
fn a_count_of_a_unit_may_be_in_any_base() {
    answers! { [<Plan>] on (&plan()):
        (0b11 days == 3d and 0o17 hours == 15h and 0x10 days == 16d) => true,
    }
}
