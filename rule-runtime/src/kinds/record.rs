//! Structs that derive `Facts`, and the data of one variant of an enum.

use std::fmt::{self, Write};
use std::marker::PhantomData;

use rule_core::typecheck::{Described, Shape, Shaped};

use super::single::{has_fields, joins_itself, one_item};
use crate::engine::{Fallible, Giving};
use crate::fact::kind::record;
use crate::fact::{Describes, Kind, Reads, Record, Store, Value};
use crate::ops::{Gives, beside, lends, owns_fields, passes};

impl<'a, T: 'a, Part> Kind<'a> for record<T, Part> {
    type Data = &'a T;

    fn show(_: &&'a T, out: &mut String) -> fmt::Result {
        out.write_str("{…}")
    }
}

impl<T, Part: Record, D: Describes<Part>> Described<D> for record<T, Part> {
    const SHAPE: Shape = D::Shape::SHAPE;
}

one_item!([R: 'a, Part] record<R, Part>);
joins_itself!([R: 'a, Part] record<R, Part>);
beside!([R: 'a, Part] record<R, Part> => text);
owns_fields!([R: 'a, Part] record<R, Part>: R, |owner| Some(*owner));
lends!([R: Record + 'a] record<R> => R, |whole, _| Some(whole));
has_fields!([T: 'a, Part: Record<Fields: 'a> + 'a] record<T, Part>: Part::Fields = Part::fields());
passes!([R: 'a] record<R> => R);

#[diagnostic::do_not_recommend]
impl<'a, 'g, R: Record + Clone + 'a> Gives<'a, R, Giving<'g>> for record<R> {
    #[inline]
    fn give(whole: &'a R, _: Giving<'g>) -> Fallible<R> {
        Ok(whole.clone())
    }
}

/// A struct as a value.
#[inline]
pub fn record_value<T>(value: &T) -> Value<'_, record<T>> {
    Value::known(value)
}

/// Reads an enum as the data of the variant `Part`.
pub struct Within<Part>(PhantomData<Part>);

impl<'a, E: 'a, Part> Reads<'a, E> for Within<Part> {
    type Kind = record<E, Part>;
    const IS_CALL: bool = false;

    #[cfg_attr(optimized, inline(always))]
    fn read(source: &'a E, _: &'a Store) -> Value<'a, Self::Kind> {
        Value::known(source)
    }
}
