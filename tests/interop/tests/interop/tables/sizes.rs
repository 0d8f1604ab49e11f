//! A table gives the same answers, and fails alike, below and above the size at which it gets an index.

use std::net::IpAddr;

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta};
use rule_runtime::{Decision, Facts, Period, decision};
use rust_decimal::Decimal;

use super::twins::{COLUMNS, EVERY_ROW, ROWS};
use crate::support::parsed;

#[derive(Facts, Clone, Copy, Debug)]
#[rule(ordered)]
#[allow(non_camel_case_types)]
enum Stage {
    Draft,
    InReview,
    True,
    Line1,
    Line_1,
    #[rule(rename = "2y")]
    TwoYears,
}

#[derive(Facts, Clone, Debug)]
enum Payment {
    Cash,
    Card { digits: u8 },
    GiftCard(u32),
}

#[derive(Facts, Default)]
struct Subject {
    row: u32,
    small: Option<i8>,
    large: Option<u64>,
    price: Option<Decimal>,
    single: Option<f32>,
    double: Option<f64>,
    flag: Option<bool>,
    word: Option<String>,
    stage: Option<Stage>,
    payment: Option<Payment>,
    day: Option<NaiveDate>,
    time: Option<NaiveTime>,
    local: Option<NaiveDateTime>,
    instant: Option<DateTime<FixedOffset>>,
    wait: Option<TimeDelta>,
    term: Option<Period>,
    ip: Option<IpAddr>,
    id: Option<uuid::Uuid>,
    release: Option<semver::Version>,
    json: Option<serde_json::Value>,
}

/// Subjects that differ in `field`, each with its value as text. The first has none.
fn subjects(field: &str) -> Vec<(String, Subject)> {
    use Stage::*;
    macro_rules! by_field {
        ($($field:ident: $values:expr,)+) => {
            match field {
                $(stringify!($field) => $values.into_iter()
                    .map(|value| (format!("{value:?}"), Subject { $field: Some(value), ..Subject::default() }))
                    .collect::<Vec<_>>(),)+
                _ => panic!("no values for `{field}`"),
            }
        };
    }
    fn each<T: std::str::FromStr<Err: std::fmt::Debug>>(texts: &str) -> Vec<T> {
        texts.split('|').map(parsed).collect()
    }
    let known = by_field! {
        small: [-128, -1, 0, 1, 2, 127],
        large: [0, 1, 9007199254740992, 9007199254740993, u64::MAX],
        price: each("-1|-0.50|0|0.1|0.2|0.3|1|1.00000000000000000001|1000|79228162514264337593543950335"),
        single: each("-inf|-1|-0|0.1|0.2|0.3|1|16777216|16777218|inf|NaN"),
        double: each("-inf|-1|-0|0.1|0.3|0.30000000000000004|1|9007199254740992|1e300|NaN"),
        flag: [true, false],
        word: each("|tea|Tea|tEa|a, b|Straße|strasse|007|7|7.0|70%|-7|0|true|TRUE|1e3|1E3|2027-01-31|A rather long name of a thing"),
        stage: [Draft, InReview, True, Line1, Line_1, TwoYears],
        payment: [Payment::Cash, Payment::Card { digits: 4 }, Payment::GiftCard(1)],
        day: each("0001-01-01|2026-12-31|2027-01-01|2027-01-15|2027-01-31|2027-02-01|9999-12-31"),
        time: each("00:00:00|03:00:00|06:00:00|09:30:00|12:00:00|22:00:00|23:59:59.5|23:59:60"),
        local: each("2027-01-30T23:59:59|2027-01-31T00:00:00|2027-01-31T09:30:00|2027-02-01T00:00:00|2028-01-01T00:00:00"),
        instant: each("2027-01-31T07:00:00Z|2027-01-31T09:00:00+01:00|2027-01-31T08:30:00Z|2027-01-31T04:00:00-05:00"),
        wait: [-120, -60, 0, 90, 120, 1440, 2000, 2880].map(TimeDelta::minutes),
        term: each("0d|5d|10d|45d|1m|P1M5D|P1M10D|2m|P2M-5D|P-1M10D|1y"),
        ip: each("9.0.0.0|10.0.0.1|10.0.0.5|10.0.0.9|11.0.0.0|::1|::ffff:10.0.0.1|::ffff:10.0.0.5|ff00::"),
        id: [0, 1, 0xf << 124 | 10, u128::MAX].map(uuid::Uuid::from_u128),
        release: each("0.1.0|0.9.0|1.0.0-alpha|1.0.0-rc.1|1.0.0|1.0.0+other|1.2.0|1.10.0|2.0.0"),
        json: each(r#"null|-1|0|0.1|7|7.0|7.5|8|1000|1e300|true|false|"7"|"007"|"tea"|"TEA"|"true"|"2027-01-31"|"x"|[7]|{}"#),
    };
    [("no value".to_owned(), Subject::default())].into_iter().chain(known).collect()
}

#[test]
fn a_table_gives_the_same_answers_with_an_index_and_without() {
    let tables: &[[Decision<Option<u32>, Subject>; 2]] = &include!(concat!(env!("OUT_DIR"), "/twins.rs"));
    let mut differences = Vec::new();
    for (column, [small, large]) in COLUMNS.iter().zip(tables) {
        let (text, mut hits) = (small.to_string(), 0);
        for (value, mut subject) in subjects(column.field) {
            for row in (0..ROWS).chain([EVERY_ROW]) {
                subject.row = row;
                let [as_code, as_index] = [small, large].map(|table| {
                    let answers = || Ok((table.eval(&subject)?, table.verdict(&subject)?, table.fired(&subject)?));
                    answers().map_err(|error: rule_runtime::Error| error.kind())
                });
                hits += usize::from(matches!(as_code, Ok((Some(_), ..))));
                if as_code != as_index {
                    let line = text.lines().find(|line| line.ends_with(&format!("| {row} |"))).unwrap_or("any row");
                    differences.push(format!("{} {value} in {line}: {as_code:?} and {as_index:?}", column.field));
                }
            }
        }
        assert!(hits > 0, "no row ever held in\n{text}");
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}
