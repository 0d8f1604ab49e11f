//! Days since 1970, and the engines' functions of dates.
//!
//! The calendar repeats every 400 years. A day is moved to within 400 years of 1970 before an engine sees it, so no
//! step can leave the years that the engine knows.

use super::whole::{Operand, Whole, Width};
use crate::sql::dialect::Dialect;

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
    Whole::atom(dialect, (dialect.syntax().day_of)(date), MOST_DAYS, Width::Any)
}

/// The engine's date of a day, which must be one that the engine knows.
pub fn date_of(day: &Whole) -> String {
    (day.dialect().syntax().date_of)(&day.operand())
}

/// A part of an engine's date. Its year may be wrong before the year 1.
pub fn part_of(dialect: Dialect, part: Part, date: &str) -> Whole {
    let (name, letter, bound) = match part {
        Part::Year => ("year", 'Y', MOST_DAYS),
        Part::Month => ("month", 'm', 12.0),
        Part::Day => ("day", 'd', 31.0),
    };
    Whole::atom(dialect, (dialect.syntax().date_part)(name, letter, date), bound, Width::Any)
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
    let end = (dialect.syntax().add_months)(&date, &count);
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
