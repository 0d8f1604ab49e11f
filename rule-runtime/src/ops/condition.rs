//! Using a value as a condition.

use crate::engine::{Cx, Fallible, NodeId, operator};
use crate::fact::kind::boolean;
use crate::fact::{Kind, Value};

/// A kind that can stand where a condition does.
pub trait Condition<'a>: Kind<'a> {
    /// Whether the value counts as true.
    fn holds(data: &Self::Data) -> Fallible<bool>;
}

impl Cx<'_> {
    /// Uses a value as a condition.
    #[cfg_attr(optimized, inline(always))]
    pub fn condition<'a, K: Condition<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, boolean> {
        operator!(|cx = self, node, value| {
            let result = cx.unary(
                node,
                value,
                #[cfg_attr(optimized, inline(always))]
                |data| K::holds(&data),
            );
            cx.conclude(node, result.clone(), (result,))
        })
    }
}
