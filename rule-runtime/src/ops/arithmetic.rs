//! Arithmetic operators.

use super::operand::Operand;
use crate::engine::{Cx, Fallible, NodeId, operator};
use crate::fact::{Data, Kind, Value};

macro_rules! operators {
    ($($(#[$doc:meta])* $trait:ident $(($flag:ident))?: $method:ident,)+) => {$(
        $(#[$doc])*
        pub trait $trait<'a, R: Kind<'a>>: Kind<'a> {
            /// The kind of the result.
            type Out: Kind<'a>;

            /// Computes the result.
            fn apply(left: Self::Data, right: R::Data $(, $flag: bool)?) -> Fallible<Data<'a, Self::Out>>;
        }

        impl Cx<'_> {
            $(#[$doc])*
            #[cfg_attr(optimized, inline(always))]
            pub fn $method<'a, L: $trait<'a, R::Kind, Out = O>, R: Operand<'a, L>, O: Kind<'a>>(
                self,
                node: NodeId,
                operands: (Value<'a, L>, R),
            ) -> Value<'a, O> {
                operator!(|cx = self, node, operands| cx.binary(
                    node,
                    operands.0,
                    operands.1.value(),
                    #[cfg_attr(optimized, inline(always))]
                    |left, right| L::apply(left, right $(, cx.$flag())?),
                ))
            }
        }
    )+};
}

operators! {
    /// `+`: addition or concatenation.
    Plus: plus,
    /// `+` in an array rule, where it never concatenates.
    Sum: add,
    /// `-`.
    Minus: minus,
    /// `*`.
    Times: times,
    /// `*` under `#[strict_numbers]`.
    StrictTimes: strict_times,
    /// `^`.
    Power: power,
    /// `^` where a power of integers is to be an integer.
    WholePower: whole_power,
    /// `/`.
    Divide(forgives_zero_divisor): divide,
    /// `%`.
    Remainder(forgives_zero_divisor): remainder,
}
