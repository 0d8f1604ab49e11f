//! Quoted literals, which are text, a date or a variant according to what they stand beside.

use std::marker::PhantomData;

use super::operand::Operand;
use crate::fact::{Kind, Value};

/// The hash of one literal as a variant's name. Several are nested in pairs.
pub struct Name<const HASH: u64>;

/// A type that stands for some quoted literals, so that a compile error does not print their hashes.
pub trait LiteralNames {
    /// Their names.
    type Names;
}

/// In the place of the names of literals: any names, which [`Indexes`] has already looked up.
pub struct LookedUpNames;

/// In the place of the names of literals: they are never to be read as variants.
pub struct NoNames;

/// Gives the index of the variant that the literal at a position names, if the kind `K` has variants.
///
/// It takes the names out of an operator's types, so that rules with different literals share the operator's code.
pub struct Indexes<K>(pub(crate) fn(usize) -> usize, pub(crate) PhantomData<K>);

/// How to read quoted literals beside this kind. `N` holds their [`Name`]s, and `T` is the type that they parse as.
pub trait Beside<'a, N, T: ?Sized = str>: Kind<'a> {
    /// The kind they take.
    type Out: Kind<'a>;

    /// The variants that they name.
    const INDEXES: Indexes<Self> = Indexes(std::convert::identity, PhantomData);

    /// Reads the literal at this position.
    fn read(indexes: fn(usize) -> usize, position: usize, written: &'a str, parsed: &'a T) -> Value<'a, Self::Out>;
}

/// Implements `Beside`: quoted literals stay `text`, are `parsed`, or are read as beside another kind.
macro_rules! beside {
    ([$($generics:tt)*] $kind:ty => text) => {
        $crate::ops::beside!(@impl [T: ?Sized, $($generics)*] $kind => $crate::fact::kind::text, |_, _, written, _| {
            $crate::fact::Fact::read(written)
        });
    };
    ([$($generics:tt)*] $kind:ty => parsed) => {
        $crate::ops::beside!(
            @impl [T: $crate::fact::Fact<'a> + ?Sized, $($generics)*] $kind => T::Kind, |_, _, _, parsed| parsed.read()
        );
    };
    ([$($generics:tt)*] $kind:ty => like $other:ty) => {
        $crate::ops::beside!(
            @impl [T: ?Sized, $($generics)*] $kind => <$other as $crate::ops::Beside<'a, N, T>>::Out
            where [$other: $crate::ops::Beside<'a, N, T>],
            |indexes, position, written, parsed| {
                <$other as $crate::ops::Beside<'a, N, T>>::read(indexes, position, written, parsed)
            },
            const INDEXES: $crate::ops::Indexes<Self> =
                $crate::ops::Indexes(<$other as $crate::ops::Beside<'a, N, T>>::INDEXES.0, std::marker::PhantomData);
        );
    };
    (
        @impl [$($generics:tt)*] $kind:ty => $out:ty $(where [$($bound:tt)+])?,
        |$indexes:pat, $position:pat, $written:pat, $parsed:pat_param| $read:expr $(, $constant:item)?
    ) => {
        #[diagnostic::do_not_recommend]
        impl<'a, N, $($generics)*> $crate::ops::Beside<'a, N, T> for $kind $(where $($bound)+)? {
            type Out = $out;

            $($constant)?

            #[cfg_attr(optimized, inline(always))]
            fn read(
                $indexes: fn(usize) -> usize,
                $position: usize,
                $written: &'a str,
                $parsed: &'a T,
            ) -> $crate::fact::Value<'a, Self::Out> {
                $read
            }
        }
    };
}
pub(crate) use beside;

/// A quoted literal that is text or a variant.
pub struct Word<K>(pub Indexes<K>, pub &'static str);

impl<'a, K: Beside<'a, (LookedUpNames,)>> Operand<'a, K> for Word<K> {
    type Kind = K::Out;

    #[cfg_attr(optimized, inline(always))]
    fn value(self) -> Value<'a, K::Out> {
        K::read(self.0.0, 0, self.1, self.1)
    }
}

/// A quoted literal that also parses as a `T`, such as a date.
pub struct Parsed<K, T: 'static>(pub Indexes<K>, pub &'static str, pub &'static T);

impl<'a, K: Beside<'a, (LookedUpNames,), T>, T> Operand<'a, K> for Parsed<K, T> {
    type Kind = K::Out;

    #[cfg_attr(optimized, inline(always))]
    fn value(self) -> Value<'a, K::Out> {
        K::read(self.0.0, 0, self.1, self.2)
    }
}

/// Like [`Parsed`], for a literal that stays text beside an enum, as in `status + "1d"`.
pub struct Unnamed<T: 'static>(pub &'static str, pub &'static T);

impl<'a, K: Beside<'a, NoNames, T>, T> Operand<'a, K> for Unnamed<T> {
    type Kind = K::Out;

    #[cfg_attr(optimized, inline(always))]
    fn value(self) -> Value<'a, K::Out> {
        K::read(K::INDEXES.0, 0, self.0, self.1)
    }
}
