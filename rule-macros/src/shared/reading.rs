//! Reads numbers, dates and durations from text: literals when compiling, fields when evaluating.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta};

/// The most decimal places a number keeps.
pub const MAX_SCALE: u32 = 1000;
/// Nanoseconds in a second.
pub const SECOND: i128 = 1_000_000_000;
/// Nanoseconds in 24 hours.
pub const DAY: i128 = 86_400 * SECOND;

/// Reads `-1.50` or `2e3` as digits and the number of places among them.
///
/// Places that do not fit are dropped, but a whole part that does not fit gives `None`.
pub fn decimal(text: &str) -> Option<(i128, u32)> {
    let (number, exponent) = match text.split_once(['e', 'E']) {
        Some((number, exponent)) => (number, i64::from(exponent.parse::<i32>().ok()?)),
        None => (text, 0),
    };
    let (sign, number) = signed(number);
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    let (mut digits, mut scale, mut full) = (0_i128, fraction.len() as i64 - exponent, false);
    for character in whole.chars().chain(fraction.chars()) {
        let digit = sign * i128::from(character.to_digit(10)?);
        match digits.checked_mul(10).and_then(|tens| tens.checked_add(digit)) {
            Some(longer) if !full => digits = longer,
            _ => (scale, full) = (scale - 1, true),
        }
    }
    let power = |exponent: i64| 10_i128.checked_pow(u32::try_from(exponent).ok()?);
    let excess = scale - i64::from(MAX_SCALE);
    if scale < 0 {
        Some((if digits == 0 { 0 } else { digits.checked_mul(power(-scale)?)? }, 0))
    } else if excess > 0 {
        Some((power(excess).map_or(0, |power| digits / power), MAX_SCALE))
    } else {
        Some((digits, scale as u32))
    }
}

fn signed(text: &str) -> (i128, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (-1, rest),
        None => (1, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// Whether text starts as `2026-01-31` does, be that a real date or not.
pub fn looks_like_date(text: &str) -> bool {
    let fits = |(byte, shape): (&u8, &u8)| *byte == b'-' && *shape == b'-' || byte.is_ascii_digit() && *shape == b'0';
    text.len() >= 10 && text.as_bytes().iter().zip(b"0000-00-00").all(fits)
}

/// Reads `2026-01-31`.
pub fn date(text: &str) -> Option<NaiveDate> {
    text.parse().ok().filter(|_| looks_like_date(text))
}

/// Reads `09:30` or `09:30:15.5`.
pub fn time(text: &str) -> Option<NaiveTime> {
    text.parse().ok().filter(|_| text.as_bytes().get(2) == Some(&b':'))
}

/// Reads `2026-01-31T09:30:00`, which has no offset.
pub fn local_date_time(text: &str) -> Option<NaiveDateTime> {
    let (day, clock) = text.split_once(['T', 't', ' '])?;
    Some(date(day)?.and_time(time(clock)?))
}

/// Reads `2026-01-31T09:30:00Z`, or the same with an offset such as `+02:00`.
pub fn instant(text: &str) -> Option<DateTime<FixedOffset>> {
    let (local, offset) = text.split_at(text.rfind(['Z', 'z', '+', '-'])?);
    let offset = match offset {
        "Z" | "z" => FixedOffset::east_opt(0)?,
        _ if offset.len() <= "+00:00".len() => offset.parse().ok()?,
        _ => return None,
    };
    local_date_time(local)?.and_local_timezone(offset).single()
}

/// An exact time of this many nanoseconds, if chrono can hold it.
pub fn time_delta(nanos: i128) -> Option<TimeDelta> {
    TimeDelta::new(nanos.div_euclid(SECOND).try_into().ok()?, nanos.rem_euclid(SECOND) as u32)
}

/// The three parts of a duration.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Length {
    /// Calendar months.
    pub months: i32,
    /// Calendar days.
    pub days: i32,
    /// Exact time.
    pub nanos: i128,
}

const fn length(months: i32, days: i32, nanos: i128) -> Length {
    Length { months, days, nanos }
}

/// Each unit's suffix, its word, and how long it is.
pub const UNITS: [(&str, &str, Length); 8] = [
    ("y", "year", length(12, 0, 0)),
    ("m", "month", length(1, 0, 0)),
    ("w", "week", length(0, 7, 0)),
    ("d", "day", length(0, 1, 0)),
    ("h", "hour", length(0, 0, 3600 * SECOND)),
    ("min", "minute", length(0, 0, 60 * SECOND)),
    ("s", "second", length(0, 0, SECOND)),
    ("ms", "millisecond", length(0, 0, SECOND / 1000)),
];

/// The unit that a word such as `day` or `Days` names.
pub fn unit_named(word: &str) -> Option<(&'static str, Length)> {
    let singular = word.strip_suffix(['s', 'S']).unwrap_or(word);
    let found = UNITS.iter().find(|(_, name, _)| name.eq_ignore_ascii_case(singular));
    found.map(|(_, name, length)| (*name, *length))
}

/// Reads `5d`, `1h30min`, `30 days` or the ISO form `P1Y2M3DT4H`. Days are calendar days.
pub fn period(text: &str) -> Option<Length> {
    let (sign, text) = signed(text.trim());
    let mut total = Length::default();
    if let Some(iso) = text.strip_prefix('P') {
        let (calendar, clock) = iso.split_once('T').unwrap_or((iso, ""));
        if iso.is_empty() || iso.ends_with('T') {
            return None;
        }
        // Each letter may come once, and only after the larger ones.
        for (terms, letters, units) in
            [(calendar, &["Y", "M", "W", "D"][..], &UNITS[..4]), (clock, &["H", "M", "S"], &UNITS[4..])]
        {
            let mut remaining = letters.iter().zip(units);
            add_terms(&mut total, sign, terms, |name| Some(remaining.find(|(letter, _)| **letter == name)?.1.2))?;
        }
    } else if text.is_empty() {
        return None;
    } else {
        add_terms(&mut total, sign, text, |name| {
            let by_suffix = UNITS.iter().find(|(suffix, ..)| *suffix == name);
            by_suffix.map(|unit| unit.2).or_else(|| Some(unit_named(name)?.1))
        })?;
    }
    time_delta(total.nanos).map(|_| total)
}

/// Reads a duration as rules do: like [`period`], but an ISO day is exactly 24 hours.
pub fn duration(text: &str) -> Option<Length> {
    let read = period(text)?;
    if !text.contains('P') {
        return Some(read);
    }
    let nanos = read.nanos + i128::from(read.days) * DAY;
    time_delta(nanos).map(|_| length(read.months, 0, nanos))
}

fn add_terms(
    total: &mut Length,
    sign: i128,
    mut text: &str,
    mut unit: impl FnMut(&str) -> Option<Length>,
) -> Option<()> {
    while !text.is_empty() {
        let (count, rest) = text.split_at(text.find(|c: char| c.is_ascii_alphabetic())?);
        let (name, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len()));
        let ((digits, scale), unit) = (decimal(count.trim())?, unit(name)?);
        let divisor = 10_i128.checked_pow(scale)?;
        let part = |size: i128| {
            let scaled = digits.checked_mul(size)?.checked_mul(sign)?;
            (scaled % divisor == 0).then(|| scaled / divisor)
        };
        total.months = total.months.checked_add(part(unit.months.into())?.try_into().ok()?)?;
        total.days = total.days.checked_add(part(unit.days.into())?.try_into().ok()?)?;
        total.nanos = total.nanos.checked_add(part(unit.nanos)?)?;
        text = rest;
    }
    Some(())
}
