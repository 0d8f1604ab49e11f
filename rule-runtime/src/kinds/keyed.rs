//! The `.name` of an array rule's reference, which after a map or a JSON value is a key.
//!
//! The expansion cannot tell which it is, so it names it in whichever table `fields_or` gives: the owner's own, or one
//! with a [`KeyStep`] for each such name in the rule.

use crate::fact::kind::{text, variant};
use crate::fact::{Fact, Kind, Value, Variants};
use crate::ops::Names;

/// A key as it was written, and the hash of it as a variant's name.
#[derive(Clone, Copy)]
pub struct KeyStep(pub &'static str, pub u64);

/// Kinds of key that such a name can be.
pub trait Named<'a>: Kind<'a> {
    /// The key.
    fn named(step: KeyStep) -> Value<'a, Self>;
}

impl<'a> Named<'a> for text {
    #[cfg_attr(optimized, inline(always))]
    fn named(KeyStep(written, _): KeyStep) -> Value<'a, Self> {
        written.read()
    }
}

impl<'a, E: Variants> Named<'a> for variant<E> {
    #[cfg_attr(optimized, inline(always))]
    fn named(KeyStep(_, hash): KeyStep) -> Value<'a, Self> {
        E::LAYOUT.place_of(hash).map_or_else(Value::null, Value::known)
    }
}

/// The names are keys.
pub struct AreKeys;

impl Names for AreKeys {
    type Table<Fields, Keys> = Keys;

    #[cfg_attr(optimized, inline(always))]
    fn table<'t, Fields, Keys>(_: &'t Fields, keys: &'t Keys) -> &'t Keys {
        keys
    }
}

/// Lets a kind take a [`KeyStep`] as a `$key`. Elsewhere it has no fields, and "no field" calls it `$table`.
macro_rules! has_keys {
    ([$($generics:tt)*] $kind:ty: $key:ty, $table:ident) => {
        $crate::kinds::single::without_fields!([$($generics)*] $kind: $table = $table, $crate::kinds::keyed::AreKeys);

        #[diagnostic::do_not_recommend]
        impl<'a, Item: $crate::fact::Kind<'a>, $($generics)*> $crate::ops::Step<'a, $crate::kinds::keyed::KeyStep, ()>
            for $kind
        where
            $key: $crate::kinds::keyed::Named<'a>,
            Self: $crate::ops::Index<'a, $key, Out = Item>,
        {
            type Out = Item;

            /// A look-up is not made ahead of its place.
            const IS_CALL: bool = true;

            // A path through a list would call it, but takes no keys.
            fn step(
                _: &Self::Data,
                _: $crate::kinds::keyed::KeyStep,
                _: &'a $crate::fact::Store,
            ) -> $crate::fact::Value<'a, Item> {
                $crate::fact::Value::null()
            }

            #[cfg_attr(optimized, inline(always))]
            fn reach(
                cx: $crate::engine::Cx<'_>,
                node: $crate::engine::NodeId,
                owner: &$crate::fact::Value<'a, Self>,
                step: $crate::kinds::keyed::KeyStep,
                _: &'a $crate::fact::Store,
            ) -> $crate::fact::Value<'a, Item> {
                cx.noted(node, cx.index(node, (owner.clone(), <$key as $crate::kinds::keyed::Named>::named(step))))
            }
        }
    };
}
pub(crate) use has_keys;
