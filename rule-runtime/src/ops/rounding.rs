//! Signs and rounding.

use std::cmp::Ordering;

use crate::engine::{Cx, Fallible, NodeId};
use crate::fact::{Data, Kind, Value};

/// Which way to go to a whole number.
#[derive(Clone, Copy)]
pub enum Rounding {
    Down,
    Up,
    Nearest,
}

/// Which way to go from halfway between two numbers.
#[derive(Clone, Copy, PartialEq)]
pub enum Ties {
    AwayFromZero,
    ToEven,
}

impl Ties {
    /// Whether to round away from zero. `rest` compares what is dropped with a half, and `is_odd` is of the last digit
    /// kept.
    #[inline]
    pub(crate) fn goes_away(self, rest: Ordering, is_odd: impl FnOnce() -> bool) -> bool {
        rest.is_gt() || rest.is_eq() && (self == Self::AwayFromZero || is_odd())
    }
}

/// A kind that can be rounded.
pub trait Numeric<'a>: Kind<'a> {
    /// The kind of a whole result. Floats stay floats, since they may be infinite.
    type Out: Kind<'a>;
    /// The kind of a result with places.
    type Rounded: Kind<'a>;

    /// The neighbouring whole number.
    fn whole(number: Self::Data, way: Rounding) -> Fallible<Data<'a, Self::Out>>;
    /// The nearest number with that many places.
    fn round(number: Self::Data, places: i128, ties: Ties) -> Fallible<Data<'a, Self::Rounded>>;
    /// The nearest float.
    fn approximate(number: Self::Data) -> Fallible<f64>;
}

/// A kind that can be negated.
pub trait Signed<'a>: Kind<'a> {
    /// The kind of the result.
    type Out: Kind<'a>;

    /// The opposite, or with `absolute` the magnitude.
    fn apply(value: Self::Data, absolute: bool) -> Fallible<Data<'a, Self::Out>>;
}

impl Cx<'_> {
    /// `-a`.
    #[inline]
    pub fn negate<'a, N: Signed<'a, Out = O>, O: Kind<'a>>(self, node: NodeId, value: Value<'a, N>) -> Value<'a, O> {
        self.unary(node, value, |value| N::apply(value, false))
    }
}
