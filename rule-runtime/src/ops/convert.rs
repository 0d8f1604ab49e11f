//! The `to...` functions, and operands that must be of one kind.

use crate::engine::{Cx, Fallible, NodeId, Operands, operator};
use crate::fact::{Data, Kind, Value};

/// Kinds that a `to...` function can turn into `R`.
pub trait Convert<'a, R: Kind<'a>>: Kind<'a> {
    /// Always `R`. As an associated type it stays unknown after a compile error, which prevents further ones.
    type Out: Kind<'a>;

    /// Converts.
    fn convert(data: Self::Data) -> Fallible<Data<'a, Self::Out>>;
}

/// Kinds that can be used as `R` without a conversion.
pub trait Is<'a, R: Kind<'a>>: Kind<'a> {
    /// Always `R`.
    type Out: Kind<'a>;

    /// Checks the kind.
    fn convert(data: Self::Data) -> Fallible<Data<'a, Self::Out>>;
}

/// Implements `Convert` or `Is`.
macro_rules! conversion {
    ($trait:ident $([$($generics:tt)*])?: $from:ty => $to:ty, |$data:ident| $convert:expr) => {
        #[diagnostic::do_not_recommend]
        impl<'a, $($($generics)*)?> $crate::ops::$trait<'a, $to> for $from {
            type Out = $to;

            #[inline]
            fn convert($data: Self::Data) -> $crate::engine::Fallible<$crate::fact::Data<'a, $to>> {
                $convert
            }
        }
    };
}
pub(crate) use conversion;

/// Kinds that `toNumber` takes.
pub trait ToNumber<'a>: Kind<'a> {
    /// The kind of the result.
    type Out: Kind<'a>;

    /// The number, or `None` if the value holds none.
    fn to_number(data: Self::Data) -> Option<Data<'a, Self::Out>>;
}

impl Cx<'_> {
    /// A `to...` function. The last argument only names the kind.
    #[inline]
    pub fn convert<'a, L: Convert<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        (value, _): Operands<'a, L, R>,
    ) -> Value<'a, O> {
        self.unary(node, value, L::convert)
    }

    /// An operand that must be of the last argument's kind.
    #[cfg_attr(optimized, inline(always))]
    pub fn require<'a, L: Is<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        (value, _): Operands<'a, L, R>,
    ) -> Value<'a, O> {
        operator!(|cx = self, node, value| {
            cx.unary(
                node,
                value,
                #[cfg_attr(optimized, inline(always))]
                |data| L::convert(data),
            )
        })
    }
}
