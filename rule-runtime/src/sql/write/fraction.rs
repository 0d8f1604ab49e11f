//! Exact numbers. As in a rule, a quotient is kept undivided, so nothing depends on how an engine rounds one.

use std::rc::Rc;

use super::logic::Comparison::{self, AtLeast, AtMost, Greater, Less};
use super::logic::Logic;
use super::picker::Picker;
use super::whole::{Operand, PAST_LONG, Whole, Width};
use crate::kinds::number::Exact;
use crate::sql::dialect::Dialect;

/// A count of characters or of units is clamped to this, which a float still holds with room to spare.
const LARGEST_COUNT: i128 = 1 << 50;

/// An exact number, which is null if its numerator or its denominator is.
#[derive(Clone)]
pub struct Fraction {
    pub numerator: Whole,
    /// Never zero.
    pub denominator: Whole,
    /// Whether the denominator is sure to be positive.
    is_sign_normalized: bool,
    /// Whether the number is of the integer kind.
    pub is_integer: bool,
    /// The most decimal places that it can have, if that is known although the denominator is no constant.
    places: Option<u32>,
}

/// The decimal places of one over `divisor`, unless they have no end.
fn places_of_reciprocal(divisor: i128) -> Option<u32> {
    (0..=i128::MAX.ilog10()).find(|places| 10_i128.pow(*places).checked_rem(divisor) == Some(0))
}

#[derive(Clone, Copy, PartialEq)]
pub enum Rounding {
    Down,
    Up,
    Nearest,
    TowardsZero,
}

impl From<Whole> for Fraction {
    fn from(numerator: Whole) -> Self {
        let (denominator, is_integer) = (1.whole(numerator.dialect()), numerator.bound().is_finite());
        Self { numerator, denominator, is_sign_normalized: true, is_integer, places: None }
    }
}

impl Fraction {
    pub fn known(dialect: Dialect, number: Exact) -> Self {
        let (numerator, denominator, scale) = number.trimmed().parts();
        let denominator = (0..scale).fold(Whole::known(dialect, denominator), |power, _| power.times(10));
        Self::decimal(Whole::known(dialect, numerator), denominator)
    }

    /// A number of the decimal kind. The denominator must be positive.
    pub fn decimal(numerator: Whole, denominator: Whole) -> Self {
        Self { numerator, denominator, is_sign_normalized: true, is_integer: false, places: None }
    }

    pub fn written(dialect: Dialect, number: i128) -> Self {
        number.whole(dialect).into()
    }

    pub fn ratio(numerator: Whole, divisor: i128) -> Self {
        let divisor = Self::written(numerator.dialect(), divisor);
        Self::from(numerator).over(&divisor)
    }

    pub fn has_no_denominator(&self) -> bool {
        self.denominator.value() == Some(1)
    }

    /// Whether the numerator is the value, and is not a decimal column or computed from one.
    pub fn is_whole(&self) -> bool {
        self.has_no_denominator() && self.numerator.bound().is_finite()
    }

    /// Whether the numerator is the value, and an integer column could hold it.
    pub fn is_plain_integer(&self) -> bool {
        self.is_integer && self.has_no_denominator() && self.numerator.is_exact() && self.numerator.bound() <= PAST_LONG
    }

    pub fn as_decimal(&self) -> Self {
        Self { is_integer: false, places: self.places(), ..self.clone() }
    }

    fn places(&self) -> Option<u32> {
        let of_denominator = self.denominator.value().filter(|_| self.numerator.bound().is_finite());
        self.is_integer.then_some(0).or(self.places).or_else(|| places_of_reciprocal(of_denominator?))
    }

    /// This number times a power of ten, and the exponent of that. `None` unless its decimal places are sure to end.
    pub fn digits(&self) -> Option<(Whole, u32)> {
        let constant = self.denominator.value().and_then(|divisor| Some((divisor, places_of_reciprocal(divisor)?)));
        match (constant, self.places()) {
            (Some((divisor, places)), known) if known.is_none_or(|known| known >= places) => {
                Some((self.numerator.times(10_i128.pow(places) / divisor), places))
            }
            (_, places) => {
                Some((self.numerator.times(10_i128.checked_pow(places?)?).divided_by(&self.denominator), places?))
            }
        }
    }

    /// The total or the extreme of this number over a list, which `combine` gives for the numerators. `None` if the
    /// items have no denominator in common.
    pub fn of_numerators(&self, combine: impl FnOnce(&Whole) -> Whole) -> Option<Self> {
        let (numerator, denominator) = match self.denominator.value() {
            Some(constant @ 1..) => (self.numerator.clone(), constant),
            Some(constant) => (self.numerator.times(-1), constant.checked_neg()?),
            None => self.digits().map(|(digits, places)| (digits, 10_i128.pow(places)))?,
        };
        let (numerator, denominator) = (combine(&numerator), denominator.whole(numerator.dialect()));
        Some(Self { numerator, denominator, is_sign_normalized: true, ..self.clone() })
    }

    /// SQL that is null exactly where this number is.
    pub fn null_probe(&self) -> String {
        match self.denominator.value() {
            Some(_) => self.numerator.operand(),
            None => self.numerator.sign().plus(&self.denominator.sign()).operand(),
        }
    }

    /// Brings both numbers to one denominator, and joins their numerators with `combine`.
    fn aligned(&self, other: &Self, combine: impl FnOnce(&Whole, &Whole) -> Whole) -> Self {
        if self.denominator.value().is_some() && self.denominator.value() == other.denominator.value() {
            return self.with(other, combine(&self.numerator, &other.numerator), self.denominator.clone());
        }
        let numerator = combine(&self.numerator.times(&other.denominator), &other.numerator.times(&self.denominator));
        self.with(other, numerator, self.denominator.times(&other.denominator))
    }

    fn with(&self, other: &Self, numerator: Whole, denominator: Whole) -> Self {
        let (is_sign_normalized, is_integer) =
            (self.is_sign_normalized && other.is_sign_normalized, self.is_integer && other.is_integer);
        let places = self.places().zip(other.places()).map(|(left, right)| left.max(right));
        Self { numerator, denominator, is_sign_normalized, is_integer, places }
    }

    pub fn plus(&self, other: &Self) -> Self {
        self.aligned(other, |left, right| left.plus(right))
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.aligned(other, |left, right| left.minus(right))
    }

    pub fn times(&self, other: &Self) -> Self {
        let places = self.places().zip(other.places()).map(|(left, right)| left.saturating_add(right));
        Self {
            places,
            ..self.with(other, self.numerator.times(&other.numerator), self.denominator.times(&other.denominator))
        }
    }

    /// The quotient. Like the remainder, it is null if `other` is zero.
    pub fn over(&self, other: &Self) -> Self {
        let is_sign_normalized = other.numerator.value().is_some_and(i128::is_positive);
        let (numerator, denominator) = (other.denominator.clone(), other.numerator.unless_zero());
        self.times(&Self { numerator, denominator, is_sign_normalized, is_integer: false, places: None })
    }

    pub fn remainder(&self, other: &Self) -> Self {
        self.aligned(other, |left, right| left.remainder(&right.unless_zero()))
    }

    pub fn scaled(&self, factor: impl Operand) -> Self {
        Self { numerator: self.numerator.times(factor), ..self.clone() }
    }

    /// -1, 0 or 1.
    pub fn sign(&self) -> Whole {
        if self.is_sign_normalized && self.denominator.value().is_some() {
            return self.numerator.sign();
        }
        self.numerator.sign().times(&self.denominator.sign())
    }

    pub fn compare(&self, comparison: Comparison, other: &Self) -> Logic {
        if comparison == Comparison::Equal || self.is_sign_normalized && other.is_sign_normalized {
            let left = self.numerator.times(&other.denominator);
            return left.compare(comparison, &other.numerator.times(&self.denominator));
        }
        self.minus(other).sign().compare(comparison, 0)
    }

    pub fn rounded(&self, way: Rounding) -> Self {
        if self.is_integer {
            return self.clone();
        }
        let dialect = self.numerator.dialect();
        let rest = Self { numerator: self.numerator.remainder(&self.denominator), ..self.clone() };
        let step = |comparison, rest: &Self, limit, step: i128| {
            (rest.compare(comparison, &Self::written(dialect, limit)), step.whole(dialect))
        };
        let stay = (true.into(), 0.whole(dialect));
        let twice = rest.scaled(2);
        let steps = match way {
            Rounding::Down => Whole::pick_by([step(Less, &rest, 0, -1), stay]),
            Rounding::Up => Whole::pick_by([step(Greater, &rest, 0, 1), stay]),
            Rounding::Nearest => Whole::pick_by([step(AtLeast, &twice, 1, 1), step(AtMost, &twice, -1, -1), stay]),
            Rounding::TowardsZero => stay.1,
        };
        let numerator = self.numerator.minus(&rest.numerator).plus(&steps.times(&self.denominator));
        Self { numerator, is_integer: true, ..self.clone() }
    }

    /// The nearest float, or a neighbour of it if the numerator or the denominator is beyond 2^53.
    pub fn approximate(&self) -> String {
        let double = |part: &Whole| format!("CAST({} AS {})", part.faithful(), part.dialect().syntax().double);
        match self.has_no_denominator() {
            true => double(&self.numerator),
            false => format!("({} / {})", double(&self.numerator), double(&self.denominator)),
        }
    }

    /// This integer as a [`Whole`] that is exact and fits 64 bits. Its magnitude is clamped to 2^50.
    pub fn count(&self) -> Whole {
        let (dialect, largest) = (self.numerator.dialect(), LARGEST_COUNT);
        match self.numerator.value().filter(|_| self.has_no_denominator()) {
            Some(number) => Whole::known(dialect, number.clamp(-largest, largest)),
            None if self.has_no_denominator() && self.numerator.bound() <= largest as f64 => self.numerator.clone(),
            None => {
                let near = self.approximate();
                let text = format!(
                    "CASE WHEN {near} > {largest} THEN {largest} WHEN {near} < -{largest} THEN -{largest} \
                     ELSE CAST(round({near}) AS BIGINT) END"
                );
                Whole::atom(dialect, text, largest as f64, Width::Long)
            }
        }
    }

    /// The numbers over one denominator, if that of each is a power of ten that is not large.
    fn with_same_places(values: &[Self]) -> Option<Vec<Self>> {
        let power = |value: &Self| {
            value
                .denominator
                .value()
                .filter(|own| *own > 0 && 1_000_000 % own == 0 && 10_i128.pow(own.ilog10()) == *own)
        };
        let common = values.iter().map(power).try_fold(1, |most, own| Some(own?.max(most)))?;
        let scaled = |value: &Self| {
            let denominator = common.whole(value.numerator.dialect());
            Some(Self { denominator, places: value.places(), ..value.scaled(common / power(value)?) })
        };
        values.iter().map(scaled).collect()
    }

    pub fn pick(picker: &Rc<Picker>, values: &[Self]) -> Self {
        let alike = Self::with_same_places(values);
        let values = alike.as_deref().unwrap_or(values);
        Self {
            places: values.iter().try_fold(0, |most, value| Some(value.places()?.max(most))),
            numerator: Whole::pick(picker, values.iter().map(|value| value.numerator.clone()).collect()),
            denominator: Whole::pick_or_share(picker, values.iter().map(|value| value.denominator.clone()).collect()),
            is_sign_normalized: values.iter().all(|value| value.is_sign_normalized),
            is_integer: values.iter().all(|value| value.is_integer),
        }
    }
}
