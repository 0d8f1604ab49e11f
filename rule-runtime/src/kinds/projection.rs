//! `{X}(item).field` in a loop, where keeping the struct of each item would allocate.

use super::unwrap::Unwrap;
use crate::fact::{Fact, Field, Store};
use crate::ops::{Applicable, OneField};

/// A program, and the field that is read of its result. Unless that is a plain field of the struct that the program
/// gives, `split` resolves to the method of [`NoProjection`].
pub struct Projection<'p, P, F>(pub &'p P, pub F);

impl<'a, P: Applicable<Result: Into<Option<Owner>>>, Owner, F: Fact<'a> + ?Sized> Projection<'_, P, Field<Owner, F>> {
    /// The reader that takes the field, and a step that then has nothing left to do.
    #[cfg_attr(optimized, inline(always))]
    pub fn split(self, store: &'a Store) -> (OneField<'a, Owner, F>, Unwrap) {
        (OneField(self.1, store), Unwrap)
    }
}

/// See [`Projection`].
pub trait NoProjection<F> {
    /// The reader that keeps the whole result, and the step to its field.
    fn split(self, store: &Store) -> (&Store, F);
}

impl<P, F> NoProjection<F> for Projection<'_, P, F> {
    #[cfg_attr(optimized, inline(always))]
    fn split(self, store: &Store) -> (&Store, F) {
        (store, self.1)
    }
}
