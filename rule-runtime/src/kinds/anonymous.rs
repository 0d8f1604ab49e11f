//! A struct or an enum that a `#[rule(with = ...)]` function returns, while its type is known only by a numeric id.

use std::any::Any;
use std::fmt;

use rule_core::language::KindId;

use crate::fact::kind::{record, variant, variant_with_data};
use crate::fact::{
    Code, Coded, Decode, Encode, Fact, Identified, Identifies, Kind, Numbered, Restore, Single, Value, Variants,
    WithData,
};

/// The kind of a value whose type has the id `ID`.
pub struct Anonymous<const ID: u64>;

impl<const ID: u64> Numbered for Anonymous<ID> {
    const ID: u64 = ID;
}

impl<'a, const ID: u64> Kind<'a> for Anonymous<ID> {
    type Data = &'a dyn Any;

    /// Writes nothing: the value gets its real kind back before anything could show it.
    fn show(_: &Self::Data, _: &mut String) -> fmt::Result {
        Ok(())
    }
}

macro_rules! encoded {
    ($([$($bound:tt)*] $kind:ty, |$data:ident| $borrow:expr;)+) => {$(
        impl<T> Single for $kind {}

        impl<'a, T: Identified<Anonymous: Kind<'a, Data = &'a dyn Any>> + $($bound)*> Encode<'a> for $kind {
            const CODE: Code = Code::of(KindId::Record, T::Anonymous::ID);
            type Decoded = T::Anonymous;

            #[cfg_attr(optimized, inline(always))]
            fn encode(value: Value<'a, Self>) -> Value<'a, T::Anonymous> {
                value.converted(|$data| $borrow.map(|whole| whole as &dyn Any))
            }
        }
    )+};
}

encoded! {
    [] record<T>, |whole| Some(whole);
    [WithData] variant_with_data<T>, |whole| Some(whole);
    [Variants] variant<T>, |index| T::borrowed_at(index);
}

impl<const ID: u64> Decode<'_> for Coded<{ KindId::Record as u8 }, ID, false> {
    type Kind = Anonymous<ID>;
}

impl<'a, T: Fact<'a> + Any, const ID: u64> Restore<'a, T> for Anonymous<ID>
where
    Self: Identifies<T>,
{
    type Restored = T::Kind;

    #[cfg_attr(optimized, inline(always))]
    fn restore(value: Value<'a, Self>) -> Value<'a, T::Kind> {
        value.part(|whole| whole.downcast_ref().map_or_else(Value::null, T::read))
    }
}
