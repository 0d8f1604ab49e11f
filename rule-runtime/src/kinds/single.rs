//! What kinds have alike, as macros for their modules to call.

/// A kind that is neither a struct nor a list of them. "No field" calls it by the type of `$table`.
macro_rules! without_fields {
    ([$($generics:tt)*] $kind:ty: $table:ty = $value:expr) => {
        $crate::kinds::single::without_fields!([$($generics)*] $kind: $table = $value, $crate::ops::AreFields);
    };
    ([$($generics:tt)*] $kind:ty: $table:ty = $value:expr, $names:ty) => {
        impl<'a, $($generics)*> $crate::ops::HasFields<'a> for $kind where Self: 'a {
            type Fields = $table;
            type Names = $names;

            fn fields() -> &'a $table {
                &$value
            }
        }

        // No rule that compiles gets here. Without it, "no field" would come with a second error.
        #[diagnostic::do_not_recommend]
        impl<'a, Owner, Missing: ?Sized, Way: $crate::fact::Reads<'a, Missing, Via>, Via, $($generics)*>
            $crate::ops::Step<'a, $crate::fact::Field<Owner, Missing, Way>, Via> for $kind
        {
            type Out = Way::Kind;

            fn step(
                _: &Self::Data,
                _: $crate::fact::Field<Owner, Missing, Way>,
                _: &'a $crate::fact::Store,
            ) -> $crate::fact::Value<'a, Way::Kind> {
                $crate::fact::Value::null()
            }
        }
    };
}
pub(crate) use without_fields;

/// A kind that a path through a list takes as one item, and a map as one key.
macro_rules! one_item {
    ([$($generics:tt)*] $kind:ty) => {
        impl<'a, $($generics)*> $crate::ops::Spread<'a> for $kind {
            type Item = Self;
            type Place = usize;

            #[cfg_attr(optimized, inline(always))]
            fn spread<'c>(
                value: $crate::fact::Value<'a, Self>,
                walk: &mut $crate::engine::Walk<'c>,
                mut visit: impl $crate::ops::Visit<'a, 'c, Option<usize>, Self>,
            ) -> bool {
                visit(walk, None, value)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'a, Found: $crate::fact::Kind<'a>, $($generics)*> $crate::ops::KeyOrKeys<'a, Found> for $kind {
            type Found = Found;

            #[cfg_attr(optimized, inline(always))]
            fn look_up<'c>(
                site: $crate::engine::Site<'c>,
                key: &Self::Data,
                value_of: impl Fn($crate::engine::Site<'c>, &Self::Data) -> $crate::fact::Value<'a, Found>,
            ) -> $crate::fact::Value<'a, Found> {
                value_of(site, key)
            }
        }
    };
}
pub(crate) use one_item;

/// A kind whose values can be alternatives for each other.
macro_rules! joins_itself {
    ([$($generics:tt)*] $kind:ty) => {
        $crate::ops::widening!(@impl [$($generics)*] $kind, $kind => $kind: |data| Ok(data), Ok(data));
    };
}
pub(crate) use joins_itself;

/// A kind that is one value, with no items. If a table follows, it has no fields either.
macro_rules! single_value {
    ([$($generics:tt)*] $kind:ty: $table:ty = $value:expr) => {
        $crate::kinds::single::without_fields!([$($generics)*] $kind: $table = $value);
        $crate::kinds::single::single_value!([$($generics)*] $kind);
    };
    ([$($generics:tt)*] $kind:ty) => {
        $crate::kinds::single::one_item!([$($generics)*] $kind);
        $crate::ops::conversion!(Is[$($generics)*]: $kind => $kind, |data| Ok(data));

        #[diagnostic::do_not_recommend]
        impl<'a, R: $crate::fact::Kind<'a>, $($generics)*> $crate::ops::EitherIn<'a, R> for $kind
        where
            Self: $crate::ops::Member<'a, R>,
        {
            #[inline]
            fn either_in(
                site: $crate::engine::Site<'_>,
                item: &Self::Data,
                whole: &R::Data,
            ) -> $crate::fact::Value<'a, $crate::fact::kind::boolean> {
                <Self as $crate::ops::Member<R>>::is_in(site, item, whole, None)
            }
        }
    };
}
pub(crate) use single_value;

/// The methods `rank` and `digest` of a kind whose data Rust orders and hashes as rules compare it.
macro_rules! ranked_by {
    ($family:literal, |$data:ident| $key:expr) => {
        #[inline]
        fn rank(left: &Self::Data, right: &Self::Data) -> std::cmp::Ordering {
            let [left, right] = [left, right].map(|$data| $key);
            left.cmp(&right)
        }

        #[inline]
        fn digest(
            $data: &Self::Data,
            _: $crate::fact::Likeness,
            hasher: &mut impl std::hash::Hasher,
        ) -> $crate::fact::Digest {
            $crate::fact::Digest::of($family, $key, hasher)
        }
    };
}
pub(crate) use ranked_by;
