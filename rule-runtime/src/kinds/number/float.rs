//! Floats, and how they meet exact numbers.

use std::cmp::Ordering;
use std::fmt;

use super::exact::with_text;
use super::fraction::Exact;

/// An `f64` that remembers where it came from.
#[derive(Clone, Copy, Debug)]
pub struct Float {
    pub(crate) value: f64,
    pub(super) precision: Precision,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Precision {
    Double,
    /// It was read from an `f32`.
    Single,
    /// A literal in the rule, which is rounded to an `f32` when the other operand is an `f32`.
    Literal,
}

/// 2^127, the first float past `i128`.
const PAST_INTEGERS: f64 = -(i128::MIN as f64);

impl Float {
    #[inline]
    pub(crate) const fn double(value: f64) -> Self {
        Self { value, precision: Precision::Double }
    }

    #[inline]
    pub(crate) fn single(value: f32) -> Self {
        Self { value: value.into(), precision: Precision::Single }
    }

    #[inline]
    pub(crate) fn from_exact(number: Exact) -> Self {
        Self { value: number.to_f64(), precision: if number.literal { Precision::Literal } else { Precision::Double } }
    }

    #[cfg(feature = "sql")]
    pub(crate) fn is_single(self) -> bool {
        self.precision == Precision::Single
    }

    /// This number, rounded to an `f32` if it is a literal and `other` is an `f32`.
    #[inline]
    pub(crate) fn beside(self, other: Self) -> Self {
        if self.precision == Precision::Literal && other.precision == Precision::Single {
            Some(narrowed(self.value)).filter(|narrow| narrow.is_finite()).map_or(self, Self::single)
        } else {
            self
        }
    }

    /// Converts `number` to a float, for an operation whose other operand is `self`.
    #[inline]
    pub(super) fn adopt(self, number: Exact) -> Self {
        Self::from_exact(number).beside(self)
    }

    #[inline]
    pub(crate) fn from_integer(value: i128) -> Self {
        // Converting an `i64` is one instruction, and an `i128` a call.
        Self::double(i64::try_from(value).map_or_else(|_| value as f64, |small| small as f64))
    }

    /// The whole part, if it is in range.
    #[inline]
    pub(crate) fn truncate(self) -> Option<i128> {
        (-PAST_INTEGERS..PAST_INTEGERS).contains(&self.value).then_some(self.value as i128)
    }

    /// Compares without rounding the integer.
    #[inline]
    pub(crate) fn compare_integer(self, integer: i128) -> Option<Ordering> {
        let rounded = Self::from_integer(integer).value;
        if integer.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS || self.value != rounded {
            return self.value.partial_cmp(&rounded);
        }
        Some(self.truncate().map_or(Ordering::Greater, |whole| whole.cmp(&integer)))
    }

    pub(crate) fn to_exact(self) -> Option<Exact> {
        if self.precision == Precision::Single {
            Exact::from_float(self.value as f32)
        } else {
            Exact::from_float(self.value)
        }
    }
}

/// The `f32` that Rust would make of the literal that gave `value`.
#[inline]
fn narrowed(value: f64) -> f32 {
    const DROPPED_BITS: u32 = f64::MANTISSA_DIGITS - f32::MANTISSA_DIGITS;
    // Rounding to an `f64` may have put it halfway between two `f32`s. Then its decimal digits decide.
    if value.to_bits().trailing_zeros() == DROPPED_BITS - 1 { narrowed_through_text(value) } else { value as f32 }
}

#[cold]
fn narrowed_through_text(value: f64) -> f32 {
    with_text(format_args!("{value:e}"), |text| text.parse().ok()).unwrap_or(value as f32)
}

impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.precision == Precision::Single { (self.value as f32).fmt(f) } else { self.value.fmt(f) }
    }
}
