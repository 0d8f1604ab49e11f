//! The tests that always answer, and `length`.

use crate::engine::{Cx, Fallible, NodeId};
use crate::fact::kind::{boolean, integer};
use crate::fact::{Content, Kind, Value};

/// Kinds that have a length.
#[rule_macros::requirement]
pub trait Length<'a>: Kind<'a> {
    /// The number of characters or items. Sets `redacted` if a redacted field decided it.
    fn length(data: &Self::Data, redacted: &mut bool) -> Fallible<usize>;

    /// Whether the length is zero.
    #[inline(always)]
    fn is_empty(data: &Self::Data, redacted: &mut bool) -> Fallible<bool> {
        Ok(Self::length(data, redacted)? == 0)
    }
}

impl Cx<'_> {
    /// Concludes a test of one value.
    #[inline(always)]
    pub(crate) fn answer<'a, K: Kind<'a>>(
        self,
        node: NodeId,
        value: Value<'a, K>,
        verdict: Option<bool>,
    ) -> Value<'a, boolean> {
        self.conclude(node, Value::of(verdict, value.redacted), move || vec![value.shown()])
    }

    /// `is null`.
    #[inline(always)]
    pub fn is_null<'a, K: Kind<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, boolean> {
        let holds = value.is_null();
        self.answer(node, value, Some(holds))
    }

    /// `is integer`.
    #[inline(always)]
    pub fn is_integer<'a, K: Kind<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, boolean> {
        let holds = holds_integer(&value);
        self.answer(node, value, Some(holds))
    }

    /// `is decimal`.
    #[inline(always)]
    pub fn is_decimal<'a, K: Kind<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, boolean> {
        let holds = value.data().is_some_and(K::is_decimal);
        self.answer(node, value, Some(holds))
    }

    /// `is numeric`.
    #[inline(always)]
    pub fn is_numeric<'a, K: Kind<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, boolean> {
        let holds = holds_integer(&value) || value.data().is_some_and(K::is_decimal);
        self.answer(node, value, Some(holds))
    }

    /// `is empty`.
    #[inline(always)]
    pub fn is_empty<'a, K: Length<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, boolean> {
        let mut redacted = false;
        let holds = value.data().is_none_or(|data| matches!(K::is_empty(data, &mut redacted), Ok(true)));
        self.answer(node, value.redacted_if(redacted), Some(holds))
    }

    /// `length(a)`.
    #[inline(always)]
    pub fn length<'a, K: Length<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, integer> {
        let mut redacted = false;
        let length = self.unary(
            node,
            value,
            #[inline(always)]
            |data| Ok(K::length(&data, &mut redacted)? as i128),
        );
        length.redacted_if(redacted)
    }
}

#[inline(always)]
fn holds_integer<'a, K: Kind<'a>>(value: &Value<'a, K>) -> bool {
    match &value.content {
        Content::Known(data) => K::is_integer(data),
        Content::Null => false,
        Content::OutOfRange => K::ALWAYS_INTEGER,
    }
}
