//! `between`, and `in` a range.

use std::cmp::Ordering;

use super::compare::Order;
use super::operand::Operand;
use crate::engine::{Cx, NodeId, operator, pair};
use crate::fact::kind::boolean;
use crate::fact::{Kind, Value};

/// Kinds that can lie between a pair of ends.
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
    #[cfg_attr(optimized, inline(always))]
    fn between(
        cx: Cx<'_>,
        node: NodeId,
        value: Value<'a, K>,
        (low, high): (Value<'a, Low>, Value<'a, High>),
        below: impl Fn(Ordering) -> bool,
    ) -> Value<'a, boolean> {
        let result = if <K as Order<Low>>::IS_CIRCULAR {
            cx.decide(node, &value, &cx.both(node, low.clone(), high.clone()), |v, (low, high)| {
                let from = <K as Order<Low>>::order(v, low)?.is_some_and(Ordering::is_ge);
                let until = <K as Order<High>>::order(v, high)?.is_some_and(below);
                let wraps = <K as Order<Low>>::turn(low) > <K as Order<High>>::turn(high);
                Ok(if wraps { from || until } else { from && until })
            })
        } else {
            let mut both = cx.all();
            let _ = both.take(
                cx,
                cx.decide(
                    node,
                    &value,
                    &low,
                    #[cfg_attr(optimized, inline(always))]
                    |v, low| Ok(<K as Order<Low>>::order(v, low)?.is_some_and(Ordering::is_ge)),
                ),
            ) && both.take(
                cx,
                cx.decide(
                    node,
                    &value,
                    &high,
                    #[cfg_attr(optimized, inline(always))]
                    |v, high| Ok(<K as Order<High>>::order(v, high)?.is_some_and(below)),
                ),
            );
            both.result(cx)
        };
        cx.conclude(node, result, (value, low, high))
    }
}

/// Defines the methods that test a range. `$below` says whether it includes its upper end.
macro_rules! ranges {
    ($($(#[$doc:meta])* $method:ident: $below:path,)+) => {$(
        $(#[$doc])*
        #[cfg_attr(optimized, inline(always))]
        pub fn $method<'a, L: Between<'a, R::Kind>, R: Operand<'a, L>>(
            self,
            node: NodeId,
            operands: (Value<'a, L>, R),
        ) -> Value<'a, boolean> {
            operator!(|cx = self, node, operands| {
                let (value, ends) = operands;
                cx.site(node).with(
                    ends.value(),
                    #[cfg_attr(optimized, inline(always))]
                    |_, ends| L::between(cx, node, value, ends, $below),
                )
            })
        }
    )+};
}

impl Cx<'_> {
    ranges! {
        /// `between`, and `in a..=b`.
        between: Ordering::is_le,
        /// `in a..b`.
        in_range: Ordering::is_lt,
    }
}
