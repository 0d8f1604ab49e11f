//! Quoted literals, which are text, a date or a variant according to what they stand beside.

use std::marker::PhantomData;

use super::Table;
use crate::engine::Cx;
use crate::fact::kind::{
    boolean, date, decimal, duration, float, instant, integer, list, local_date_time, map, record, text, time_of_day,
    variant,
};
use crate::fact::{Fact, Key, Kind, Value};
use crate::facts::{HasVariant, Variants};
use crate::list::{Source, Visit};
use crate::map::Map;

/// The hash of one literal as a variant's name. Several are nested in pairs.
pub struct Name<const HASH: u64>;

/// Literals that are never to be read as variants.
pub struct Unnamed;

/// Names that are all variants of `E`.
pub trait NamesOf<E> {
    /// How many there are.
    const COUNT: usize;

    /// The variant that the name at `place` stands for.
    fn index(place: usize) -> usize;
}

impl<E: HasVariant<HASH>, const HASH: u64> NamesOf<E> for Name<HASH> {
    const COUNT: usize = 1;

    #[inline(always)]
    fn index(_: usize) -> usize {
        E::INDEX
    }
}

impl<E, A: NamesOf<E>, B: NamesOf<E>> NamesOf<E> for (A, B) {
    const COUNT: usize = A::COUNT + B::COUNT;

    #[inline]
    fn index(place: usize) -> usize {
        if place < A::COUNT { A::index(place) } else { B::index(place - A::COUNT) }
    }
}

/// How to read quoted literals that have the names `N`, and parse as `T`, beside this kind.
#[rule_macros::requirement]
pub trait Beside<'a, N, T>: Kind<'a> {
    /// The kind they take.
    type Out: Kind<'a>;

    /// Reads the literal at `place`.
    fn read(place: usize, written: &'a str, parsed: &'a T) -> Value<'a, Self::Out>;
}

macro_rules! beside {
    ($out:ty, |$place:pat_param, $written:pat_param, $parsed:pat_param| $read:expr, $([$($generics:tt)*] $kind:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, N, $($generics)*> Beside<'a, N, T> for $kind {
            type Out = $out;

            #[inline(always)]
            fn read($place: usize, $written: &'a str, $parsed: &'a T) -> Value<'a, Self::Out> {
                $read
            }
        }
    )+};
}

beside!(
    text, |_, written, _| written.read(),
    [T] text, [T] integer, [T] decimal, [T] float, [T] boolean, [T, R: 'a] record<R>
);
#[cfg(feature = "json")]
beside!(text, |_, written, _| written.read(), [T] crate::fact::kind::json);
beside!(
    T::Kind, |_, _, parsed| parsed.read(),
    [T: Fact<'a>] date, [T: Fact<'a>] local_date_time, [T: Fact<'a>] instant, [T: Fact<'a>] time_of_day,
    [T: Fact<'a>, U] duration<U>
);
beside!(
    <S::Item as Beside<'a, N, T>>::Out, |place, written, parsed| S::Item::read(place, written, parsed),
    [T, S: Source<'a, Item: Beside<'a, N, T>>] list<S>
);
beside!(
    <M::Key as Beside<'a, N, T>>::Out, |place, written, parsed| M::Key::read(place, written, parsed),
    [T, M: Map<'a, Key: Beside<'a, N, T>>] map<M>
);

#[diagnostic::do_not_recommend]
impl<'a, E: Variants, N: NamesOf<E>, T> Beside<'a, (N,), T> for variant<E> {
    type Out = Self;

    #[inline(always)]
    fn read(place: usize, _: &'a str, _: &'a T) -> Value<'a, Self> {
        Value::known(N::index(place))
    }
}

#[diagnostic::do_not_recommend]
impl<'a, E: Variants, T> Beside<'a, Unnamed, T> for variant<E> {
    type Out = text;

    #[inline(always)]
    fn read(_: usize, written: &'a str, _: &'a T) -> Value<'a, text> {
        written.read()
    }
}

/// A way to read literals, chosen by [`Beside`].
pub struct Reader<'a, T, K: Kind<'a>>(fn(usize, &'a str, &'a T) -> Value<'a, K>);

/// A list of quoted literals.
pub struct Quoted<'a, T, K: Kind<'a>> {
    read: fn(usize, &'a str, &'a T) -> Value<'a, K>,
    written: &'a [&'a str],
    parsed: &'a [T],
    table: Option<Table>,
}

impl<'a, T, K: Kind<'a>> Clone for Quoted<'a, T, K> {
    #[inline]
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'a, T, K: Kind<'a>> Source<'a> for Quoted<'a, T, K> {
    type Item = K;

    #[inline(always)]
    fn each(&self, _: &mut bool, mut visit: impl Visit<'a, K>) -> bool {
        // A plain loop unrolls, so each literal is compared as the constant that it is.
        for place in 0..self.written.len().min(self.parsed.len()) {
            if !visit(place, (self.read)(place, self.written[place], &self.parsed[place])) {
                return false;
            }
        }
        true
    }

    #[inline(always)]
    fn has_key(&self, key: Key<'_>) -> Option<bool> {
        let (Some(table), Key::Text(_)) = (self.table, key) else { return None };
        Some(table.row(key, self.written).is_some())
    }
}

impl Cx<'_> {
    /// How to read literals with the names `N`, which parse to the like of `sample`, beside `other`.
    #[inline(always)]
    pub fn beside<'a, K: Beside<'a, N, T, Out = O>, N, T, O: Kind<'a>>(
        self,
        (_other, _sample, _): (&Value<'a, K>, &T, PhantomData<N>),
    ) -> Reader<'a, T, O> {
        Reader(K::read)
    }

    /// One quoted literal.
    #[inline(always)]
    pub fn quoted<'a, T, K: Kind<'a>>(self, reader: Reader<'a, T, K>, written: &'a str, parsed: &'a T) -> Value<'a, K> {
        reader.0(0, written, parsed)
    }

    /// One quoted literal that is no date or duration, in one call because that is the usual case.
    #[inline(always)]
    pub fn word<'a, const HASH: u64, K: Beside<'a, (Name<HASH>,), &'a str, Out = O>, O: Kind<'a>>(
        self,
        _other: &Value<'a, K>,
        written: &'a &'a str,
    ) -> Value<'a, O> {
        K::read(0, written, written)
    }

    /// A list of quoted literals that are no dates or durations.
    #[inline(always)]
    pub fn words<'a, K: Kind<'a>>(
        self,
        reader: Reader<'a, &'a str, K>,
        written: &'a [&'a str],
        table: Option<Table>,
    ) -> Value<'a, list<Quoted<'a, &'a str, K>>> {
        self.quoted_list(reader, written, written, table)
    }

    /// A list of quoted literals, with a table of them if they are many.
    #[inline(always)]
    pub fn quoted_list<'a, T, K: Kind<'a>>(
        self,
        reader: Reader<'a, T, K>,
        written: &'a [&'a str],
        parsed: &'a [T],
        table: Option<Table>,
    ) -> Value<'a, list<Quoted<'a, T, K>>> {
        Value::known(Quoted { read: reader.0, written, parsed, table })
    }
}
