//! The calendar functions, with jiff as the judge.

use chrono::{DateTime, NaiveDate, Utc};
use jiff_1::civil::{Date, date};
use jiff_1::{Span, Timestamp, ToSpan, ZonedDateTime};
use proptest::prelude::*;
use proptest::sample::select;
use rule_runtime::{Facts, formula};

use crate::support::{parsed, seeded};

/// Clocks that change at midnight, by half an hour, and by a whole day.
const ZONES: &[&str] = &["UTC", "Europe/Berlin", "America/Sao_Paulo", "Australia/Lord_Howe", "Pacific/Apia"];

/// Half of them are near a month's end.
fn dates(years: std::ops::Range<i16>) -> impl Strategy<Value = Date> {
    let days = prop_oneof![1..=31_i8, 28..=31_i8];
    (years, 1..=12_i8, days)
        .prop_map(|(year, month, day)| date(year, month, day.min(date(year, month, 1).days_in_month())))
}

/// Half of them are within two days of a change of the clocks.
fn moments(zone: &'static str) -> impl Strategy<Value = ZonedDateTime> {
    (dates(2005..2018), -96..96_i64, any::<bool>()).prop_map(move |(day, half_hours, is_near_change)| {
        let start = day.in_tz(zone).unwrap();
        let change = start.time_zone().following(start.timestamp()).next().filter(|_| is_near_change);
        let moment = change.map_or(start.timestamp(), |change| change.timestamp()) + (30 * half_hours).minutes();
        moment.in_tz(zone).unwrap()
    })
}

fn in_chrono(day: Date) -> NaiveDate {
    NaiveDate::from_ymd_opt(day.year().into(), day.month() as u32, day.day() as u32).unwrap()
}

fn in_utc(moment: &ZonedDateTime) -> DateTime<Utc> {
    parsed(&moment.timestamp().to_string())
}

/// The greatest `n` for which the earlier plus `n` units is not after the later, found by bisection.
fn whole<T: Ord>(from: &T, to: &T, unit: Span, add: fn(&T, Span) -> Option<T>) -> i64 {
    if to < from {
        return -whole(to, from, unit, add);
    }
    let fits =
        |count| unit.checked_mul(count).ok().and_then(|span| add(from, span)).is_some_and(|reached| reached <= *to);
    (0..23).rev().fold(0, |count, bit| if fits(count + (1 << bit)) { count + (1 << bit) } else { count })
}

fn steps<T: Ord>(from: &T, to: &T, add: fn(&T, Span) -> Option<T>) -> [i64; 3] {
    [1.year(), 1.month(), 1.day()].map(|unit| whole(from, to, unit, add))
}

#[derive(Facts)]
struct Pair<T> {
    from: T,
    to: T,
    zone: &'static str,
}

macro_rules! counted {
    ($type:ty, $pair:expr, $($arguments:tt)+) => {
        [
            formula!(<Pair<$type>> -> i64, yearsBetween($($arguments)+)),
            formula!(<Pair<$type>> -> i64, monthsBetween($($arguments)+)),
            formula!(<Pair<$type>> -> i64, daysBetween($($arguments)+)),
        ]
        .map(|count| count.eval(&$pair).unwrap())
    };
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn parts_of_a_date(day in dates(-9998..9999)) {
        let own = in_chrono(day);
        let parts = formula!(<d: NaiveDate> -> i64, year(d) * 10000 + month(d) * 100 + day(d)).eval(&own);
        prop_assert_eq!(parts, Ok(i64::from(day.year()) * 10000 + i64::from(day.month()) * 100 + i64::from(day.day())));
        prop_assert_eq!(formula!(<d: NaiveDate> -> String, weekday(d)).eval(&own), Ok(format!("{:?}", day.weekday())));
        prop_assert_eq!(formula!(<d: NaiveDate> -> Date, startOfMonth(d)).eval(&own), Ok(day.first_of_month()));
        prop_assert_eq!(formula!(<d: NaiveDate> -> Date, endOfMonth(d)).eval(&own), Ok(day.last_of_month()));
        prop_assert_eq!(formula!(<d: NaiveDate> -> Date, startOfYear(d)).eval(&own), Ok(day.first_of_year()));
    }

    #[test]
    fn dates_of_either_library_are_in_one_order(
        left in prop_oneof![dates(1898..1902), dates(2098..2102), dates(-9000..9000)],
        gap in prop_oneof![-2..3_i64, -400..400_i64],
    ) {
        let right = left + gap.days();
        let own = formula!(<a: Date, b: Date> -> i64, if a < b then 1 else if a == b then 0 else -1);
        let mixed = formula!(<a: Date, b: NaiveDate> -> i64, if b > a then 1 else if a == b then 0 else -1);
        prop_assert_eq!([own.eval(&left, &right), mixed.eval(&left, &in_chrono(right))], [Ok(gap.signum()), Ok(gap.signum())]);
        prop_assert_eq!(formula!(<d: Date> -> NaiveDate, d).eval(&left), Ok(in_chrono(left)));
    }

    #[test]
    fn steps_between_dates(from in dates(1996..2005), to in prop_oneof![dates(1996..2005), dates(-9000..9000)]) {
        let expected = steps(&from, &to, |day, span| day.checked_add(span).ok());
        prop_assert_eq!(counted!(NaiveDate, Pair { from: in_chrono(from), to: in_chrono(to), zone: "" }, from, to), expected);
        let now = in_chrono(to).and_hms_opt(23, 59, 59).unwrap().and_utc();
        prop_assert_eq!(formula!(<born: Date> -> i64, age(born)).at(now).eval(&from), Ok(expected[0]));
    }

    #[test]
    fn parts_and_steps_in_a_zone((zone, from, to) in select(ZONES).prop_flat_map(|zone| (Just(zone), moments(zone), moments(zone)))) {
        let expected = steps(&from, &to, |moment, span| moment.checked_add(span).ok());
        let own = Pair { from: in_utc(&from), to: in_utc(&to), zone };
        prop_assert_eq!(counted!(DateTime<Utc>, own, inZone(from, zone), inZone(to, zone)), expected);

        let clock = formula!(<Pair<DateTime<Utc>>> -> i64, at := inZone(from, zone). hour(@at) * 60 + minute(@at));
        prop_assert_eq!(clock.eval(&own), Ok(i64::from(from.hour()) * 60 + i64::from(from.minute())));
        prop_assert_eq!(formula!(<Pair<DateTime<Utc>>> -> Date, today(zone)).at(own.to).eval(&own), Ok(to.date()));

        let later = formula!(<at: ZonedDateTime> -> Timestamp, at + 1 month + 1 day).eval(&from);
        prop_assert_eq!(later, Ok((&(&from + 1.month()) + 1.day()).timestamp()));
        prop_assert_eq!(counted!(ZonedDateTime, Pair { from: from.clone(), to: to.clone(), zone }, from, to), expected);
    }
}
