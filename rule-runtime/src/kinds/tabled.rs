//! How each kind reads the literals of a decision table: as inputs to compare with, and as results.

use std::cmp::Ordering;

use chrono::{Datelike, FixedOffset, NaiveDate};
use rule_core::grid::Key;
use rule_core::reading;
use rule_core::typecheck::Layout;

use super::number::{Exact, Float};
use super::text::Text;
use super::time::{Day, Instant, Period, Zone};
use crate::engine::Fallible;
use crate::fact::kind::*;
use crate::fact::{HasVariant, Variants, WithData};
use crate::lookup::{Literals, Positions, Written};
use crate::ops::{
    Accepts, AcceptsNotApplicable, AsWord, Bit, Bits, ComparedAsKeys, FromCell, Gives, Literal, Midnight, Order,
    Static, Tabled, tabled,
};

/// Compares a number with the numeric literal that `key` encodes.
#[cfg_attr(optimized, inline(always))]
pub(super) fn against_number<'a, K>(data: &K::Data, key: Key) -> Fallible<Option<Ordering>>
where
    K: Order<'a, integer> + Order<'a, decimal>,
{
    match key.detail {
        0 => <K as Order<integer>>::order(data, &key.value),
        _ => <K as Order<decimal>>::order(data, &exact(key)),
    }
}

#[cfg_attr(optimized, inline(always))]
fn exact(key: Key) -> Exact {
    Exact::literal(key.value, key.detail as u32)
}

#[inline]
fn period(key: Key) -> Option<Period> {
    let (whole_days, nanos) = key.days();
    Some(Period::new(key.detail, whole_days, reading::time_delta(nanos)?))
}

tabled! {
    [] integer: AsParsed, |number, key| against_number::<Self>(number, key);
    [] decimal: AsParsed, |number, key| against_number::<Self>(number, key);
    [] float: AsParsed, |number, key| against_number::<Self>(number, key);
    [] boolean: AsParsed + coarse, |truth, key| Ok(Some(i128::from(*truth).cmp(&key.value)));
    [] date: AsParsed + coarse, |day, key| Ok(Some(i128::from(day.naive().num_days_from_ce()).cmp(&key.day())));
    [] time_of_day: AsParsed, |time, key| Ok(Some(Key::of_time(*time).cmp(&key.value)));
    [] local_date_time: AsParsed, |moment, key| Ok(Some(Key::of_moment(*moment).cmp(&key.value)));
    [] instant: AsParsed, |moment, key| Ok(Some(Key::of_moment(moment.utc).cmp(&key.value)));
    [U] duration<U>: AsWord, |length, key| period(key).map(|other| length.compare(other)).transpose();
}

macro_rules! by_name {
    ($([$($generics:tt)*] $kind:ty, |$data:ident, $literals:ident| $positions:expr;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> Tabled<'a> for $kind {
            type Unquoted = AsWord;
            type Spelt = AsWord;
            type Coarse = AsWord;

            #[inline]
            fn locate($data: &Self::Data, $literals: &Literals) -> Fallible<Positions> {
                Ok($positions)
            }
        }
    )+};
}

by_name! {
    [] text, |words, literals| literals.by_text(words);
    [E: Variants] variant<E>, |index, literals| literals.by_variant::<E>(*index);
    [E: WithData + 'a] variant_with_data<E>, |whole, literals| literals.by_variant::<E::Twin>(whole.index());
}

/// Kinds of column in which a cell such as `EU or UK` or `Any` is not ambiguous: at most it names a variant.
pub trait NeitherTextNorJson {}
/// Kinds of column in which `50%` and `1.250` are not ambiguous.
pub trait NoInteger {}
/// Kinds of column in which `1,250` is not ambiguous: at most it is a list of texts.
pub trait NoJson {}

macro_rules! implement {
    ($name:ident for $($(#[$only:meta])* [$($generics:tt)*] $kind:ty),+) => {$(
        $(#[$only])*
        impl<$($generics)*> $name for $kind {}
    )+};
}

// Kinds for which such a cell is no value at all are included, so that the user gets that error alone.
implement!(NeitherTextNorJson for [K: ComparedAsKeys] K, [E] variant<E>, [E] variant_with_data<E>);
implement!(NoJson for [K: ComparedAsKeys] K, [E] variant<E>, [E] variant_with_data<E>, [] text);
implement!(NoInteger for [] decimal, [] float, [E] variant<E>, [E] variant_with_data<E>, [] text, #[cfg(feature = "json")] [] json);

/// Implements `FromCell` for kinds whose literals are stored as a `Key`. Each accepts literals that parse as `$form`.
macro_rules! from_keys {
    ($([$($generics:tt)*] $kind:ty $(: $form:ty)?, |$key:ident| $data:expr;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $crate::ops::FromCell for $kind {
            #[cfg_attr(optimized, inline(always))]
            fn from_cell($crate::lookup::Written { key: $key, .. }: $crate::lookup::Written, _: Option<usize>) -> Option<Self::Data> {
                $data
            }
        }

        $crate::kinds::tabled::from_keys!(@accepts [$($generics)*] $kind $(: $form)?);
    )+};
    (@accepts [$($generics:tt)*] $kind:ty) => {};
    (@accepts [$($generics:tt)*] $kind:ty: $form:ty) => {
        impl<T, const NAME: u64, const TEXT: bool, $($generics)*> $crate::ops::Accepts<$crate::ops::Literal<$form, NAME, TEXT>, T> for $kind {}
    };
}
pub(crate) use from_keys;

from_keys! {
    [] integer, |key| 10_i128.checked_pow(key.detail as u32).map(|unit| if unit == 1 { key.value } else { key.value / unit });
    [] decimal: decimal, |key| Some(exact(key));
    [] float: decimal, |key| Some(Float::from_exact(exact(key)));
    [] boolean: boolean, |key| Some(key.value != 0);
    [] date: date, |key| NaiveDate::from_num_days_from_ce_opt(key.day() as i32).map(Day::Naive);
    [] time_of_day: time_of_day, |key| key.time();
    [] local_date_time: local_date_time, |key| key.moment();
    [] instant: instant, |key| key.moment().zip(FixedOffset::east_opt(key.detail)).map(|(utc, offset)| Instant { utc, zone: Zone::Fixed(offset) });
    [U] duration<U>: duration, |key| period(key);
}

from_keys!(@accepts [const NEGATIVE: bool, const COUNT: u32] decimal: Bits<NEGATIVE, COUNT>);
from_keys!(@accepts [const NEGATIVE: bool, const COUNT: u32] float: Bits<NEGATIVE, COUNT>);
from_keys!(@accepts [] decimal: Bit);
from_keys!(@accepts [] float: Bit);
from_keys!(@accepts [] boolean: Bit);
from_keys!(@accepts [] date: Midnight);
from_keys!(@accepts [] local_date_time: Midnight);

impl<K: ComparedAsKeys, T> AcceptsNotApplicable<Option<T>> for K {}
impl<E, T> AcceptsNotApplicable<Option<T>> for variant<E> {}
impl<T> AcceptsNotApplicable<T> for text {}

/// Integer types that hold every number of these [`Bits`].
pub trait Fits<B> {}

impl<T: Fits<B>, B> Fits<B> for Option<T> {}
impl<T: Fits<B>, B, const NAME: u64, const TEXT: bool> Accepts<Literal<B, NAME, TEXT>, T> for integer {}

macro_rules! fits {
    ($($signed:ty, $unsigned:ty: $($count:literal)+, $more:literal;)+) => {$(
        $(
            impl<const NEGATIVE: bool> Fits<Bits<NEGATIVE, $count>> for $signed {}
            impl Fits<Bits<false, $count>> for $unsigned {}
        )+
        impl Fits<Bits<false, $more>> for $unsigned {}
        impl Fits<Bit> for $signed {}
        impl Fits<Bit> for $unsigned {}
    )+};
}

// A `usize` that is too narrow on the target fails when it is evaluated.
fits! {
    i8, u8: 7, 8;
    i16, u16: 7 8 15, 16;
    i32, u32: 7 8 15 16 31, 32;
    i64, u64: 7 8 15 16 31 32 63, 64;
    isize, usize: 7 8 15 16 31 32 63, 64;
    i128, u128: 7 8 15 16 31 32 63 64 127, 128;
}

impl FromCell for text {
    const IS_TEXT: bool = true;

    #[cfg_attr(optimized, inline(always))]
    fn from_cell(cell: Written, _: Option<usize>) -> Option<Text<'static>> {
        Some(Text::Borrowed(cell.text))
    }
}

impl<T, P, const NAME: u64> Accepts<Literal<P, NAME, true>, T> for text {}

#[diagnostic::do_not_recommend]
impl Gives<'static, &'static str, Static> for text {
    #[cfg_attr(optimized, inline(always))]
    fn give(words: Text<'static>, _: Static) -> Fallible<&'static str> {
        if let Text::Borrowed(words) = words { Ok(words) } else { Err(crate::engine::Fault::Null) }
    }
}

impl<E: Variants> FromCell for variant<E> {
    const VARIANTS: &'static Layout = E::LAYOUT;

    #[cfg_attr(optimized, inline(always))]
    fn from_cell(_: Written, index: Option<usize>) -> Option<usize> {
        index
    }
}

impl<E: HasVariant<NAME>, T, P, const NAME: u64> Accepts<Literal<P, NAME, true>, T> for variant<E> {}
