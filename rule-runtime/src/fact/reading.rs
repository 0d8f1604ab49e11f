//! How a Rust type becomes a value.

use std::borrow::Borrow;

use rule_core::proof::Types;
use rule_core::typecheck::Wrapping;

use super::behaviour::{Data, Kind};
use super::keys::{Bare, Entry, Holder, Keyed, LookedUp, MustSearch};
use super::value::Value;

/// A type that rules can read as one of the language's [kinds](super::kind).
///
/// ```
/// use rule_runtime::fact::{Fact, Value, kind};
/// use rule_runtime::{Facts, rule};
///
/// struct Address(std::net::Ipv4Addr);
///
/// impl<'a> Fact<'a> for Address {
///     type Kind = kind::text;
///
///     fn read(&'a self) -> Value<'a, kind::text> {
///         Value::new(self.0.to_string())
///     }
/// }
///
/// #[derive(Facts)]
/// struct Visit { from: Address }
///
/// let visit = Visit { from: Address([192, 0, 2, 7].into()) };
/// assert_eq!(rule!(<Visit> from starts with "192.").eval(&visit), Ok(true));
/// ```
#[diagnostic::on_unimplemented(
    message = "rules cannot read `{Self}`",
    label = "its type is `{Self}`",
    note = "if the type is yours, add `#[derive(Facts)]` to it; \
            if not, read the field through a function with `#[rule(with = path)]`",
    note = "the types of some crates need a feature of rule-runtime, such as `uuid`, `jiff`, `time` or `json`"
)]
pub trait Fact<'a> {
    /// What rules see this type as.
    type Kind: Kind<'a>;

    /// Whether every value of the type is redacted.
    #[doc(hidden)]
    const REDACTED: bool = false;

    /// Whether it can be null, and its range within its kind, such as that of `u32`.
    #[doc(hidden)]
    const TYPES: Types = 0;

    /// The newtypes that it is or holds.
    #[doc(hidden)]
    const WRAPPING: Wrapping = Wrapping::NONE;

    /// The value: [`Value::new`], [`Value::null`], or the `read` of a part of `self`.
    fn read(&'a self) -> Value<'a, Self::Kind>;

    /// The value, if it need not borrow from `self`, as that of a number or a `&'static str` need not.
    #[doc(hidden)]
    #[inline]
    fn detached(&self) -> Option<Value<'a, Self::Kind>>
    where
        Self: 'a,
    {
        None
    }

    /// The key that reads as `data`. `sample` gives another key of the same collection.
    #[doc(hidden)]
    #[inline]
    fn rebuild<H: Holder<Self>>(_data: &Data<'a, Self::Kind>, _sample: impl FnOnce() -> Option<&'a Self>) -> LookedUp<H>
    where
        Self: 'a,
    {
        Err(MustSearch)
    }

    /// Gives up the memory of a rebuilt key, for the next one to use.
    #[doc(hidden)]
    #[inline]
    fn release(&mut self) {}

    /// Looks `data` up in a collection that is keyed by this type.
    #[doc(hidden)]
    #[inline]
    fn find<C: Keyed<'a, Key = Self>>(collection: C, data: &Data<'a, Self::Kind>) -> LookedUp<Entry<'a, C>>
    where
        Self: Sized + 'a,
    {
        find_rebuilt(collection, data)
    }

    /// Looks `data` up in a collection that is keyed by a pointer to this type.
    #[doc(hidden)]
    #[inline]
    fn find_borrowed<C: Keyed<'a, Key: Borrow<Self>>>(_: C, _: &Data<'a, Self::Kind>) -> LookedUp<Entry<'a, C>> {
        Err(MustSearch)
    }
}

#[inline]
pub(super) fn find_rebuilt<'a, C: Keyed<'a, Key = T>, T: Fact<'a> + 'a>(
    collection: C,
    data: &Data<'a, T::Kind>,
) -> LookedUp<Entry<'a, C>> {
    /// Comparing this many keys is quicker than building one on the heap.
    const FEW: usize = 8;
    if std::mem::needs_drop::<T>() && collection.entries().len() <= FEW {
        return Err(MustSearch);
    }
    let Some(Bare(mut key)) = T::rebuild(data, || Some(collection.entries().next()?.0))? else { return Ok(None) };
    let entry = collection.entry(&key);
    key.release();
    Ok(entry)
}

/// Implements `Owned`, `Immediate` and `Fact` for a `Copy` type.
///
/// The first conversion gives `None` if out of range. The second, for a type that can be a key, is its inverse.
/// After `as` comes its bit in [`Types`], if it lacks some values of its kind.
macro_rules! copied_facts {
    ($type:ty $(as $types:expr)? => $kind:ty, |$value:ident| $read:expr $(, |$data:ident| $rebuild:expr)?) => {
        impl<'a> $crate::fact::Owned<'a> for $type {
            type Kind = $kind;

            #[inline]
            fn into_value(self) -> $crate::fact::Value<'a, $kind> {
                let $value = self;
                $crate::fact::Value::in_range($read)
            }
        }

        $crate::fact::immediate!($type);
        $crate::fact::holds_nothing!([] $type);

        #[diagnostic::do_not_recommend]
        impl<'a> $crate::fact::Fact<'a> for $type {
            type Kind = $kind;

            const TYPES: u64 = rule_core::proof::NEVER_NULL $(| $types)?;

            #[inline]
            fn read(&'a self) -> $crate::fact::Value<'a, $kind> {
                $crate::fact::Value::new(*self)
            }

            #[inline]
            fn detached(&self) -> Option<$crate::fact::Value<'a, $kind>> {
                Some($crate::fact::Value::new(*self))
            }

            $(
                #[inline]
                fn rebuild<H: $crate::fact::Holder<Self>>(
                    $data: &$crate::fact::Data<'a, $kind>,
                    _: impl FnOnce() -> Option<&'a Self>,
                ) -> $crate::fact::LookedUp<H> {
                    Ok($rebuild.map(H::hold))
                }

                #[inline]
                fn find_borrowed<C: $crate::fact::Keyed<'a, Key: std::borrow::Borrow<Self>>>(
                    collection: C,
                    $data: &$crate::fact::Data<'a, $kind>,
                ) -> $crate::fact::LookedUp<$crate::fact::Entry<'a, C>> {
                    Ok($rebuild.and_then(|key: Self| collection.borrowed_entry(&key)))
                }
            )?
        }
    };
}
pub(crate) use copied_facts;
