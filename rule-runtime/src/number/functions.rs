//! `abs`, `floor`, `ceil`, `round`, `sqrt` and negation.

use std::cmp::Ordering;

use super::{Exact, Float, Number};
use crate::engine::{Cx, Fallible, Fault, NodeId, Operands};
use crate::fact::kind::{decimal, float, integer};
use crate::fact::{Kind, Value};

/// Which way to go to a whole number.
#[derive(Clone, Copy)]
pub enum Rounding {
    Down,
    Up,
    Nearest,
}

/// A kind that can be rounded.
#[rule_macros::requirement]
pub trait Numeric<'a>: Kind<'a> {
    /// The kind of a whole result. Floats stay floats, since they may be infinite.
    type Out: Kind<'a>;
    /// The kind of a result with places.
    type Rounded: Kind<'a>;

    /// The neighbouring whole number.
    fn whole(number: Self::Data, way: Rounding) -> Fallible<<Self::Out as Kind<'a>>::Data>;
    /// The nearest number with that many places, ties away from zero.
    fn round(number: Self::Data, places: i128) -> Fallible<<Self::Rounded as Kind<'a>>::Data>;
    /// The nearest float.
    fn approximate(number: Self::Data) -> Fallible<f64>;
}

/// A kind that can be negated.
#[rule_macros::requirement]
pub trait Signed<'a>: Kind<'a> {
    /// The kind of the result.
    type Out: Kind<'a>;

    /// The opposite, or with `absolute` the magnitude.
    fn apply(value: Self::Data, absolute: bool) -> Fallible<<Self::Out as Kind<'a>>::Data>;
}

#[diagnostic::do_not_recommend]
impl Numeric<'_> for integer {
    type Out = integer;
    type Rounded = integer;

    #[inline]
    fn whole(number: i128, _: Rounding) -> Fallible<i128> {
        Ok(number)
    }

    #[inline]
    fn round(number: i128, places: i128) -> Fallible<i128> {
        Ok(Exact::decimal(number, 0).round(places)?.truncate().0)
    }

    #[inline]
    fn approximate(number: i128) -> Fallible<f64> {
        Ok(Self::to_float(number).value)
    }
}

#[diagnostic::do_not_recommend]
impl Numeric<'_> for decimal {
    type Out = integer;
    type Rounded = decimal;

    #[inline]
    fn whole(number: Exact, way: Rounding) -> Fallible<i128> {
        let (whole, rest) = number.truncate();
        Ok(match (way, rest) {
            (Rounding::Nearest, _) => number.round(0)?.truncate().0,
            (Rounding::Down, Ordering::Less) => whole - 1,
            (Rounding::Up, Ordering::Greater) => whole + 1,
            _ => whole,
        })
    }

    #[inline]
    fn round(number: Exact, places: i128) -> Fallible<Exact> {
        number.round(places)
    }

    #[inline]
    fn approximate(number: Exact) -> Fallible<f64> {
        Ok(number.to_f64())
    }
}

#[diagnostic::do_not_recommend]
impl Numeric<'_> for float {
    type Out = float;
    type Rounded = float;

    #[inline]
    fn whole(number: Float, way: Rounding) -> Fallible<Float> {
        let value = match way {
            Rounding::Down => number.value.floor(),
            Rounding::Up => number.value.ceil(),
            Rounding::Nearest => number.value.round(),
        };
        Ok(Float { value, ..number })
    }

    /// Rounds the float as it prints, so 1.005 goes to 1.01 although it is held a hair below.
    fn round(number: Float, places: i128) -> Fallible<Float> {
        let rounded = number.to_exact().and_then(|exact| exact.round(places).ok());
        Ok(rounded.map_or(number, |exact| number.adopt(Exact { literal: true, ..exact })))
    }

    #[inline]
    fn approximate(number: Float) -> Fallible<f64> {
        Ok(number.value)
    }
}

#[diagnostic::do_not_recommend]
impl Signed<'_> for integer {
    type Out = integer;

    #[inline]
    fn apply(number: i128, absolute: bool) -> Fallible<i128> {
        if absolute { number.checked_abs() } else { number.checked_neg() }.ok_or(Fault::Overflow)
    }
}

#[diagnostic::do_not_recommend]
impl Signed<'_> for decimal {
    type Out = decimal;

    #[inline]
    fn apply(number: Exact, absolute: bool) -> Fallible<Exact> {
        if absolute && number.sign().is_ge() { Ok(number) } else { number.negate() }
    }
}

#[diagnostic::do_not_recommend]
impl Signed<'_> for float {
    type Out = float;

    #[inline]
    fn apply(number: Float, absolute: bool) -> Fallible<Float> {
        Ok(Float { value: if absolute { number.value.abs() } else { -number.value }, ..number })
    }
}

impl Cx<'_> {
    /// `-a`.
    #[inline]
    pub fn negate<'a, N: Signed<'a, Out = O>, O: Kind<'a>>(self, node: NodeId, value: Value<'a, N>) -> Value<'a, O> {
        self.unary(node, value, |value| N::apply(value, false))
    }

    /// `abs(a)`.
    #[inline]
    pub fn abs<'a, N: Signed<'a, Out = O>, O: Kind<'a>>(self, node: NodeId, value: Value<'a, N>) -> Value<'a, O> {
        self.unary(node, value, |value| N::apply(value, true))
    }

    /// `floor(a)`.
    #[inline]
    pub fn floor<'a, N: Numeric<'a, Out = O>, O: Kind<'a>>(self, node: NodeId, number: Value<'a, N>) -> Value<'a, O> {
        self.unary(node, number, |number| N::whole(number, Rounding::Down))
    }

    /// `ceil(a)`.
    #[inline]
    pub fn ceil<'a, N: Numeric<'a, Out = O>, O: Kind<'a>>(self, node: NodeId, number: Value<'a, N>) -> Value<'a, O> {
        self.unary(node, number, |number| N::whole(number, Rounding::Up))
    }

    /// `round(a)`.
    #[inline]
    pub fn round<'a, N: Numeric<'a, Out = O>, O: Kind<'a>>(self, node: NodeId, number: Value<'a, N>) -> Value<'a, O> {
        self.unary(node, number, |number| N::whole(number, Rounding::Nearest))
    }

    /// `round(a, places)`.
    #[inline]
    pub fn round_to<'a, N: Numeric<'a, Rounded = O>, O: Kind<'a>>(
        self,
        node: NodeId,
        (number, places): Operands<'a, N, integer>,
    ) -> Value<'a, O> {
        self.binary(node, number, places, N::round)
    }

    /// `sqrt(a)`.
    #[inline]
    pub fn sqrt<'a, N: Numeric<'a>>(self, node: NodeId, number: Value<'a, N>) -> Value<'a, float> {
        self.unary(node, number, |number| Ok(Float::double(N::approximate(number)?.sqrt())))
    }
}
