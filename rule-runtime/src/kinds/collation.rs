//! Sort keys: what `sort` and `distinct` compare instead of the items themselves.
//!
//! Each item is read once, so the order is total whatever the user's adapters do, and sorting cannot panic.

use std::cmp::Ordering;
use std::hash::{DefaultHasher, Hash, Hasher};

use chrono::{Datelike, NaiveDateTime, NaiveTime};

use super::collection::{Collection, ItemKind, KeyKind, each_entry};
use super::number::Exact;
use super::text::Text;
use super::time::Period;
use crate::engine::{Fallible, Walk};
use crate::fact::kind::*;
use crate::fact::{Fact, Field, Kind, Ordered, Reads, Store, Value, Variants, WithData};
use crate::ops::{Order, Source};

/// The sort key of a value. Two keys are equal if `==` holds of their values, or if both values are null or NaN.
#[derive(Clone)]
pub enum Collation<'a> {
    Null,
    Whole(i128),
    Exact(Exact),
    Text(Text<'a>),
    Span(Period),
    Parts(Vec<Self>),
}

impl Collation<'_> {
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Whole(left), Self::Whole(right)) => left.cmp(right),
            (Self::Exact(left), Self::Exact(right)) => left.compare(*right),
            (Self::Text(left), Self::Text(right)) => text::rank(left, right),
            (Self::Span(left), Self::Span(right)) => {
                left.months().cmp(&right.months()).then_with(|| left.fixed_nanos().cmp(&right.fixed_nanos()))
            }
            (Self::Parts(left), Self::Parts(right)) => {
                let mut orders = left.iter().zip(right).map(|(left, right)| left.order(right));
                orders.find(|order| order.is_ne()).unwrap_or_else(|| left.len().cmp(&right.len()))
            }
            _ => self.family().cmp(&other.family()),
        }
    }

    /// A hash that is the same for equal keys.
    pub(crate) fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.feed(&mut hasher);
        hasher.finish()
    }

    fn feed(&self, hasher: &mut DefaultHasher) {
        match self {
            Self::Null => {}
            Self::Whole(number) => number.hash(hasher),
            Self::Exact(number) => number.truncate().0.hash(hasher),
            Self::Text(words) => (**words).hash(hasher),
            Self::Span(period) => period.fixed_nanos().hash(hasher),
            Self::Parts(parts) => parts.iter().for_each(|part| part.feed(hasher)),
        }
    }

    fn family(&self) -> u8 {
        match self {
            Self::Null => 0,
            Self::Whole(_) => 1,
            Self::Exact(_) => 2,
            Self::Text(_) => 3,
            Self::Span(_) => 4,
            Self::Parts(_) => 5,
        }
    }

    /// NaN comes last, and -0 equals 0.
    pub(crate) fn of_float(value: f64) -> Self {
        let magnitude = i128::from(value.abs().to_bits());
        Self::Whole(if value.is_nan() {
            i128::MAX
        } else if value < 0.0 {
            -magnitude
        } else {
            magnitude
        })
    }

    pub(crate) fn of_bits(bits: u128) -> Self {
        Self::Whole(i128::MIN.wrapping_add_unsigned(bits))
    }

    /// A key that is the same in whatever order `parts` come.
    pub(crate) fn unordered(mut parts: Vec<Self>) -> Self {
        parts.sort_unstable_by(Self::order);
        Self::Parts(parts)
    }
}

/// Kinds of which `distinct` can tell whether two values are the same.
pub trait Collate<'a>: Kind<'a> {
    /// The value's sort key.
    fn collate(data: &Self::Data, walk: &mut Walk<'_>, store: &'a Store) -> Collation<'a>;
}

/// Kinds that `sort` accepts.
pub trait Sorted<'a>: Collate<'a> {
    /// Fails if these two values cannot be ordered, as one month and 30 days cannot.
    #[inline]
    fn check(_: &Self::Data, _: &Self::Data) -> Fallible<()> {
        Ok(())
    }
}

fn collated<'a, K: Collate<'a>>(value: Value<'a, K>, walk: &mut Walk<'_>, store: &'a Store) -> Collation<'a> {
    walk.read(value).map_or(Collation::Null, |data| K::collate(&data, walk, store))
}

/// Implements `Collate` for kinds whose sort key depends on their data alone.
macro_rules! collated_as {
    ($([$($generics:tt)*] $kind:ty, |$data:ident| $collation:expr;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> $crate::kinds::collation::Collate<'a> for $kind {
            #[inline]
            fn collate(
                $data: &Self::Data,
                _: &mut $crate::engine::Walk<'_>,
                _: &'a $crate::fact::Store,
            ) -> $crate::kinds::collation::Collation<'a> {
                $collation
            }
        }
    )+};
}
pub(crate) use collated_as;

fn of_local(local: NaiveDateTime) -> i128 {
    i128::from(local.num_days_from_ce()) << u64::BITS | of_time(local.time())
}

fn of_time(time: NaiveTime) -> i128 {
    <time_of_day as Order<time_of_day>>::turn(&time).into()
}

collated_as! {
    [] integer, |number| Collation::Whole(*number);
    [] decimal, |number| Collation::Exact(*number);
    [] float, |number| Collation::of_float(number.value);
    [] text, |words| Collation::Text(words.clone());
    [] boolean, |truth| Collation::Whole((*truth).into());
    [] date, |day| Collation::Whole(day.naive().num_days_from_ce().into());
    [] local_date_time, |local| Collation::Whole(of_local(*local));
    [] instant, |moment| Collation::Whole(of_local(moment.utc));
    [] time_of_day, |time| Collation::Whole(of_time(*time));
    [U] duration<U>, |period| Collation::Span(*period);
    [E: Variants] variant<E>, |index| Collation::Whole(*index as i128);
}

macro_rules! sorted {
    ($($kind:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl Sorted<'_> for $kind {}
    )+};
}

sorted!(integer, decimal, float, text, boolean, date, local_date_time, instant, time_of_day);

#[diagnostic::do_not_recommend]
impl<E: Variants + Ordered> Sorted<'_> for variant<E> {}

#[diagnostic::do_not_recommend]
impl<U> Sorted<'_> for duration<U> {
    fn check(left: &Period, right: &Period) -> Fallible<()> {
        left.compare(*right).map(drop)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, S: Source<'a, Item: Collate<'a>>> Collate<'a> for list<S> {
    fn collate(source: &S, walk: &mut Walk<'_>, store: &'a Store) -> Collation<'a> {
        let mut parts = Vec::new();
        source.each(walk, |walk, _, item| {
            parts.push(collated(item, walk, store));
            walk.has_not_failed()
        });
        if S::IS_HASHED { Collation::unordered(parts) } else { Collation::Parts(parts) }
    }
}

#[diagnostic::do_not_recommend]
impl<'a, M: Collection<'a>> Collate<'a> for map<M>
where
    KeyKind<'a, M>: Collate<'a>,
    ItemKind<'a, M>: Collate<'a>,
{
    fn collate(entries: &M, walk: &mut Walk<'_>, store: &'a Store) -> Collation<'a> {
        let mut parts = Vec::new();
        each_entry(*entries, walk, |walk, _, (key, item)| {
            parts.push(Collation::Parts(vec![collated(key.read(), walk, store), collated(item.read(), walk, store)]));
            walk.has_not_failed()
        });
        Collation::unordered(parts)
    }
}

/// Collects the sort keys of the fields of an `Owner`.
pub struct Collator<'a, 'w, 'c, Owner: ?Sized> {
    owner: &'a Owner,
    walk: &'w mut Walk<'c>,
    store: &'a Store,
    parts: Vec<Collation<'a>>,
}

/// A struct, an enum, one variant's data or a tuple, all of whose fields can be collated. The derive implements it.
pub trait Composed<'a, Owner: ?Sized> {
    /// Adds the sort key of every field to `collator`.
    fn compose(collator: &mut Collator<'a, '_, '_, Owner>);
}

/// A field, or several fields in arrays and nested pairs, such as `(a, ([b, c], d))`.
pub trait Parts<'a, Owner: ?Sized> {
    /// Adds the sort key of each field to `collator`.
    fn add_to(self, collator: &mut Collator<'a, '_, '_, Owner>);
}

impl<Owner: ?Sized> Parts<'_, Owner> for () {
    fn add_to(self, _: &mut Collator<'_, '_, '_, Owner>) {}
}

impl<'a, Owner: ?Sized, A: Parts<'a, Owner>, B: Parts<'a, Owner>> Parts<'a, Owner> for (A, B) {
    fn add_to(self, collator: &mut Collator<'a, '_, '_, Owner>) {
        self.0.add_to(collator);
        self.1.add_to(collator);
    }
}

impl<'a, Owner: ?Sized, P: Parts<'a, Owner>, const N: usize> Parts<'a, Owner> for [P; N] {
    fn add_to(self, collator: &mut Collator<'a, '_, '_, Owner>) {
        self.into_iter().for_each(|part| part.add_to(collator));
    }
}

impl<'a, Owner: ?Sized, T: ?Sized + 'a, Way: Reads<'a, T, Kind: Collate<'a>>> Parts<'a, Owner>
    for Field<Owner, T, Way>
{
    fn add_to(self, Collator { owner, walk, store, parts }: &mut Collator<'a, '_, '_, Owner>) {
        parts.push(collated(self.read(*owner, store), walk, store));
    }
}

fn fields<'a, Owner, C: Composed<'a, Owner>>(owner: &'a Owner, walk: &mut Walk<'_>, store: &'a Store) -> Collation<'a> {
    let mut collator = Collator { owner, walk, store, parts: Vec::new() };
    C::compose(&mut collator);
    Collation::Parts(collator.parts)
}

#[diagnostic::do_not_recommend]
impl<'a, T: 'a, Part: Composed<'a, T>> Collate<'a> for record<T, Part> {
    fn collate(owner: &&'a T, walk: &mut Walk<'_>, store: &'a Store) -> Collation<'a> {
        fields::<T, Part>(owner, walk, store)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: Composed<'a, T> + 'a> Collate<'a> for tuple<T> {
    fn collate(owner: &&'a T, walk: &mut Walk<'_>, store: &'a Store) -> Collation<'a> {
        fields::<T, T>(owner, walk, store)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, E: WithData + Composed<'a, E> + 'a> Collate<'a> for variant_with_data<E> {
    fn collate(whole: &&'a E, walk: &mut Walk<'_>, store: &'a Store) -> Collation<'a> {
        Collation::Parts(vec![Collation::Whole(whole.index() as i128), fields::<E, E>(whole, walk, store)])
    }
}
