//! Arithmetic and comparison of durations.

use std::cmp::Ordering;

use rule_core::reading;

use super::period::Period;
use super::units::{Comparable, Mix};
use crate::engine::{Fallible, Fault};
use crate::fact::MustSearch;
use crate::fact::kind::{decimal, duration, integer};
use crate::kinds::number::Exact;
use crate::ops::{
    Addable, Bounded, Divide, Equal, Minus, Order, Plus, Signed, StrictTimes, Sum, Times, mirrored, widening,
};

#[diagnostic::do_not_recommend]
impl<U, V> Order<'_, duration<V>> for duration<U>
where
    Self: Comparable<duration<V>>,
{
    const IS_PARTIAL: bool = !Self::ALWAYS;

    #[inline]
    fn order(left: &Period, right: &Period) -> Fallible<Option<Ordering>> {
        left.compare(*right).map(Some)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, U, V> Equal<'a, duration<V>> for duration<U>
where
    Self: Comparable<duration<V>>,
{
    #[inline]
    fn equal(left: &Period, right: &Period, _: bool) -> Fallible<bool> {
        left.compare(*right).map(Ordering::is_eq)
    }

    #[inline]
    fn counterpart<T>(
        right: &Period,
        look_up: impl FnOnce(Option<&Period>) -> Result<T, MustSearch>,
    ) -> Result<T, MustSearch> {
        // Comparing months with a key may be an error, which a look-up would miss.
        if right.months() == 0 { look_up(Some(right)) } else { Err(MustSearch) }
    }

    mirrored!(duration<V>, Self);
}

widening!(@impl [U: Mix<V>, V] duration<U>, duration<V> => duration<U::Out>: |period| Ok(period), Ok(period));

macro_rules! operators {
    ($([$($trait:ident),+] $generics:tt $left:ty, $right:ty => $out:ty: |$l:ident, $r:ident| $result:expr;)+) => {
        $($(operators!(@impl $trait $generics $left, $right => $out: |$l, $r| $result);)+)+
    };
    (@impl $trait:ident [$($generics:tt)*] $left:ty, $right:ty => $out:ty: |$l:ident, $r:ident| $result:expr) => {
        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> $trait<'a, $right> for $left {
            type Out = $out;

            #[inline]
            fn apply($l: Self::Data, $r: crate::fact::Data<'a, $right>) -> Fallible<Period> {
                $result.ok_or(Fault::Overflow)
            }
        }
    };
}

operators! {
    [Plus, Sum] [U: Mix<V>, V] duration<U>, duration<V> => duration<U::Out>: |l, r| l.plus(r);
    [Minus] [U: Mix<V>, V] duration<U>, duration<V> => duration<U::Out>: |l, r| r.negated().and_then(|r| l.plus(r));
    [Times, StrictTimes] [U] duration<U>, integer => duration<U>: |period, factor| period.times(factor);
    [Times, StrictTimes] [U] integer, duration<U> => duration<U>: |factor, period| period.times(factor);
}

#[diagnostic::do_not_recommend]
impl<U, V> Divide<'_, duration<V>> for duration<U>
where
    Self: Comparable<duration<V>>,
{
    type Out = decimal;

    #[inline]
    fn apply(left: Period, right: Period, forgiving: bool) -> Fallible<Exact> {
        let (left, right) = left.in_one_unit(right)?;
        <integer as Divide<integer>>::apply(left, right, forgiving)
    }
}

#[diagnostic::do_not_recommend]
impl<U> Divide<'_, integer> for duration<U> {
    type Out = Self;

    #[inline]
    fn apply(period: Period, parts: i128, forgiving: bool) -> Fallible<Period> {
        match parts {
            0 if forgiving => Ok(Period::default()),
            0 => Err(Fault::DivisionByZero),
            _ => period.part(parts),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<U> Signed<'_> for duration<U> {
    type Out = Self;

    #[inline]
    fn apply(period: Period, absolute: bool) -> Fallible<Period> {
        if absolute && period.compare(Period::default())?.is_ge() {
            return Ok(period);
        }
        period.negated().ok_or(Fault::Overflow)
    }
}

#[diagnostic::do_not_recommend]
impl<U> Addable<'_> for duration<U> {
    type Total = Self;
    type Mean = duration;
    type Tally = Bounded<Period>;

    const ZERO: Period = Period::new(0, 0, chrono::TimeDelta::zero());

    #[inline]
    fn add(total: Period, item: Period) -> Fallible<Period> {
        total.plus(item).ok_or(Fault::Overflow)
    }

    fn mean(total: Period, count: i128) -> Fallible<Period> {
        if total.months() != 0 {
            return Err(Fault::MonthsAgainstDays);
        }
        reading::time_delta(total.fixed_nanos() / count).map(Period::from).ok_or(Fault::Overflow)
    }

    #[inline]
    fn tally(tally: &mut Bounded<Period>, item: Period) -> Fallible<()> {
        // Shifted so that 2^31 months or days, or 2^53 seconds, fill an `i128`.
        let calendar = u128::from(item.months().unsigned_abs().max(item.days().unsigned_abs())) << 96;
        let time = u128::from(item.time().num_seconds().unsigned_abs() + 1) << 74;
        tally.add((calendar.max(time), 0), |total| Self::add(total, item));
        Ok(())
    }

    #[inline]
    fn total(tally: Bounded<Period>) -> Option<Period> {
        tally.total()
    }
}
