//! Adding up the items of a list.

use crate::engine::Fallible;
use crate::fact::{Data, Kind};

/// Kinds that add up.
pub trait Addable<'a>: Kind<'a> {
    /// The kind of their sum.
    type Total: Kind<'a>;
    /// The kind of their average.
    type Mean: Kind<'a>;
    /// A sum that comes out the same in whatever order a hash map gives the items.
    type Tally: Default;

    /// The sum of none.
    const NOTHING: Data<'a, Self::Total>;

    /// Adds one more.
    fn add(total: Data<'a, Self::Total>, item: Self::Data) -> Fallible<Data<'a, Self::Total>>;
    /// Divides by a count that is not zero.
    fn mean(total: Data<'a, Self::Total>, count: i128) -> Fallible<Data<'a, Self::Mean>>;

    /// Adds one more to a tally. It may fail only for what the item is.
    fn tally(tally: &mut Self::Tally, item: Self::Data) -> Fallible<()>;
    /// What a tally comes to, or `None` if the order could matter after all.
    fn total(tally: Self::Tally) -> Option<Data<'a, Self::Total>>;
}

/// A tally of exact values, which holds while they are too small to overflow or be rounded in any order.
#[derive(Default)]
pub struct Bounded<T> {
    total: T,
    /// The sum of the items' magnitudes, in their own digits.
    bulk: u128,
    /// The most places that adding may put after those digits.
    places: u32,
}

impl<T: Copy> Bounded<T> {
    #[inline]
    pub(crate) fn add(&mut self, (bulk, places): (u128, u32), add: impl FnOnce(T) -> Fallible<T>) {
        (self.bulk, self.places) = (self.bulk.saturating_add(bulk), self.places.max(places));
        self.total = add(self.total).unwrap_or(self.total);
    }

    #[inline]
    pub(crate) fn total(self) -> Option<T> {
        i128::try_from(self.bulk).ok()?.checked_mul(10_i128.checked_pow(self.places)?).map(|_| self.total)
    }
}
