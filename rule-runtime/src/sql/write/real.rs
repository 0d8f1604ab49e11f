//! Floats. PostgreSQL and Spark put NaN above every number, where a rule has it neither above, below nor equal.

use super::fraction::{Fraction, Rounding};
use super::logic::{Comparison, Logic};
use super::picker::Picker;
use super::whole::{OVERFLOW, PAST_DOUBLE, PAST_LONG, Whole, Width};
use crate::sql::dialect::Dialect;

/// An `f64`.
#[derive(Clone)]
pub struct Real {
    pub dialect: Dialect,
    pub text: String,
    /// The text to use beside an `f32`, if that can differ, as it does for the literal `0.1`.
    pub narrowed: Option<String>,
    /// The rows for which the number was read from an `f32`.
    pub is_single: Logic,
}

fn written(dialect: Dialect, number: f64) -> String {
    (dialect.syntax().float_literal)(number)
}

/// True of every float but NaN, which SQLite does not have.
pub fn is_number(dialect: Dialect, text: &str) -> Logic {
    match dialect.syntax().has_nan {
        false => true.into(),
        true => Comparison::Equal.of(text, written(dialect, f64::NAN)).negated(),
    }
}

impl Real {
    pub fn new(dialect: Dialect, text: String) -> Self {
        Self { dialect, text, narrowed: None, is_single: false.into() }
    }

    /// The text to use when the other operand is `other`.
    pub fn beside(&self, other: &Self) -> String {
        match (&self.narrowed, &other.is_single) {
            (None, _) | (_, Logic::Fixed(Some(false))) => self.text.clone(),
            (Some(narrowed), is_single) => {
                Picker::new(self.dialect, [is_single.clone(), true.into()]).pick([narrowed.clone(), self.text.clone()])
            }
        }
    }

    /// Applies an SQL function that keeps the precision, such as `abs`.
    pub fn map(&self, function: impl Fn(&str) -> String) -> Self {
        Self { text: function(&self.text), narrowed: self.narrowed.as_deref().map(function), ..self.clone() }
    }

    /// The comparison `plain`, made false where `float` is NaN and `other` is not null.
    fn guarded(&self, plain: Logic, float: &str, other: String) -> Logic {
        Logic::all([plain, Logic::any([is_number(self.dialect, float), Logic::is_null(other)])])
    }

    pub fn compare(&self, comparison: Comparison, other: &Self) -> Logic {
        let (left, right) = (self.beside(other), other.beside(self));
        let plain = comparison.of(&left, &right);
        match comparison {
            Comparison::Less | Comparison::AtMost => self.guarded(plain, &right, left),
            _ => self.guarded(plain, &left, right),
        }
    }

    /// Compares without rounding the integer, if that is within 2^73.
    pub fn compare_integer(&self, comparison: Comparison, integer: &Fraction) -> Logic {
        let (dialect, float, near) = (self.dialect, &self.text, integer.approximate());
        let mut plain = comparison.of(float, &near);
        if integer.numerator.bound() > PAST_DOUBLE {
            // Where the two round alike, the float is whole, and can be made an integer without loss.
            let tie = |shift: i128| {
                let limit = written(dialect, PAST_LONG * shift as f64);
                let fits = Logic::all([
                    Comparison::Equal.of(float, &near),
                    Comparison::Less.of(format!("abs({float})"), limit),
                ]);
                let whole = Whole::atom(dialect, format!("CAST({float} / {shift} AS BIGINT)"), PAST_LONG, Width::Long);
                (fits, Fraction::from(whole.times(shift)).compare(comparison, integer))
            };
            let (conditions, answers): (Vec<_>, Vec<_>) = [tie(1), tie(1024), (true.into(), plain)].into_iter().unzip();
            plain = Logic::Is(Picker::new(dialect, conditions).pick(answers.iter().map(|arm| arm.text(dialect))), true);
        }
        self.guarded(plain, float, integer.null_probe())
    }

    pub fn rounded(&self, way: Rounding) -> Self {
        let (double, limit) = (self.dialect.syntax().double, PAST_DOUBLE as i64);
        self.map(|x| {
            // One engine's cast rounds and another's truncates, so the result is corrected by up to 1.
            let near = format!("CAST(CAST({x} AS BIGINT) AS {double})");
            let (up, down) = match way {
                Rounding::Down => ("1 = 0".into(), format!("{x} < {near}")),
                Rounding::Up => (format!("{x} > {near}"), "1 = 0".into()),
                Rounding::Nearest => {
                    (format!("{x} > 0 AND 2 * ({x} - {near}) >= 1"), format!("{x} < 0 AND 2 * ({near} - {x}) >= 1"))
                }
                Rounding::TowardsZero => (format!("{x} < 0 AND {x} > {near}"), format!("{x} > 0 AND {x} < {near}")),
            };
            format!("CASE WHEN abs({x}) < {limit} THEN {near} + CASE WHEN {up} THEN 1 WHEN {down} THEN -1 ELSE 0 END ELSE {x} END")
        })
    }

    /// The rows for which the whole part does not fit an `i128`. They include NaN, which SQL puts above every number.
    pub fn is_beyond_integers(&self) -> Logic {
        let [least, limit] = [i128::MIN as f64, -(i128::MIN as f64)].map(|end| written(self.dialect, end));
        Logic::any([Comparison::Less.of(&self.text, least), Comparison::AtLeast.of(&self.text, limit)])
    }

    /// The whole part, or null if it does not fit an `i128`. The query fails if it fits that, but not 64 bits.
    pub fn truncated(&self) -> Whole {
        let (dialect, float, whole) = (self.dialect, &self.text, self.rounded(Rounding::TowardsZero).text);
        let [long, wide] = [PAST_LONG, -(i128::MIN as f64)].map(|limit| written(dialect, limit));
        // SQLite's cast would give the nearest that fits.
        let beyond =
            if dialect.syntax().wide_type.is_none() { OVERFLOW.into() } else { format!("CAST({float} AS BIGINT)") };
        let text = format!(
            "CASE WHEN {float} >= - {long} AND {float} < {long} THEN CAST({whole} AS BIGINT) \
             WHEN {float} >= - {wide} AND {float} < {wide} THEN {beyond} END"
        );
        Whole::atom(dialect, text, PAST_LONG, Width::Long)
    }

    /// A float that is whole, as an integer. The query fails if it does not fit 64 bits.
    pub fn as_integer(&self) -> Whole {
        Whole::atom(self.dialect, format!("CAST({} AS BIGINT)", self.text), PAST_LONG, Width::Long)
    }

    /// `result`, or NaN where this number is negative, since PostgreSQL raises an error for the root of one.
    pub fn unless_negative(&self, result: &str) -> Self {
        let nan = written(self.dialect, f64::NAN);
        Self::new(self.dialect, format!("CASE WHEN {} < 0 THEN {nan} ELSE {result} END", self.text))
    }

    pub fn pick(dialect: Dialect, picker: &Picker, values: &[Self]) -> Self {
        let text = picker.pick(values.iter().map(|real| real.text.clone()));
        let narrowed = values.iter().map(|real| real.narrowed.as_ref().unwrap_or(&real.text).clone());
        let narrowed = values.iter().any(|real| real.narrowed.is_some()).then(|| picker.pick(narrowed));
        let is_single = match values.iter().all(|real| real.is_single == false.into()) {
            true => false.into(),
            false => Logic::Is(picker.pick(values.iter().map(|real| real.is_single.text(dialect))), true),
        };
        Self { dialect, text, narrowed, is_single }
    }
}
