//! Adding up the items of a list.

use crate::engine::Fallible;
use crate::fact::{Data, Kind};

/// Kinds whose values can be summed.
pub trait Addable<'a>: Kind<'a> {
    /// The kind of their sum.
    type Total: Kind<'a>;
    /// The kind of their average.
    type Mean: Kind<'a>;
    /// A sum that comes out the same in whatever order a hash map gives the items.
    type Tally: Default;

    /// The sum of an empty list.
    const ZERO: Data<'a, Self::Total>;

    /// Adds an item to a total.
    fn add(total: Data<'a, Self::Total>, item: Self::Data) -> Fallible<Data<'a, Self::Total>>;
    /// Divides by a count that is not zero.
    fn mean(total: Data<'a, Self::Total>, count: i128) -> Fallible<Data<'a, Self::Mean>>;

    /// Adds an item to a tally. Whether this fails must depend on the item alone.
    fn tally(tally: &mut Self::Tally, item: Self::Data) -> Fallible<()>;
    /// The sum of a tally, or `None` if the order of the items could matter after all.
    fn total(tally: Self::Tally) -> Option<Data<'a, Self::Total>>;
}

/// A tally of exact values. It is valid while they are too small to overflow or be rounded, in any order.
#[derive(Default)]
pub struct Bounded<T> {
    total: T,
    /// The sum of the items' magnitudes, ignoring their decimal points.
    magnitude: u128,
    /// The most decimal places that adding may append to those digits.
    places: u32,
}

impl<T: Copy> Bounded<T> {
    #[inline]
    pub(crate) fn add(&mut self, (magnitude, places): (u128, u32), add: impl FnOnce(T) -> Fallible<T>) {
        (self.magnitude, self.places) = (self.magnitude.saturating_add(magnitude), self.places.max(places));
        self.total = add(self.total).unwrap_or(self.total);
    }

    #[inline]
    pub(crate) fn total(self) -> Option<T> {
        i128::try_from(self.magnitude).ok()?.checked_mul(10_i128.checked_pow(self.places)?).map(|_| self.total)
    }
}
