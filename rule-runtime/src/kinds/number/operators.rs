//! Which pairs of numbers each operator takes, and the kind they are computed in.

use super::arithmetic::{Data, Number};
use super::float::Float;
use super::fraction::Exact;
use crate::engine::{Fallible, Fault};
use crate::fact::kind::{decimal, float, integer};
use crate::ops::{Divide, Minus, Plus, Power, Remainder, StrictTimes, Sum, Times, WholePower};

/// Brings a pair of numbers to the kind they are computed in.
pub(crate) trait Widen<R: Number>: Number {
    type Common: Number;

    fn widen(left: Self::Data, right: R::Data) -> (Data<Self::Common>, Data<Self::Common>);
}

macro_rules! operator {
    ($trait:ident, $left:ty, $right:ty => $out:ty, $method:ident) => {
        #[diagnostic::do_not_recommend]
        impl $trait<'_, $right> for $left {
            type Out = $out;

            #[cfg_attr(optimized, inline(always))]
            fn apply(left: Data<$left>, right: Data<$right>) -> Fallible<Data<$out>> {
                let (left, right) = <$left as Widen<$right>>::widen(left, right);
                <<$left as Widen<$right>>::Common as Number>::$method(left, right)
            }
        }
    };
}

macro_rules! division {
    ($trait:ident, $left:ty, $right:ty => $out:ty, $method:ident) => {
        #[diagnostic::do_not_recommend]
        impl $trait<'_, $right> for $left {
            type Out = $out;

            #[cfg_attr(optimized, inline(always))]
            fn apply(left: Data<$left>, right: Data<$right>, forgiving: bool) -> Fallible<Data<$out>> {
                let (left, right) = <$left as Widen<$right>>::widen(left, right);
                match <<$left as Widen<$right>>::Common as Number>::is_zero(right) {
                    false => <<$left as Widen<$right>>::Common as Number>::$method(left, right),
                    true if forgiving => Ok(<$out as Number>::ZERO),
                    true => Err(Fault::DivisionByZero),
                }
            }
        }
    };
}

macro_rules! pairs {
    ($($left:ty, $right:ty => $common:ty, $quotient:ty: |$l:ident, $r:ident| $widened:expr;)+) => {$(
        impl Widen<$right> for $left {
            type Common = $common;

            #[cfg_attr(optimized, inline(always))]
            fn widen($l: Data<$left>, $r: Data<$right>) -> (Data<$common>, Data<$common>) {
                $widened
            }
        }

        operator!(Plus, $left, $right => $common, add);
        operator!(Sum, $left, $right => $common, add);
        operator!(Minus, $left, $right => $common, subtract);
        operator!(Times, $left, $right => $common, multiply);
        division!(Divide, $left, $right => $quotient, divide);
        division!(Remainder, $left, $right => $common, remainder);
    )+};
}

pairs! {
    integer, integer => integer, decimal: |l, r| (l, r);
    integer, decimal => decimal, decimal: |l, r| (Exact::decimal(l, 0), r);
    decimal, integer => decimal, decimal: |l, r| (l, Exact::decimal(r, 0));
    decimal, decimal => decimal, decimal: |l, r| (l, r);
    integer, float => float, float: |l, r| (Float::from_integer(l), r);
    float, integer => float, float: |l, r| (l, Float::from_integer(r));
    decimal, float => float, float: |l, r| (r.adopt(l), r);
    float, decimal => float, float: |l, r| (l, l.adopt(r));
    float, float => float, float: |l, r| (l.beside(r), r.beside(l));
}

operator!(StrictTimes, integer, integer => integer, multiply);
operator!(StrictTimes, decimal, decimal => decimal, multiply);
operator!(StrictTimes, decimal, float => float, multiply);
operator!(StrictTimes, float, decimal => float, multiply);
operator!(StrictTimes, float, float => float, multiply);

macro_rules! joins {
    ($($narrow:ty => $wide:ty: $widen:expr;)+) => {$(
        crate::ops::widening!([] $narrow => $wide: |number| Ok($widen(number)));
    )+};
}

joins! {
    integer => decimal: |number| Exact::decimal(number, 0);
    integer => float: Float::from_integer;
    decimal => float: decimal::to_float;
}

macro_rules! powers {
    ($($trait:ident: $base:ty, $exponent:ty => $out:ty: |$b:ident, $e:ident| $power:expr;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl $trait<'_, $exponent> for $base {
            type Out = $out;

            #[inline]
            fn apply($b: Data<$base>, $e: Data<$exponent>) -> Fallible<Data<$out>> {
                $power
            }
        }
    )+};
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
    Power: decimal, integer => decimal: |b, e| b.power(e);
    Power: float, integer => float: |b, e| float_power((b, Float::from_integer(e)));
    Power: float, decimal => float: |b, e| float_power((b, b.adopt(e)));
    Power: float, float => float: |b, e| float_power((b.beside(e), e.beside(b)));
    Power: integer, float => float: |b, e| float_power((Float::from_integer(b), e));
    Power: decimal, float => float: |b, e| float_power((e.adopt(b), e));
    WholePower: integer, integer => integer: |b, e| whole_power(b, e);
}

macro_rules! already_fractional {
    ($($base:ty, $exponent:ty => $out:ty;)+) => {
        powers!($(WholePower: $base, $exponent => $out: |b, e| <$base as Power<$exponent>>::apply(b, e);)+);
    };
}

already_fractional! {
    decimal, integer => decimal;
    float, integer => float;
    float, decimal => float;
    float, float => float;
    integer, float => float;
    decimal, float => float;
}
