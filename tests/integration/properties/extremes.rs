//! No operator panics, and `explain` agrees with `verdict`, on any pair of extreme values.

use std::time::{Duration, SystemTime};

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc};
use chrono_tz::{Pacific, Tz};
use rule_runtime::{Facts, Period, Rule, rule};
use rust_decimal::Decimal;

use crate::support::parsed;

#[derive(Facts)]
struct Pair<A, B> {
    a: A,
    b: B,
}

trait Extremes: Sized + Clone {
    fn extremes() -> Vec<Self>;
}

macro_rules! extremes {
    ($($type:ty: $values:expr;)+) => {$(
        impl Extremes for $type {
            fn extremes() -> Vec<Self> {
                $values.into_iter().collect()
            }
        }
    )+};
}

extremes! {
    i128: [Self::MIN, Self::MIN + 1, i64::MIN.into(), i32::MIN.into(), -1, 0, 1, 2, 39, i32::MAX.into(), i64::MAX.into(), Self::MAX];
    u128: [0, Self::MAX / 2 + 1, Self::MAX];
    i64: [Self::MIN, -1, 0, Self::MAX];
    Decimal: [Self::MIN, Self::new(-1, 28), Self::new(0, 28), Self::ONE, Self::from_parts(!0, !0, !0, false, 28), Self::MAX];
    f64: [Self::NEG_INFINITY, Self::MIN, -0.0, 5e-324, 0.5, 1e28, 2_f64.powi(127), Self::MAX, Self::INFINITY, Self::NAN];
    NaiveDate: [Self::MIN, Self::default(), Self::MAX];
    NaiveTime: [Self::MIN, parsed("23:59:60.999999999")];
    NaiveDateTime: [Self::MIN, parsed("2016-12-31T23:59:60.5"), Self::MAX];
    DateTime<Utc>: NaiveDateTime::extremes().iter().map(NaiveDateTime::and_utc);
    DateTime<FixedOffset>: in_zones([-86_399, 86_399].map(|seconds| FixedOffset::east_opt(seconds).unwrap()));
    DateTime<Tz>: in_zones([Pacific::Kiritimati, Pacific::Pago_Pago]);
    SystemTime: [1 << 33, 1 << 62].into_iter().map(Duration::from_secs).flat_map(|far| {
        [Self::UNIX_EPOCH.checked_sub(far), Self::UNIX_EPOCH.checked_add(far)]
    }).flatten();
    TimeDelta: [Self::MIN, Self::nanoseconds(-1), Self::zero(), Self::days(1), Self::MAX];
    Duration: [Self::ZERO, Self::MAX];
    Period: ["0d", "1d", "-1d", "1m", "P1M1DT1S", "2147483647m", "-2147483647m", "2147483647d", "-2147483647d"].map(parsed);
    String: ["", "\0", "İ", "ß", "e\u{301}", "\u{10ffff}", "-", "1e999"].map(Self::from);
}

fn in_zones<Zone: chrono::TimeZone>(zones: [Zone; 2]) -> Vec<DateTime<Zone>> {
    let instants = DateTime::<Utc>::extremes();
    zones.iter().flat_map(|zone| instants.iter().map(|instant| instant.with_timezone(zone))).collect()
}

fn assert_survives<A: Extremes, B: Extremes>(rules: &[Rule<Pair<A, B>>]) {
    for (rule, now) in rules.iter().flat_map(|rule| DateTime::<Utc>::extremes().into_iter().map(move |now| (rule, now)))
    {
        for a in A::extremes() {
            for b in B::extremes() {
                let (rule, pair) = (rule.at(now), Pair { a: a.clone(), b });
                let trace = rule.explain(&pair);
                assert_eq!(trace.result(), rule.verdict(&pair), "{trace}");
            }
        }
    }
}

/// `(A, B) (A, B) ...: { (rule) (rule) ... }`
macro_rules! survives {
    ($(($a:ty, $b:ty))+: $rules:tt) => { $(survives!($a, $b, $rules);)+ };
    ($a:ty, $b:ty, { $(($($rule:tt)+))+ }) => {
        assert_survives(&[$(rule!(<Pair<$a, $b>> $($rule)+)),+])
    };
}

#[test]
fn numbers() {
    survives! { (i128, i128) (u128, i64) (i64, i64) (Decimal, i128) (Decimal, Decimal) (f64, i128) (Decimal, f64): {
        (a + b > a - b) (a * b > -a) (a / b >= b) (a % b == 0) (1 / a + 1 / b > a / b / b * 0.1)
        (abs(a) > floor(b) + ceil(a / 3) + round(a)) (sqrt(a) > 1) (clamp(1, a, b) < max(a, b))
        (avg([a, b, b]) > sum([a, b])) (toInteger(a) > 0) (toDecimal(a) > 0) ("" + a + b / 7 == "")
    }}
    survives! { (i128, i128) (Decimal, i128) (f64, i128): {
        (a ^ b > 0) ((a / 3) ^ b > 0) (round(a, b) > 0) (round(a / 7, b) > 0) ([a, a][b] > 0)
    }}
}

#[test]
fn dates_and_durations() {
    survives! {
        (NaiveDate, Period) (NaiveDate, TimeDelta) (NaiveDateTime, Period) (DateTime<Utc>, TimeDelta)
        (DateTime<FixedOffset>, Period) (DateTime<Tz>, Period) (SystemTime, Duration): {
            (a + b > a) (a - b < a) (a is within b of a) (a is older than b of a) (toDateTime(a) is in the past)
            (a - (a - b) > b) ("" + a + b == "") (toDateOnly(a) < today())
            (toDateTime(a) > toDateTime(toDateTimeOnly(a)))
        }
    }
    survives! { (NaiveTime, TimeDelta) (NaiveTime, Period): { (a + b > a) (a - (a - b) > b) } }
    survives! { (Period, Period) (TimeDelta, TimeDelta) (Duration, Period): {
        (a + b > a) (a - b < -a) (a == b) (sum([a, a]) > max(a, b))
    }}
    survives! { (Period, i128) (TimeDelta, i128): {
        (a * b > a) (b years > 1y) (b weeks > a) (b hours > a) (toDuration(b) > a) (toDateTime(b) > now())
    }}
    survives! { (Period, i64): { (now("Pacific/Kiritimati") + a > toDateTime(b)) } }
}

#[test]
fn text() {
    survives! { (String, i128): { (substr(a, b, 1) == substr(a, 0, b)) (substr(a, b, b) == "") } }
    survives! { (String, String): {
        (a contains b ignoring case) (a ends with b ignoring case) (a starts with b ignoring case)
        (upper(a) == lower(trim(b))) (toDecimal(a + b) > 0) (toInteger(a + b) > 0)
    }}
}
