//! The `.name` of an array rule's reference, which after a map or a JSON value is a key.
//!
//! The expansion cannot tell which it is, so it names it in whichever table `or_keys` gives: the owner's own, or one
//! with a [`KeyStep`] for each such name in the rule.

/// A key as it was written, and the hash of it as a variant's name.
#[derive(Clone, Copy)]
pub struct KeyStep<const HASH: u64>(pub &'static &'static str);

/// The compiler takes this method of a table that has no `or_keys` of its own.
pub trait OwnFields {
    /// The table itself.
    #[inline(always)]
    fn or_keys<Keys>(&self, _: &Keys) -> &Self {
        self
    }
}

impl<Table> OwnFields for Table {}

/// Lets a kind whose table of fields is `$table` take a [`KeyStep`].
macro_rules! has_keys {
    ([$($generics:tt)*] $kind:ty: $table:ty) => {
        impl $table {
            /// The table of keys.
            #[inline(always)]
            pub fn or_keys<'k, Keys>(&self, keys: &'k Keys) -> &'k Keys {
                keys
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'a, const HASH: u64, Key: $crate::fact::Kind<'a>, $($generics)*>
            $crate::ops::Step<'a, $crate::kinds::keyed::KeyStep<HASH>, ()> for $kind
        where
            Self: $crate::ops::Beside<'a, ($crate::ops::Name<HASH>,), &'a str, Out = Key> + $crate::ops::Index<'a, Key>,
        {
            type Out = <Self as $crate::ops::Index<'a, Key>>::Out;

            /// A look-up is not made ahead of its place.
            const IS_CALL: bool = true;

            // Only a path through a list calls it, and that takes no keys.
            fn step(
                _: &Self::Data,
                _: $crate::kinds::keyed::KeyStep<HASH>,
                _: &'a $crate::fact::Store,
            ) -> $crate::fact::Value<'a, <Self as $crate::ops::Index<'a, Key>>::Out> {
                $crate::fact::Value::null()
            }

            #[inline(always)]
            fn reach(
                cx: $crate::engine::Cx<'_>,
                node: $crate::engine::NodeId,
                owner: &$crate::fact::Value<'a, Self>,
                key: $crate::kinds::keyed::KeyStep<HASH>,
                _: &'a $crate::fact::Store,
            ) -> $crate::fact::Value<'a, <Self as $crate::ops::Index<'a, Key>>::Out> {
                cx.noted(node, cx.index(node, (owner.clone(), cx.word::<HASH, Self>(owner, key.0))))
            }
        }
    };
}
pub(crate) use has_keys;
