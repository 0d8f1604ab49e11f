//! Exact numbers. As in a rule, a quotient is kept undivided, so nothing depends on how an engine rounds one.

use std::rc::Rc;

use super::logic::{Comparison, Logic};
use super::picker::Picker;
use super::whole::{Operand, PAST_LONG, Whole, Width};
use crate::kinds::number::Exact;
use crate::sql::dialect::Dialect;

/// A count of characters or of units is cut to this, which a float still holds with room to spare.
const LARGEST_COUNT: i128 = 1 << 50;

/// It is null if either part is.
#[derive(Clone)]
pub struct Fraction {
    pub numerator: Whole,
    /// Never zero.
    pub denominator: Whole,
    /// Whether the denominator is sure to be positive.
    is_upright: bool,
    /// Whether it is of the integer kind.
    pub is_integer: bool,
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
        Self { numerator, denominator, is_upright: true, is_integer }
    }
}

impl Fraction {
    pub fn known(dialect: Dialect, number: Exact) -> Self {
        let (numerator, denominator, scale) = number.trimmed().parts();
        let denominator = (0..scale).fold(Whole::known(dialect, denominator), |power, _| power.times(10));
        Self::upright(Whole::known(dialect, numerator), denominator)
    }

    /// A decimal whose denominator is positive.
    pub fn upright(numerator: Whole, denominator: Whole) -> Self {
        Self { numerator, denominator, is_upright: true, is_integer: false }
    }

    pub fn written(dialect: Dialect, number: i128) -> Self {
        number.whole(dialect).into()
    }

    pub fn has_no_denominator(&self) -> bool {
        self.denominator.value() == Some(1)
    }

    /// Whether the numerator is the value, and a column could hold that.
    pub fn is_plain_integer(&self) -> bool {
        self.is_integer && self.has_no_denominator() && self.numerator.is_exact() && self.numerator.bound() <= PAST_LONG
    }

    pub fn as_decimal(&self) -> Self {
        Self { is_integer: false, ..self.clone() }
    }

    /// Something that is null if this is.
    pub fn probe(&self) -> String {
        if self.denominator.value().is_some() {
            self.numerator.operand()
        } else {
            self.numerator.sign().plus(&self.denominator.sign()).operand()
        }
    }

    /// The two numerators over one denominator, which `combine` makes one.
    fn aligned(&self, other: &Self, combine: impl FnOnce(&Whole, &Whole) -> Whole) -> Self {
        let is_shared = self.denominator.value().is_some() && self.denominator.value() == other.denominator.value();
        let (numerator, denominator) = match is_shared {
            true => (combine(&self.numerator, &other.numerator), self.denominator.clone()),
            false => (
                combine(&self.numerator.times(&other.denominator), &other.numerator.times(&self.denominator)),
                self.denominator.times(&other.denominator),
            ),
        };
        self.with(other, numerator, denominator)
    }

    fn with(&self, other: &Self, numerator: Whole, denominator: Whole) -> Self {
        let (is_upright, is_integer) = (self.is_upright && other.is_upright, self.is_integer && other.is_integer);
        Self { numerator, denominator, is_upright, is_integer }
    }

    pub fn plus(&self, other: &Self) -> Self {
        self.aligned(other, |left, right| left.plus(right))
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.aligned(other, |left, right| left.minus(right))
    }

    pub fn times(&self, other: &Self) -> Self {
        self.with(other, self.numerator.times(&other.numerator), self.denominator.times(&other.denominator))
    }

    /// Null if `other` is zero, as is the remainder.
    pub fn over(&self, other: &Self) -> Self {
        let is_upright = other.numerator.value().is_some_and(i128::is_positive);
        let (numerator, denominator) = (other.denominator.clone(), other.numerator.unless_zero());
        self.times(&Self { numerator, denominator, is_upright, is_integer: false })
    }

    pub fn remainder(&self, other: &Self) -> Self {
        self.aligned(other, |left, right| left.remainder(&right.unless_zero()))
    }

    pub fn scaled(&self, factor: impl Operand) -> Self {
        Self { numerator: self.numerator.times(factor), ..self.clone() }
    }

    /// -1, 0 or 1.
    pub fn sign(&self) -> Whole {
        if self.is_upright && self.denominator.value().is_some() {
            return self.numerator.sign();
        }
        self.numerator.sign().times(&self.denominator.sign())
    }

    pub fn compare(&self, comparison: Comparison, other: &Self) -> Logic {
        if comparison == Comparison::Equal || self.is_upright && other.is_upright {
            return self
                .numerator
                .times(&other.denominator)
                .compare(comparison, &other.numerator.times(&self.denominator));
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
        let steps = match (way, rest.scaled(2)) {
            (Rounding::Down, _) => Whole::pick_by([step(Comparison::Less, &rest, 0, -1), stay]),
            (Rounding::Up, _) => Whole::pick_by([step(Comparison::Greater, &rest, 0, 1), stay]),
            (Rounding::Nearest, twice) => Whole::pick_by([
                step(Comparison::AtLeast, &twice, 1, 1),
                step(Comparison::AtMost, &twice, -1, -1),
                stay,
            ]),
            (Rounding::TowardsZero, _) => stay.1,
        };
        let numerator = self.numerator.minus(&rest.numerator).plus(&steps.times(&self.denominator));
        Self { numerator, is_integer: true, ..self.clone() }
    }

    /// The nearest float, or if a part is beyond 2^53 one of those next to it.
    pub fn approximate(&self) -> String {
        let double = |part: &Whole| format!("CAST({} AS {})", part.faithful(), part.dialect().double());
        match self.has_no_denominator() {
            true => double(&self.numerator),
            false => format!("({} / {})", double(&self.numerator), double(&self.denominator)),
        }
    }

    /// An integer as one that is exact, fits 64 bits and has no denominator. A huge one is cut to 2^50.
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

    pub fn pick(picker: &Rc<Picker>, values: &[Self]) -> Self {
        Self {
            numerator: Whole::pick(picker, values.iter().map(|own| own.numerator.clone()).collect()),
            denominator: Whole::pick_or_share(picker, values.iter().map(|own| own.denominator.clone()).collect()),
            is_upright: values.iter().all(|own| own.is_upright),
            is_integer: values.iter().all(|own| own.is_integer),
        }
    }
}
