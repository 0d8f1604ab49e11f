//! Structs that derive `Facts`.

use std::fmt;

use super::single::{joins_itself, one_item};
use crate::fact::kind::record;
use crate::fact::{Depth, Described, Fact, Field, Kind, Record, Shape, Shaped, Value};
use crate::ops::{HasFields, Step, beside};

impl<'a, T: 'a> Kind<'a> for record<T> {
    type Data = &'a T;

    fn show(_: &&'a T, out: &mut String) -> fmt::Result {
        out.push_str("{…}");
        Ok(())
    }
}

impl<T: Record, D: Depth> Described<D> for record<T> {
    const SHAPE: Shape = D::Of::<T>::SHAPE;
}

one_item!([T: 'a] record<T>);
joins_itself!([T: 'a] record<T>);
beside!([R: 'a] record<R> => text);

impl<'a, T: Record<Fields: 'a> + 'a> HasFields<'a> for record<T> {
    type Fields = T::Fields;

    #[inline(always)]
    fn fields() -> &'a T::Fields {
        T::fields()
    }
}

#[diagnostic::do_not_recommend]
impl<'a, Owner: 'a, T: Fact<'a> + ?Sized + 'a> Step<'a, Owner, T> for record<Owner> {
    type Out = T::Kind;

    #[inline(always)]
    fn step(owner: &&'a Owner, field: Field<Owner, T>) -> Value<'a, T::Kind> {
        (field.get)(owner).read().redacted_if(field.redacted)
    }
}

/// A struct as a value.
#[inline]
pub fn record_value<T>(value: &T) -> Value<'_, record<T>> {
    Value::known(value)
}
