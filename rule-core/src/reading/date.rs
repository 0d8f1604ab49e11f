//! Dates and times in the extended format of ISO 8601.
//!
//! chrono's parsers would also take `09:3`, `09: 30` and `+0100x`, and so misread damaged text.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime};

/// Whether text starts as `2026-01-31` does, be that a real date or not.
pub fn looks_like_date(text: &str) -> bool {
    let fits = |(byte, shape): (&u8, &u8)| *byte == b'-' && *shape == b'-' || byte.is_ascii_digit() && *shape == b'0';
    text.len() >= 10 && text.as_bytes().iter().zip(b"0000-00-00").all(fits)
}

/// Reads a number of exactly `length` digits.
fn digits(text: &str, length: usize) -> Option<u32> {
    (text.len() == length && text.bytes().all(|byte| byte.is_ascii_digit())).then(|| text.parse().ok())?
}

/// Reads `2026-01-31`.
pub fn date(text: &str) -> Option<NaiveDate> {
    if text.len() != 10 || !looks_like_date(text) {
        return None;
    }
    NaiveDate::from_ymd_opt(text[..4].parse().ok()?, text[5..7].parse().ok()?, text[8..].parse().ok()?)
}

/// Reads `09:30`, `09:30:15` or `09:30:15.5`, whose point may be a comma.
pub fn time(text: &str) -> Option<NaiveTime> {
    let (hour, rest) = text.split_once(':')?;
    let (minute, rest) = rest.split_once(':').unwrap_or((rest, "00"));
    let (second, fraction) = rest.split_once(['.', ',']).unwrap_or((rest, "0"));
    if fraction.is_empty() || !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let nanos = fraction.bytes().chain([b'0'; 9]).take(9).fold(0, |nanos, digit| nanos * 10 + u32::from(digit - b'0'));
    // chrono holds a leap second as a 59th that is twice as long.
    let (second, nanos) = match digits(second, 2)? {
        60 => (59, nanos + 1_000_000_000),
        second => (second, nanos),
    };
    NaiveTime::from_hms_nano_opt(digits(hour, 2)?, digits(minute, 2)?, second, nanos)
}

/// Reads `2026-01-31T09:30:00`, which has no offset.
pub fn local_date_time(text: &str) -> Option<NaiveDateTime> {
    let (day, clock) = text.split_once(['T', 't', ' '])?;
    Some(date(day)?.and_time(time(clock)?))
}

/// Reads `Z`, `+02`, `+0200` or `+02:00`.
fn offset(text: &str) -> Option<FixedOffset> {
    let (sign, hours, minutes) = match text.split_at_checked(1)? {
        ("Z" | "z", "") => (1, "00", "00"),
        (sign @ ("+" | "-"), rest) => {
            let (hours, rest) = rest.split_at_checked(2)?;
            let minutes = if rest.is_empty() { "00" } else { rest.strip_prefix(':').unwrap_or(rest) };
            (if sign == "+" { 1 } else { -1 }, hours, minutes)
        }
        _ => return None,
    };
    let minutes = digits(hours, 2)? * 60 + digits(minutes, 2).filter(|minutes| *minutes < 60)?;
    FixedOffset::east_opt(sign * 60 * minutes as i32)
}

/// Reads `2026-01-31T09:30:00Z`, or the same with an offset such as `+02:00`.
pub fn instant(text: &str) -> Option<DateTime<FixedOffset>> {
    let (local, zone) = text.split_at(text.rfind(['Z', 'z', '+', '-'])?);
    // chrono and many databases print a space before the offset.
    local_date_time(local.strip_suffix(' ').unwrap_or(local))?.and_local_timezone(offset(zone)?).single()
}

/// Reads a date, or the date part of a local date-time or an instant as written.
pub fn day_of(text: &str) -> Option<NaiveDate> {
    date(text).or_else(|| Some(local_date_time(text)?.date())).or_else(|| Some(instant(text)?.date_naive()))
}
