//! The clock, and tests such as `is older than`, which measure from now or from another date.

use super::calendar::Calendar;
use super::day::Day;
use super::instant::Instant;
use super::period::Period;
use crate::engine::{Cx, Fallible, NodeId, operator, pair};
use crate::fact::kind::{boolean, date, duration, hours, instant, local_date_time};
use crate::fact::{Kind, Value};
use crate::ops::{Operand, Sum};

/// A kind that the clock can give.
pub trait Moment<'a>: Calendar<'a> {
    /// The present, as this kind.
    fn now(cx: Cx<'_>) -> Self::Data;
}

#[diagnostic::do_not_recommend]
impl Moment<'_> for date {
    #[inline]
    fn now(cx: Cx<'_>) -> Day {
        Day::Naive(cx.clock().naive_utc().date())
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Moment<'a> for instant {
    #[inline]
    fn now(cx: Cx<'_>) -> Instant<'a> {
        Instant::in_utc(cx.clock().naive_utc())
    }
}

/// A test of an age, such as `is older than`.
#[derive(Clone, Copy)]
pub enum AgeTest {
    Older,
    Younger,
    Within,
    InLast,
    InNext,
}

#[cfg_attr(optimized, inline(always))]
fn passes<'a, K: Calendar<'a>>(test: AgeTest, moment: K::Data, age: Period, origin: K::Data) -> Fallible<bool> {
    Ok(match test {
        AgeTest::Older => K::reach(moment, age, origin)?.is_lt(),
        AgeTest::Younger => K::reach(moment, age, origin)?.is_gt(),
        // Always forward from the earlier point, so that for a past moment `Within` is the exact opposite of `Older`.
        AgeTest::Within if K::reach(moment, Period::default(), origin)?.is_le() => {
            K::reach(moment, age, origin)?.is_ge()
        }
        AgeTest::Within => K::reach(K::in_zone_of(origin, moment), age, moment)?.is_ge(),
        AgeTest::InLast => {
            K::reach(K::back(origin, age)?, Period::default(), moment)?.is_le()
                && K::reach(moment, Period::default(), origin)?.is_le()
        }
        AgeTest::InNext => {
            K::reach(origin, Period::default(), moment)?.is_le() && K::reach(origin, age, moment)?.is_ge()
        }
    })
}

/// Kinds whose distance apart can be compared with a duration in the units `U`.
pub trait Measured<'a, U>: Calendar<'a> {
    /// Whether `moment` passes `test`, with `age` measured from `origin`.
    #[cfg_attr(optimized, inline(always))]
    fn passes(test: AgeTest, moment: Self::Data, age: Period, origin: Self::Data) -> Fallible<bool> {
        passes::<Self>(test, moment, age, origin)
    }
}

impl<'a, K: Calendar<'a> + Sum<'a, duration<U>>, U> Measured<'a, U> for K {}

/// Hours cannot move a date, but two dates are so many hours apart.
impl Measured<'_, hours> for date {
    fn passes(test: AgeTest, day: Day, age: Period, origin: Day) -> Fallible<bool> {
        passes::<local_date_time>(test, day.naive().into(), age, origin.naive().into())
    }
}

/// Kinds whose age can be measured against `R`: a duration, or a duration and an origin.
pub trait Age<'a, R: Kind<'a>>: Kind<'a> {
    /// Runs `test` on `moment`.
    fn run(cx: Cx<'_>, node: NodeId, test: AgeTest, moment: Value<'a, Self>, age: Value<'a, R>) -> Value<'a, boolean>;
}

#[diagnostic::do_not_recommend]
impl<'a, K: Moment<'a> + Measured<'a, U>, U> Age<'a, duration<U>> for K {
    #[cfg_attr(optimized, inline(always))]
    fn run(
        cx: Cx<'_>,
        node: NodeId,
        test: AgeTest,
        moment: Value<'a, K>,
        age: Value<'a, duration<U>>,
    ) -> Value<'a, boolean> {
        let origin = Value::<K>::known(K::now(cx));
        <K as Age<pair<duration<U>, K>>>::run(cx, node, test, moment, cx.pair(age, origin))
    }
}

#[diagnostic::do_not_recommend]
impl<'a, K: Measured<'a, U>, U> Age<'a, pair<duration<U>, K>> for K {
    #[cfg_attr(optimized, inline(always))]
    fn run(
        cx: Cx<'_>,
        node: NodeId,
        test: AgeTest,
        moment: Value<'a, K>,
        both: Value<'a, pair<duration<U>, K>>,
    ) -> Value<'a, boolean> {
        cx.site(node).with(
            both,
            #[cfg_attr(optimized, inline(always))]
            |_, (age, origin)| {
                let result = cx.decide(
                    node,
                    &moment,
                    &cx.both(node, age.clone(), origin.clone()),
                    #[cfg_attr(optimized, inline(always))]
                    |moment, (age, origin)| K::passes(test, *moment, *age, *origin),
                );
                cx.conclude(node, result, (moment, age, origin))
            },
        )
    }
}

/// Writes a method of `Cx` for each [`AgeTest`].
macro_rules! age_tests {
    ($($(#[$doc:meta])* $method:ident: $test:ident;)+) => {$(
        $(#[$doc])*
        #[cfg_attr(optimized, inline(always))]
        pub fn $method<'a, L: Age<'a, R::Kind>, R: Operand<'a, L>>(
            self,
            node: NodeId,
            operands: (Value<'a, L>, R),
        ) -> Value<'a, boolean> {
            operator!(|cx = self, node, operands| L::run(cx, node, AgeTest::$test, operands.0, operands.1.value()))
        }
    )+};
}

impl Cx<'_> {
    /// The clock, for a function that reads it.
    #[inline]
    pub fn now<'a>(self) -> Value<'a, instant> {
        Value::known(instant::now(self))
    }

    age_tests! {
        /// `is older than`.
        older: Older;
        /// `is younger than`.
        younger: Younger;
        /// `is within`.
        within: Within;
        /// `inLast`.
        in_last: InLast;
        /// `inNext`.
        in_next: InNext;
    }

    /// `is in the past`.
    #[inline]
    pub fn in_past<'a, K: Moment<'a>>(self, node: NodeId, moment: Value<'a, K>) -> Value<'a, boolean> {
        self.less(node, (moment, Value::<K>::known(K::now(self))))
    }

    /// `is in the future`.
    #[inline]
    pub fn in_future<'a, K: Moment<'a>>(self, node: NodeId, moment: Value<'a, K>) -> Value<'a, boolean> {
        self.greater(node, (moment, Value::<K>::known(K::now(self))))
    }
}
