//! Choosing between values: `if`, `??`, and the items of a list.

use crate::engine::{Cx, Fallible, NodeId, Operands, operator};
use crate::fact::{Data, Kind, Value};

/// Kinds that can be alternatives for each other.
pub trait Join<'a, R: Kind<'a>>: Kind<'a> {
    /// The kind that holds both.
    type Out: Kind<'a>;

    /// Converts the first alternative.
    fn left(data: Self::Data) -> Fallible<Data<'a, Self::Out>>;
    /// Converts the second alternative.
    fn right(data: R::Data) -> Fallible<Data<'a, Self::Out>>;
}

/// Lets `$other` be an alternative for `$kind`, on either side.
macro_rules! widening {
    ([$($generics:tt)*] $other:ty => $kind:ty: |$data:ident| $convert:expr) => {
        $crate::ops::widening!(@impl [$($generics)*] $other, $kind => $kind: |$data| $convert, Ok($data));
        $crate::ops::widening!(@impl [$($generics)*] $kind, $other => $kind: |$data| Ok($data), $convert);
    };
    (@impl [$($generics:tt)*] $left:ty, $right:ty => $out:ty: |$data:ident| $from_left:expr, $from_right:expr) => {
        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> $crate::ops::Join<'a, $right> for $left {
            type Out = $out;

            #[cfg_attr(optimized, inline(always))]
            fn left($data: Self::Data) -> $crate::engine::Fallible<$crate::fact::Data<'a, $out>> {
                $from_left
            }

            #[cfg_attr(optimized, inline(always))]
            fn right($data: $crate::fact::Data<'a, $right>) -> $crate::engine::Fallible<$crate::fact::Data<'a, $out>> {
                $from_right
            }
        }
    };
}
pub(crate) use widening;

impl Cx<'_> {
    /// `left`, or if that is null `right`.
    #[cfg_attr(optimized, inline(always))]
    pub fn join<'a, L: Join<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        operands: Operands<'a, L, R>,
    ) -> Value<'a, O> {
        operator!(|cx = self, node, operands| {
            let (left, right) = operands;
            cx.first_known(
                node,
                (
                    left,
                    #[cfg_attr(optimized, inline(always))]
                    |data| L::left(data),
                ),
                (
                    right,
                    #[cfg_attr(optimized, inline(always))]
                    |data| L::right(data),
                ),
            )
        })
    }

    /// An item of a list literal, as the kind of all the items.
    #[cfg_attr(optimized, inline(always))]
    pub fn item<'a, K: Join<'a, R, Out = K>, R: Kind<'a>>(
        self,
        node: NodeId,
        _: &Value<'a, K>,
        item: Value<'a, R>,
    ) -> Value<'a, K> {
        self.unary(
            node,
            item,
            #[cfg_attr(optimized, inline(always))]
            |data| K::right(data),
        )
    }
}
