//! Following a path on the row's side, where there are types but no values.

use std::marker::PhantomData;

use rule_core::proof::{NEVER_NULL, Types};

use super::capture::Capture;
use super::sort::Sort;
use crate::fact::kind::*;
use crate::fact::{Declared, Fact, Field, Kind, Record, Stored, Value, Variants, WithData};
use crate::kinds::opaque::Opaque;

/// The column, or the struct of columns, that a path has reached.
#[derive(Default)]
pub struct Column {
    pub(crate) names: Vec<&'static str>,
    /// Whether a step can be null.
    pub(crate) is_optional: bool,
    /// Those of its last step.
    pub(super) types: Types,
}

/// Kinds whose fields are columns.
pub trait HasColumns<'a>: Kind<'a> {
    /// [`Record::COLUMNS`].
    const COLUMNS: &'static [(&'static str, &'static str)];
}

impl<'a, T: Record + 'a> HasColumns<'a> for record<T> {
    const COLUMNS: &'static [(&'static str, &'static str)] = T::COLUMNS;
}

/// Fields that are stored, and kinds of which they are the fields.
pub trait InColumn<'a, F>: Kind<'a> {
    /// [`Fact::TYPES`], as far as they are known.
    const TYPES: Types = 0;
}

impl<'a, K: Kind<'a>, Owner, T: Fact<'a> + ?Sized> InColumn<'a, Field<Owner, T, Stored>> for K {
    const TYPES: Types = T::TYPES;
}

impl<'a, K: Kind<'a>, Owner, T> InColumn<'a, Field<Owner, T, Opaque>> for K {}

impl<'a, K: Kind<'a>, Owner, T: ?Sized, Way: Declared> InColumn<'a, Field<Owner, T, Way>> for K {}

/// Kinds that one column can hold, or that can be tested for null as if one did.
pub trait Storable<'a>: Kind<'a> {
    /// [`Capture::sort`].
    fn sort(types: Types) -> Sort;
}

macro_rules! storable {
    ($([$($generics:tt)*] $kind:ty),+) => {$(
        impl<'a, $($generics)*> Storable<'a> for $kind where Self: Capture<'a> {
            fn sort(types: Types) -> Sort {
                <Self as Capture>::sort(types)
            }
        }
    )+};
}

storable!([] integer, [] decimal, [] float, [] text, [] boolean, [] address);
storable!([] date, [] local_date_time, [] instant, [] time_of_day, [U] duration<U>);
storable!([E: Variants] variant<E>, [E: WithData + 'a] variant_with_data<E>);
#[cfg(feature = "uuid")]
storable!([] id);

impl<'a, T: 'a> Storable<'a> for record<T> {
    fn sort(_: Types) -> Sort {
        Sort::Record
    }
}

impl Storable<'_> for Opaque {
    fn sort(_: Types) -> Sort {
        Sort::Other
    }
}

/// The type of a field's accessor.
pub fn type_of<F>(_: &F) -> PhantomData<F> {
    PhantomData
}

impl Column {
    /// Goes on to the field that rules call `name`.
    #[must_use]
    pub fn then<'a, K: HasColumns<'a> + InColumn<'a, F>, F>(
        mut self,
        _: (Value<'a, K>, PhantomData<F>),
        name: &'static str,
    ) -> Self {
        let renamed = K::COLUMNS.iter().find(|(own, _)| *own == name);
        self.names.push(renamed.map_or(name, |(_, column)| column));
        Self { is_optional: self.is_optional || K::TYPES & NEVER_NULL == 0, types: K::TYPES, ..self }
    }
}
