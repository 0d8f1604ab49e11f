//! The slow route of [`Exact`], for when a step does not fit in `i128`.
//!
//! It computes exactly in 1,024 bits on the stack, reduces the fraction, and rounds only if that
//! still does not fit.

use std::cmp::Ordering;

use bnum::cast::As;
use bnum::types::I1024;
use rule_core::reading::MAX_SCALE;

use super::fraction::Exact;
use crate::ops::Ties;

/// The digits kept of a fraction that is too long. One more would not always fit in `i128`.
const DIGITS: i64 = 37;
/// A number this many places below another cannot change its kept digits. Shifting by it adds 499
/// bits to a product of two `i128`, which leaves room for the long division.
const NEGLIGIBLE: i64 = 150;

/// `numerator / denominator / 10^scale`, with a positive denominator.
#[derive(Clone, Copy)]
pub(super) struct Wide {
    numerator: I1024,
    denominator: I1024,
    scale: i64,
}

fn big(value: i128) -> I1024 {
    value.as_()
}

fn shifted(value: I1024, places: i64) -> I1024 {
    if places > 0 { value * big(10).pow(places as u32) } else { value }
}

fn digit_count(value: I1024) -> i64 {
    value.abs().checked_ilog10().map_or(0, i64::from)
}

impl From<Exact> for Wide {
    fn from(number: Exact) -> Self {
        Self { numerator: big(number.numerator), denominator: big(number.denominator), scale: number.scale.into() }
    }
}

impl Wide {
    /// Gives `None` if the result is too large.
    #[cold]
    #[inline(never)]
    pub fn apply(left: Exact, right: Exact, operation: fn(Self, Self) -> Self) -> Option<Exact> {
        operation(left.into(), right.into()).narrowed()
    }

    #[cold]
    #[inline(never)]
    pub fn compare(left: Exact, right: Exact) -> Ordering {
        Self::from(left).subtract(right.into()).numerator.cmp(&big(0))
    }

    #[cold]
    pub fn round(number: Exact, places: i128, ties: Ties) -> Option<Exact> {
        let number = Self::from(number);
        let places = places.clamp(-i128::from(NEGLIGIBLE), (number.scale + NEGLIGIBLE).into());
        number.rounded(places as i64, ties).narrowed()
    }

    /// The number with a denominator of 1.
    pub fn long_division(number: Exact) -> Option<Exact> {
        if number.denominator == 1 { Some(number) } else { Self::from(number).approximated() }
    }

    /// Both numerators over a common denominator and scale, and a `Wide` that holds that denominator and scale.
    fn aligned(self, other: Self) -> (I1024, I1024, Self) {
        let scale = self.scale.max(other.scale);
        (
            shifted(self.numerator * other.denominator, scale - self.scale),
            shifted(other.numerator * self.denominator, scale - other.scale),
            Self { denominator: self.denominator * other.denominator, scale, ..self },
        )
    }

    pub fn add(self, other: Self) -> Self {
        if (self.scale - other.scale).abs() > NEGLIGIBLE {
            let (large, tiny) = if self.scale < other.scale { (self, other) } else { (other, self) };
            return if large.numerator == big(0) { tiny } else { large };
        }
        let (left, right, common) = self.aligned(other);
        Self { numerator: left + right, ..common }
    }

    pub fn subtract(self, other: Self) -> Self {
        self.add(Self { numerator: -other.numerator, ..other })
    }

    pub fn multiply(self, other: Self) -> Self {
        Self {
            numerator: self.numerator * other.numerator,
            denominator: self.denominator * other.denominator,
            scale: self.scale + other.scale,
        }
    }

    pub fn divide(self, other: Self) -> Self {
        let numerator = other.denominator * other.numerator.signum();
        self.multiply(Self { numerator, denominator: other.numerator.abs(), scale: -other.scale })
    }

    pub fn remainder(self, other: Self) -> Self {
        if self.scale - other.scale > NEGLIGIBLE {
            return self;
        }
        // The dividend may need more places than fit, so it gets them one at a time.
        let (left, right, common) = Self { scale: self.scale.max(other.scale), ..self }.aligned(other);
        let numerator = (self.scale..other.scale).fold(left % right, |rest, _| rest * big(10) % right);
        Self { numerator, ..common }
    }

    /// Rounds to `places`, ties away from zero.
    fn rounded(self, places: i64, ties: Ties) -> Self {
        let shift = places - self.scale;
        let numerator = if shift < -NEGLIGIBLE - DIGITS {
            big(0)
        } else {
            let (numerator, divisor) = (shifted(self.numerator, shift), shifted(self.denominator, -shift));
            let rest = ((numerator % divisor).abs() * big(2)).cmp(&divisor);
            let away = ties.goes_away(rest, || numerator / divisor % big(2) != big(0));
            numerator / divisor + if away { numerator.signum() } else { big(0) }
        };
        Self { numerator, denominator: big(1), scale: places }
    }

    fn fitting(self) -> Option<Exact> {
        let scale = u32::try_from(self.scale).ok().filter(|scale| *scale <= MAX_SCALE)?;
        Some(Exact::fraction(self.numerator.try_into().ok()?, self.denominator.try_into().ok()?, scale))
    }

    fn narrowed(mut self) -> Option<Exact> {
        if self.numerator == big(0) {
            return Some(Exact::decimal(0, self.scale.clamp(0, DIGITS) as u32));
        }
        if self.scale < -NEGLIGIBLE {
            return None;
        }
        (self.numerator, self.scale) = (shifted(self.numerator, -self.scale), self.scale.max(0));
        let reduced = self.reduced();
        reduced.fitting().or_else(|| reduced.without_places()).or_else(|| reduced.approximated())
    }

    /// Moves the scale into the denominator, where its twos and fives may cancel and let the number fit.
    fn without_places(self) -> Option<Exact> {
        if self.scale > NEGLIGIBLE {
            return None;
        }
        Self { denominator: shifted(self.denominator, self.scale), scale: 0, ..self }.reduced().fitting()
    }

    fn reduced(self) -> Self {
        let (mut common, mut rest) = (self.numerator.abs(), self.denominator);
        while rest != big(0) {
            (common, rest) = (rest, common % rest);
        }
        Self { numerator: self.numerator / common, denominator: self.denominator / common, ..self }
    }

    fn approximated(self) -> Option<Exact> {
        let places = self.scale + DIGITS - digit_count(self.numerator) + digit_count(self.denominator);
        self.rounded(places.clamp(0, MAX_SCALE.into()), Ties::AwayFromZero).fitting().map(Exact::trimmed)
    }
}
