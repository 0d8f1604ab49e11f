//! Looking a key up in a set or a map.
//!
//! A rule holds what a key reads as, and a collection wants the key's own type. So each type that
//! can be a key knows how to rebuild itself from its reading.

use std::borrow::Borrow;
use std::hash::Hash;

/// The key cannot be looked up, so the items must be compared in turn.
pub struct MustSearch;

/// The result of a look-up: `Ok(None)` if nothing equals the key.
pub type LookedUp<T> = Result<Option<T>, MustSearch>;

/// A borrowed map or set.
pub trait Keyed<'a>: Copy {
    /// The type of its keys.
    type Key: 'a;
    /// The type of its values, which for a set are its keys.
    type Item: 'a;

    /// Its keys and values.
    fn entries(self) -> impl ExactSizeIterator<Item = Entry<'a, Self>>;
    /// The entry for `key`.
    fn entry(self, key: &Self::Key) -> Option<Entry<'a, Self>>;
    /// The entry for the key that borrows as `key`.
    fn borrowed_entry<Q: Hash + Ord + ?Sized>(self, key: &Q) -> Option<Entry<'a, Self>>
    where
        Self::Key: Borrow<Q>;
}

/// A key and its value.
pub type Entry<'a, C> = (&'a <C as Keyed<'a>>::Key, &'a <C as Keyed<'a>>::Item);

/// Takes a rebuilt key, which may have no size and so come in a box.
pub trait Holder<T: ?Sized> {
    /// Holds a key that has a size.
    fn hold(key: T) -> Self
    where
        T: Sized;

    /// Holds any key.
    fn hold_boxed(key: Box<T>) -> Self;
}

/// Holds a key as it is.
pub struct Bare<T>(pub T);

impl<T> Holder<T> for Bare<T> {
    #[inline]
    fn hold(key: T) -> Self {
        Self(key)
    }

    #[inline]
    fn hold_boxed(key: Box<T>) -> Self {
        Self(*key)
    }
}

impl<T: ?Sized> Holder<T> for Box<T> {
    #[inline]
    fn hold(key: T) -> Self
    where
        T: Sized,
    {
        Self::new(key)
    }

    #[inline]
    fn hold_boxed(key: Self) -> Self {
        key
    }
}
