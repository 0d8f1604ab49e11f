//! Rounding and signs, for each kind of number.

use std::cmp::Ordering;

use super::arithmetic::Number;
use super::exact::with_text;
use super::float::{Float, Precision};
use super::fraction::Exact;
use crate::engine::{Fallible, Fault};
use crate::fact::kind::{decimal, float, integer};
use crate::ops::{Numeric, Rounding, Signed, Ties};

#[diagnostic::do_not_recommend]
impl Numeric<'_> for integer {
    type Out = integer;
    type Rounded = integer;

    #[inline]
    fn whole(number: i128, _: Rounding) -> Fallible<i128> {
        Ok(number)
    }

    #[inline]
    fn round(number: i128, places: i128, ties: Ties) -> Fallible<i128> {
        Ok(Exact::decimal(number, 0).round_with(places, ties)?.truncate().0)
    }

    #[inline]
    fn approximate(number: i128) -> Fallible<f64> {
        Ok(Self::to_float(number).value)
    }
}

#[diagnostic::do_not_recommend]
impl Numeric<'_> for decimal {
    type Out = integer;
    type Rounded = decimal;

    #[inline]
    fn whole(number: Exact, way: Rounding) -> Fallible<i128> {
        let (whole, rest) = number.truncate();
        Ok(match (way, rest) {
            (Rounding::Nearest, _) => number.round(0)?.truncate().0,
            (Rounding::Down, Ordering::Less) => whole - 1,
            (Rounding::Up, Ordering::Greater) => whole + 1,
            _ => whole,
        })
    }

    #[inline]
    fn round(number: Exact, places: i128, ties: Ties) -> Fallible<Exact> {
        number.round_with(places, ties)
    }

    #[inline]
    fn approximate(number: Exact) -> Fallible<f64> {
        Ok(number.to_f64())
    }
}

#[diagnostic::do_not_recommend]
impl Numeric<'_> for float {
    type Out = float;
    type Rounded = float;

    #[inline]
    fn whole(number: Float, way: Rounding) -> Fallible<Float> {
        let value = match way {
            Rounding::Down => number.value.floor(),
            Rounding::Up => number.value.ceil(),
            Rounding::Nearest => number.value.round(),
        };
        // Adding zero turns -0 into 0.
        Ok(Float { value: value + 0.0, ..number })
    }

    /// Rounds the float as it prints, so 1.005 goes to 1.01 although it is stored as slightly less.
    fn round(number: Float, places: i128, ties: Ties) -> Fallible<Float> {
        let rounded = number.to_exact().and_then(|exact| exact.round_with(places, ties).ok());
        let literal = number.precision != Precision::Double;
        match rounded {
            Some(exact) => Ok(number.adopt(Exact { literal, ..exact })),
            None if number.value.is_finite() => round_by_digits(number, places, ties).ok_or(Fault::Overflow),
            None => Ok(number),
        }
    }

    #[inline]
    fn approximate(number: Float) -> Fallible<f64> {
        Ok(number.value)
    }
}

/// Rounds a float that is too large or too small for an `Exact`, before or after rounding, by the digits before its
/// exponent.
#[cold]
fn round_by_digits(number: Float, places: i128, ties: Ties) -> Option<Float> {
    let parts = |text: &str| {
        let (digits, exponent) = text.split_once('e')?;
        let exponent: i128 = exponent.parse().ok()?;
        Some((Exact::parse(digits)?.round_with(places.saturating_add(exponent), ties).ok()?, exponent))
    };
    let rounded = if number.precision == Precision::Single {
        let (digits, exponent) = with_text(format_args!("{:e}", number.value as f32), parts)?;
        with_text(format_args!("{digits}e{exponent}"), |text| text.parse().ok().map(Float::single))?
    } else {
        let (digits, exponent) = with_text(format_args!("{:e}", number.value), parts)?;
        Float { value: with_text(format_args!("{digits}e{exponent}"), |text| text.parse().ok())?, ..number }
    };
    rounded.value.is_finite().then_some(rounded)
}

/// Implements `-number`, or `abs(number)` if `$absolute` is true.
macro_rules! signed {
    (|$number:ident, $absolute:ident| $($kind:ty => $result:expr;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl Signed<'_> for $kind {
            type Out = $kind;

            #[inline]
            fn apply($number: Self::Data, $absolute: bool) -> Fallible<Self::Data> {
                $result
            }
        }
    )+};
}

signed! { |number, absolute|
    integer => if absolute { number.checked_abs() } else { number.checked_neg() }.ok_or(Fault::Overflow);
    decimal => if absolute && number.sign().is_ge() { Ok(number) } else { number.negate() };
    float => Ok(Float { value: if absolute { number.value.abs() } else { -number.value }, ..number });
}
