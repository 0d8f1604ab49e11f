//! The clock, and tests that measure from it or from another date.

use chrono::NaiveDate;

use super::calendar::Calendar;
use super::{Instant, Period};
use crate::engine::{Cx, Fallible, NodeId, Operands};
use crate::fact::kind::{boolean, date, duration, instant, pair};
use crate::fact::{Kind, Value};
use crate::ops::{Order, Sum};

/// A kind that the clock can give.
#[rule_macros::requirement]
pub trait Moment<'a>: Calendar<'a> + Order<'a, Self> {
    /// The present, as this kind.
    fn now(cx: Cx<'_>) -> Self::Data;
}

#[diagnostic::do_not_recommend]
impl Moment<'_> for date {
    #[inline]
    fn now(cx: Cx<'_>) -> NaiveDate {
        cx.clock().naive_utc().date()
    }
}

#[diagnostic::do_not_recommend]
impl<'a> Moment<'a> for instant {
    #[inline]
    fn now(cx: Cx<'_>) -> Instant<'a> {
        Instant::in_utc(cx.clock().naive_utc())
    }
}

/// What is asked about an age.
#[derive(Clone, Copy)]
pub enum Question {
    Older,
    Younger,
    Within,
}

#[inline(always)]
fn answer<'a, K: Calendar<'a> + Order<'a, K>>(
    question: Question,
    moment: K::Data,
    age: Period,
    origin: K::Data,
) -> Fallible<bool> {
    let before = |early: K::Data, late: K::Data| Ok(K::order(&early, &late)?.is_some_and(|order| order.is_lt()));
    match question {
        Question::Older => before(K::forward(moment, age)?, origin),
        Question::Younger => before(origin, K::forward(moment, age)?),
        Question::Within => Ok(!before(moment, K::back(origin, age)?)? && !before(K::forward(origin, age)?, moment)?),
    }
}

/// Kinds whose age can be measured against `R`: a duration, or a duration and an origin.
#[rule_macros::requirement]
pub trait Age<'a, R: Kind<'a>>: Kind<'a> {
    /// Answers the question.
    fn ask(
        cx: Cx<'_>,
        node: NodeId,
        question: Question,
        moment: Value<'a, Self>,
        age: Value<'a, R>,
    ) -> Value<'a, boolean>;
}

#[diagnostic::do_not_recommend]
impl<'a, K: Moment<'a> + Sum<'a, duration<U>>, U> Age<'a, duration<U>> for K {
    #[inline(always)]
    fn ask(
        cx: Cx<'_>,
        node: NodeId,
        question: Question,
        moment: Value<'a, K>,
        age: Value<'a, duration<U>>,
    ) -> Value<'a, boolean> {
        let origin = Value::<K>::known(K::now(cx));
        <K as Age<pair<duration<U>, K>>>::ask(cx, node, question, moment, cx.pair(age, origin))
    }
}

#[diagnostic::do_not_recommend]
impl<'a, K: Calendar<'a> + Order<'a, K> + Sum<'a, duration<U>>, U> Age<'a, pair<duration<U>, K>> for K {
    #[inline(always)]
    fn ask(
        cx: Cx<'_>,
        node: NodeId,
        question: Question,
        moment: Value<'a, K>,
        both: Value<'a, pair<duration<U>, K>>,
    ) -> Value<'a, boolean> {
        let Some((age, origin)) = cx.known(node, both.content) else { return Value::null() };
        let result = match cx.known(node, origin.content.as_ref()) {
            Some(origin) => cx.decide(
                node,
                &moment,
                &age,
                #[inline(always)]
                |moment, age| answer::<K>(question, *moment, *age, *origin),
            ),
            None => Value::null().redacted_if(moment.redacted | age.redacted),
        };
        cx.conclude(node, result.redacted_if(origin.redacted), move || {
            vec![moment.shown(), age.shown(), origin.shown()]
        })
    }
}

impl Cx<'_> {
    /// `now()`.
    #[inline]
    pub fn now<'a>(self) -> Value<'a, instant> {
        Value::known(instant::now(self))
    }

    /// `now("Europe/Paris")`.
    #[cfg(feature = "tz")]
    #[inline]
    pub fn now_in<'a>(self, zone: chrono_tz::Tz) -> Value<'a, instant> {
        Value::known(Instant { zone: super::instant::Zone::Named(zone), ..instant::now(self) })
    }

    /// `today()`.
    #[inline]
    pub fn today<'a>(self) -> Value<'a, date> {
        Value::known(date::now(self))
    }

    /// `is older than`.
    #[inline(always)]
    pub fn older<'a, L: Age<'a, R>, R: Kind<'a>>(
        self,
        node: NodeId,
        (moment, age): Operands<'a, L, R>,
    ) -> Value<'a, boolean> {
        L::ask(self, node, Question::Older, moment, age)
    }

    /// `is younger than`.
    #[inline(always)]
    pub fn younger<'a, L: Age<'a, R>, R: Kind<'a>>(
        self,
        node: NodeId,
        (moment, age): Operands<'a, L, R>,
    ) -> Value<'a, boolean> {
        L::ask(self, node, Question::Younger, moment, age)
    }

    /// `is within`.
    #[inline(always)]
    pub fn within<'a, L: Age<'a, R>, R: Kind<'a>>(
        self,
        node: NodeId,
        (moment, age): Operands<'a, L, R>,
    ) -> Value<'a, boolean> {
        L::ask(self, node, Question::Within, moment, age)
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
