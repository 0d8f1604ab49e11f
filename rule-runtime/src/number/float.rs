//! Floats, and how they meet exact numbers.

use std::cmp::Ordering;
use std::fmt;

use super::Exact;

/// An `f64` that remembers whether it was read from an `f32`.
#[derive(Clone, Copy, Debug)]
pub struct Float {
    pub(crate) value: f64,
    pub(crate) single: bool,
}

/// 2^127, the first float past `i128`.
const PAST_INTEGERS: f64 = -(i128::MIN as f64);

impl Float {
    #[inline]
    pub(crate) fn double(value: f64) -> Self {
        Self { value, single: false }
    }

    /// An exact number as a float to use beside this one.
    #[inline]
    pub(crate) fn adopt(self, number: Exact) -> Self {
        let value = number.to_f64();
        if self.single && number.literal {
            Self { value: f64::from(value as f32), single: true }
        } else {
            Self::double(value)
        }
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
        if self.single { Exact::from_float(self.value as f32) } else { Exact::from_float(self.value) }
    }
}

impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.single { (self.value as f32).fmt(f) } else { self.value.fmt(f) }
    }
}
