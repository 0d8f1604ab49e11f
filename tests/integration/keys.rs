//! Looking a key up in a set or a map.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{BuildHasher, DefaultHasher, Hash};
use std::num::NonZeroU8;
use std::sync::Arc;
use std::time::Duration;

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveTime, TimeDelta, Utc};
use rule_runtime::{Facts, rule};
use rust_decimal::Decimal;
use serde_json::{Value, json};

use crate::support::{Unknown, date, decimal, instant, parsed};

/// Counts the keys that it hashes. A set that is asked hashes one, and one that is walked none.
#[derive(Default)]
struct Counting(Cell<usize>);

impl BuildHasher for Counting {
    type Hasher = DefaultHasher;

    fn build_hasher(&self) -> DefaultHasher {
        self.0.set(self.0.get() + 1);
        DefaultHasher::new()
    }
}

fn set<T: Hash + Eq>(keys: impl IntoIterator<Item = T>) -> HashSet<T, Counting> {
    keys.into_iter().collect()
}

#[derive(Facts, PartialEq, Eq, Hash)]
struct Number(u32);

#[derive(Facts, PartialEq, Eq, Hash)]
struct Name(String);

#[derive(Facts, PartialEq, Eq, Hash)]
struct Shared(Arc<str>);

#[derive(Facts, PartialEq, Eq, Hash)]
struct Wrapped<T>(T);

#[derive(Facts, PartialEq, Eq, Hash)]
enum Side {
    Port,
    Starboard,
}

/// `$key` makes a key from a number. The set has those of the even numbers.
macro_rules! are_asked {
    ($($type:ty: $key:expr;)+) => {$({
        #[derive(Facts)]
        struct Asked {
            wanted: $type,
            keys: HashSet<$type, Counting>,
        }
        let key: fn(u8) -> $type = $key;
        for number in [40, 41] {
            let asked = Asked { wanted: key(number), keys: set((1..50).map(|half| key(half * 2))) };
            asked.keys.hasher().0.set(0);
            let found = rule!(<Asked> wanted in keys).eval(&asked);
            assert_eq!((found, asked.keys.hasher().0.get()), (Ok(number == 40), 1), stringify!($type));
        }
    })+};
}

#[test]
fn a_set_is_asked_whatever_the_type_of_its_keys() {
    are_asked! {
        i64: i64::from;
        NonZeroU8: |n| NonZeroU8::new(n).unwrap();
        char: char::from;
        Decimal: |n| Decimal::new(n.into(), 1);
        String: |n| n.to_string();
        Box<str>: |n| n.to_string().into();
        Option<u8>: Some;
        NaiveDate: |n| date("2027-01-01") + TimeDelta::days(n.into());
        NaiveTime: |n| NaiveTime::MIN + TimeDelta::minutes(n.into());
        DateTime<Utc>: |n| DateTime::UNIX_EPOCH + TimeDelta::hours(n.into());
        DateTime<FixedOffset>: |n| parsed::<DateTime<FixedOffset>>("2027-01-01T00:00:00+05:30") + TimeDelta::hours(n.into());
        TimeDelta: |n| TimeDelta::seconds(n.into());
        Duration: |n| Duration::from_millis(n.into());
        Number: |n| Number(n.into());
        Name: |n| Name(n.to_string());
        Shared: |n| Shared(n.to_string().into());
        Wrapped<Number>: |n| Wrapped(Number(n.into()));
        Side: |n| if n % 2 == 0 { Side::Port } else { Side::Starboard };
    }
}

#[derive(Facts)]
struct Tariff {
    bands: BTreeMap<u8, u8>,
    prices: BTreeSet<Decimal>,
    changes: BTreeMap<DateTime<Utc>, u8>,
    holidays: HashMap<NaiveDate, &'static str>,
    rates: HashMap<&'static str, u8>,
    extra: Value,
    two: f64,
}

fn tariff() -> Tariff {
    Tariff {
        bands: [(2, 20), (255, 1)].into(),
        prices: [decimal("2.50")].into(),
        changes: [(instant("2027-01-01T00:00:00Z"), 7)].into(),
        holidays: [(date("2027-05-01"), "May Day")].into(),
        rates: [("Fr", 1), ("fr", 2), ("FR", 3), ("Straße", 4)].into(),
        extra: json!({"Tier": "gold", "band": 2.0, "code": "fr"}),
        two: 2.0,
    }
}

#[test]
fn a_key_is_found_by_its_value_and_not_by_its_type() {
    answers! { [<Tariff>] on (&tariff()):
        (2.0 in bands and two in bands and 4 / 2 in bands and extra["band"] in bands) => true,
        (2.5 in bands or -1 in bands or 511 in bands or two / 3 in bands) => false,
        (2.5 in prices and 5 / 2 in prices and 1 / 3 not in prices) => true,
        (changes[toDateTime("2027-01-01T02:00:00+02:00")] == 7 and holidays[2027-05-01] == "May Day") => true,
        (rates[extra["code"]] == 2) => true,
    }
}

#[test]
fn ignoring_case_a_key_that_is_in_a_map_can_be_read_and_an_exact_one_wins() {
    answers! { [#[ignore_case] <Tariff>] on (&tariff()):
        ("STRASSE" in rates and rates["STRASSE"] == 4 and rates["de"] is null) => true,
        (rates["Fr"] == 1 and rates["fr"] == 2 and rates["FR"] == 3) => true,
        (rates["fR"] == 3) => true,
        (extra contains "TIER" and extra["TIER"] == "gold") => true,
    }
    answers! { [<Tariff>] on (&tariff()):
        (rates["fR"] > 0 or extra["TIER"] == "gold") => Unknown,
    }
    displays! { [#[ignore_case] <Tariff>]:
        (rates["fR"] > 0) => r#"#[ignore_case] rates["fR"] > 0"#,
    }
}
