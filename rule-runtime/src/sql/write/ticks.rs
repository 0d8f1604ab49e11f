//! Times and durations as integers, so that no setting of the session, such as its zone, affects them.

use std::rc::Rc;

use rule_core::reading::{DAY, SECOND};

use super::calendar::{self, MOST_DAYS};
use super::fraction::{Fraction, Rounding};
use super::logic::{Comparison, Logic};
use super::picker::Picker;
use super::whole::{Operand, PAST_LONG, Whole, Width};
use crate::sql::dialect::Dialect;
use crate::sql::terms::SqlType;

const SECONDS_A_DAY: i128 = DAY / SECOND;
/// An integer up to this can be doubled within 64 bits.
const SAFE_TO_DOUBLE: f64 = PAST_LONG / 4.0;

/// The time since 1970 or since midnight, or a duration. It is the sum of its parts, and null if one is.
#[derive(Clone)]
pub struct Ticks {
    /// Only a duration has any.
    pub months: Whole,
    days: Whole,
    seconds: Whole,
    nanos: Whole,
}

/// The quotient, rounded down.
fn floored(number: &Whole, divisor: i128) -> Whole {
    if number.bound() > SAFE_TO_DOUBLE {
        return Fraction::ratio(number.clone(), divisor).rounded(Rounding::Down).count();
    }
    let steps = number.bound() as i128 / divisor + 1;
    match number.value() {
        Some(value) => Whole::known(number.dialect(), value.div_euclid(divisor)),
        None => number.plus(steps * divisor).quotient(divisor).minus(steps),
    }
}

impl Ticks {
    pub fn known(dialect: Dialect, months: i32, nanos: i128) -> Self {
        let parts = [months.into(), nanos / DAY, nanos % DAY / SECOND, nanos % SECOND];
        Self::of_parts(parts.map(|part| Whole::known(dialect, part)))
    }

    pub fn of_parts([months, days, seconds, nanos]: [Whole; 4]) -> Self {
        Self { months, days, seconds, nanos }
    }

    pub fn of_days(days: Whole) -> Self {
        Self { days: days.clone(), ..Self::known(days.dialect(), 0, 0) }
    }

    /// The ticks of the column `x`. `None` if the engine has no such type.
    pub fn of_column(dialect: Dialect, ty: SqlType, x: &str) -> Option<Self> {
        if let SqlType::Date = ty {
            return Some(Self::of_days(calendar::day_of(dialect, x)));
        }
        let [seconds, nanos] = (dialect.syntax().time_parts)(ty, x)?;
        let days = if matches!(ty, SqlType::TimeOfDay) { 1.0 } else { 2.0 * MOST_DAYS };
        let seconds = Whole::atom(dialect, seconds, days * SECONDS_A_DAY as f64, Width::Long);
        let nanos = Whole::atom(dialect, nanos, SECOND as f64, Width::Long);
        Some(Self { seconds, nanos, ..Self::known(dialect, 0, 0) })
    }

    fn parts(&self) -> [&Whole; 4] {
        [&self.months, &self.days, &self.seconds, &self.nanos]
    }

    fn from_fn(part: impl FnMut(usize) -> Whole) -> Self {
        Self::of_parts(std::array::from_fn(part))
    }

    /// SQL that is null exactly where this time is.
    pub fn null_probe(&self) -> String {
        let varying = self.parts().into_iter().filter(|part| part.value().is_none()).cloned();
        varying.reduce(|sum, part| sum.plus(&part)).map_or("0".into(), |sum| sum.operand())
    }

    pub fn size(&self) -> usize {
        self.parts().iter().map(|part| part.text().len()).sum()
    }

    pub fn has_months(&self) -> bool {
        self.months.value() != Some(0)
    }

    pub fn has_days(&self) -> bool {
        self.days.value() != Some(0)
    }

    pub fn has_time(&self) -> bool {
        self.seconds.value() != Some(0) || self.nanos.value() != Some(0)
    }

    /// Whether every part but the months is zero.
    pub fn is_months(&self) -> bool {
        !self.has_days() && !self.has_time()
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::from_fn(|index| self.parts()[index].plus(other.parts()[index]))
    }

    pub fn minus(&self, other: &Self) -> Self {
        Self::from_fn(|index| self.parts()[index].minus(other.parts()[index]))
    }

    pub fn times(&self, factor: &Whole) -> Self {
        let is_zero = |part: &Whole| part.value() == Some(0);
        if !is_zero(&self.nanos) && factor.bound() * self.nanos.bound() > SAFE_TO_DOUBLE {
            // Each whole billion of the factor turns the nanoseconds into seconds, which keeps both parts small.
            let rest = factor.remainder(SECOND);
            let billions = Fraction::ratio(factor.minus(&rest), SECOND).count();
            let coarse = Self { nanos: 0.whole(factor.dialect()), ..self.clone() }.times(factor);
            let seconds = coarse.seconds.plus(&self.nanos.times(&billions));
            return Self { seconds, nanos: self.nanos.times(&rest), ..coarse };
        }
        // A null factor must make some part null, so if every part is zero the seconds are still multiplied.
        let carries_null = self.parts().into_iter().all(is_zero).then_some(2);
        Self::from_fn(|index| match self.parts()[index] {
            part if is_zero(part) && carries_null != Some(index) => part.clone(),
            part => part.times(factor),
        })
    }

    /// All but the months, in nanoseconds.
    pub fn nanos(&self) -> Whole {
        self.coarse().times(SECOND).plus(&self.nanos)
    }

    /// The days and the seconds, in seconds.
    fn coarse(&self) -> Whole {
        self.days.times(SECONDS_A_DAY).plus(&self.seconds)
    }

    /// Compares two values that have no months.
    pub fn compare(&self, comparison: Comparison, other: &Self) -> Logic {
        if self.has_time() || other.has_time() {
            let (seconds, nanos) = (self.coarse().minus(&other.coarse()), self.nanos.minus(&other.nanos));
            seconds.times(SECOND).plus(&nanos).compare(comparison, 0)
        } else {
            self.days.compare(comparison, &other.days)
        }
    }

    /// The seconds, with those that the nanoseconds add up to.
    fn whole_seconds(&self) -> Whole {
        self.seconds.plus(&floored(&self.nanos, SECOND))
    }

    /// The day in which this time lies, counted from 1970.
    pub fn day(&self) -> Whole {
        Fraction::from(self.days.plus(&floored(&self.whole_seconds(), SECONDS_A_DAY))).count()
    }

    /// The time since midnight.
    pub fn time(&self) -> Self {
        let seconds = self.whole_seconds().remainder(SECONDS_A_DAY).plus(SECONDS_A_DAY).remainder(SECONDS_A_DAY);
        let nanos = self.nanos.remainder(SECOND).plus(SECOND).remainder(SECOND);
        // The result must be null where only the days are.
        let seconds = if self.days.value().is_some() { seconds } else { seconds.plus(&self.days.sign().times(0)) };
        Self { seconds, nanos, ..Self::known(self.days.dialect(), 0, 0) }
    }

    /// The whole seconds, and the nanoseconds that are left.
    pub fn seconds_and_nanos(&self) -> [Whole; 2] {
        [self.days.times(SECONDS_A_DAY).plus(&self.whole_seconds()), self.time().nanos]
    }

    /// The whole minutes since midnight.
    pub fn minutes(&self) -> Whole {
        self.time().seconds.quotient(60)
    }

    /// What the clock shows at this instant, in the zone whose name is the text `zone`. SQLite knows no zones.
    pub fn in_zone(&self, zone: &str) -> Option<Self> {
        let (dialect, [utc, nanos]) = (self.days.dialect(), self.seconds_and_nanos());
        let local = dialect.syntax().in_zone?(utc.text(), zone);
        let seconds = Whole::atom(dialect, local, MOST_DAYS * SECONDS_A_DAY as f64, Width::Long);
        Some(Self { seconds, nanos, ..Self::known(dialect, 0, 0) })
    }

    /// Moves by the months of `span`, and then by the rest.
    pub fn forward(&self, span: &Self) -> Self {
        let mut moved = self.plus(&Self { months: 0.whole(self.days.dialect()), ..span.clone() });
        if span.has_months() {
            let months = Fraction::from(span.months.clone()).count();
            moved.days = moved.days.plus(&calendar::days_in_months(&self.day(), &months));
        }
        moved
    }

    pub fn pick(picker: &Rc<Picker>, values: &[Self]) -> Self {
        let all = |index: usize| values.iter().map(|ticks| ticks.parts()[index].clone()).collect();
        let shared = Self::from_fn(|index| Whole::pick_or_share(picker, all(index)));
        if shared.parts().iter().any(|part| part.value().is_none()) {
            return shared;
        }
        // Every part is a constant, but one must be null where no value is picked.
        let picked = shared.parts().iter().position(|part| part.value() != Some(0)).unwrap_or(2);
        Self::from_fn(|at| if at == picked { Whole::pick(picker, all(at)) } else { shared.parts()[at].clone() })
    }
}
