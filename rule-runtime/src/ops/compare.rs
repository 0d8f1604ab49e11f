//! Equality and order.

use std::cmp::Ordering;

use super::operand::Operand;
use crate::engine::{Cx, Fallible, NodeId, operator};
use crate::fact::kind::boolean;
use crate::fact::{Kind, MustSearch, Value};

/// Kinds that can be equal.
pub trait Equal<'a, R: Kind<'a>>: Kind<'a> {
    /// Whether the two are compared as floats.
    const AS_FLOATS: bool = false;

    /// Whether the two are equal. With `fold`, text ignores case.
    fn equal(left: &Self::Data, right: &R::Data, fold: bool) -> Fallible<bool>;

    /// Calls `look_up` with the only value of this kind that can equal `right`, or `None` if none can.
    #[cfg_attr(optimized, inline(always))]
    fn counterpart<T>(
        _right: &R::Data,
        _look_up: impl FnOnce(Option<&Self::Data>) -> Result<T, MustSearch>,
    ) -> Result<T, MustSearch> {
        Err(MustSearch)
    }

    /// [`Equal::counterpart`] the other way round. A bound on `R` instead would report each mismatch twice.
    #[cfg_attr(optimized, inline(always))]
    fn mirrored<T>(
        _left: &Self::Data,
        _look_up: impl FnOnce(Option<&R::Data>) -> Result<T, MustSearch>,
    ) -> Result<T, MustSearch> {
        Err(MustSearch)
    }
}

/// Implements `Equal::mirrored` by the `counterpart` of `$mirror`, whose right side is `$left`.
macro_rules! mirrored {
    ($left:ty, $mirror:ty) => {
        #[cfg_attr(optimized, inline(always))]
        fn mirrored<T>(
            left: &$crate::fact::Data<'a, Self>,
            look_up: impl FnOnce(Option<&$crate::fact::Data<'a, $mirror>>) -> Result<T, $crate::fact::MustSearch>,
        ) -> Result<T, $crate::fact::MustSearch> {
            <$mirror as $crate::ops::Equal<'a, $left>>::counterpart(left, look_up)
        }
    };
}
pub(crate) use mirrored;

/// Implements `Equal` for a kind whose values are equal exactly when their data are.
macro_rules! equal_as_data {
    ([$($generics:tt)*] $kind:ty) => {
        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> $crate::ops::Equal<'a, $kind> for $kind {
            #[cfg_attr(optimized, inline(always))]
            fn equal(left: &Self::Data, right: &Self::Data, _: bool) -> $crate::engine::Fallible<bool> {
                Ok(left == right)
            }

            #[cfg_attr(optimized, inline(always))]
            fn counterpart<T>(
                right: &Self::Data,
                look_up: impl FnOnce(Option<&Self::Data>) -> Result<T, $crate::fact::MustSearch>,
            ) -> Result<T, $crate::fact::MustSearch> {
                look_up(Some(right))
            }

            $crate::ops::mirrored!($kind, $kind);
        }
    };
}
pub(crate) use equal_as_data;

/// Kinds that `==` takes: single values that can be [`Equal`], and lists of them.
pub trait Same<'a, R: Kind<'a>>: Kind<'a> {
    /// Decides the test, without tracing it.
    fn same(cx: Cx<'_>, node: NodeId, left: &Value<'a, Self>, right: &Value<'a, R>) -> Value<'a, boolean>;
}

#[diagnostic::do_not_recommend]
impl<'a, L: Equal<'a, R>, R: Kind<'a>> Same<'a, R> for L {
    #[cfg_attr(optimized, inline(always))]
    fn same(cx: Cx<'_>, node: NodeId, left: &Value<'a, L>, right: &Value<'a, R>) -> Value<'a, boolean> {
        cx.decide(
            node,
            left,
            right,
            #[cfg_attr(optimized, inline(always))]
            |left, right| L::equal(left, right, cx.folds_case()),
        )
    }
}

/// Kinds that have an order.
pub trait Order<'a, R: Kind<'a>>: Kind<'a> {
    /// Whether some values of these kinds have an order and others do not, as with months and days.
    const IS_PARTIAL: bool = false;
    /// Whether values wrap around, as times of day do, so that a range can run from 22:00 to 6:00.
    const IS_CIRCULAR: bool = false;

    /// Which comes first, or `None` for a NaN.
    fn order(left: &Self::Data, right: &R::Data) -> Fallible<Option<Ordering>>;

    /// The position of a value in that cycle.
    #[cfg_attr(optimized, inline(always))]
    fn turn(_: &R::Data) -> u64 {
        0
    }
}

/// Implements `Equal` and `Order` from one comparison that cannot fail.
///
/// `counterpart` turns a right side into an `Option` of the left one's data. The braces hold further
/// items of `Equal`, and then of `Order`.
macro_rules! ordered {
    (
        $left:ty, $right:ty, |$l:ident, $r:ident| $order:expr
        $(, counterpart: $counterpart:expr)? $(, { $($equal:item)* } { $($ordered:item)* })?
    ) => {
        #[diagnostic::do_not_recommend]
        impl<'a> $crate::ops::Order<'a, $right> for $left {
            #[cfg_attr(optimized, inline(always))]
            fn order(
                $l: &Self::Data,
                $r: &$crate::fact::Data<'a, $right>,
            ) -> $crate::engine::Fallible<Option<std::cmp::Ordering>> {
                Ok($order)
            }

            $($($ordered)*)?
        }

        #[diagnostic::do_not_recommend]
        impl<'a> $crate::ops::Equal<'a, $right> for $left {
            #[cfg_attr(optimized, inline(always))]
            fn equal($l: &Self::Data, $r: &$crate::fact::Data<'a, $right>, _: bool) -> $crate::engine::Fallible<bool> {
                Ok($order == Some(std::cmp::Ordering::Equal))
            }

            $(
                #[cfg_attr(optimized, inline(always))]
                fn counterpart<T>(
                    $r: &$crate::fact::Data<'a, $right>,
                    look_up: impl FnOnce(Option<&Self::Data>) -> Result<T, $crate::fact::MustSearch>,
                ) -> Result<T, $crate::fact::MustSearch> {
                    look_up($counterpart.as_ref())
                }
            )?

            $crate::ops::mirrored!($left, $right);

            $($($equal)*)?
        }
    };
}
pub(crate) use ordered;

/// Defines the methods that test the order of two values.
macro_rules! comparisons {
    ($($(#[$doc:meta])* $method:ident: $holds:path,)+) => {$(
        $(#[$doc])*
        #[cfg_attr(optimized, inline(always))]
        pub fn $method<'a, L: Order<'a, R::Kind>, R: Operand<'a, L>>(
            self,
            node: NodeId,
            operands: (Value<'a, L>, R),
        ) -> Value<'a, boolean> {
            operator!(|cx = self, node, operands| cx.test(
                node,
                operands.0,
                operands.1.value(),
                #[cfg_attr(optimized, inline(always))]
                |left, right| Ok(L::order(left, right)?.is_some_and($holds)),
            ))
        }
    )+};
}

impl Cx<'_> {
    /// `==`.
    #[cfg_attr(optimized, inline(always))]
    pub fn equal<'a, L: Same<'a, R::Kind>, R: Operand<'a, L>>(
        self,
        node: NodeId,
        operands: (Value<'a, L>, R),
    ) -> Value<'a, boolean> {
        operator!(|cx = self, node, operands| {
            let (left, right) = (operands.0, operands.1.value());
            let result = L::same(cx, node, &left, &right);
            cx.conclude(node, result, (left, right))
        })
    }

    comparisons! {
        /// `>`.
        greater: Ordering::is_gt,
        /// `>=`.
        at_least: Ordering::is_ge,
        /// `<`.
        less: Ordering::is_lt,
        /// `<=`.
        at_most: Ordering::is_le,
    }
}
