//! Days since 1970, and the engines' functions of dates.
//!
//! The calendar repeats every 400 years. A day is moved to within 400 years of 1970 before an engine sees it, so no
//! step can leave the years that the engine knows.

use super::whole::{Operand, Whole, Width};
use crate::sql::dialect::Dialect::{self, Postgres, Spark, Sqlite};

const CYCLE_DAYS: i128 = 146_097;
const CYCLE_YEARS: i128 = 400;
/// More days than lie between 1970 and any date that a rule can have.
pub const MOST_DAYS: f64 = 1e8;

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Year,
    Month,
    Day,
}

/// The days since 1970 of `date`, which is SQL of the engine's date type.
pub fn day_of(dialect: Dialect, date: &str) -> Whole {
    let text = match dialect {
        Postgres => format!("({date} - DATE '1970-01-01')"),
        Sqlite => format!("(unixepoch({date}) / 86400)"),
        Spark => format!("unix_date({date})"),
    };
    Whole::atom(dialect, text, MOST_DAYS, Width::Any)
}

/// The engine's date of a day within one cycle of 1970.
fn date_of(day: &Whole) -> String {
    match day.dialect() {
        Postgres => format!("(DATE '1970-01-01' + CAST({} AS INTEGER))", day.text()),
        Sqlite => format!("date({} * 86400, 'unixepoch')", day.operand()),
        Spark => format!("date_from_unix_date(CAST({} AS INTEGER))", day.text()),
    }
}

/// A part of an engine's date. PostgreSQL's year is wrong before the year 1.
pub fn part_of(dialect: Dialect, part: Part, date: &str) -> Whole {
    let (name, letter, bound) = match part {
        Part::Year => ("year", 'Y', MOST_DAYS),
        Part::Month => ("month", 'm', 12.0),
        Part::Day => ("day", 'd', 31.0),
    };
    let text = match dialect {
        Postgres => format!("CAST(extract({name} FROM {date}) AS INTEGER)"),
        Sqlite => format!("CAST(strftime('%{letter}', {date}) AS INTEGER)"),
        Spark => format!("{name}({date})"),
    };
    Whole::atom(dialect, text, bound, Width::Any)
}

pub fn part(part: Part, day: &Whole) -> Whole {
    let within = part_of(day.dialect(), part, &date_of(&day.remainder(CYCLE_DAYS)));
    if part == Part::Year { within.plus(&day.quotient(CYCLE_DAYS).times(CYCLE_YEARS)) } else { within }
}

/// The day of the week, from 0 for Monday.
pub fn weekday(day: &Whole) -> Whole {
    day.remainder(7).plus(10).remainder(7)
}

/// The days from `day` to the same day of the month `months` later, or to that month's last day if it is too short.
pub fn days_in_months(day: &Whole, months: &Whole) -> Whole {
    let (dialect, start) = (day.dialect(), day.remainder(CYCLE_DAYS));
    let (date, count) = (date_of(&start), format!("CAST({} AS INTEGER)", months.remainder(12 * CYCLE_YEARS).text()));
    let end = match dialect {
        Postgres => format!("CAST({date} + make_interval(months => {count}) AS DATE)"),
        // SQLite runs over into the next month where the month is too short.
        Sqlite => format!(
            "min(date({date}, {count} || ' months'), date({date}, 'start of month', ({count} + 1) || ' months', '-1 day'))"
        ),
        Spark => format!("add_months({date}, {count})"),
    };
    day_of(dialect, &end).minus(&start).plus(&months.quotient(12 * CYCLE_YEARS).times(CYCLE_DAYS))
}

pub fn start_of_month(day: &Whole) -> Whole {
    day.minus(&part(Part::Day, day)).plus(1)
}

/// The first day of the month that is `months` after that of `day`.
pub fn start_of_later_month(day: &Whole, months: impl Operand) -> Whole {
    let start = start_of_month(day);
    start.plus(&days_in_months(&start, &months.whole(day.dialect())))
}
