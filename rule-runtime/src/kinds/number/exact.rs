//! Computing with exact fractions, which remember their decimal places.
//!
//! Each operation tries `i128` first, and falls back on [`Wide`] only if that overflows.

use std::cmp::Ordering;
use std::fmt;
use std::io::{Cursor, Write};

use rule_core::reading::{self, MAX_SCALE};

use super::fraction::Exact;
use super::wide::Wide;
use crate::engine::{Fallible, Fault};
use crate::ops::Ties;

const POWERS_OF_TEN: [i128; 39] = {
    let mut powers = [1; 39];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = powers[exponent - 1] * 10;
        exponent += 1;
    }
    powers
};

/// The most places of a `Decimal`, and of a printed fraction that does not end.
pub(crate) const DECIMAL_PLACES: u32 = 28;

/// Multiplies in one instruction when both sides are small, as they nearly always are.
#[cfg_attr(optimized, inline(always))]
fn product(left: i128, right: i128) -> Option<i128> {
    if right == 1 {
        return Some(left);
    }
    match (i64::try_from(left), i64::try_from(right)) {
        (Ok(left), Ok(right)) => Some(i128::from(left) * i128::from(right)),
        _ => {
            unlikely();
            left.checked_mul(right)
        }
    }
}

#[cold]
#[cfg_attr(optimized, inline(always))]
fn unlikely() {}

#[cfg_attr(optimized, inline(always))]
fn shifted(value: i128, places: u32) -> Option<i128> {
    if places == 0 { Some(value) } else { product(value, *POWERS_OF_TEN.get(places as usize)?) }
}

impl Exact {
    pub(crate) fn parse(text: &str) -> Option<Self> {
        reading::decimal(text).map(|(digits, scale)| Self::decimal(digits, scale))
    }

    /// Whether both numbers are decimals with the same number of places, as amounts of money mostly are.
    #[cfg_attr(optimized, inline(always))]
    fn is_aligned_with(self, other: Self) -> bool {
        self.scale == other.scale && self.denominator == 1 && other.denominator == 1
    }

    /// Both numerators over a common denominator and scale.
    #[cfg_attr(optimized, inline(always))]
    fn aligned(self, other: Self) -> Option<(i128, i128, u32)> {
        if self.is_aligned_with(other) {
            return Some((self.numerator, other.numerator, self.scale));
        }
        let (left, right) = (product(self.numerator, other.denominator)?, product(other.numerator, self.denominator)?);
        Some(match self.scale.cmp(&other.scale) {
            Ordering::Equal => (left, right, self.scale),
            Ordering::Less => (shifted(left, other.scale - self.scale)?, right, other.scale),
            Ordering::Greater => (left, shifted(right, self.scale - other.scale)?, self.scale),
        })
    }

    #[cfg_attr(optimized, inline(always))]
    fn combined(self, other: Self, fast: impl Fn(i128, i128) -> Option<i128>) -> Option<Self> {
        if self.is_aligned_with(other) {
            return Some(Self::decimal(fast(self.numerator, other.numerator)?, self.scale));
        }
        let (left, right, scale) = self.aligned(other)?;
        Some(Self::fraction(fast(left, right)?, product(self.denominator, other.denominator)?, scale))
    }

    /// `fast` if the computation in `i128` succeeded, or else the result of `slow`.
    #[cfg_attr(optimized, inline(always))]
    fn or_wide(self, other: Self, fast: Option<Self>, slow: fn(Wide, Wide) -> Wide) -> Fallible<Self> {
        match fast {
            Some(result) => Ok(result),
            None => Wide::apply(self.copied(), other.copied(), slow).ok_or(Fault::Overflow),
        }
    }

    /// A fresh copy for a cold call, so that the hot path need not keep the original in memory.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn copied(self) -> Self {
        Self::fraction(self.numerator, self.denominator, self.scale)
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn add(self, other: Self) -> Fallible<Self> {
        self.or_wide(other, self.combined(other, i128::checked_add), Wide::add)
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn subtract(self, other: Self) -> Fallible<Self> {
        self.or_wide(other, self.combined(other, i128::checked_sub), Wide::subtract)
    }

    /// `other` must not be zero.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn remainder(self, other: Self) -> Fallible<Self> {
        self.or_wide(other, self.combined(other, i128::checked_rem), Wide::remainder)
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn multiply(self, other: Self) -> Fallible<Self> {
        let scale = self.scale + other.scale;
        let fast = match (product(self.numerator, other.numerator), product(self.denominator, other.denominator)) {
            (Some(numerator), Some(denominator)) if scale <= MAX_SCALE => {
                Some(Self::fraction(numerator, denominator, scale))
            }
            _ => None,
        };
        self.or_wide(other, fast, Wide::multiply)
    }

    /// `other` must not be zero.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn divide(self, other: Self) -> Fallible<Self> {
        self.or_wide(other, self.quotient(other), Wide::divide)
    }

    #[cfg_attr(optimized, inline(always))]
    fn quotient(self, other: Self) -> Option<Self> {
        let numerator = shifted(product(self.numerator, other.denominator)?, other.scale.saturating_sub(self.scale))?;
        let denominator = product(other.numerator, self.denominator)?;
        let scale = self.scale.saturating_sub(other.scale);
        Some(if denominator < 0 {
            Self::fraction(numerator.checked_neg()?, denominator.checked_neg()?, scale)
        } else {
            Self::fraction(numerator, denominator, scale)
        })
    }

    #[inline]
    pub(crate) fn negate(self) -> Fallible<Self> {
        Ok(Self { literal: self.literal, ..Self::decimal(0, 0).subtract(self)? })
    }

    pub(crate) fn power(self, exponent: i128) -> Fallible<Self> {
        let one = Self::decimal(1, 0);
        let mut base = match (exponent < 0, self.numerator == 0) {
            (true, true) => return Err(Fault::DivisionByZero),
            (true, false) => one.divide(self)?,
            (false, _) => self,
        };
        let (mut result, mut remaining) = (one, exponent.unsigned_abs());
        while remaining > 0 {
            if remaining & 1 == 1 {
                result = result.multiply(base)?;
            }
            remaining >>= 1;
            if remaining > 0 {
                base = base.multiply(base)?;
            }
        }
        Ok(result)
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn compare(self, other: Self) -> Ordering {
        match self.aligned(other) {
            Some((left, right, _)) => left.cmp(&right),
            None => Wide::compare(self.copied(), other.copied()),
        }
    }

    #[inline]
    pub(crate) fn sign(self) -> Ordering {
        self.numerator.cmp(&0)
    }

    /// The whole part, and the sign of what is left over.
    #[inline]
    pub(crate) fn truncate(self) -> (i128, Ordering) {
        match shifted(self.denominator, self.scale) {
            Some(divisor) => (self.numerator / divisor, (self.numerator % divisor).cmp(&0)),
            // The divisor is past `i128`, so the number is a proper fraction.
            None => (0, self.sign()),
        }
    }

    /// [`Exact::round_with`], where ties go away from zero.
    #[inline]
    pub(crate) fn round(self, places: i128) -> Fallible<Self> {
        self.round_with(places, Ties::AwayFromZero)
    }

    /// Rounds to `places`. A number with fewer places keeps them.
    #[inline]
    pub(crate) fn round_with(self, places: i128, ties: Ties) -> Fallible<Self> {
        if self.denominator == 1 && i128::from(self.scale) <= places {
            return Ok(self.copied());
        }
        let fast = u32::try_from(places).ok().filter(|places| *places <= MAX_SCALE).and_then(|places| {
            let numerator = shifted(self.numerator, places.saturating_sub(self.scale))?;
            let divisor = shifted(self.denominator, self.scale.saturating_sub(places))?;
            let left_over = (numerator % divisor).abs();
            let goes_away = ties.goes_away(left_over.cmp(&(divisor - left_over)), || numerator / divisor % 2 != 0);
            let away = if goes_away { numerator.signum() } else { 0 };
            Some(Self::decimal(numerator / divisor + away, places))
        });
        fast.or_else(|| Wide::round(self, places, ties)).ok_or(Fault::Overflow)
    }

    /// The digits and scale of the nearest decimal with 96 bits of digits and at most `places`.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn fitted(self, places: u32) -> Option<(i128, u32)> {
        if self.has_96_bits() && self.scale <= places {
            Some((self.numerator, self.scale))
        } else {
            self.copied().rounded_to_fit(places)
        }
    }

    #[inline]
    fn has_96_bits(&self) -> bool {
        self.denominator == 1 && self.numerator.unsigned_abs() >> 96 == 0
    }

    fn rounded_to_fit(self, places: u32) -> Option<(i128, u32)> {
        let whole_digits = self.truncate().0.unsigned_abs().checked_ilog10().unwrap_or(0);
        let mut candidates = (0..=places.saturating_sub(whole_digits)).rev().take(4);
        let nearest = candidates.find_map(|places| self.round(places.into()).ok().filter(Self::has_96_bits))?;
        let (mut digits, mut scale) = (nearest.numerator, nearest.scale);
        while scale > self.scale && digits % 10 == 0 {
            (digits, scale) = (digits / 10, scale - 1);
        }
        Some((digits, scale))
    }

    /// The nearest float.
    #[inline]
    pub(crate) fn to_f64(self) -> f64 {
        const EXACT_IN_FLOAT: i128 = 1 << f64::MANTISSA_DIGITS;
        match shifted(self.denominator, self.scale) {
            Some(divisor)
                if divisor <= EXACT_IN_FLOAT && (-EXACT_IN_FLOAT..=EXACT_IN_FLOAT).contains(&self.numerator) =>
            {
                self.numerator as i64 as f64 / divisor as i64 as f64
            }
            _ => self.copied().to_f64_through_text(),
        }
    }

    /// The standard library's parser rounds correctly, where a division would round twice.
    #[cold]
    fn to_f64_through_text(self) -> f64 {
        let long = Wide::long_division(self).unwrap_or(self);
        with_text(format_args!("{}e-{}", long.numerator, long.scale), |text| text.parse().ok()).unwrap_or(f64::NAN)
    }

    /// The shortest decimal that reads back as `value`, if that is finite and in range.
    pub(crate) fn from_float(value: impl fmt::LowerExp) -> Option<Self> {
        with_text(format_args!("{value:e}"), Self::parse)
    }
}

/// Formats a number without allocating.
pub(crate) fn with_text<T>(text: fmt::Arguments<'_>, read: impl FnOnce(&str) -> Option<T>) -> Option<T> {
    let mut buffer = Cursor::new([0; 64]);
    buffer.write_fmt(text).ok()?;
    read(std::str::from_utf8(buffer.get_ref().get(..buffer.position() as usize)?).ok()?)
}

impl fmt::Display for Exact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (digits, scale) = if self.denominator == 1 {
            (self.numerator, self.scale)
        } else {
            let magnitude = self.numerator.unsigned_abs().checked_ilog10().unwrap_or(0);
            let leading_zeros = (self.denominator.ilog10() + self.scale).saturating_sub(magnitude + 1);
            self.fitted(DECIMAL_PLACES + leading_zeros)
                .unwrap_or_else(|| (self.round(0).map_or(0, |whole| whole.numerator), 0))
        };
        let places = scale as usize;
        let text = format!("{:0width$}", digits.unsigned_abs(), width = places + 1);
        let (whole, fraction) = text.split_at(text.len() - places);
        write!(f, "{}{whole}{}{fraction}", if digits < 0 { "-" } else { "" }, if places > 0 { "." } else { "" })
    }
}
