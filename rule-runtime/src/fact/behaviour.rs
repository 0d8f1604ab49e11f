//! What every kind provides.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

/// A trace or an error shows this many characters of one value.
pub(crate) const SHOWN_CHARACTERS: usize = 200;

/// A kind of value. `'a` is how long the subjects are borrowed.
pub trait Kind<'a>: Sized {
    /// How a value that is not null is held.
    type Data: Clone;

    /// Whether the kind alone decides `is integer`.
    const ALWAYS_INTEGER: bool = false;
    /// Whether every value is true or false.
    const ALWAYS_BOOLEAN: bool = false;
    /// Whether `ignoring case` can change what it equals.
    const HAS_CASE: bool = false;

    /// Writes the value for a trace.
    fn show(data: &Self::Data, out: &mut String) -> fmt::Result;

    /// Appends the value as part of a text.
    fn print(data: &Self::Data, out: &mut String) {
        // Writing to a string cannot fail.
        let _ = Self::show(data, out);
    }

    /// A total order that cannot fail. It sorts the keys of a hash map, and picks among equal values.
    #[inline]
    fn rank(_: &Self::Data, _: &Self::Data) -> Ordering {
        Ordering::Equal
    }

    /// Hashes the value, so that values that are equal under the `Equivalence` hash alike.
    #[inline]
    fn digest(_: &Self::Data, _: Equivalence, _: &mut impl Hasher) -> Digest {
        Digest::Unavailable
    }

    /// Another form that a key of a set or a map may be stored in, and still read as this value.
    #[inline]
    fn other_stored_form(_: &Self::Data) -> Option<Self::Data> {
        None
    }

    /// The value as a rule would spell it, if the macro builds tables of such literals.
    #[inline]
    fn spelling(_: &Self::Data) -> Option<Spelling<'_>> {
        None
    }

    /// The value, if it is a boolean.
    #[inline]
    fn truth(_: &Self::Data) -> Option<bool> {
        None
    }

    /// Whether `is integer` holds.
    #[inline]
    fn is_integer(_: &Self::Data) -> bool {
        Self::ALWAYS_INTEGER
    }

    /// Whether `is decimal` holds.
    #[inline]
    fn is_decimal(_: &Self::Data) -> bool {
        false
    }
}

/// How a value of kind `K` is held.
pub type Data<'a, K> = <K as Kind<'a>>::Data;

/// A literal in one of the macro's tables.
#[derive(Clone, Copy)]
pub enum Spelling<'k> {
    Text(&'k str),
    Integer(i128),
    /// The hash of a variant's name.
    Name(u64),
}

/// The way in which values are being compared.
#[derive(Clone, Copy)]
pub struct Equivalence {
    /// Text ignores case.
    pub fold: bool,
    /// Numbers are rounded to floats.
    pub as_floats: bool,
}

/// The result of [`Kind::digest`].
#[derive(Clone, Copy, PartialEq)]
pub enum Digest {
    /// The value is hashed. Comparing it with another of the named family cannot fail.
    Of(&'static str),
    /// The value is of the named family, but equals nothing, as NaN does.
    Unequalled(&'static str),
    /// It must be compared with each item in turn.
    Unavailable,
}

impl Digest {
    #[inline]
    pub(crate) fn family(self) -> Option<&'static str> {
        match self {
            Self::Of(family) | Self::Unequalled(family) => Some(family),
            Self::Unavailable => None,
        }
    }

    #[inline]
    pub(crate) fn of(family: &'static str, value: impl Hash, hasher: &mut impl Hasher) -> Self {
        value.hash(hasher);
        Self::Of(family)
    }
}
