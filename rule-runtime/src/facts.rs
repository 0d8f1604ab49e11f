//! What `derive(Facts)` implements for structs and enums.

use std::fmt;

use crate::fact::kind::{record, variant};
use crate::fact::{Key, Kind, Value};

/// A type that [`derive(Facts)`](macro@crate::Facts) has described to rules.
///
/// Only the derive implements it. To read a type in a way of your own, implement
/// [`Fact`](crate::fact::Fact).
#[diagnostic::on_unimplemented(message = "`{Self}` is not described to rules", note = "add `#[derive(Facts)]` to it")]
pub trait Facts {}

/// A struct with named fields.
pub trait Record {
    /// A struct with a [`Field`] of the same name and visibility for each field, so that the
    /// compiler checks names and privacy, and suggests a name that is near.
    type Fields;

    /// The one value of that struct.
    fn fields<'a>() -> &'a Self::Fields
    where
        Self: 'a;
}

/// How to reach a field of type `T` in an `Owner`.
pub struct Field<Owner: ?Sized, T: ?Sized> {
    /// Borrows the field.
    pub get: fn(&Owner) -> &T,
    /// Whether the field is marked `#[rule(redact)]`.
    pub redacted: bool,
}

impl<Owner: ?Sized, T: ?Sized> Clone for Field<Owner, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Owner: ?Sized, T: ?Sized> Copy for Field<Owner, T> {}

impl<'a, T: 'a> Kind<'a> for record<T> {
    type Data = &'a T;

    fn show(_: &&'a T, out: &mut String) -> fmt::Result {
        out.push_str("{…}");
        Ok(())
    }
}

/// A struct as a value.
#[inline]
pub fn record_value<T>(value: &T) -> Value<'_, record<T>> {
    Value::known(value)
}

/// An enum without data.
pub trait Variants {
    /// Each variant's name, and the hash of that name in snake case.
    const NAMES: &'static [(&'static str, u64)];
}

/// An enum with a variant whose name has this hash.
pub trait HasVariant<const NAME: u64> {
    /// The variant's place in [`Variants::NAMES`].
    const INDEX: usize;
}

impl<T: Variants> Kind<'_> for variant<T> {
    type Data = usize;

    fn show(index: &usize, out: &mut String) -> fmt::Result {
        out.extend(T::NAMES.get(*index).map(|(name, _)| *name));
        Ok(())
    }

    #[inline]
    fn key(index: &usize) -> Option<Key<'_>> {
        T::NAMES.get(*index).map(|(_, hash)| Key::Name(*hash))
    }
}

/// The variant at `index` as a value.
#[inline]
pub fn variant_value<'a, T: Variants>(index: usize) -> Value<'a, variant<T>> {
    Value::known(index)
}
