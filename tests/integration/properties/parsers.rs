//! The parsers that read text at run time: any text gives a value or an error.

use chrono::{DateTime, NaiveDate, NaiveDateTime, SecondsFormat, TimeDelta, Utc};
use proptest::prelude::*;
use rule_runtime::{ErrorKind, Facts, Period, formula};

#[derive(Facts)]
struct Input {
    text: String,
}

/// Arbitrary text, and text near enough to a date or a duration to get deep into a parser.
fn text() -> impl Strategy<Value = String> {
    prop_oneof![
        any::<String>(),
        "[-+0-9PTYMWDHSZ:.,dhimnswy é]{0,20}",
        "[-+]?[0-9]{4,7}-[01][0-9]-[0-3][0-9]([Tt ][0-2][0-9]:[0-6][0-9](:[0-6][0-9](\\.[0-9]{0,12})?)?([Zz]|[-+][0-2][0-9]:?[0-6][0-9])?)?",
        "[-+]?P(-?[0-9]{1,11}[YMWD]){0,3}(T(-?[0-9]{1,20}(\\.[0-9]{0,12})?[HMS]){0,3})?",
        "[-+]?[0-9]{1,40} ?(y|m|w|d|h|min|s|ms|days|é)",
    ]
}

proptest! {
    #![proptest_config(super::seeded(2000))]

    #[test]
    fn a_conversion_gives_a_value_or_says_why_not(text in text()) {
        let input = Input { text };
        let conversions = [
            formula!(<Input> -> String, "" + toDateOnly(text)),
            formula!(<Input> -> String, "" + toDateTimeOnly(text)),
            formula!(<Input> -> String, "" + toDateTime(text)),
            formula!(<Input> -> String, "" + toDuration(text)),
            formula!(<Input> -> String, "" + toInteger(text)),
            formula!(<Input> -> String, "" + toDecimal(text)),
        ];
        for error in conversions.iter().filter_map(|conversion| conversion.eval(&input).err()) {
            prop_assert_eq!(error.kind(), ErrorKind::Parse, "{}", error);
            let needs_escapes = !input.text.chars().all(|c| c.is_ascii_alphanumeric() || "+-:. ".contains(c));
            prop_assert!(needs_escapes || error.to_string().contains(&input.text), "{error}");
        }
    }

    #[test]
    fn a_period_that_parses_prints_as_text_that_parses_to_it(text in text()) {
        if let Ok(period) = text.parse::<Period>() {
            prop_assert_eq!(period.to_string().parse::<Period>().ok(), Some(period));
        }
    }

    #[test]
    fn what_chrono_prints_is_read_back(millis in 0..253_402_300_800_000_i64) {
        let instant = DateTime::from_timestamp_millis(millis).unwrap();
        let input = Input { text: instant.to_rfc3339_opts(SecondsFormat::Millis, true) };
        prop_assert_eq!(formula!(<Input> -> DateTime<Utc>, toDateTime(text)).eval(&input), Ok(instant));
        let local = formula!(<Input> -> NaiveDateTime, toDateTimeOnly(substr(text, 0, 23)));
        prop_assert_eq!(local.eval(&input), Ok(instant.naive_utc()));
        let day = formula!(<Input> -> NaiveDate, toDateOnly(substr(text, 0, 10)));
        prop_assert_eq!(day.eval(&input), Ok(instant.date_naive()));
        let length = TimeDelta::milliseconds(millis - 1_000_000_000_000);
        let input = Input { text: length.to_string() };
        prop_assert_eq!(formula!(<Input> -> TimeDelta, toDuration(text)).eval(&input), Ok(length));
    }
}
