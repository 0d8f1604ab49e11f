//! In an array rule, the `.name` in `"$owner.name"` is a key if `owner` is a map or JSON, and otherwise a field.
//!
//! The macro cannot see types, so it reads `.name` from the struct that `fields_or` returns: either the owner's table
//! of fields, or a table with a [`KeyStep`] for each such name in the rule.

use crate::fact::kind::{text, variant};
use crate::fact::{Fact, Kind, Value, Variants};
use crate::ops::Names;

/// A key as it was written, and its hash as the name of a variant.
#[derive(Clone, Copy)]
pub struct KeyStep(pub &'static str, pub u64);

/// Kinds of key that can be written as `.name`.
pub trait Named<'a>: Kind<'a> {
    /// The key that `step` names.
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
        E::LAYOUT.index_of(hash).map_or_else(Value::null, Value::known)
    }
}

/// Says that each `.name` after a kind is a key.
pub struct AreKeys;

impl Names for AreKeys {
    type Table<Fields, Keys> = Keys;

    #[cfg_attr(optimized, inline(always))]
    fn table<'t, Fields, Keys>(_: &'t Fields, keys: &'t Keys) -> &'t Keys {
        keys
    }
}

/// Lets `.name` look up a key of the kind `$key`. Outside array rules, rustc's "no field" error names `$table`.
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

            /// Like a call, a look-up must not run before evaluation reaches it.
            const IS_CALL: bool = true;

            // Never runs: only a path through a list calls `step`, and such a path has no keys.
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
