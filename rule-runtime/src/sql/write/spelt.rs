//! Columns for which an engine has no type, so that one value has several forms: times as text, and an `f32` as `f64`.

use chrono::Datelike;
use rule_core::reading::DAY;

use super::bind::Secrecy;
use super::logic::{Comparison, Logic};
use super::plain::{Stored, bracketed, by_bounds, nearest_float, time_at};
use super::value::Value;
use super::{KINDS_DIFFER, Writer, Written};
use crate::sql::dialect::Dialect;
use crate::sql::parameter::Parameter;
use crate::sql::terms::{Known, Redacted};

/// The least magnitude that is infinite as an `f32`: halfway from its greatest value to 2^128.
pub const PAST_SINGLE: f64 = f32::MAX as f64 + (1_u128 << 103) as f64;

/// The `REAL` in `column`, rounded as a driver does that reads it into an `f32`.
pub fn narrowed(dialect: Dialect, column: &str) -> String {
    let [too_large, least_normal, subnormal_shift, splitter] = [
        PAST_SINGLE,
        f32::MIN_POSITIVE.into(),
        // The last digit of a sum with this is worth as much as the least `f32`.
        1.5 * 2_f64.powi(52 - 149),
        // Veltkamp's splitting by this leaves the 24 leading bits, rounded to the nearest and ties to even.
        2_f64.powi(53 - 24) + 1.0,
    ]
    .map(dialect.syntax().float_literal);
    format!(
        "CASE WHEN abs({column}) >= {too_large} THEN {column} * 9e999 \
         WHEN abs({column}) < {least_normal} THEN {column} + {subnormal_shift} - {subnormal_shift} \
         ELSE {column} * {splitter} - ({column} * {splitter} - {column}) END"
    )
}

/// The least `f64` for which `holds` is true. It must be true for all greater ones too.
fn least_double(holds: impl Fn(f64) -> bool) -> Option<f64> {
    // Doubles have the order of their bits, counted outwards from zero.
    let double = |rank: i64| f64::from_bits(rank.unsigned_abs()).copysign(rank as f64);
    let infinity = f64::INFINITY.to_bits() as i64;
    let (mut failing, mut holding) = (-infinity - 1, infinity + 1);
    while failing + 1 < holding {
        let middle = failing.midpoint(holding);
        *(if holds(double(middle)) { &mut holding } else { &mut failing }) = middle;
    }
    (holding <= infinity).then(|| double(holding))
}

impl Writer {
    /// Compares an `f32` column with `known`. The `f64`s that narrow to one `f32` are a range, which an index serves.
    pub fn compare_widened_single(&mut self, column: &str, comparison: Comparison, known: &Known) -> Written<Logic> {
        let Some((nearest, side)) = nearest_float(true, known)? else {
            return Ok(Logic::UnlessNull(column.into(), false));
        };
        let order = |stored: f64| Some(f64::from(stored as f32).partial_cmp(&nearest)?.then(side.reverse()));
        let mut from = |wanted: Comparison| match least_double(|x| order(x).is_some_and(|order| wanted.holds(order))) {
            Some(least) => Comparison::AtLeast.of(column, self.bind(Parameter::Float(least), Secrecy::Public)),
            None => Logic::UnlessNull(column.into(), false),
        };
        Ok(by_bounds(comparison, from(Comparison::AtLeast), from(Comparison::Greater)))
    }

    /// Compares a column of times with `known`, which may be the value of something `redacted`.
    pub fn compare_spelt_time(
        &mut self,
        (column, ty): Stored,
        comparison: Comparison,
        known: &Known,
        redacted: Option<&Redacted>,
    ) -> Written<Logic> {
        let (nanos, secrecy) = (known.nanos().ok_or(KINDS_DIFFER)?, redacted.map_or(Secrecy::Public, Secrecy::from));
        let mut test = |wanted: Comparison, text: String| wanted.of(column, self.bind(Parameter::Text(text), secrecy));
        if let Known::TimeOfDay(time) = known {
            // As text, every spelling of one time lies between the shortest, as `08:00`, and the longest.
            let longest = time.format("%T%.9f").to_string();
            let seconds = longest.trim_end_matches('0').trim_end_matches('.');
            let reaches = test(Comparison::AtLeast, seconds.strip_suffix(":00").unwrap_or(seconds).into());
            return Ok(by_bounds(comparison, reaches, test(Comparison::Greater, longest)));
        }
        // Every spelling starts with the date. So the text settles the rows that are days away, through an index, and
        // only the others are parsed.
        let [early, late] = [-1, 2].map(|days| {
            let day = time_at(nanos + days * DAY).filter(|day| (0..=9999).contains(&day.year()));
            let beyond_all_dates = || if nanos < 0 { "" } else { "~" }.into();
            test(Comparison::AtLeast, day.map_or_else(beyond_all_dates, |day| day.date().to_string()))
        });
        let other = redacted.map_or_else(|| Value::Known(known.clone()), |value| Value::Redacted(value.clone().into()));
        let exact = self.ticks(&Value::Column(column.into(), ty))?.compare(comparison, &self.ticks(&other)?);
        Ok(bracketed(comparison, early, late, exact))
    }
}
