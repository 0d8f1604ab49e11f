//! Arithmetic within each kind of number.

use std::cmp::Ordering;
use std::fmt::Display;

use super::float::Float;
use super::fraction::Exact;
use crate::engine::{Fallible, Fault};
use crate::fact::Kind;
use crate::fact::kind::{decimal, float, integer};

pub(super) type Data<N> = <N as Kind<'static>>::Data;

/// A kind of number.
pub trait Number: Kind<'static, Data: Copy + Display> {
    /// The kind of a quotient of two numbers of this kind.
    type Quotient: Number;
    /// Zero.
    const ZERO: Self::Data;

    /// Whether `number` is zero.
    fn is_zero(number: Self::Data) -> bool;
    /// The sum.
    fn add(left: Self::Data, right: Self::Data) -> Fallible<Self::Data>;
    /// The difference.
    fn subtract(left: Self::Data, right: Self::Data) -> Fallible<Self::Data>;
    /// The product.
    fn multiply(left: Self::Data, right: Self::Data) -> Fallible<Self::Data>;
    /// The quotient, by a divisor that is not zero.
    fn divide(left: Self::Data, right: Self::Data) -> Fallible<Data<Self::Quotient>>;
    /// The remainder with the dividend's sign, by a divisor that is not zero.
    fn remainder(left: Self::Data, right: Self::Data) -> Fallible<Self::Data>;
    /// The equal integer, if there is one.
    fn whole(number: Self::Data) -> Option<i128>;
    /// The number as an exact fraction, if it is finite and in range.
    #[cfg(feature = "decimal")]
    fn to_exact(number: Self::Data) -> Option<Exact>;
    /// The nearest float.
    fn to_float(number: Self::Data) -> Float;
    /// See [`Exact::copied`].
    #[inline]
    fn copied(number: Self::Data) -> Self::Data {
        number
    }
}

/// Writes methods of [`Number`] that compute a number from two numbers of the same kind.
macro_rules! operations {
    (|$left:ident, $right:ident| $(#[$inline:meta] $method:ident => $result:expr;)+) => {$(
        #[$inline]
        fn $method($left: Self::Data, $right: Self::Data) -> Fallible<Self::Data> {
            $result
        }
    )+};
}

impl Number for integer {
    type Quotient = decimal;
    const ZERO: i128 = 0;

    #[inline]
    fn is_zero(number: i128) -> bool {
        number == 0
    }

    operations! { |left, right|
        #[inline] add => left.checked_add(right).ok_or(Fault::Overflow);
        #[inline] subtract => left.checked_sub(right).ok_or(Fault::Overflow);
        #[inline] multiply => left.checked_mul(right).ok_or(Fault::Overflow);
    }

    #[cfg_attr(optimized, inline(always))]
    fn divide(left: i128, right: i128) -> Fallible<Exact> {
        Exact::decimal(left, 0).divide(Exact::decimal(right, 0))
    }

    #[inline]
    fn remainder(left: i128, right: i128) -> Fallible<i128> {
        // Dividing an `i64` is one instruction, and an `i128` a call. Only `MIN % -1` fails, and is 0.
        Ok(match (i64::try_from(left), i64::try_from(right)) {
            (Ok(left), Ok(right)) => left.checked_rem(right).unwrap_or(0).into(),
            _ => left.checked_rem(right).unwrap_or(0),
        })
    }

    #[inline]
    fn whole(number: i128) -> Option<i128> {
        Some(number)
    }

    #[cfg(feature = "decimal")]
    #[inline]
    fn to_exact(number: i128) -> Option<Exact> {
        Some(Exact::decimal(number, 0))
    }

    #[inline]
    fn to_float(number: i128) -> Float {
        Float::from_integer(number)
    }
}

impl Number for decimal {
    type Quotient = decimal;
    const ZERO: Exact = Exact::decimal(0, 0);

    #[inline]
    fn is_zero(number: Exact) -> bool {
        number.sign() == Ordering::Equal
    }

    operations! { |left, right|
        #[cfg_attr(optimized, inline(always))] add => left.add(right);
        #[cfg_attr(optimized, inline(always))] subtract => left.subtract(right);
        #[cfg_attr(optimized, inline(always))] multiply => left.multiply(right);
        #[cfg_attr(optimized, inline(always))] divide => left.divide(right);
        #[inline] remainder => left.remainder(right);
    }

    #[inline]
    fn whole(number: Exact) -> Option<i128> {
        let (whole, rest) = number.truncate();
        rest.is_eq().then_some(whole)
    }

    #[cfg(feature = "decimal")]
    #[inline]
    fn to_exact(number: Exact) -> Option<Exact> {
        Some(number)
    }

    #[inline]
    fn copied(number: Exact) -> Exact {
        number.copied()
    }

    #[inline]
    fn to_float(number: Exact) -> Float {
        Float::from_exact(number)
    }
}

impl Number for float {
    type Quotient = float;
    const ZERO: Float = Float::double(0.0);

    #[inline]
    fn is_zero(number: Float) -> bool {
        number.value == 0.0
    }

    operations! { |left, right|
        #[inline] add => Ok(Float::double(left.value + right.value));
        #[inline] subtract => Ok(Float::double(left.value - right.value));
        #[inline] multiply => Ok(Float::double(left.value * right.value));
        #[inline] divide => Ok(Float::double(left.value / right.value));
        #[inline] remainder => Ok(Float::double(left.value % right.value));
    }

    #[inline]
    fn whole(number: Float) -> Option<i128> {
        number.truncate().filter(|_| number.value.fract() == 0.0)
    }

    #[cfg(feature = "decimal")]
    #[inline]
    fn to_exact(number: Float) -> Option<Exact> {
        number.to_exact()
    }

    #[inline]
    fn to_float(number: Float) -> Float {
        number
    }
}
