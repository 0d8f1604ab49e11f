//! How a rule gets from a struct to what it calls a field.

use std::marker::PhantomData;

use super::behaviour::Kind;
use super::reading::Fact;
use super::store::Store;
use super::value::Value;

/// How to reach a `T` in an `Owner`, and the `Way` to read that.
pub struct Field<Owner: ?Sized, T: ?Sized, Way = Stored> {
    /// Borrows the field of a number, unless the owner is another variant.
    ///
    /// The fields of one type share this function, because a closure for each would be most of the derive's cost.
    pub get: fn(&Owner, u32) -> Option<&T>,
    /// The number for `get`. It is odd if the field is marked `#[rule(redact)]`, so that a `Field` fits two registers.
    pub number: u32,
    /// Names the way to read the field.
    pub way: PhantomData<Way>,
}

impl<Owner: ?Sized, T: ?Sized, Way> Clone for Field<Owner, T, Way> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Owner: ?Sized, T: ?Sized, Way> Copy for Field<Owner, T, Way> {}

impl<Owner: ?Sized, T: ?Sized, Way> Field<Owner, T, Way> {
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn read<'a, Via>(self, owner: &'a Owner, store: &'a Store) -> Value<'a, Way::Kind>
    where
        Way: Reads<'a, T, Via>,
        T: 'a,
    {
        let value = match (self.get)(owner, self.number) {
            Some(source) => Way::read(source, store),
            None => Value::null(),
        };
        value.redacted_if(self.is_redacted())
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn is_redacted(self) -> bool {
        self.number & 1 == 1
    }
}

/// A way to read a `T`. The derive makes one for each method and adapter.
///
/// `Via` is for the compiler to infer: see [`Adapted`](super::adapted::Adapted).
pub trait Reads<'a, T: ?Sized, Via = ()> {
    /// What rules see.
    type Kind: Kind<'a>;

    /// Whether it runs the user's code, which must wait until evaluation reaches it.
    const IS_CALL: bool = true;

    /// The value.
    fn read(source: &'a T, store: &'a Store) -> Value<'a, Self::Kind>;
}

/// The way of a method or an adapter that is marked `#[rule(column = "...")]`, so that a column holds its result.
pub trait Declared {}

/// Reads a field as it is.
pub struct Stored;

impl<'a, T: Fact<'a> + ?Sized> Reads<'a, T> for Stored {
    type Kind = T::Kind;
    const IS_CALL: bool = false;

    #[cfg_attr(optimized, inline(always))]
    fn read(source: &'a T, _: &'a Store) -> Value<'a, T::Kind> {
        source.read()
    }
}
