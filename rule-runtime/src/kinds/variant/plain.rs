//! Variants without data, which are held as their index in the enum.

use std::cmp::Ordering;
use std::fmt::{self, Write};

use rule_core::language::KindId;
use rule_core::typecheck::{Described, Layout, Shape, Shaped};

use crate::engine::{Fallible, Fault};
use crate::fact::kind::variant;
use crate::fact::{Describes, Kind, Ordered, Owned, Record, Spelling, Value, Variants};
use crate::kinds::single::{has_fields, joins_itself, ranked_by, single_value};
use crate::kinds::text::printable;
use crate::ops::{Order, equal_as_data, gives, lends, owns_fields};

pub(super) fn name<E: Variants>(index: usize) -> &'static str {
    E::NAMES.get(index).map_or("", |(name, _)| name)
}

#[inline]
pub(super) fn spelling<E: Variants>(index: usize) -> Option<Spelling<'static>> {
    E::NAMES.get(index)?.1.map(Spelling::Name)
}

impl<E: Variants> Kind<'_> for variant<E> {
    type Data = usize;

    fn show(index: &usize, out: &mut String) -> fmt::Result {
        out.write_str(name::<E>(*index))
    }

    ranked_by!("variant", |index| index);

    #[inline]
    fn spelling(index: &usize) -> Option<Spelling<'_>> {
        spelling::<E>(*index)
    }
}

impl<E: Variants + Record, D: Describes<E>> Described<D> for variant<E> {
    const SHAPE: Shape =
        Shape::with(KindId::Variant, const { &Layout { fields: D::Shape::SHAPE.fields(), ..*E::LAYOUT } });
}

has_fields!([E: Variants + Record] variant<E>: E::Fields = E::fields());
single_value!([E: Variants] variant<E>);
joins_itself!([E: Variants] variant<E>);
equal_as_data!([E: Variants] variant<E>);
printable!([E: Variants] variant<E>);
owns_fields!([E: Variants] variant<E>: E, |index| E::borrowed_at(*index));
lends!([E: Variants] variant<E> => E, |index, _| E::borrowed_at(index));

gives! {
    [E: Variants] variant<E> => E, |index| E::at(index).ok_or(Fault::Null);
    [E: Variants] variant<E> => String, |index| Ok(name::<E>(index).to_owned());
}

#[diagnostic::do_not_recommend]
impl<E: Variants + Ordered> Order<'_, variant<E>> for variant<E> {
    #[cfg_attr(optimized, inline(always))]
    fn order(left: &usize, right: &usize) -> Fallible<Option<Ordering>> {
        Ok(Some(left.cmp(right)))
    }
}

/// A variant as a value.
#[inline]
pub fn variant_of<'a, E: Variants>(value: &E) -> Value<'a, variant<E>> {
    Value::known(value.index())
}

impl<'a, E: Variants> Owned<'a> for E {
    type Kind = variant<E>;

    #[inline]
    fn into_value(self) -> Value<'a, variant<E>> {
        variant_of(&self)
    }
}
