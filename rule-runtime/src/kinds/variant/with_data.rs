//! Enums with data. `==` compares such an enum with a variant's name. `==` between two such enums would ignore
//! their data, so it does not compile.

use std::cmp::Ordering;
use std::fmt;
use std::hash::Hasher;

use rule_core::language::KindId;
use rule_core::typecheck::{Described, Layout, Shape, Shaped};

use super::plain::{name, spelling};
use crate::engine::{Fallible, Giving};
use crate::fact::kind::{variant, variant_with_data};
use crate::fact::{Describes, Digest, Equivalence, Kind, Ordered, Record, Spelling, Value, Variants, WithData};
use crate::kinds::single::{has_fields, joins_itself, single_value};
use crate::kinds::text::printable;
use crate::ops::{Equal, Gives, Order, beside, gives, lends, owns_fields, passes, widening};

impl<'a, E: WithData + 'a> Kind<'a> for variant_with_data<E> {
    type Data = &'a E;

    fn show(whole: &&'a E, out: &mut String) -> fmt::Result {
        variant::<E::Twin>::show(&whole.index(), out)
    }

    #[inline]
    fn rank(left: &&'a E, right: &&'a E) -> Ordering {
        left.index().cmp(&right.index())
    }

    #[inline]
    fn digest(whole: &&'a E, equivalence: Equivalence, hasher: &mut impl Hasher) -> Digest {
        variant::<E::Twin>::digest(&whole.index(), equivalence, hasher)
    }

    #[inline]
    fn spelling<'d>(whole: &'d &'a E) -> Option<Spelling<'d>> {
        spelling::<E::Twin>(whole.index())
    }
}

impl<E: WithData + Record, D: Describes<E>> Described<D> for variant_with_data<E> {
    const SHAPE: Shape = Shape {
        has_data: true,
        ..Shape::with(KindId::Variant, const { &Layout { fields: D::Shape::SHAPE.fields(), ..*E::Twin::LAYOUT } })
    };
}

has_fields!([E: WithData + Record<Fields: 'a> + 'a] variant_with_data<E>: E::Fields = E::fields());
single_value!([E: WithData + 'a] variant_with_data<E>);
joins_itself!([E: WithData + 'a] variant_with_data<E>);
widening!([E: WithData<Twin = V> + 'a, V: Variants] variant_with_data<E> => variant<V>: |whole| Ok(whole.index()));
printable!([E: WithData + 'a] variant_with_data<E>);
owns_fields!([E: WithData + 'a] variant_with_data<E>: E, |whole| Some(*whole));
gives!([E: WithData + 'a] variant_with_data<E> => String, |whole| Ok(name::<E::Twin>(whole.index()).to_owned()););
lends!([E: WithData + Record + 'a] variant_with_data<E> => E, |whole, _| Some(whole));
beside!([E: WithData + 'a] variant_with_data<E> => like variant<E::Twin>);
passes!([E: WithData + 'a] variant_with_data<E> => E);

#[diagnostic::do_not_recommend]
impl<'a, 'g, E: WithData + Clone + 'a> Gives<'a, E, Giving<'g>> for variant_with_data<E> {
    #[inline]
    fn give(whole: &'a E, _: Giving<'g>) -> Fallible<E> {
        Ok(whole.clone())
    }
}

macro_rules! by_variant {
    ($($left:ty, $right:ty: |$l:ident, $r:ident| $order:expr $(, $equal:ident)?;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, E: WithData<Twin = V> + 'a, V: Variants + Ordered> Order<'a, $right> for $left {
            #[cfg_attr(optimized, inline(always))]
            fn order($l: &Self::Data, $r: &<$right as Kind<'a>>::Data) -> Fallible<Option<Ordering>> {
                Ok(Some($order))
            }
        }

        $(
            #[diagnostic::do_not_recommend]
            impl<'a, E: WithData<Twin = V> + 'a, V: Variants> $equal<'a, $right> for $left {
                #[cfg_attr(optimized, inline(always))]
                fn equal($l: &Self::Data, $r: &<$right as Kind<'a>>::Data, _: bool) -> Fallible<bool> {
                    Ok($order.is_eq())
                }
            }
        )?
    )+};
}

by_variant! {
    variant_with_data<E>, variant<V>: |whole, index| whole.index().cmp(index), Equal;
    variant<V>, variant_with_data<E>: |index, whole| index.cmp(&whole.index()), Equal;
    variant_with_data<E>, variant_with_data<E>: |left, right| left.index().cmp(&right.index());
}

/// An enum with data as a value.
#[inline]
pub fn data_value<E: WithData>(value: &E) -> Value<'_, variant_with_data<E>> {
    Value::known(value)
}
