//! How an editor gets from a value to the fields that may follow it.

use crate::fact::kind::{list, map, record, variant, variant_with_data};
use crate::fact::{Fact, Record};
use crate::kinds::collection::{Collection, ItemKind};
use crate::ops::Source;
use crate::ops::{Applicable, InBraces};

/// A struct or an enum, or lists and maps around one.
pub trait Browse<'a> {
    /// The struct or enum inside.
    type Record: Record + 'a;
}

impl<'a, T: Record + 'a> Browse<'a> for record<T> {
    type Record = T;
}

impl<'a, T: Record + 'a> Browse<'a> for variant<T> {
    type Record = T;
}

impl<'a, T: Record + 'a> Browse<'a> for variant_with_data<T> {
    type Record = T;
}

impl<'a, S: Source<'a, Item: Browse<'a>>> Browse<'a> for list<S> {
    type Record = <S::Item as Browse<'a>>::Record;
}

impl<'a, M: Collection<'a>> Browse<'a> for map<M>
where
    ItemKind<'a, M>: Browse<'a>,
{
    type Record = <ItemKind<'a, M> as Browse<'a>>::Record;
}

/// The table of fields of the struct or enum inside `T`.
pub fn browse<'a, T: Fact<'a, Kind: Browse<'a, Record = R>> + ?Sized, R: Record + 'a>(_: &'a T) -> &'a R::Fields {
    R::fields()
}

impl<'t, P: Applicable> InBraces<'t, P> {
    /// What a program gives, whose fields an editor lists. Only an editor sees a call of this, and none is ever run.
    pub fn shown(self) -> &'t P::Result {
        loop {
            std::thread::park();
        }
    }
}

/// `shown`, for a value in braces.
pub trait NoResult<'t, T: ?Sized> {
    /// The value itself.
    fn shown(self) -> &'t T;
}

impl<'t, T: ?Sized> NoResult<'t, T> for InBraces<'t, T> {
    fn shown(self) -> &'t T {
        self.0
    }
}
