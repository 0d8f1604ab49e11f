//! Durations, in the language's units and in ISO 8601.

use chrono::TimeDelta;

use super::number::{decimal, signed};

/// Nanoseconds in a second.
pub const SECOND: i128 = 1_000_000_000;
/// Nanoseconds in 24 hours.
pub const DAY: i128 = 86_400 * SECOND;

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
    read(text, |unit| unit)
}

/// Reads a duration as rules do: like [`period`], but an ISO day is exactly 24 hours.
pub fn duration(text: &str) -> Option<Length> {
    read(text, |unit| length(unit.months, 0, unit.nanos + i128::from(unit.days) * DAY))
}

/// `iso_unit` says how long each unit is in the ISO form.
fn read(text: &str, iso_unit: fn(Length) -> Length) -> Option<Length> {
    let (sign, text) = signed(text.trim());
    let mut total = Length::default();
    if let Some(iso) = text.strip_prefix(['P', 'p']) {
        let (calendar, clock) = iso.split_once(['T', 't']).unwrap_or((iso, ""));
        if iso.is_empty() || iso.ends_with(['T', 't']) {
            return None;
        }
        let mut is_complete = false;
        let parts = [(calendar, &["Y", "M", "W", "D"][..], &UNITS[..4]), (clock, &["H", "M", "S"], &UNITS[4..])];
        for (mut terms, letters, units) in parts {
            // Each letter may come once, and only after the larger ones.
            let mut remaining = letters.iter().zip(units);
            while !terms.is_empty() {
                let (count, name) = next_term(&mut terms).filter(|_| !is_complete)?;
                let (_, (.., unit)) = remaining.find(|(letter, _)| letter.eq_ignore_ascii_case(name))?;
                total.add(sign, iso_count(count)?, iso_unit(*unit))?;
                // Only the last part may have a fraction.
                is_complete = count.contains(['.', ',']);
            }
        }
    } else {
        // A second sign, as in `--5d`, is a slip.
        let mut terms = Some(text).filter(|text| !text.is_empty() && !text.trim_start().starts_with(['-', '+']))?;
        while !terms.is_empty() {
            let (count, name) = next_term(&mut terms)?;
            let by_suffix = UNITS.iter().find(|(suffix, ..)| *suffix == name).map(|unit| unit.2);
            total.add(sign, decimal(count.trim())?, by_suffix.or_else(|| Some(unit_named(name)?.1))?)?;
        }
    }
    time_delta(total.nanos).map(|_| total)
}

/// Takes a count and the name of its unit off the start of `terms`.
fn next_term<'t>(terms: &mut &'t str) -> Option<(&'t str, &'t str)> {
    let (count, rest) = terms.split_at(terms.find(|c: char| c.is_ascii_alphabetic())?);
    let (name, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len()));
    *terms = rest;
    Some((count, name))
}

/// Reads `1`, `1.5` or `1,5`, with any sign, as digits and the number of places among them.
fn iso_count(count: &str) -> Option<(i128, u32)> {
    let (sign, count) = signed(count);
    let (whole, fraction) = count.split_once(['.', ',']).unwrap_or((count, "0"));
    if [whole, fraction].iter().any(|part| part.is_empty() || !part.bytes().all(|byte| byte.is_ascii_digit())) {
        return None;
    }
    let fraction = fraction.trim_end_matches('0');
    let scale = u32::try_from(fraction.len()).ok()?;
    let shifted = whole.parse::<i128>().ok()?.checked_mul(10_i128.checked_pow(scale)?)?;
    Some((sign * shifted.checked_add(fraction.parse().unwrap_or(0))?, scale))
}

impl Length {
    /// Adds a count of `unit`, unless that is out of range or comes to no whole months or days.
    fn add(&mut self, sign: i128, (digits, scale): (i128, u32), unit: Self) -> Option<()> {
        let divisor = 10_i128.checked_pow(scale)?;
        let part = |size: i128| {
            let scaled = digits.checked_mul(size)?.checked_mul(sign)?;
            (scaled % divisor == 0).then(|| scaled / divisor)
        };
        self.months = self.months.checked_add(part(unit.months.into())?.try_into().ok()?)?;
        self.days = self.days.checked_add(part(unit.days.into())?.try_into().ok()?)?;
        self.nanos = self.nanos.checked_add(part(unit.nanos)?)?;
        Some(())
    }
}
