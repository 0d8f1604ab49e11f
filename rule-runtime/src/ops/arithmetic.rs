//! Arithmetic operators.

use crate::engine::{Cx, Fallible, NodeId, Operands};
use crate::fact::{Data, Kind, Value};

macro_rules! operators {
    ($($(#[$doc:meta])* $trait:ident $(($flag:ident))?,)+) => {$(
        $(#[$doc])*
        #[rule_macros::requirement]
        pub trait $trait<'a, R: Kind<'a>>: Kind<'a> {
            /// The kind of the result.
            type Out: Kind<'a>;

            /// Computes the result.
            fn apply(left: Self::Data, right: R::Data $(, $flag: bool)?) -> Fallible<Data<'a, Self::Out>>;
        }
    )+};
}

operators! {
    /// `+`: addition or concatenation.
    Plus,
    /// `+` in an array rule, where it never concatenates.
    Sum,
    /// `-`.
    Minus,
    /// `*`.
    Times,
    /// `*` under `#[strict_numbers]`.
    StrictTimes,
    /// `^`.
    Power,
    /// `^` where a power of integers is to be an integer.
    WholePower,
    /// `/`.
    Divide(zero_divisor_gives_zero),
    /// `%`.
    Remainder(zero_divisor_gives_zero),
}

// Written out, because the compiler quotes the failing bound's line, and a macro's would confuse.
impl Cx<'_> {
    /// `+`: addition or concatenation.
    #[inline(always)]
    pub fn plus<'a, L: Plus<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        (left, right): Operands<'a, L, R>,
    ) -> Value<'a, O> {
        self.binary(
            node,
            left,
            right,
            #[inline(always)]
            |left, right| L::apply(left, right),
        )
    }

    /// `+` in an array rule, where it never concatenates.
    #[inline(always)]
    pub fn add<'a, L: Sum<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        (left, right): Operands<'a, L, R>,
    ) -> Value<'a, O> {
        self.binary(
            node,
            left,
            right,
            #[inline(always)]
            |left, right| L::apply(left, right),
        )
    }

    /// `-`.
    #[inline(always)]
    pub fn minus<'a, L: Minus<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        (left, right): Operands<'a, L, R>,
    ) -> Value<'a, O> {
        self.binary(
            node,
            left,
            right,
            #[inline(always)]
            |left, right| L::apply(left, right),
        )
    }

    /// `*`.
    #[inline(always)]
    pub fn times<'a, L: Times<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        (left, right): Operands<'a, L, R>,
    ) -> Value<'a, O> {
        self.binary(
            node,
            left,
            right,
            #[inline(always)]
            |left, right| L::apply(left, right),
        )
    }

    /// `*` under `#[strict_numbers]`.
    #[inline(always)]
    pub fn strict_times<'a, L: StrictTimes<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        (left, right): Operands<'a, L, R>,
    ) -> Value<'a, O> {
        self.binary(
            node,
            left,
            right,
            #[inline(always)]
            |left, right| L::apply(left, right),
        )
    }

    /// `^`.
    #[inline(always)]
    pub fn power<'a, L: Power<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        (left, right): Operands<'a, L, R>,
    ) -> Value<'a, O> {
        self.binary(
            node,
            left,
            right,
            #[inline(always)]
            |left, right| L::apply(left, right),
        )
    }

    /// `^` where a power of integers is to be an integer.
    #[inline(always)]
    pub fn whole_power<'a, L: WholePower<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        (left, right): Operands<'a, L, R>,
    ) -> Value<'a, O> {
        self.binary(
            node,
            left,
            right,
            #[inline(always)]
            |left, right| L::apply(left, right),
        )
    }

    /// `/`.
    #[inline(always)]
    pub fn divide<'a, L: Divide<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        (left, right): Operands<'a, L, R>,
    ) -> Value<'a, O> {
        self.binary(
            node,
            left,
            right,
            #[inline(always)]
            |left, right| L::apply(left, right, self.forgives_zero_divisor()),
        )
    }

    /// `%`.
    #[inline(always)]
    pub fn remainder<'a, L: Remainder<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        (left, right): Operands<'a, L, R>,
    ) -> Value<'a, O> {
        self.binary(
            node,
            left,
            right,
            #[inline(always)]
            |left, right| L::apply(left, right, self.forgives_zero_divisor()),
        )
    }
}
