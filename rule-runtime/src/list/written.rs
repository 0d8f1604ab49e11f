//! Long lists of fields, as in `[code1, code2, ...]`, read one item at a time.
//!
//! Holding hundreds of values at once would take the optimizer many minutes.

use std::marker::PhantomData;

use super::{Source, Visit};
use crate::engine::Cx;
use crate::fact::kind::list;
use crate::fact::{Content, Kind, Value};
use crate::ops::Join;

/// A list whose item at each place a function reads.
pub struct Written<'c, K, F> {
    cx: Cx<'c>,
    length: usize,
    read: F,
    kind: PhantomData<K>,
}

impl<K, F: Clone> Clone for Written<'_, K, F> {
    #[inline]
    fn clone(&self) -> Self {
        Self { read: self.read.clone(), ..*self }
    }
}

impl<'a, 'c, K: Kind<'a>, F: Fn(Cx<'c>, Value<'a, K>, usize) -> Value<'a, K> + Clone> Source<'a> for Written<'c, K, F> {
    type Item = K;

    #[inline]
    fn each(&self, _: &mut bool, mut visit: impl Visit<'a, K>) -> bool {
        (0..self.length).all(|place| visit(place, self.nth(place)))
    }

    #[inline(never)]
    fn nth(&self, place: usize) -> Value<'a, K> {
        (self.read)(self.cx.untraced(), Value::null(), place)
    }
}

impl<'c> Cx<'c> {
    /// Null, of the kind that `never_run` would give.
    #[inline(always)]
    pub fn kind_of<'a, K: Kind<'a>>(self, _never_run: impl FnOnce() -> Value<'a, K>) -> Value<'a, K> {
        Value::null()
    }

    /// A list of `length` items of the given kind. `read` gets a null of that kind, and a place.
    #[inline(always)]
    pub fn written<'a, K: Kind<'a>, F: Fn(Self, Value<'a, K>, usize) -> Value<'a, K> + Clone>(
        self,
        length: usize,
        _kind: Value<'a, K>,
        read: F,
    ) -> Value<'a, list<Written<'c, K, F>>> {
        Value::known(Written { cx: self, length, read, kind: PhantomData })
    }

    /// Like [`Cx::item`], but an item that does not fit fails only where it is used, as in a stored list.
    #[inline]
    pub fn written_item<'a, K: Join<'a, R, Out = K>, R: Kind<'a>>(
        self,
        _: Value<'a, K>,
        item: Value<'a, R>,
    ) -> Value<'a, K> {
        match item.content {
            Content::Known(data) => Value::in_range(K::right(data).ok()),
            Content::Null => Value::null(),
            Content::OutOfRange => Value::in_range(None),
        }
        .redacted_if(item.redacted)
    }
}
