//! Turning the last value of a formula into the Rust type it gives.

use crate::engine::{Answer, Cx, Fallible, Fault, NodeId};
use crate::fact::{Kind, Value};

/// Kinds that can become a `T`.
pub trait Gives<'a, T>: Kind<'a> {
    /// Converts a value that is not null.
    fn give(data: Self::Data) -> Fallible<T>;

    /// What null becomes.
    #[inline]
    fn give_null() -> Fallible<T> {
        Err(Fault::Null)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, K: Gives<'a, T>, T> Gives<'a, Option<T>> for K {
    #[inline]
    fn give(data: K::Data) -> Fallible<Option<T>> {
        K::give(data).map(Some)
    }

    #[inline]
    fn give_null() -> Fallible<Option<T>> {
        Ok(None)
    }
}

impl Cx<'_> {
    /// The result of a formula.
    #[inline(always)]
    pub fn give<'a, K: Gives<'a, T>, T>(
        self,
        node: NodeId,
        (value, _): (Value<'a, K>, std::marker::PhantomData<T>),
    ) -> Answer<T> {
        self.answer(
            node,
            value,
            #[inline(always)]
            |data| data.map_or_else(K::give_null, K::give),
        )
    }
}
