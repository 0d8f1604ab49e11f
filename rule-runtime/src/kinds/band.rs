//! Bands such as `700-719` in a table's cells. A number equals each band that it lies in.

use std::cmp::Ordering;

use super::single::shown_as;
use super::tabled::against_number;
use crate::engine::Fallible;
use crate::fact::kind::{band, decimal, float, integer};
use crate::fact::{Kind, copied_facts};
use crate::ops::{Equal, Order};

/// A band as it is written, and its ends.
#[derive(Clone, Copy)]
pub struct Band(pub &'static str, pub rule_core::grid::Band);

impl Kind<'_> for band {
    type Data = Band;

    shown_as!(|Band(written, _)| "{written}");
}

copied_facts!(Band => band, |range| Some(range));

/// Whether `number` lies on the side of one end of `range` that `inward` names. Index 0 is the lower end.
#[cfg_attr(optimized, inline(always))]
fn is_inside<'a, K>(number: &K::Data, range: &Band, index: usize, inward: Ordering) -> Fallible<bool>
where
    K: Order<'a, integer> + Order<'a, decimal>,
{
    let Some((end, is_included)) = range.1[index] else { return Ok(true) };
    let order = against_number::<K>(number, end)?;
    Ok(order == Some(inward) || is_included && order == Some(Ordering::Equal))
}

macro_rules! in_bands {
    ($($kind:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl Equal<'_, band> for $kind {
            #[cfg_attr(optimized, inline(always))]
            fn equal(number: &Self::Data, range: &Band, _: bool) -> Fallible<bool> {
                Ok(is_inside::<Self>(number, range, 0, Ordering::Greater)?
                    & is_inside::<Self>(number, range, 1, Ordering::Less)?)
            }
        }
    )+};
}

in_bands!(integer, decimal, float);
