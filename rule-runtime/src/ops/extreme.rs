//! The lesser or the greater of two values.

use std::cmp::Ordering;

use super::compare::Order;
use super::join::Join;
use crate::engine::{Cx, Fallible, NodeId, Operands, operator};
use crate::fact::{Data, Kind, Value};

/// Kinds of which the lesser can be picked.
pub trait Extreme<'a, R: Kind<'a>>: Kind<'a> {
    /// The kind of the result.
    type Out: Kind<'a>;

    /// [`Order::IS_PARTIAL`].
    const IS_PARTIAL: bool;

    /// `right` if its order to `left` is `side`, and otherwise `left`. A NaN always wins.
    fn pick(left: Self::Data, right: R::Data, side: Ordering) -> Fallible<Data<'a, Self::Out>>;
}

#[diagnostic::do_not_recommend]
impl<'a, L: Join<'a, R, Out: Order<'a, <L as Join<'a, R>>::Out>>, R: Kind<'a>> Extreme<'a, R> for L {
    type Out = <L as Join<'a, R>>::Out;

    const IS_PARTIAL: bool = <<L as Join<'a, R>>::Out as Order<'a, _>>::IS_PARTIAL;

    #[cfg_attr(optimized, inline(always))]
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

/// Defines the methods that pick one of two values.
macro_rules! extremes {
    ($($(#[$doc:meta])* $method:ident: $side:path,)+) => {$(
        $(#[$doc])*
        #[cfg_attr(optimized, inline(always))]
        pub fn $method<'a, L: Extreme<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
            self,
            node: NodeId,
            (left, right): Operands<'a, L, R>,
        ) -> Value<'a, O> {
            operator!(|cx = self, node, left, right| {
                cx.binary(
                    node,
                    left,
                    right,
                    #[cfg_attr(optimized, inline(always))]
                    |left, right| L::pick(left, right, $side),
                )
            })
        }
    )+};
}

impl Cx<'_> {
    extremes! {
        /// `min(a, b)`.
        min: Ordering::Less,
        /// `max(a, b)`.
        max: Ordering::Greater,
    }
}
