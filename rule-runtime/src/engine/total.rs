//! A sum whose items arrive one by one.

use std::cell::Cell;

use crate::fact::{Content, Kind, Value};

/// The total so far. Its parts are apart, as the optimizer then keeps them in registers.
pub struct RunningTotal<'a, K: Kind<'a>> {
    total: Cell<K::Data>,
    zero: K::Data,
    is_in_range: Cell<bool>,
    is_redacted: Cell<bool>,
}

impl<'a, K: Kind<'a>> RunningTotal<'a, K> {
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn new(zero: K::Data) -> Self {
        Self { total: Cell::new(zero.clone()), zero, is_in_range: Cell::new(true), is_redacted: Cell::new(false) }
    }

    /// Adds `item` unless it is null. The total is out of range once `add` has given `None`.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn add<I: Kind<'a>>(&self, item: Value<'a, I>, add: impl FnOnce(K::Data, I::Data) -> Option<K::Data>) {
        self.is_redacted.set(self.is_redacted.get() | item.provenance.redacted);
        let total = match item.content {
            Content::Known(item) => add(self.total.replace(self.zero.clone()), item),
            Content::Null => return,
            Content::OutOfRange => None,
        };
        match total {
            Some(total) => self.total.set(total),
            None => self.is_in_range.set(false),
        }
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn into_value(self) -> Value<'a, K> {
        Value::in_range(self.is_in_range.get().then_some(self.total.into_inner())).redacted_if(self.is_redacted.get())
    }
}
