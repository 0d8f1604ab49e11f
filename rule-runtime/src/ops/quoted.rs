//! Quoted literals, which are text, a date or a variant according to what they stand beside.

use std::marker::PhantomData;

use crate::engine::Cx;
use crate::fact::{Kind, Value};

/// The hash of one literal as a variant's name. Several are nested in pairs.
pub struct Name<const HASH: u64>;

/// A type that stands for some quoted literals, so that a compile error does not print their hashes.
pub trait LiteralNames {
    /// Their names.
    type Names;
}

/// Literals that are never to be read as variants.
pub struct Unnamed;

/// How to read quoted literals beside this kind. `N` holds their [`Name`]s, and `T` is the type that they parse as.
pub trait Beside<'a, N, T>: Kind<'a> {
    /// The kind they take.
    type Out: Kind<'a>;

    /// Reads the literal with this index.
    fn read(index: usize, written: &'a str, parsed: &'a T) -> Value<'a, Self::Out>;
}

/// Implements `Beside`: quoted literals stay `text`, are `parsed`, or are read as beside another kind.
macro_rules! beside {
    ([$($generics:tt)*] $kind:ty => text) => {
        $crate::ops::beside!(@impl [T, $($generics)*] $kind => $crate::fact::kind::text, |_, written, _| {
            $crate::fact::Fact::read(written)
        });
    };
    ([$($generics:tt)*] $kind:ty => parsed) => {
        $crate::ops::beside!(@impl [T: $crate::fact::Fact<'a>, $($generics)*] $kind => T::Kind, |_, _, parsed| parsed.read());
    };
    ([$($generics:tt)*] $kind:ty => like $other:ty) => {
        $crate::ops::beside!(
            @impl [T, $($generics)*] $kind => <$other as $crate::ops::Beside<'a, N, T>>::Out,
            |index, written, parsed| <$other as $crate::ops::Beside<'a, N, T>>::read(index, written, parsed)
        );
    };
    (@impl [$($generics:tt)*] $kind:ty => $out:ty, |$index:pat, $written:pat, $parsed:pat_param| $read:expr) => {
        #[diagnostic::do_not_recommend]
        impl<'a, N, $($generics)*> $crate::ops::Beside<'a, N, T> for $kind {
            type Out = $out;

            #[cfg_attr(optimized, inline(always))]
            fn read($index: usize, $written: &'a str, $parsed: &'a T) -> $crate::fact::Value<'a, Self::Out> {
                $read
            }
        }
    };
}
pub(crate) use beside;

/// A way to read literals, chosen by [`Beside`].
pub struct Reader<'a, T, K: Kind<'a>>(pub(crate) fn(usize, &'a str, &'a T) -> Value<'a, K>);

impl Cx<'_> {
    /// How to read literals beside `other`. They have the names `N`, and parse as the type of `sample`.
    #[cfg_attr(optimized, inline(always))]
    pub fn beside<'a, K: Beside<'a, N, T, Out = O>, N, T, O: Kind<'a>>(
        self,
        (_other, _sample, _): (&Value<'a, K>, &T, PhantomData<N>),
    ) -> Reader<'a, T, O> {
        Reader(K::read)
    }

    /// One quoted literal.
    #[cfg_attr(optimized, inline(always))]
    pub fn quoted<'a, T, K: Kind<'a>>(self, reader: Reader<'a, T, K>, written: &'a str, parsed: &'a T) -> Value<'a, K> {
        reader.0(0, written, parsed)
    }

    /// One quoted literal that is no date or duration, in one call because that is the usual case.
    #[cfg_attr(optimized, inline(always))]
    pub fn word<'a, const HASH: u64, K: Beside<'a, (Name<HASH>,), &'a str>>(
        self,
        _other: &Value<'a, K>,
        written: &'a &'a str,
    ) -> Value<'a, K::Out> {
        K::read(0, written, written)
    }
}
