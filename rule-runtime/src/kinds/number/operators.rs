//! Which pairs of numbers each operator takes, and the kind they are computed in.

use super::arithmetic::{Data, Number};
use super::float::Float;
use super::fraction::Exact;
use crate::engine::{Fallible, Fault};
use crate::fact::kind::{decimal, float, integer};
use crate::ops::{Divide, Minus, Plus, Power, Remainder, StrictTimes, Sum, Times, WholePower, widening};

/// Implements one operator for a pair of kinds. `$widened` converts both operands to the kind `$common`.
///
/// A division has the parameter `$forgiving`, which makes dividing by zero give 0 and no error.
macro_rules! operator {
    (
        $trait:ident $(($forgiving:ident))?, $method:ident -> $out:ty,
        $left:ty, $right:ty => $common:ty: |$l:ident, $r:ident| $widened:expr
    ) => {
        #[diagnostic::do_not_recommend]
        impl $trait<'_, $right> for $left {
            type Out = $out;

            #[cfg_attr(optimized, inline(always))]
            fn apply($l: Data<$left>, $r: Data<$right> $(, $forgiving: bool)?) -> Fallible<Data<$out>> {
                let (left, right) = $widened;
                $(if <$common as Number>::is_zero(right) {
                    return if $forgiving { Ok(<$out as Number>::ZERO) } else { Err(Fault::DivisionByZero) };
                })?
                <$common as Number>::$method(left, right)
            }
        }
    };
}

/// Each row has two kinds, the kind they are computed in, and the kind of their quotient. `StrictTimes` follows if
/// `#[strict_numbers]` lets them be multiplied.
macro_rules! pairs {
    ($(
        $left:ty, $right:ty => $common:ty, $quotient:ty $(, $strict:ident)?: |$l:ident, $r:ident| $widened:expr;
    )+) => {$(
        operator!(Plus, add -> $common, $left, $right => $common: |$l, $r| $widened);
        operator!(Sum, add -> $common, $left, $right => $common: |$l, $r| $widened);
        operator!(Minus, subtract -> $common, $left, $right => $common: |$l, $r| $widened);
        operator!(Times, multiply -> $common, $left, $right => $common: |$l, $r| $widened);
        $(operator!($strict, multiply -> $common, $left, $right => $common: |$l, $r| $widened);)?
        operator!(Divide(forgiving), divide -> $quotient, $left, $right => $common: |$l, $r| $widened);
        operator!(Remainder(forgiving), remainder -> $common, $left, $right => $common: |$l, $r| $widened);
    )+};
}

pairs! {
    integer, integer => integer, decimal, StrictTimes: |l, r| (l, r);
    integer, decimal => decimal, decimal: |l, r| (Exact::decimal(l, 0), r);
    decimal, integer => decimal, decimal: |l, r| (l, Exact::decimal(r, 0));
    decimal, decimal => decimal, decimal, StrictTimes: |l, r| (l, r);
    integer, float => float, float: |l, r| (Float::from_integer(l), r);
    float, integer => float, float: |l, r| (l, Float::from_integer(r));
    decimal, float => float, float, StrictTimes: |l, r| (r.adopt(l), r);
    float, decimal => float, float, StrictTimes: |l, r| (l, l.adopt(r));
    float, float => float, float, StrictTimes: |l, r| (l.beside(r), r.beside(l));
}

widening!([] integer => decimal: |number| Ok(Exact::decimal(number, 0)));
widening!([] integer => float: |number| Ok(Float::from_integer(number)));
widening!([] decimal => float: |number| Ok(decimal::to_float(number)));

macro_rules! powers {
    ($($($trait:ident),+: $base:ty, $exponent:ty => $out:ty: |$b:ident, $e:ident| $power:expr;)+) => {$($(
        #[diagnostic::do_not_recommend]
        impl $trait<'_, $exponent> for $base {
            type Out = $out;

            #[inline]
            fn apply($b: Data<$base>, $e: Data<$exponent>) -> Fallible<Data<$out>> {
                $power
            }
        }
    )+)+};
}

#[inline]
fn float_power((base, exponent): (Float, Float)) -> Fallible<Float> {
    if base.value == 0.0 && exponent.value < 0.0 {
        return Err(Fault::DivisionByZero);
    }
    Ok(Float::double(base.value.powf(exponent.value)))
}

#[inline]
fn whole_power(base: i128, exponent: i128) -> Fallible<i128> {
    match u32::try_from(exponent) {
        Ok(small) => base.checked_pow(small).ok_or(Fault::Overflow),
        Err(_) => {
            let power = Exact::decimal(base, 0).power(exponent)?;
            decimal::whole(power).ok_or_else(|| Fault::conversion(power, "an integer"))
        }
    }
}

powers! {
    Power: integer, integer => decimal: |b, e| Exact::decimal(b, 0).power(e);
    WholePower: integer, integer => integer: |b, e| whole_power(b, e);
    Power, WholePower: decimal, integer => decimal: |b, e| b.power(e);
    Power, WholePower: float, integer => float: |b, e| float_power((b, Float::from_integer(e)));
    Power, WholePower: float, decimal => float: |b, e| float_power((b, b.adopt(e)));
    Power, WholePower: float, float => float: |b, e| float_power((b.beside(e), e.beside(b)));
    Power, WholePower: integer, float => float: |b, e| float_power((Float::from_integer(b), e));
    Power, WholePower: decimal, float => float: |b, e| float_power((e.adopt(b), e));
}
