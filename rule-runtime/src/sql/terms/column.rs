//! Following a path that starts at the row, where there are types but no values.

use std::marker::PhantomData;

use rule_core::proof::{NEVER_NULL, Types};

use super::capture::Capture;
use super::sql_type::{EnumType, SqlType, StoredEnum};
use crate::fact::kind::*;
use crate::fact::{Declared, Fact, Field, FieldColumn, Kind, Record, Stored, Value, Variants, WithData};
use crate::kinds::opaque::Opaque;
use crate::kinds::unwrap::Unwrap;

/// The column, or the struct of columns, that a path has reached.
#[derive(Default)]
pub struct Column {
    pub(crate) names: Vec<&'static str>,
    /// Whether a step can be null.
    pub(crate) is_optional: bool,
    /// Whether a step is a field that no column holds.
    pub(crate) is_missing: bool,
    /// The Rust types of the last step.
    pub(super) types: Types,
}

/// Kinds whose fields are columns.
pub trait HasColumns<'a>: Kind<'a> {
    /// [`Record::COLUMNS`].
    const COLUMNS: &'static [(&'static str, FieldColumn)];
    /// Whether the kind stands for a newtype, whose `.0` is in the newtype's column.
    const IS_NEWTYPE: bool = false;
}

impl HasColumns<'_> for Unwrap {
    const COLUMNS: &'static [(&'static str, FieldColumn)] = &[];
    const IS_NEWTYPE: bool = true;
}

impl<'a, T: Record + 'a> HasColumns<'a> for record<T> {
    const COLUMNS: &'static [(&'static str, FieldColumn)] = T::COLUMNS;
}

/// A kind whose field `F` is stored in a column.
pub trait InColumn<'a, F>: Kind<'a> {
    /// [`Fact::TYPES`], as far as they are known.
    const TYPES: Types = 0;
}

impl<'a, K: Kind<'a>, Owner, T: Fact<'a> + ?Sized> InColumn<'a, Field<Owner, T, Stored>> for K {
    const TYPES: Types = T::TYPES;
}

impl<'a, K: Kind<'a>, Owner, T> InColumn<'a, Field<Owner, T, Opaque>> for K {}

impl<'a, K: Kind<'a>, Owner, T: ?Sized, Way: Declared> InColumn<'a, Field<Owner, T, Way>> for K {}

impl InColumn<'_, Unwrap> for Unwrap {}

/// Kinds that one column can hold, or that can be tested for null as if one did.
pub trait Storable<'a>: Kind<'a> {
    /// [`Capture::sql_type`].
    fn sql_type(types: Types) -> SqlType;
}

/// Kinds whose columns can be read, which for an enum needs its [`StoredForm`](super::StoredForm).
pub trait HasStoredForm<'a>: Storable<'a> {
    /// [`Storable::sql_type`], with the stored form.
    fn stored_sql_type(types: Types) -> SqlType {
        Self::sql_type(types)
    }
}

macro_rules! storable {
    ($([$($generics:tt)*] $kind:ty),+) => {$(
        impl<'a, $($generics)*> Storable<'a> for $kind where Self: Capture<'a> {
            fn sql_type(types: Types) -> SqlType {
                <Self as Capture>::sql_type(types)
            }
        }
    )+};
}

macro_rules! stored_in_one_form {
    ($([$($generics:tt)*] $kind:ty),+) => {$(
        storable!([$($generics)*] $kind);
        impl<'a, $($generics)*> HasStoredForm<'a> for $kind where Self: Capture<'a> {}
    )+};
}

stored_in_one_form!([] integer, [] decimal, [] float, [] text, [] boolean, [] address);
stored_in_one_form!([] date, [] local_date_time, [] instant, [] time_of_day, [U] duration<U>);
#[cfg(feature = "uuid")]
stored_in_one_form!([] id);
storable!([E: Variants] variant<E>, [E: WithData + 'a] variant_with_data<E>);

impl<E: Variants + StoredEnum> HasStoredForm<'_> for variant<E> {
    fn stored_sql_type(_: Types) -> SqlType {
        SqlType::Variant(EnumType::of::<E>().stored_as(E::FORM))
    }
}

impl<'a, E: WithData + StoredEnum + 'a> HasStoredForm<'a> for variant_with_data<E> {
    fn stored_sql_type(_: Types) -> SqlType {
        SqlType::Variant(EnumType::of::<E::Twin>().stored_as(E::FORM))
    }
}

impl<'a, T: Record + 'a> Storable<'a> for record<T> {
    fn sql_type(_: Types) -> SqlType {
        let is_one_column = T::COLUMNS.iter().any(|(_, column)| *column == FieldColumn::OfOwner);
        if is_one_column { SqlType::Other } else { SqlType::Record }
    }
}

impl<'a, T: Record + 'a> HasStoredForm<'a> for record<T> {}

impl Storable<'_> for Opaque {
    fn sql_type(_: Types) -> SqlType {
        SqlType::Other
    }
}

/// The type of a field's accessor.
pub fn type_of<F>(_: &F) -> PhantomData<F> {
    PhantomData
}

impl Column {
    /// Goes on to the field that rules call `name`.
    pub fn then<'a, K: HasColumns<'a> + InColumn<'a, F>, F>(
        mut self,
        _: (Value<'a, K>, PhantomData<F>),
        name: &'static str,
    ) -> Self {
        if K::IS_NEWTYPE {
            return self;
        }
        let listed = K::COLUMNS.iter().find(|(field, _)| *field == name);
        match listed.map_or(FieldColumn::Named(name), |(_, column)| *column) {
            FieldColumn::Named(column) => self.names.push(column),
            FieldColumn::OfOwner => {}
            FieldColumn::Missing => self.is_missing = true,
        }
        Self { is_optional: self.is_optional || K::TYPES & NEVER_NULL == 0, types: K::TYPES, ..self }
    }
}
