//! The kinds of value that rules compute with.
//!
//! They are named in lower case because compile errors print them: "cannot compare text with
//! integer".

#![allow(non_camel_case_types)]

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

/// IP addresses.
#[non_exhaustive]
pub struct address {}

/// Ranges of addresses, as in `"10.0.0.0/8"`.
#[non_exhaustive]
pub struct network {}

/// Bands of numbers in a table's cells, as in `700-719`.
#[non_exhaustive]
pub struct band {}

/// UUIDs.
#[cfg(feature = "uuid")]
#[non_exhaustive]
pub struct id {}

/// Semantic versions.
#[cfg(feature = "semver")]
#[non_exhaustive]
pub struct version {}

/// A struct that derives `Facts`. For the data of one variant of the enum `T`, `Part` says which.
pub struct record<T, Part = T>(pub(crate) PhantomData<(T, Part)>);

/// A tuple.
pub struct tuple<T>(pub(crate) PhantomData<T>);

/// A variant of an enum that derives `Facts`.
pub struct variant<T>(pub(crate) PhantomData<T>);

/// A value of an enum that derives `Facts` and has data.
pub struct variant_with_data<T>(pub(crate) PhantomData<T>);

/// A sequence or set.
pub struct list<Source>(pub(crate) PhantomData<Source>);
/// A map.
pub struct map<M>(pub(crate) PhantomData<M>);
/// A JSON value, whose kind is checked when it is used.
#[cfg(feature = "json")]
#[non_exhaustive]
pub struct json {}
