//! Choosing between values: `if`, `??`, and the items of a list.

use super::Data;
use crate::engine::{Cx, Fallible, NodeId, Operands};
use crate::fact::kind::{
    boolean, date, decimal, float, instant, integer, list, local_date_time, map, record, text, time_of_day, variant,
};
use crate::fact::{Content, Kind, Value};
use crate::facts::Variants;

/// Kinds that can be alternatives for each other.
#[rule_macros::requirement]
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
    ($([$($generics:tt)*])? $other:ty => $kind:ty: |$data:ident| $convert:expr) => {
        $crate::ops::widening!(@impl [$($($generics)*)?] $other, $kind => $kind: |$data| $convert, Ok($data));
        $crate::ops::widening!(@impl [$($($generics)*)?] $kind, $other => $kind: |$data| Ok($data), $convert);
    };
    (@impl [$($generics:tt)*] $left:ty, $right:ty => $out:ty: |$data:ident| $from_left:expr, $from_right:expr) => {
        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> $crate::ops::Join<'a, $right> for $left {
            type Out = $out;

            #[inline(always)]
            fn left($data: Self::Data) -> $crate::engine::Fallible<$crate::ops::Data<'a, $out>> {
                $from_left
            }

            #[inline(always)]
            fn right($data: $crate::ops::Data<'a, $right>) -> $crate::engine::Fallible<$crate::ops::Data<'a, $out>> {
                $from_right
            }
        }
    };
}
pub(crate) use widening;

macro_rules! with_itself {
    ($([$($generics:tt)*] $kind:ty),+) => {
        $(widening!(@impl [$($generics)*] $kind, $kind => $kind: |data| Ok(data), Ok(data));)+
    };
}

with_itself!(
    [] integer, [] decimal, [] float, [] text, [] boolean, [] date, [] local_date_time, [] instant, [] time_of_day,
    [T: 'a] record<T>, [T: Variants] variant<T>, [S: crate::list::Source<'a>] list<S>, [M: crate::map::Map<'a>] map<M>
);
#[cfg(feature = "json")]
with_itself!([] crate::fact::kind::json);

impl Cx<'_> {
    /// Null, of whatever kind is wanted.
    #[inline(always)]
    pub fn null<'a, K: Kind<'a>>(self) -> Value<'a, K> {
        Value::null()
    }

    /// Null, of the same kind as `value`.
    #[inline(always)]
    pub fn null_like<'a, K: Kind<'a>>(self, _: &Value<'a, K>) -> Value<'a, K> {
        Value::null()
    }

    /// `left`, or if that is null `right`.
    #[inline(always)]
    pub fn join<'a, L: Join<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        (left, right): Operands<'a, L, R>,
    ) -> Value<'a, O> {
        if left.is_null() {
            self.unary(
                node,
                right,
                #[inline(always)]
                |data| L::right(data),
            )
            .redacted_if(left.redacted)
        } else {
            self.unary(
                node,
                left,
                #[inline(always)]
                |data| L::left(data),
            )
        }
    }

    /// Whether `??` must go on to its next alternative.
    #[inline(always)]
    pub fn lacks<'a, K: Kind<'a>>(self, value: &Value<'a, K>) -> bool {
        matches!(value.content, Content::Null) && !self.has_failed()
    }

    /// Notes that the nulls inside `node` did no harm, if it has a value all the same.
    #[inline(always)]
    pub fn settle<'a, K: Kind<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, K> {
        if !value.is_null() {
            self.trace(|recorder| recorder.settle(node));
        }
        value
    }

    /// The way an `if` goes: `None` if its condition is unknown or has failed.
    #[inline(always)]
    pub fn branch(self, condition: &Value<'_, boolean>) -> Option<bool> {
        condition.verdict().filter(|_| !self.has_failed())
    }

    /// The result of an `if`, which betrays its condition.
    #[inline(always)]
    pub fn chosen<'a, K: Kind<'a>>(self, condition: &Value<'_, boolean>, value: Value<'a, K>) -> Value<'a, K> {
        value.redacted_if(condition.redacted)
    }

    /// An item of a list literal, as the kind of all the items.
    #[inline(always)]
    pub fn item<'a, K: Join<'a, R, Out = K>, R: Kind<'a>>(
        self,
        node: NodeId,
        _: &Value<'a, K>,
        item: Value<'a, R>,
    ) -> Value<'a, K> {
        self.unary(
            node,
            item,
            #[inline(always)]
            |data| K::right(data),
        )
    }
}
