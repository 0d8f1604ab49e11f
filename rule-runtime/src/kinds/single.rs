//! Macros that write the impls and methods that many kinds share.

/// Implements `HasFields` for a kind whose fields are listed in the struct `$table`, which `$borrow` refers to.
macro_rules! has_fields {
    ([$($generics:tt)*] $kind:ty: $table:ty = $borrow:expr) => {
        impl<'a, $($generics)*> $crate::ops::HasFields<'a> for $kind {
            type Fields = $table;
            type Names = $crate::ops::AreFields;

            #[cfg_attr(optimized, inline(always))]
            fn fields() -> &'a $table {
                $borrow
            }
        }
    };
}
pub(crate) use has_fields;

/// Implements `HasFields` for a kind that has no fields. rustc's "no field" error then names the type `$table`.
macro_rules! without_fields {
    ([$($generics:tt)*] $kind:ty: $table:ty = $value:expr, $names:ty) => {
        impl<'a, $($generics)*> $crate::ops::HasFields<'a> for $kind where Self: 'a {
            type Fields = $table;
            type Names = $names;

            fn fields() -> &'a $table {
                &$value
            }
        }

        // No rule that compiles uses this impl. Without the impl, "no field" would come with a second error.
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

/// For a kind that is not a list: a path such as `lines.sku` yields it as one item, and `map[key]` takes it as one key.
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

/// Lets two values of a kind be alternatives, as in `a ?? b`.
macro_rules! joins_itself {
    ([$($generics:tt)*] $kind:ty) => {
        $crate::ops::widening!(@impl [$($generics)*] $kind, $kind => $kind: |data| Ok(data), Ok(data));
    };
}
pub(crate) use joins_itself;

/// Implements the traits of a kind that has no items. If `$table` is given, the kind has no fields either.
macro_rules! single_value {
    ([$($generics:tt)*] $kind:ty: $table:ty = $value:expr) => {
        $crate::kinds::single::without_fields!([$($generics)*] $kind: $table = $value, $crate::ops::AreFields);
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

/// Writes the method `Kind::show` from the arguments of a `write!`, as in `shown_as!(|ip| "{ip}")`.
macro_rules! shown_as {
    (|$data:pat_param| $($format:tt)+) => {
        fn show($data: &Self::Data, out: &mut String) -> std::fmt::Result {
            std::fmt::Write::write_fmt(out, format_args!($($format)+))
        }
    };
}
pub(crate) use shown_as;

/// Writes the methods `rank` and `digest` of a kind whose data Rust orders and hashes as rules compare it.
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
            _: $crate::fact::Equivalence,
            hasher: &mut impl std::hash::Hasher,
        ) -> $crate::fact::Digest {
            $crate::fact::Digest::of($family, $key, hasher)
        }
    };
}
pub(crate) use ranked_by;
