//! `is within` and `is older than` divide the past between them, over month ends and clock changes.

use chrono::{DateTime, NaiveDate, NaiveTime, TimeDelta};
use chrono_tz::Tz;
use proptest::prelude::*;
use rule_runtime::{Facts, Period, rule};

use crate::support::{instant, parsed};

#[derive(Facts)]
struct Ages {
    earlier: DateTime<Tz>,
    later: DateTime<Tz>,
    first_day: NaiveDate,
    last_day: NaiveDate,
    age: Period,
    days: Period,
}

#[derive(Facts)]
struct Clocks {
    one: NaiveTime,
    other: NaiveTime,
    span: u32,
}

/// An instant within two days of a clock change, or of the end of a month.
fn eventful() -> impl Strategy<Value = DateTime<Tz>> {
    let events = vec![
        (Tz::Europe__Lisbon, "2027-03-28T01:00:00Z"),
        (Tz::Europe__Lisbon, "2027-10-31T01:00:00Z"),
        (Tz::America__Santiago, "2027-09-05T04:00:00Z"),
        (Tz::Australia__Lord_Howe, "2027-04-03T15:00:00Z"),
        (Tz::Pacific__Apia, "2011-12-30T10:00:00Z"),
        (Tz::Asia__Tokyo, "2028-01-30T15:00:00Z"),
    ];
    (proptest::sample::select(events), -96..96_i64)
        .prop_map(|((zone, event), halves)| (instant(event) + TimeDelta::minutes(30 * halves)).with_timezone(&zone))
}

proptest! {
    #![proptest_config(super::seeded(3000))]

    #[test]
    fn what_is_past_is_either_within_or_older(
        earlier in eventful(),
        (months, days, hours) in (0..2_i64, 0..3_i64, 0..2_i64),
        (off_by_days, off_by_halves) in (prop_oneof![Just(0), -2..3_i64], -3..4_i64),
    ) {
        let elapsed = TimeDelta::days(30 * months + days + off_by_days) + TimeDelta::minutes(60 * hours + 30 * off_by_halves);
        let later = earlier + elapsed.abs();
        let ages = Ages {
            earlier,
            later,
            first_day: earlier.naive_utc().date(),
            last_day: later.naive_utc().date(),
            age: parsed(&format!("P{months}M{days}DT{hours}H")),
            days: parsed(&format!("P{months}M{days}D")),
        };
        for rule in [
            rule!(<Ages> earlier is within age xor earlier is older than age),
            rule!(<Ages> earlier is within age of later xor earlier is older than age of later),
            rule!(<Ages> (earlier is within age) == (earlier + age >= later)),
            rule!(<Ages> (earlier is within age of later) == (later is within age of earlier)),
            rule!(<Ages> first_day is within days xor first_day is older than days),
            rule!(<Ages> (first_day is within days of last_day) == (last_day is within days of first_day)),
        ] {
            prop_assert_eq!(rule.at(later).eval(&ages), Ok(true), "{}", rule);
        }
    }

    #[test]
    fn times_of_day_are_measured_the_shorter_way_round(one in 0..48_u32, other in 0..48_u32, span in 0..60_u32) {
        let time = |halves: u32| NaiveTime::from_num_seconds_from_midnight_opt(halves * 1800, 0).unwrap();
        let clocks = Clocks { one: time(one), other: time(other), span: span * 30 };
        let forward = (other + 48 - one) % 48;
        let is_past = forward <= 24;
        for (rule, expected) in [
            (rule!(<Clocks> one is within span minutes of other), forward.min(48 - forward) <= span),
            (rule!(<Clocks> one is older than span minutes of other), is_past && forward > span),
            (rule!(<Clocks> one is younger than span minutes of other), !is_past || forward < span),
            (rule!(<Clocks> other between one and one + span minutes), forward <= span % 48),
        ] {
            prop_assert_eq!(rule.eval(&clocks), Ok(expected), "{}", rule);
        }
    }
}
