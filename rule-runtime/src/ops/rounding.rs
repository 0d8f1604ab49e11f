//! Signs and rounding.

use crate::engine::{Cx, Fallible, NodeId};
use crate::fact::{Data, Kind, Value};

/// Which way to go to a whole number.
#[derive(Clone, Copy)]
pub enum Rounding {
    Down,
    Up,
    Nearest,
}

/// A kind that can be rounded.
pub trait Numeric<'a>: Kind<'a> {
    /// The kind of a whole result. Floats stay floats, since they may be infinite.
    type Out: Kind<'a>;
    /// The kind of a result with places.
    type Rounded: Kind<'a>;

    /// The neighbouring whole number.
    fn whole(number: Self::Data, way: Rounding) -> Fallible<Data<'a, Self::Out>>;
    /// The nearest number with that many places, ties away from zero.
    fn round(number: Self::Data, places: i128) -> Fallible<Data<'a, Self::Rounded>>;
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
