//! Floats. PostgreSQL and Spark put NaN above every number, where a rule has it neither above, below nor equal.

use super::fraction::{Fraction, Rounding};
use super::logic::{Comparison, Logic};
use super::picker::Picker;
use super::whole::{OVERFLOW, PAST_DOUBLE, PAST_LONG, Whole, Width};
use crate::sql::dialect::Dialect;
use crate::sql::parameter::Parameter;

/// An `f64`.
#[derive(Clone)]
pub struct Real {
    pub dialect: Dialect,
    pub text: String,
    /// What it is beside an `f32`, if that can differ, as it does for a literal.
    pub narrowed: Option<String>,
    /// For which rows it was read from an `f32`.
    pub is_single: Logic,
}

fn written(dialect: Dialect, number: f64) -> String {
    Parameter::Float(number).written(dialect)
}

/// True of all but NaN, which SQLite does not have.
pub fn is_number(dialect: Dialect, text: &str) -> Logic {
    if dialect == Dialect::Sqlite {
        true.into()
    } else {
        Comparison::Equal.of(text, written(dialect, f64::NAN)).negated()
    }
}

impl Real {
    pub fn new(dialect: Dialect, text: String) -> Self {
        Self { dialect, text, narrowed: None, is_single: false.into() }
    }

    /// Its text, to be used beside `other`.
    pub fn beside(&self, other: &Self) -> String {
        match (&self.narrowed, &other.is_single) {
            (None, _) | (_, Logic::Fixed(Some(false))) => self.text.clone(),
            (Some(narrowed), is_single) => {
                Picker::new(self.dialect, [is_single.clone(), true.into()]).pick([narrowed.clone(), self.text.clone()])
            }
        }
    }

    /// The result of a function that keeps its precision.
    pub fn map(&self, function: impl Fn(&str) -> String) -> Self {
        Self { text: function(&self.text), narrowed: self.narrowed.as_deref().map(function), ..self.clone() }
    }

    /// `comparison` of the two texts, made false where one is NaN and the other is not null.
    fn guarded(&self, plain: Logic, own: &str, other: String) -> Logic {
        Logic::all([plain, Logic::any([is_number(self.dialect, own), Logic::is_null(other)])])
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
        let (dialect, own, near) = (self.dialect, &self.text, integer.approximate());
        let mut plain = comparison.of(own, &near);
        if integer.numerator.bound() > PAST_DOUBLE {
            // Where the two round alike, the float is whole, and can be made an integer without loss.
            let tie = |shift: i128| {
                let limit = written(dialect, PAST_LONG * shift as f64);
                let fits =
                    Logic::all([Comparison::Equal.of(own, &near), Comparison::Less.of(format!("abs({own})"), limit)]);
                let whole = Whole::atom(dialect, format!("CAST({own} / {shift} AS BIGINT)"), PAST_LONG, Width::Long);
                (fits, Fraction::from(whole.times(shift)).compare(comparison, integer))
            };
            let (conditions, answers): (Vec<_>, Vec<_>) = [tie(1), tie(1024), (true.into(), plain)].into_iter().unzip();
            plain = Logic::Is(Picker::new(dialect, conditions).pick(answers.iter().map(|own| own.text(dialect))), true);
        }
        self.guarded(plain, own, integer.probe())
    }

    pub fn rounded(&self, way: Rounding) -> Self {
        let (double, limit) = (self.dialect.double(), PAST_DOUBLE as i64);
        self.map(|x| {
            // One engine's cast rounds and another's cuts, so the result is put right by a step.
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

    /// For which rows a rule has no whole part for it. They include NaN, which is above every number here.
    pub fn is_beyond_integers(&self) -> Logic {
        let [least, limit] = [i128::MIN as f64, -(i128::MIN as f64)].map(|end| written(self.dialect, end));
        Logic::any([Comparison::Less.of(&self.text, least), Comparison::AtLeast.of(&self.text, limit)])
    }

    /// Its whole part, or null if a rule has none for it. The query fails if that does not fit 64 bits.
    pub fn truncated(&self) -> Whole {
        let (dialect, own, whole) = (self.dialect, &self.text, self.rounded(Rounding::TowardsZero).text);
        let [long, wide] = [PAST_LONG, -(i128::MIN as f64)].map(|limit| written(dialect, limit));
        // SQLite's cast would give the nearest that fits.
        let beyond = if dialect == Dialect::Sqlite { OVERFLOW.into() } else { format!("CAST({own} AS BIGINT)") };
        let text = format!(
            "CASE WHEN {own} >= - {long} AND {own} < {long} THEN CAST({whole} AS BIGINT) \
             WHEN {own} >= - {wide} AND {own} < {wide} THEN {beyond} END"
        );
        Whole::atom(dialect, text, PAST_LONG, Width::Long)
    }

    /// NaN where `text` is negative, which is an error to PostgreSQL, and else `result`.
    pub fn unless_negative(&self, result: &str) -> Self {
        let (dialect, own) = (self.dialect, &self.text);
        Self::new(dialect, format!("CASE WHEN {own} < 0 THEN {} ELSE {result} END", written(dialect, f64::NAN)))
    }

    pub fn pick(dialect: Dialect, picker: &Picker, values: &[Self]) -> Self {
        let narrowed = values.iter().map(|own| own.narrowed.as_ref().unwrap_or(&own.text).clone());
        let is_single = match values.iter().all(|own| matches!(own.is_single, Logic::Fixed(Some(false)))) {
            true => false.into(),
            false => Logic::Is(picker.pick(values.iter().map(|own| own.is_single.text(dialect))), true),
        };
        Self {
            dialect,
            text: picker.pick(values.iter().map(|own| own.text.clone())),
            narrowed: values.iter().any(|own| own.narrowed.is_some()).then(|| picker.pick(narrowed)),
            is_single,
        }
    }
}
