//! Functions of numbers.

use crate::engine::Fallible;
use crate::ops::{Numeric, Of, Rounding, Signed, Ties, ToNumber};

/// The magnitude.
#[inline]
pub fn abs<'a, K: Signed<'a>>(Of(number): Of<'a, K>) -> Fallible<Of<'a, K::Out>> {
    K::apply(number, true).map(Of)
}

/// Rounds down.
#[inline]
pub fn floor<'a, K: Numeric<'a>>(Of(number): Of<'a, K>) -> Fallible<Of<'a, K::Out>> {
    K::whole(number, Rounding::Down).map(Of)
}

/// Rounds up.
#[inline]
pub fn ceil<'a, K: Numeric<'a>>(Of(number): Of<'a, K>) -> Fallible<Of<'a, K::Out>> {
    K::whole(number, Rounding::Up).map(Of)
}

/// The nearest whole number.
#[inline]
pub fn round<'a, K: Numeric<'a>>(Of(number): Of<'a, K>) -> Fallible<Of<'a, K::Out>> {
    K::whole(number, Rounding::Nearest).map(Of)
}

/// Rounds to `places` decimal places.
#[inline]
pub fn round_to<'a, K: Numeric<'a>>(Of(number): Of<'a, K>, places: i128) -> Fallible<Of<'a, K::Rounded>> {
    K::round(number, places, Ties::AwayFromZero).map(Of)
}

/// Rounds to `places` decimal places, and from halfway to the even digit.
#[inline]
pub fn round_half_even<'a, K: Numeric<'a>>(Of(number): Of<'a, K>, places: i128) -> Fallible<Of<'a, K::Rounded>> {
    K::round(number, places, Ties::ToEven).map(Of)
}

/// The square root.
#[inline]
pub fn sqrt<'a, K: Numeric<'a>>(Of(number): Of<'a, K>) -> Fallible<f64> {
    K::approximate(number).map(f64::sqrt)
}

/// The number that a value holds, if any.
#[inline]
pub fn to_number<'a, K: ToNumber<'a>>(Of(value): Of<'a, K>) -> Option<Of<'a, K::Out>> {
    K::to_number(value).map(Of)
}

/// A number of items or characters. A negative number counts as zero.
#[inline]
pub(super) fn as_count(number: i128) -> usize {
    usize::try_from(number.max(0)).unwrap_or(usize::MAX)
}
