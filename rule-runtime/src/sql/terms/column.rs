//! Following a path that starts at the row, where there are types but no values.

use std::marker::PhantomData;

use rule_core::proof::{NEVER_NULL, NULL, SET, Types};

use super::capture::Capture;
use super::sql_type::{EnumType, SqlType, StoredEnum};
use crate::fact::kind::*;
use crate::fact::{Declared, Fact, Field, FieldColumn, Kind, Record, Stored, Value, Variants, WithData};
use crate::kinds::opaque::Opaque;
use crate::kinds::unwrap::Unwrap;
use crate::ops::Spread;

/// The steps of a path on the row's side, to a column, a struct of columns or a list of either.
#[derive(Default)]
pub struct Column {
    pub(crate) steps: Vec<Step>,
    /// The table that the struct at the start of the path names as its own.
    pub(crate) table: Option<&'static str>,
    /// The Rust types of the last step or, if that is a list, of its items.
    pub(super) types: Types,
}

/// One field of a path.
pub struct Step {
    pub storage: FieldColumn,
    pub is_optional: bool,
    pub is_list: bool,
    pub is_set: bool,
    /// Whether it is a list whose items can be null.
    pub has_optional_items: bool,
}

/// Kinds whose fields are columns.
pub trait HasColumns<'a>: Kind<'a> {
    /// [`Record::COLUMNS`].
    const COLUMNS: &'static [(&'static str, FieldColumn)];
    /// [`Record::TABLE`].
    const TABLE: Option<&'static str> = None;

    /// Whether the kind stands for a newtype, whose `.0` is in the newtype's column.
    const IS_NEWTYPE: bool = false;
}

impl HasColumns<'_> for Unwrap {
    const COLUMNS: &'static [(&'static str, FieldColumn)] = &[];
    const IS_NEWTYPE: bool = true;
}

impl<'a, T: Record + 'a> HasColumns<'a> for record<T> {
    const COLUMNS: &'static [(&'static str, FieldColumn)] = T::COLUMNS;
    const TABLE: Option<&'static str> = T::TABLE;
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

impl<'a, K: Kind<'a>, Owner, T: ?Sized, Way: Declared> InColumn<'a, Field<Owner, T, Way>> for K {
    const TYPES: Types = NULL;
}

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

/// The type of a field's accessor, or of Rust in braces.
pub fn type_of<F: ?Sized>(_: &F) -> PhantomData<F> {
    PhantomData
}

impl Column {
    /// Goes on to the field that rules call `name`. Gives a null of its kind or, for a list, of the kind of its items.
    pub fn then<'a, K: HasColumns<'a> + InColumn<'a, F>, F, V: Spread<'a, Item = I>, I: Kind<'a>>(
        mut self,
        _: (Value<'a, K>, PhantomData<F>),
        name: &'static str,
        _field: Value<'a, V>,
    ) -> (Self, Value<'a, I>) {
        if !K::IS_NEWTYPE {
            let listed = K::COLUMNS.iter().find(|(field, _)| *field == name);
            self.table = if self.steps.is_empty() { K::TABLE } else { self.table };
            self.types = V::ITEM_TYPES.unwrap_or(K::TYPES);
            self.steps.push(Step {
                storage: listed.map_or(FieldColumn::Named(name), |(_, column)| *column),
                is_optional: if V::ITEM_TYPES.is_some() { K::TYPES & NULL != 0 } else { K::TYPES & NEVER_NULL == 0 },
                is_list: V::ITEM_TYPES.is_some(),
                is_set: K::TYPES & SET != 0,
                has_optional_items: V::ITEM_TYPES.is_some_and(|types| types & NEVER_NULL == 0),
            });
        }
        (self, Value::null())
    }
}

/// The type that a result is converted to.
#[derive(Clone, Copy)]
pub struct Wanted {
    pub(crate) sql_type: SqlType,
    pub(crate) is_optional: bool,
}

impl Wanted {
    /// The type `T`, of which `_kind` is a null.
    pub fn of<'a, T: Fact<'a>, K: HasStoredForm<'a>>(_: PhantomData<T>, _kind: Value<'a, K>) -> Self {
        Self { sql_type: K::stored_sql_type(T::TYPES), is_optional: T::TYPES & NULL != 0 }
    }
}
