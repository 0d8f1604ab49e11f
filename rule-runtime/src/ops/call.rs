//! Calling a plain Rust function from a rule.
//!
//! The function sees only data. A null argument gives null without a call, and the result is redacted
//! if an argument is.

use std::fmt;

use super::items::Items;
use crate::engine::{Cx, Fallible, NodeId, Site, Walk, operator};
use crate::fact::{Kind, Owned, Store, Value};

/// What a function can take.
pub trait Parameter<'a, 'c> {
    /// The kind of the argument.
    type Kind: Kind<'a>;

    /// Converts the argument.
    fn take(site: Site<'c>, data: <Self::Kind as Kind<'a>>::Data) -> Self;
}

/// Lets functions take a kind as the type that holds its data.
macro_rules! parameter {
    ($type:ty: $kind:ty) => {
        impl<'a> $crate::ops::Parameter<'a, '_> for $type {
            type Kind = $kind;

            #[cfg_attr(optimized, inline(always))]
            fn take(_: $crate::engine::Site<'_>, data: Self) -> Self {
                data
            }
        }
    };
}
pub(crate) use parameter;

/// The data of any kind, for a function that takes or gives several.
pub struct Of<'a, K: Kind<'a>>(pub K::Data);

impl<'a, K: Kind<'a>> Parameter<'a, '_> for Of<'a, K> {
    type Kind = K;

    #[cfg_attr(optimized, inline(always))]
    fn take(_: Site<'_>, data: K::Data) -> Self {
        Self(data)
    }
}

impl<'a> Kind<'a> for Store {
    type Data = &'a Self;

    fn show(_: &&Self, _: &mut String) -> fmt::Result {
        Ok(())
    }
}

parameter!(&'a Store: Store);

/// An argument whose items a function iterates over.
pub struct List<'a, 'c, K: Kind<'a>> {
    pub(crate) site: Site<'c>,
    pub(crate) data: K::Data,
}

impl<'a, 'c, K: Items<'a>> List<'a, 'c, K> {
    /// Reduces the items to one value, or to null.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn reduce<O: Kind<'a>>(
        self,
        run: impl FnOnce(&mut Walk<'c>, K::Source) -> Option<O::Data>,
    ) -> Value<'a, O> {
        self.site.walk(
            #[cfg_attr(optimized, inline(always))]
            |walk| {
                let Some(items) = walk.check(K::items(self.data)) else { return Value::null() };
                run(walk, items).map_or_else(Value::null, Value::known)
            },
        )
    }
}

impl<'a, 'c, K: Kind<'a>> Parameter<'a, 'c> for List<'a, 'c, K> {
    type Kind = K;

    #[cfg_attr(optimized, inline(always))]
    fn take(site: Site<'c>, data: K::Data) -> Self {
        Self { site, data }
    }
}

/// What a function can give.
pub trait Returned<'a> {
    /// The kind of the result.
    type Kind: Kind<'a>;

    /// Converts the result.
    fn into_result(self, site: Site<'_>) -> Value<'a, Self::Kind>;
}

impl<'a, T: Owned<'a>> Returned<'a> for T {
    type Kind = T::Kind;

    #[cfg_attr(optimized, inline(always))]
    fn into_result(self, _: Site<'_>) -> Value<'a, T::Kind> {
        Value::new(self)
    }
}

impl<'a, K: Kind<'a>> Owned<'a> for Of<'a, K> {
    type Kind = K;

    #[cfg_attr(optimized, inline(always))]
    fn into_value(self) -> Value<'a, K> {
        Value::known(self.0)
    }
}

impl<'a, K: Kind<'a>> Returned<'a> for Value<'a, K> {
    type Kind = K;

    #[cfg_attr(optimized, inline(always))]
    fn into_result(self, _: Site<'_>) -> Self {
        self
    }
}

impl<'a, T: Owned<'a>> Returned<'a> for Fallible<T> {
    type Kind = T::Kind;

    #[cfg_attr(optimized, inline(always))]
    fn into_result(self, site: Site<'_>) -> Value<'a, T::Kind> {
        site.then(self, Value::new)
    }
}

/// Defines the method that calls a function with these parameters. `$joined` combines the arguments into one value.
macro_rules! call {
    ($method:ident($($argument:ident: $parameter:ident $kind:ident),+), |$cx:ident, $node:ident| $joined:expr, $data:pat) => {
        /// Calls `function`.
        #[cfg_attr(optimized, inline(always))]
        pub fn $method<'a, $($parameter: Parameter<'a, 'c, Kind = $kind>, $kind: Kind<'a>,)+ R: Returned<'a, Kind = O>, O: Kind<'a>>(
            self,
            $node: NodeId,
            $($argument: Value<'a, $kind>,)+
            function: impl FnOnce($($parameter),+) -> R,
        ) -> Value<'a, O> {
            let arguments = ($($argument,)+);
            operator!(|$cx = self, $node, arguments, function| {
                let ($($argument,)+) = arguments;
                $cx.site($node).with(
                    $joined,
                    #[cfg_attr(optimized, inline(always))]
                    |site, $data| site.noted(function($($parameter::take(site, $argument)),+).into_result(site)),
                )
            })
        }
    };
}

impl<'c> Cx<'c> {
    /// The store, for a function that reads fields.
    #[cfg_attr(optimized, inline(always))]
    pub fn store(self, store: &Store) -> Value<'_, Store> {
        Value::known(store)
    }

    call!(call1(a: P A), |cx, node| a, a);
    call!(call2(a: P A, b: Q B), |cx, node| cx.both(node, a, b), (a, b));
    call!(call3(a: P A, b: Q B, c: S C), |cx, node| cx.both(node, cx.both(node, a, b), c), ((a, b), c));
}
