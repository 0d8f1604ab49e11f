//! Somewhere to keep what the user's code gives by value, so that a rule can borrow from it.

use std::any::Any;
use std::cell::{Cell, OnceCell};
use std::mem::ManuallyDrop;

/// It only grows, and lasts for one evaluation.
#[derive(Default)]
pub struct Store(ManuallyDrop<OnceCell<Box<Shelf>>>);

struct Shelf {
    places: Box<[OnceCell<Box<dyn Any>>]>,
    filled: Cell<usize>,
    /// Each shelf is twice as long as the one before, so there are few to pass.
    later: Store,
}

const FIRST_SHELF: usize = 4;

impl Store {
    /// Takes `value` and lends it back. Giving an `Option` spares it a panic that could never happen.
    pub(crate) fn keep<T: Any>(&self, value: T) -> Option<&T> {
        self.free_place(FIRST_SHELF).get_or_init(|| Box::new(value)).downcast_ref()
    }

    fn free_place(&self, length: usize) -> &OnceCell<Box<dyn Any>> {
        let shelf = self.0.get_or_init(|| {
            let places = std::iter::repeat_with(OnceCell::new).take(length).collect();
            Box::new(Shelf { places, filled: Cell::new(0), later: Self::default() })
        });
        let Some(place) = shelf.places.get(shelf.filled.get()) else { return shelf.later.free_place(2 * length) };
        shelf.filled.set(shelf.filled.get() + 1);
        place
    }
}

// Rust's own way to drop a recursive type is a call, which a rule that keeps nothing would pay for.
impl Drop for Store {
    #[cfg_attr(optimized, inline(always))]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn clear(_: Box<Shelf>) {}

        if let Some(shelf) = self.0.take() {
            clear(shelf);
        }
    }
}
