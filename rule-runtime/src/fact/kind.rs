//! The kinds of value that rules compute with.
//!
//! They are named in lower case because compile errors print them: "cannot compare text with
//! integer".

#![allow(non_camel_case_types)]

use std::fmt;
use std::marker::PhantomData;

/// Whole numbers, exact within `i128`.
#[non_exhaustive]
pub struct integer {}
/// Exact fractions.
#[non_exhaustive]
pub struct decimal {}
/// IEEE floating-point numbers.
#[non_exhaustive]
pub struct float {}
/// Strings and characters.
#[non_exhaustive]
pub struct text {}
/// `true` and `false`.
#[non_exhaustive]
pub struct boolean {}
/// Calendar dates.
#[non_exhaustive]
pub struct date {}
/// Dates with a time of day but no zone.
#[non_exhaustive]
pub struct local_date_time {}
/// Points in time.
#[non_exhaustive]
pub struct instant {}
/// Times of day.
#[non_exhaustive]
pub struct time_of_day {}
/// Lengths of time. The parameter tells the compiler whether months can be involved.
pub struct duration<Unit = days>(pub(crate) PhantomData<Unit>);

/// The units of a [`duration`] without months: `5d`, a `TimeDelta`, the difference of two dates.
#[non_exhaustive]
pub struct days {}
/// The units of a [`duration`] written in less than days: `3h`.
#[non_exhaustive]
pub struct hours {}
/// The units of a [`duration`] of only months and years.
#[non_exhaustive]
pub struct months {}
/// The units of any other [`duration`]: a `Period`, or months and days together.
#[non_exhaustive]
pub struct mixed {}

/// A struct that derives `Facts`.
pub struct record<T>(pub(crate) PhantomData<T>);
/// A variant of an enum that derives `Facts`.
pub struct variant<T>(pub(crate) PhantomData<T>);
/// A sequence or set.
pub struct list<Source>(pub(crate) PhantomData<Source>);
/// A map.
pub struct map<M>(pub(crate) PhantomData<M>);
/// Two operands in the place of one.
#[doc(hidden)]
pub struct pair<First, Second>(pub(crate) PhantomData<(First, Second)>);
/// A JSON value, whose kind is checked when it is used.
#[cfg(feature = "json")]
#[non_exhaustive]
pub struct json {}

/// Calls `$each` with every kind that is a single value, as `[generics] kind`.
macro_rules! for_scalars {
    ($each:ident) => {
        const _: () = {
            use $crate::fact::kind::*;
            $each!(
                [] integer, [] decimal, [] float, [] text, [] boolean, [] date, [] local_date_time, [] instant,
                [] time_of_day, [U] duration<U>, [T: $crate::facts::Variants] variant<T>
            );
            #[cfg(feature = "json")]
    $each!([] json);
        };
    };
}
pub(crate) use for_scalars;

/// What a value can be looked up by.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub enum Key<'k> {
    Text(&'k str),
    Integer(i128),
    /// The hash of a variant's name.
    Name(u64),
}

/// What every kind provides. `'a` is how long the subjects are borrowed.
#[doc(hidden)]
pub trait Kind<'a>: Sized {
    /// How a value that is not null is held.
    type Data: Clone;

    /// Whether the kind alone decides `is integer`.
    const ALWAYS_INTEGER: bool = false;

    /// Writes the value for a trace.
    fn show(data: &Self::Data, out: &mut String) -> fmt::Result;

    /// The value as a key, if equal values always have equal keys.
    #[inline]
    fn key(_: &Self::Data) -> Option<Key<'_>> {
        None
    }

    /// The value, if it is a boolean.
    #[inline]
    fn truth(_: &Self::Data) -> Option<bool> {
        None
    }

    #[inline]
    fn is_integer(_: &Self::Data) -> bool {
        Self::ALWAYS_INTEGER
    }

    #[inline]
    fn is_decimal(_: &Self::Data) -> bool {
        false
    }
}
