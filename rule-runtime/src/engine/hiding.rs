//! Redacting a value because of how a rule has used it, although it comes from no redacted field.

use std::cell::Cell;

use super::cx::{Cx, NodeId};
use crate::fact::kind::boolean;
use crate::fact::{Kind, Value};

/// Whether a redacted value has had a say in which items the `when` of a check applies to.
#[derive(Default)]
pub struct Selection(Cell<bool>);

impl Selection {
    /// Takes note of the `when` for one item.
    #[cfg_attr(optimized, inline(always))]
    pub fn note(&self, applies: &Value<'_, boolean>) {
        self.0.set(self.0.get() | applies.provenance.redacted);
    }

    /// Whether the `when` was redacted for any item so far.
    #[cfg_attr(optimized, inline(always))]
    pub fn is_redacted(&self) -> bool {
        self.0.get()
    }
}

impl Cx<'_> {
    /// Whether a redacted value has had a say in `condition`.
    #[cfg_attr(optimized, inline(always))]
    pub fn is_redacted(self, condition: &Value<'_, boolean>) -> bool {
        condition.provenance.redacted
    }

    /// A copy of `value`, which is redacted if `is_redacted` is true.
    #[cfg_attr(optimized, inline(always))]
    pub fn hidden_if<'a, K: Kind<'a>>(self, is_redacted: bool, value: &Value<'a, K>) -> Value<'a, K> {
        value.clone().concealed_if(is_redacted)
    }

    /// The value of the Rust in braces at `node`, which is redacted if that Rust can read a redacted field.
    #[cfg_attr(optimized, inline(always))]
    pub fn computed_by_rust<'a, K: Kind<'a>>(self, node: NodeId, redacted: bool, value: Value<'a, K>) -> Value<'a, K> {
        if redacted { self.noted(node, value.concealed_if(true)) } else { value }
    }
}
