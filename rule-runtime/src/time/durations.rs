//! Arithmetic and comparison of durations.

use std::cmp::Ordering;

use super::Period;
use super::units::{Comparable, Mix};
use crate::engine::{Fallible, Fault};
use crate::fact::kind::{duration, integer};
use crate::list::Addable;
use crate::number::Signed;
use crate::ops::{Equal, Minus, Order, Plus, StrictTimes, Sum, Times, widening};
use rule_core::reading;

#[diagnostic::do_not_recommend]
impl<U, V> Order<'_, duration<V>> for duration<U>
where
    Self: Comparable<duration<V>>,
{
    #[inline]
    fn order(left: &Period, right: &Period) -> Fallible<Option<Ordering>> {
        left.compare(*right).map(Some)
    }
}

#[diagnostic::do_not_recommend]
impl<U, V> Equal<'_, duration<V>> for duration<U>
where
    Self: Comparable<duration<V>>,
{
    #[inline]
    fn equal(left: &Period, right: &Period, _: bool) -> Fallible<bool> {
        left.compare(*right).map(Ordering::is_eq)
    }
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
            fn apply($l: Self::Data, $r: crate::ops::Data<'a, $right>) -> Fallible<Period> {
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

    const NOTHING: Period = Period::new(0, 0, chrono::TimeDelta::zero());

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
}
