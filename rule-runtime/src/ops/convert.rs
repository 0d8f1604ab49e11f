//! The `to...` functions for numbers and text, and operands that must be of one kind.

use super::Data;
use crate::engine::{Cx, Fallible, Fault, NodeId, Operands};
use crate::fact::kind::{decimal, float, integer, text};
use crate::fact::{Kind, Value};
use crate::number::{Exact, Number};

/// Kinds that a `to...` function can turn into `R`.
#[rule_macros::requirement]
pub trait Convert<'a, R: Kind<'a>>: Kind<'a> {
    /// Always `R`. As an associated type it stays unknown after an error, which silences others.
    type Out: Kind<'a>;

    /// Converts.
    fn convert(data: Self::Data) -> Fallible<Data<'a, Self::Out>>;
}

/// Kinds that can be used as `R` without a conversion.
#[rule_macros::requirement]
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
            fn convert($data: Self::Data) -> $crate::engine::Fallible<$crate::ops::Data<'a, $to>> {
                $convert
            }
        }
    };
}
pub(crate) use conversion;

conversion!(Is: integer => integer, |number| Ok(number));
conversion!(Is: text => text, |words| Ok(words));

conversion!(Convert: integer => integer, |number| Ok(number));
conversion!(Convert: decimal => integer, |number| Ok(number.truncate().0));
conversion!(Convert: float => integer, |number| number.truncate().ok_or_else(|| Fault::conversion(number, "an integer")));
conversion!(Convert: text => integer, |words| words.trim().parse().map_err(|_| Fault::parse(&words, "an integer")));

conversion!(Convert: integer => decimal, |number| Ok(Exact::decimal(number, 0)));
conversion!(Convert: decimal => decimal, |number| Ok(number));
conversion!(Convert: float => decimal, |number| float::to_exact(number).ok_or_else(|| Fault::conversion(number, "a decimal")));
conversion!(Convert: text => decimal, |words| Exact::parse(words.trim()).ok_or_else(|| Fault::parse(&words, "a decimal")));

/// Kinds that `toNumber` takes.
#[rule_macros::requirement]
pub trait ToNumber<'a>: Kind<'a> {
    /// The kind of the result.
    type Out: Kind<'a>;

    /// The number, or `None` if the value holds none.
    fn to_number(data: Self::Data) -> Option<Data<'a, Self::Out>>;
}

macro_rules! already_numbers {
    ($($kind:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl ToNumber<'_> for $kind {
            type Out = Self;

            #[inline]
            fn to_number(number: Self::Data) -> Option<Self::Data> {
                Some(number)
            }
        }
    )+};
}

already_numbers!(integer, decimal, float);

#[diagnostic::do_not_recommend]
impl ToNumber<'_> for text {
    type Out = decimal;

    fn to_number(words: Self::Data) -> Option<Exact> {
        Exact::parse(&words)
    }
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
    #[inline(always)]
    pub fn require<'a, L: Is<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        (value, _): Operands<'a, L, R>,
    ) -> Value<'a, O> {
        self.unary(
            node,
            value,
            #[inline(always)]
            |data| L::convert(data),
        )
    }

    /// `toNumber(a)`.
    #[inline]
    pub fn to_number<'a, K: ToNumber<'a, Out = O>, O: Kind<'a>>(
        self,
        node: NodeId,
        value: Value<'a, K>,
    ) -> Value<'a, O> {
        Value::of(self.known(node, value.content).and_then(K::to_number), value.redacted)
    }
}
