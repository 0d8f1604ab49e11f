//! The values of number, date and duration literals.

use rule_core::language::KindId;
use rule_core::reading::{self, DAY, Length};

use crate::syntax::tree::Temporal;

/// The value of a number literal.
#[derive(Clone, Copy)]
pub enum Numeral {
    Integer(i128),
    /// Digits, and the number of places among them.
    Decimal(i128, u32),
    /// A number with the suffix `f64`.
    Double(f64),
    /// A number with the suffix `f32`.
    Single(f32),
    /// A number with no suffix that is too large for a decimal.
    Large(f64),
}

impl Numeral {
    pub fn kind(self) -> KindId {
        match self {
            Self::Integer(_) => KindId::Integer,
            Self::Decimal(..) => KindId::Decimal,
            Self::Double(_) | Self::Single(_) | Self::Large(_) => KindId::Float,
        }
    }
}

/// Splits `1_000ms` into `1000` and `ms`.
pub fn split_suffix(written: &str) -> (String, &str) {
    let bytes = written.as_bytes();
    let digit_at = |index: usize| bytes.get(index).is_some_and(u8::is_ascii_digit);
    let in_number = |index: usize| match bytes[index] {
        b'0'..=b'9' | b'_' | b'.' | b'-' | b'+' => true,
        b'e' | b'E' => digit_at(index + 1) || matches!(bytes.get(index + 1), Some(b'-' | b'+')) && digit_at(index + 2),
        _ => false,
    };
    let (number, suffix) = written.split_at((0..bytes.len()).find(|index| !in_number(*index)).unwrap_or(bytes.len()));
    (number.replace('_', ""), suffix)
}

/// Whether a literal such as `5`, `5u8` or `0xFF` is a number, and not a duration or a mistake.
pub fn is_number(written: &str) -> bool {
    const TYPES: &str = "i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64";
    let suffix = split_suffix(written).1;
    suffix.is_empty() || radix(written).is_some() || TYPES.split(' ').any(|name| name == suffix)
}

pub fn radix(written: &str) -> Option<u32> {
    let prefixes = [("0x", 16), ("0o", 8), ("0b", 2)];
    prefixes.into_iter().find(|(prefix, _)| written.trim_start_matches('-').starts_with(prefix)).map(|found| found.1)
}

/// `None` if the number is too large.
pub fn numeral(written: &str) -> Option<Numeral> {
    if let Some(radix) = radix(written) {
        let (sign, digits) = written.split_once(['x', 'o', 'b'])?;
        let digits = digits.split(['i', 'u']).next()?.replace('_', "");
        return i128::from_str_radix(&format!("{sign}{digits}"), radix).ok().map(Numeral::Integer);
    }
    let (number, suffix) = split_suffix(written);
    let float = || number.parse().ok().filter(|float: &f64| float.is_finite());
    let single = || number.parse().ok().filter(|float: &f32| suffix == "f32" && float.is_finite());
    if suffix.starts_with('f') {
        single().map(Numeral::Single).or_else(|| float().map(Numeral::Double))
    } else if number.contains(['.', 'e', 'E']) {
        let exact = reading::decimal(&number).map(|(digits, scale)| Numeral::Decimal(digits, scale));
        exact.or_else(|| float().map(Numeral::Large))
    } else {
        number.parse().ok().map(Numeral::Integer)
    }
}

/// The kind of duration that `length` is, judged by its value alone. A multiple of 24 hours counts as days.
pub fn kind_of_duration(length: Length) -> KindId {
    match (length.months, length.days, length.nanos) {
        (0, 0, nanos) if nanos % DAY != 0 => KindId::Hours,
        (0, ..) => KindId::Days,
        (_, 0, 0) => KindId::Months,
        _ => KindId::Mixed,
    }
}

/// Reads `5d`, `30 days` or `PT15M`.
pub fn duration(text: &str) -> Option<Temporal> {
    let length = reading::duration(text)?;
    // `24h` is in hours and `0m` in months, whatever they come to.
    let unit = reading::period(&format!("1{}", split_suffix(text).1.trim()));
    let single = unit.filter(|_| !split_suffix(text).1.contains(|c: char| c.is_ascii_digit()));
    Some(Temporal::Duration(length, kind_of_duration(single.unwrap_or(length))))
}

/// The date, time or duration that a quoted literal can stand for.
pub fn temporal(text: &str) -> Option<Temporal> {
    (reading::date(text).map(Temporal::Date))
        .or_else(|| reading::instant(text).map(Temporal::Instant))
        .or_else(|| reading::local_date_time(text).map(Temporal::Local))
        .or_else(|| reading::time(text).map(Temporal::Time))
        .or_else(|| duration(text))
}

/// Says why something shaped like `2024-02-30` is no date.
pub fn impossible_date(written: &str) -> String {
    let month = written.get(..7).unwrap_or_default();
    match (28..=31).rev().find(|day| reading::date(&format!("{month}-{day}")).is_some()) {
        Some(last) => format!("`{written}` is not a date: the days of {month} run from 01 to {last}"),
        None => format!("`{written}` is not a date: write year-month-day, with a month from 01 to 12"),
    }
}

/// The error message, if `text` starts with a day that does not exist.
pub fn impossible_day(text: &str) -> Option<String> {
    text.get(..10).filter(|day| reading::looks_like_date(day) && reading::date(day).is_none()).map(impossible_date)
}
