//! Dates and times as spreadsheets and people write them, and ISO 8601 does not.

use chrono::{Datelike, NaiveDate, NaiveTime};
use rule_core::quoting::quoted;
use rule_core::reading;

use crate::syntax::tree::{Node, Temporal};

/// The ways to write a day that leave no doubt which number is the month.
const DAYS: &[&str] = &["%Y/%m/%d", "%d %B %Y", "%d-%B-%Y"];

fn day(text: &str) -> Option<NaiveDate> {
    // chrono would take `27` for a year of the first century.
    DAYS.iter().find_map(|format| NaiveDate::parse_from_str(text, format).ok().filter(|day| day.year() >= 1000))
}

/// `9:00`, `2027/01/31`, `31 Jan 2027`, such a day with a time, or any local date-time at midnight.
pub fn spelt_time(text: &str) -> Option<Node> {
    let may_be_one = text.starts_with(|c: char| c.is_ascii_digit()) && text.contains([':', '/', ' ', '-']);
    let padded = |time: &str| reading::time(&format!("{}{time}", if time.find(':')? == 1 { "0" } else { "" }));
    let value = match text.rsplit_once([' ', 'T']).filter(|(_, time)| time.contains(':')) {
        _ if !may_be_one => return None,
        Some((date, time)) => {
            let moment = reading::date(date).or_else(|| day(date))?.and_time(padded(time)?);
            let is_strict = moment.time() != NaiveTime::MIN && reading::local_date_time(text).is_some();
            (!is_strict).then_some(Temporal::Local(moment))?
        }
        None if text.contains(':') => Temporal::Time(padded(text).filter(|_| reading::time(text).is_none())?),
        None => Temporal::Date(day(text)?),
    };
    let strict = match value {
        Temporal::Local(moment) => format!("{moment:?}"),
        Temporal::Date(day) => day.to_string(),
        _ => format!("0{text}"),
    };
    Some(Node::Temporal { written: quoted(&strict), value })
}

/// Whether it is shaped like `03/04/2027` or `3.4.27`, which as an expression would be arithmetic or a path.
pub fn is_local_date(text: &str) -> bool {
    let is_part = |part: &str| matches!(part.len(), 1 | 2 | 4) && part.bytes().all(|byte| byte.is_ascii_digit());
    ['/', '.'].into_iter().any(|punct| text.split(punct).count() == 3 && text.split(punct).all(is_part))
}
