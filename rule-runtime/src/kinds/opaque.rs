//! An `Option` of a type that rules cannot read, which can still be tested for null.

use std::fmt::{self, Write};
use std::marker::PhantomData;

use super::single::one_item;
use crate::fact::{Fact, Field, Kind, Reads, Store, Stored, Value};

/// A value of which nothing is known.
pub struct Opaque;

impl Kind<'_> for Opaque {
    type Data = ();

    fn show((): &(), out: &mut String) -> fmt::Result {
        out.write_str("{…}")
    }
}

one_item!([] Opaque);

impl<'a, T> Reads<'a, Option<T>> for Opaque {
    type Kind = Self;
    const IS_CALL: bool = false;

    #[cfg_attr(optimized, inline(always))]
    fn read(source: &'a Option<T>, _: &'a Store) -> Value<'a, Self> {
        if source.is_some() { Value::known(()) } else { Value::null() }
    }
}

/// A field that is tested for null. Method resolution picks the first `readable` that applies: the inherent one, that
/// of [`AnyOption`], or that of [`AnyField`].
pub struct Tested<F>(pub F);

impl<'a, Owner, T: Fact<'a>> Tested<Field<Owner, Option<T>>> {
    /// The field, unchanged.
    #[cfg_attr(optimized, inline(always))]
    pub fn readable(self) -> Field<Owner, Option<T>> {
        self.0
    }
}

/// See [`Tested`].
pub trait AnyOption<Owner, T> {
    /// The field, read only as present or null.
    fn readable(self) -> Field<Owner, Option<T>, Opaque>;
}

impl<Owner, T> AnyOption<Owner, T> for Tested<Field<Owner, Option<T>, Stored>> {
    #[cfg_attr(optimized, inline(always))]
    fn readable(self) -> Field<Owner, Option<T>, Opaque> {
        Field { get: self.0.get, number: self.0.number, way: PhantomData }
    }
}

/// See [`Tested`].
pub trait AnyField<F> {
    /// The field, unchanged.
    fn readable(&self) -> F;
}

impl<F: Copy> AnyField<F> for Tested<F> {
    #[cfg_attr(optimized, inline(always))]
    fn readable(&self) -> F {
        self.0
    }
}
