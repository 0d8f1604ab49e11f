//! Equality, order, ranges, `min` and `max`.

use std::cmp::Ordering;
use std::fmt;

use super::{Data, Join};
use crate::engine::{Cx, Fallible, NodeId, Operands};
use crate::fact::kind::{boolean, pair, variant};
use crate::fact::{Kind, Value};
use crate::facts::Variants;

/// Kinds that can be equal.
#[rule_macros::requirement]
pub trait Equal<'a, R: Kind<'a>>: Kind<'a> {
    /// Whether the two are equal. `fold` asks text to ignore case.
    fn equal(left: &Self::Data, right: &R::Data, fold: bool) -> Fallible<bool>;
}

/// Kinds that have an order.
#[rule_macros::requirement]
pub trait Order<'a, R: Kind<'a>>: Kind<'a> {
    /// Which comes first, or `None` for a NaN.
    fn order(left: &Self::Data, right: &R::Data) -> Fallible<Option<Ordering>>;
}

/// Implements `Equal` and `Order` from one comparison that cannot fail.
macro_rules! ordered {
    ($left:ty, $right:ty, |$l:ident, $r:ident| $order:expr) => {
        #[diagnostic::do_not_recommend]
        impl<'a> $crate::ops::Order<'a, $right> for $left {
            #[inline(always)]
            fn order(
                $l: &Self::Data,
                $r: &$crate::ops::Data<'a, $right>,
            ) -> $crate::engine::Fallible<Option<std::cmp::Ordering>> {
                Ok($order)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'a> $crate::ops::Equal<'a, $right> for $left {
            #[inline(always)]
            fn equal($l: &Self::Data, $r: &$crate::ops::Data<'a, $right>, _: bool) -> $crate::engine::Fallible<bool> {
                Ok($order == Some(std::cmp::Ordering::Equal))
            }
        }
    };
}
pub(crate) use ordered;

#[diagnostic::do_not_recommend]
impl Equal<'_, boolean> for boolean {
    #[inline(always)]
    fn equal(left: &bool, right: &bool, _: bool) -> Fallible<bool> {
        Ok(left == right)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Variants> Equal<'_, variant<T>> for variant<T> {
    #[inline(always)]
    fn equal(left: &usize, right: &usize, _: bool) -> Fallible<bool> {
        Ok(left == right)
    }
}

impl<'a, A: Kind<'a>, B: Kind<'a>> Kind<'a> for pair<A, B> {
    type Data = (Value<'a, A>, Value<'a, B>);

    fn show((first, second): &Self::Data, out: &mut String) -> fmt::Result {
        out.extend([&first.shown(), ", ", &second.shown()]);
        Ok(())
    }
}

/// Kinds that can lie between a pair of ends.
#[rule_macros::requirement]
pub trait Between<'a, R: Kind<'a>>: Kind<'a> {
    /// Tests `low <= value`, and the order of `value` and `high` with `below`.
    fn between(
        cx: Cx<'_>,
        node: NodeId,
        value: Value<'a, Self>,
        ends: R::Data,
        below: impl Fn(Ordering) -> bool,
    ) -> Value<'a, boolean>;
}

impl<'a, K: Order<'a, Low> + Order<'a, High>, Low: Kind<'a>, High: Kind<'a>> Between<'a, pair<Low, High>> for K {
    #[inline(always)]
    fn between(
        cx: Cx<'_>,
        node: NodeId,
        value: Value<'a, K>,
        (low, high): (Value<'a, Low>, Value<'a, High>),
        below: impl Fn(Ordering) -> bool,
    ) -> Value<'a, boolean> {
        let mut both = cx.all();
        let _ = both.add(cx.decide(
            node,
            &value,
            &low,
            #[inline(always)]
            |v, low| Ok(<K as Order<Low>>::order(v, low)?.is_some_and(Ordering::is_ge)),
        )) && both.add(cx.decide(
            node,
            &value,
            &high,
            #[inline(always)]
            |v, high| Ok(<K as Order<High>>::order(v, high)?.is_some_and(below)),
        ));
        let result = both.result().redacted_if(high.redacted);
        cx.conclude(node, result, move || vec![value.shown(), low.shown(), high.shown()])
    }
}

/// Kinds of which the lesser can be picked.
#[rule_macros::requirement]
pub trait Extreme<'a, R: Kind<'a>>: Kind<'a> {
    /// The kind of the result.
    type Out: Kind<'a>;

    /// `right` if it lies to that `side` of `left`, and `left` if not. A NaN always wins.
    fn pick(left: Self::Data, right: R::Data, side: Ordering) -> Fallible<Data<'a, Self::Out>>;
}

#[diagnostic::do_not_recommend]
impl<'a, L: Join<'a, R, Out: Order<'a, <L as Join<'a, R>>::Out>>, R: Kind<'a>> Extreme<'a, R> for L {
    type Out = <L as Join<'a, R>>::Out;

    #[inline(always)]
    fn pick(left: L::Data, right: R::Data, side: Ordering) -> Fallible<Data<'a, <L as Join<'a, R>>::Out>> {
        let (left, right) = (L::left(left)?, L::right(right)?);
        let order = <L as Join<'a, R>>::Out::order;
        let replaces = match order(&right, &left)? {
            Some(order) => order == side,
            None => order(&right, &right)?.is_none(),
        };
        Ok(if replaces { right } else { left })
    }
}

impl Cx<'_> {
    /// `==`.
    #[inline(always)]
    pub fn equal<'a, L: Equal<'a, R>, R: Kind<'a>>(
        self,
        node: NodeId,
        (left, right): Operands<'a, L, R>,
    ) -> Value<'a, boolean> {
        self.test(
            node,
            left,
            right,
            #[inline(always)]
            |left, right| L::equal(left, right, self.folds_case()),
        )
    }

    /// `>`.
    #[inline(always)]
    pub fn greater<'a, L: Order<'a, R>, R: Kind<'a>>(
        self,
        node: NodeId,
        (left, right): Operands<'a, L, R>,
    ) -> Value<'a, boolean> {
        self.test(
            node,
            left,
            right,
            #[inline(always)]
            |left, right| Ok(L::order(left, right)?.is_some_and(Ordering::is_gt)),
        )
    }

    /// `>=`.
    #[inline(always)]
    pub fn at_least<'a, L: Order<'a, R>, R: Kind<'a>>(
        self,
        node: NodeId,
        (left, right): Operands<'a, L, R>,
    ) -> Value<'a, boolean> {
        self.test(
            node,
            left,
            right,
            #[inline(always)]
            |left, right| Ok(L::order(left, right)?.is_some_and(Ordering::is_ge)),
        )
    }

    /// `<`.
    #[inline(always)]
    pub fn less<'a, L: Order<'a, R>, R: Kind<'a>>(
        self,
        node: NodeId,
        (left, right): Operands<'a, L, R>,
    ) -> Value<'a, boolean> {
        self.test(
            node,
            left,
            right,
            #[inline(always)]
            |left, right| Ok(L::order(left, right)?.is_some_and(Ordering::is_lt)),
        )
    }

    /// `<=`.
    #[inline(always)]
    pub fn at_most<'a, L: Order<'a, R>, R: Kind<'a>>(
        self,
        node: NodeId,
        (left, right): Operands<'a, L, R>,
    ) -> Value<'a, boolean> {
        self.test(
            node,
            left,
            right,
            #[inline(always)]
            |left, right| Ok(L::order(left, right)?.is_some_and(Ordering::is_le)),
        )
    }

    /// Two operands in the place of one.
    #[inline(always)]
    pub fn pair<'a, A: Kind<'a>, B: Kind<'a>>(
        self,
        first: Value<'a, A>,
        second: Value<'a, B>,
    ) -> Value<'a, pair<A, B>> {
        Value::known((first, second))
    }

    /// `between`, and `in a..=b`.
    #[inline(always)]
    pub fn between<'a, L: Between<'a, R>, R: Kind<'a>>(
        self,
        node: NodeId,
        (value, ends): Operands<'a, L, R>,
    ) -> Value<'a, boolean> {
        match self.known(node, ends.content) {
            Some(ends) => L::between(self, node, value, ends, Ordering::is_le),
            None => Value::null(),
        }
    }

    /// `in a..b`.
    #[inline(always)]
    pub fn in_range<'a, L: Between<'a, R>, R: Kind<'a>>(
        self,
        node: NodeId,
        (value, ends): Operands<'a, L, R>,
    ) -> Value<'a, boolean> {
        match self.known(node, ends.content) {
            Some(ends) => L::between(self, node, value, ends, Ordering::is_lt),
            None => Value::null(),
        }
    }

    /// `min(a, b)`.
    #[inline(always)]
    pub fn min<'a, L: Extreme<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        (left, right): Operands<'a, L, R>,
    ) -> Value<'a, O> {
        self.binary(
            node,
            left,
            right,
            #[inline(always)]
            |left, right| L::pick(left, right, Ordering::Less),
        )
    }

    /// `max(a, b)`.
    #[inline(always)]
    pub fn max<'a, L: Extreme<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        (left, right): Operands<'a, L, R>,
    ) -> Value<'a, O> {
        self.binary(
            node,
            left,
            right,
            #[inline(always)]
            |left, right| L::pick(left, right, Ordering::Greater),
        )
    }
}
