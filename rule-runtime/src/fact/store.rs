//! Somewhere to keep what the user's code gives by value, so that a rule can borrow from it.

use std::any::Any;
use std::cell::{Cell, OnceCell};
use std::mem::ManuallyDrop;

/// An arena that only grows, and lasts for one evaluation.
#[derive(Default)]
pub struct Store(ManuallyDrop<OnceCell<Box<Chunk>>>);

struct Chunk {
    slots: Box<[OnceCell<Box<dyn Any>>]>,
    filled: Cell<usize>,
    /// Each chunk is twice as long as the one before, so there are few to pass.
    later: Store,
}

const FIRST_CHUNK: usize = 4;

impl Store {
    /// Takes `value` and lends it back. Returning an `Option` spares it a panic that could never happen.
    pub(crate) fn keep<T: Any>(&self, value: T) -> Option<&T> {
        self.free_slot(FIRST_CHUNK).get_or_init(|| Box::new(value)).downcast_ref()
    }

    fn free_slot(&self, length: usize) -> &OnceCell<Box<dyn Any>> {
        let chunk = self.0.get_or_init(|| {
            let slots = std::iter::repeat_with(OnceCell::new).take(length).collect();
            Box::new(Chunk { slots, filled: Cell::new(0), later: Self::default() })
        });
        let Some(slot) = chunk.slots.get(chunk.filled.get()) else { return chunk.later.free_slot(2 * length) };
        chunk.filled.set(chunk.filled.get() + 1);
        slot
    }
}

// The default drop of a recursive type is a call, which a rule that keeps nothing would pay for.
impl Drop for Store {
    #[cfg_attr(optimized, inline(always))]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn clear(_: Box<Chunk>) {}

        if let Some(chunk) = self.0.take() {
            clear(chunk);
        }
    }
}
