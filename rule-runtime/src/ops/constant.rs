//! A name in capitals in a check's message, such as `{MAX}`, which is a field if there is one and else a constant.
//!
//! The macro cannot see which, so it reads the name as a field of the struct that [`Cx::field_or_constant`] picks: the
//! subject's table of fields, or a table that holds the constant. If there is no such constant, it passes `()`.

use super::path::Step;
use crate::engine::Cx;
use crate::fact::{Fact, Kind, Store, Value};

/// A constant in the place of a field.
pub struct Constant<'a, T>(&'a T);

impl<T> Clone for Constant<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Constant<'_, T> {}

#[diagnostic::do_not_recommend]
impl<'a, K: Kind<'a>, T: Fact<'a>> Step<'a, Constant<'a, T>, ()> for K {
    type Out = T::Kind;

    fn step(_: &K::Data, constant: Constant<'a, T>, _: &'a Store) -> Value<'a, T::Kind> {
        constant.0.read()
    }
}

/// Types of constants that a message can show. Any type will do if a field has the name, since the field wins.
#[diagnostic::on_unimplemented(message = "a message cannot show this constant, because rules cannot read `{Self}`")]
pub trait InMessage<const FIELDS_NAMED: usize> {
    /// The table in which the name is found.
    type Table<Fields, Constants>;

    /// Picks that table.
    fn table<'t, Fields, Constants>(fields: &'t Fields, constants: &'t Constants)
    -> &'t Self::Table<Fields, Constants>;
}

macro_rules! picks {
    ($(
        [$($generics:tt)*] $type:ty, $fields_named:literal => $table:ident,
        |$fields:pat, $constants:pat_param| $picked:expr;
    )+) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> InMessage<$fields_named> for $type {
            type Table<Fields, Constants> = $table;

            fn table<'t, Fields, Constants>($fields: &'t Fields, $constants: &'t Constants) -> &'t $table {
                $picked
            }
        }
    )+};
}

picks! {
    [T] T, 1 => Fields, |fields, _| fields;
    [] (), 0 => Fields, |fields, _| fields;
    ['a, T: Fact<'a>] T, 0 => Constants, |_, constants| constants;
}

impl Cx<'_> {
    /// A constant, to be put in a table.
    pub fn constant<T>(self, constant: &T) -> Constant<'_, T> {
        Constant(constant)
    }

    /// The table in which to find the name. The length of the array says whether one of the `fields` has it.
    pub fn field_or_constant<'t, const FIELDS_NAMED: usize, T: InMessage<FIELDS_NAMED>, Fields, Constants>(
        self,
        (fields, _): (&'t Fields, [(); FIELDS_NAMED]),
        (_, constants): (&T, &'t Constants),
    ) -> &'t T::Table<Fields, Constants> {
        T::table(fields, constants)
    }
}
