//! How the result of an inner program, which is a Rust value, becomes a value of the outer rule.
//!
//! A value borrows, so most readers keep the result somewhere. The others take only what the rule needs of it, and so
//! spare an allocation.

use std::any::Any;
use std::cell::OnceCell;

use super::aggregate::Addable;
use crate::engine::{RunningTotal, Sink};
use crate::fact::kind::list;
use crate::fact::{Fact, Field, Kind, Store, Value};

/// A way to read a `T` that an inner program gives.
pub trait Reader<'a, T> {
    /// The kind of the value.
    type Kind: Kind<'a>;

    /// Where a `#[collect]` decision may give its results, in the place of its `Vec`.
    #[cfg_attr(optimized, inline(always))]
    fn sink(&self) -> Option<&dyn Sink> {
        None
    }

    /// The value.
    fn read(self, result: T) -> Value<'a, Self::Kind>;
}

/// A program that runs once has a cell on the stack.
impl<'a, T: Fact<'a>> Reader<'a, T> for &'a OnceCell<T> {
    type Kind = T::Kind;

    #[cfg_attr(optimized, inline(always))]
    fn read(self, result: T) -> Value<'a, T::Kind> {
        match result.detached() {
            Some(value) => value,
            None => self.get_or_init(|| result).read(),
        }
    }
}

/// A program that runs for each item has the store.
impl<'a, T: Fact<'a> + 'static> Reader<'a, T> for &'a Store {
    type Kind = T::Kind;

    #[cfg_attr(optimized, inline(always))]
    fn read(self, result: T) -> Value<'a, T::Kind> {
        match result.detached() {
            Some(value) => value,
            None => self.keep(result).map_or_else(Value::null, T::read),
        }
    }
}

/// Reads one field of a struct, as in `{RATE}(cover).base`.
pub struct OneField<'a, Owner, F: ?Sized>(pub(crate) Field<Owner, F>, pub(crate) &'a Store);

impl<'a, T: Into<Option<Owner>>, Owner: 'static, F: Fact<'a> + ?Sized + 'a> Reader<'a, T> for OneField<'a, Owner, F> {
    type Kind = F::Kind;

    #[cfg_attr(optimized, inline(always))]
    fn read(self, result: T) -> Value<'a, F::Kind> {
        let (Self(field, store), Some(owner)) = (self, result.into()) else { return Value::null() };
        match (field.get)(&owner, field.number).map_or_else(|| Some(Value::null()), F::detached) {
            Some(value) => value.redacted_if(field.is_redacted()),
            None => store.keep(owner).map_or_else(Value::null, |owner| field.read(owner, store)),
        }
    }
}

type Total<'a, I> = <<I as Fact<'a>>::Kind as Addable<'a>>::Total;

/// Reads the `Vec<I>` of a decision as a list of one item, which is the sum of them all.
pub struct Summing<'a, I: Fact<'a, Kind: Addable<'a>>>(RunningTotal<'a, Total<'a, I>>);

impl<'a, I: Fact<'a, Kind: Addable<'a>> + 'a> Summing<'a, I> {
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn new() -> Self {
        Self(RunningTotal::new(I::Kind::ZERO))
    }

    #[cfg_attr(optimized, inline(always))]
    fn add(&self, item: &I) {
        // `Summands` gives this reader only to types that are `Immediate`, and all of those can be detached.
        let item = item.detached().unwrap_or_else(|| Value::in_range(None));
        self.0.add(
            item,
            #[cfg_attr(optimized, inline(always))]
            |total, item| I::Kind::add(total, item).ok(),
        );
    }
}

impl<'a, I: Fact<'a, Kind: Addable<'a>> + 'static> Sink for Summing<'a, I> {
    #[cfg_attr(optimized, inline(always))]
    fn put(&self, result: &dyn Any) {
        if let Some(item) = result.downcast_ref() {
            self.add(item);
        }
    }
}

impl<'a, I: Fact<'a, Kind: Addable<'a>> + 'static> Reader<'a, Vec<I>> for Summing<'a, I> {
    type Kind = list<[Value<'a, Total<'a, I>>; 1]>;

    #[cfg_attr(optimized, inline(always))]
    fn sink(&self) -> Option<&dyn Sink> {
        Some(self)
    }

    #[cfg_attr(optimized, inline(always))]
    fn read(self, results: Vec<I>) -> Value<'a, Self::Kind> {
        results.iter().for_each(|item| self.add(item));
        Value::known([self.0.into_value()])
    }
}
