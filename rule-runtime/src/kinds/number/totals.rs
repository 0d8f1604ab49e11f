//! Sums and averages of numbers.

use super::arithmetic::Number;
use super::float::Float;
use super::float_sum::FloatSum;
use super::fraction::Exact;
use crate::engine::Fallible;
use crate::fact::Data;
use crate::fact::kind::{decimal, float, integer};
use crate::ops::{Addable, Bounded, Divide};

macro_rules! addable {
    ($($kind:ty => $mean:ty, $tally:ty, |$sum:ident, $item:ident| $add:expr, $total:expr;)+) => {$(
        impl<'a> Addable<'a> for $kind {
            type Total = Self;
            type Mean = $mean;
            type Tally = $tally;

            const ZERO: Self::Data = <Self as Number>::ZERO;

            #[cfg_attr(optimized, inline(always))]
            fn add(total: Self::Data, item: Self::Data) -> Fallible<Self::Data> {
                <Self as Number>::add(total, item)
            }

            #[inline]
            fn mean(total: Self::Data, count: i128) -> Fallible<Data<'a, $mean>> {
                <Self as Divide<integer>>::apply(total, count, false)
            }

            #[inline]
            fn tally($sum: &mut $tally, $item: Self::Data) -> Fallible<()> {
                $add;
                Ok(())
            }

            #[inline]
            fn total($sum: $tally) -> Option<Self::Data> {
                $total
            }
        }
    )+};
}

/// The size and places of a number, for `Bounded`. A quotient counts as too large, as no common denominator is known.
fn magnitude(number: Exact) -> (u128, u32) {
    (if number.denominator == 1 { number.numerator.unsigned_abs() } else { u128::MAX }, number.scale)
}

addable! {
    integer => decimal, Bounded<i128>, |sum, item| sum.add((item.unsigned_abs(), 0), |total| Ok(total.wrapping_add(item))), sum.total();
    decimal => decimal, Bounded<Exact>, |sum, item| sum.add(magnitude(item), |total| total.add(item)), sum.total();
    float => float, FloatSum, |sum, item| sum.add(item.value), Some(Float::double(sum.total()));
}
