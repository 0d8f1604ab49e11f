//! Evaluating only the alternative that is taken: `if` and `??`.

use std::marker::PhantomData;

use super::copies::operator;
use super::cx::{Cx, NodeId};
use super::fault::Fallible;
use crate::fact::kind::boolean;
use crate::fact::{Fact, Kind, Value};

impl Cx<'_> {
    /// Null, of whatever kind is wanted.
    #[cfg_attr(optimized, inline(always))]
    pub fn null<'a, K: Kind<'a>>(self) -> Value<'a, K> {
        Value::null()
    }

    /// Null, of the same kind as `value`.
    #[cfg_attr(optimized, inline(always))]
    pub fn null_like<'a, K: Kind<'a>>(self, _: &Value<'a, K>) -> Value<'a, K> {
        Value::null()
    }

    /// Null, of the kind that a `T` reads as.
    #[cfg_attr(optimized, inline(always))]
    pub fn null_of<'a, T: Fact<'a, Kind = K> + ?Sized, K: Kind<'a>>(self, _: PhantomData<T>) -> Value<'a, K> {
        Value::null()
    }

    /// Whether the `??` at `node` must go on to its next alternative.
    #[cfg_attr(optimized, inline(always))]
    pub fn lacks<'a, K: Kind<'a>>(self, node: NodeId, value: &Value<'a, K>) -> bool {
        self.tolerate(node, value);
        value.lacks_content() && !self.has_failed()
    }

    /// The way an `if` goes: `None` if its condition is unknown or has failed.
    #[cfg_attr(optimized, inline(always))]
    pub fn branch(self, condition: &Value<'_, boolean>) -> Option<bool> {
        condition.verdict().filter(|_| !self.has_failed())
    }

    /// The result of the `if` at `node`, which is redacted if its condition is.
    #[cfg_attr(optimized, inline(always))]
    pub fn chosen<'a, K: Kind<'a>>(
        self,
        node: NodeId,
        condition: &Value<'_, boolean>,
        value: Value<'a, K>,
    ) -> Value<'a, K> {
        operator!(|cx = self, node, condition, value| {
            match condition.verdict() {
                Some(_) => cx.noted(node, value).redacted_if(condition.provenance.redacted),
                None => Value::of(None, condition.provenance),
            }
        })
    }

    /// `left`, or if that is null `right`, converted to one kind.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn first_known<'a, L: Kind<'a>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        (left, from_left): (Value<'a, L>, impl FnOnce(L::Data) -> Fallible<O::Data>),
        (right, from_right): (Value<'a, R>, impl FnOnce(R::Data) -> Fallible<O::Data>),
    ) -> Value<'a, O> {
        if !left.lacks_content() {
            return self.unary(node, left, from_left);
        }
        let mut result = self.unary(node, right.concealed_if(left.provenance.redacted), from_right);
        if result.lacks_content() {
            result.provenance = self.merged(left.provenance, result.provenance);
        }
        result
    }
}
