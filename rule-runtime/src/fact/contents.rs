//! Finding out whether Rust code that is given a type can reach a redacted field through it.
//!
//! The user's own function, and Rust in braces, read a struct directly. Their results are redacted if that struct has
//! a redacted field at any depth. Types can hold each other in a circle, which a constant cannot follow, so the search
//! runs when a rule first needs its answer.

mod types;

use std::marker::PhantomData;
use std::sync::atomic::{AtomicUsize, Ordering};

pub(crate) use types::{holds, holds_nothing};

/// What a type holds, as far as redaction is concerned.
#[derive(Clone, Copy)]
pub enum Contents {
    /// Nothing that could be redacted.
    Plain,
    /// A field that is marked `#[rule(redact)]`.
    Redacted,
    /// Other types, which this function adds to a search.
    Parts(AddParts),
}

type AddParts = fn(&mut Search);

/// A type whose contents are known.
///
/// A generic struct implements this twice. With `ARGUMENTS` its contents include those of its type arguments, which
/// must then be known as well. Without, they are those of the fields that do not depend on the arguments.
pub trait HasContents<const ARGUMENTS: bool> {
    /// The contents.
    const CONTENTS: Contents;
}

/// A search that meets more types than this stops, and takes the rest to be redacted.
const MOST_TYPES: usize = 4096;

/// A breadth-first search for a redacted field. It does not allocate, as evaluation does not.
pub struct Search {
    /// The types that have been met, in order.
    queue: [AddParts; MOST_TYPES],
    length: usize,
    has_found: bool,
}

impl Search {
    /// Adds a type, and says whether all that it holds is known.
    pub fn add(&mut self, inspected: Inspected) -> bool {
        match inspected.contents {
            Contents::Plain => {}
            Contents::Parts(parts) if self.has_met(parts) => {}
            Contents::Parts(parts) if self.length < MOST_TYPES => {
                self.queue[self.length] = parts;
                self.length += 1;
            }
            Contents::Redacted | Contents::Parts(_) => self.has_found = true,
        }
        inspected.is_complete
    }

    /// Adds the type `T`.
    pub fn add_type<T: HasContents<ARGUMENTS> + ?Sized, const ARGUMENTS: bool>(&mut self) {
        self.add(Inspected { contents: T::CONTENTS, is_complete: ARGUMENTS });
    }

    /// A function may have several addresses. Its type is then searched once for each, with the same result.
    fn has_met(&self, parts: AddParts) -> bool {
        self.queue[..self.length].iter().any(|met| std::ptr::fn_addr_eq(*met, parts))
    }

    #[cold]
    #[inline(never)]
    fn finds_redacted(root: AddParts) -> bool {
        let (mut search, mut next) = (Self { queue: [root; MOST_TYPES], length: 1, has_found: false }, 0);
        while next < search.length && !search.has_found {
            search.queue[next](&mut search);
            next += 1;
        }
        search.has_found
    }
}

/// The answer of [`Search::finds_redacted`], from a cache that is keyed by the address of `root`.
#[inline]
fn remembered_search(root: AddParts) -> bool {
    /// Each entry is twice an address, plus one if a redacted field was found.
    static ANSWERS: [AtomicUsize; 1024] = [const { AtomicUsize::new(0) }; 1024];
    let address = root as usize;
    // Functions tend to start at multiples of 16.
    let entry = &ANSWERS[address / 16 % ANSWERS.len()];
    let answer = entry.load(Ordering::Relaxed);
    if answer / 2 == address {
        return answer % 2 == 1;
    }
    let has_found = Search::finds_redacted(root);
    entry.store(address.checked_mul(2).map_or(0, |twice| twice + usize::from(has_found)), Ordering::Relaxed);
    has_found
}

/// What is known of a type's contents.
#[derive(Clone, Copy)]
pub struct Inspected {
    contents: Contents,
    /// Whether the type holds nothing else.
    is_complete: bool,
}

impl Inspected {
    /// Whether a redacted field is among the contents.
    #[cfg_attr(optimized, inline(always))]
    pub fn has_redacted(self) -> bool {
        match self.contents {
            Contents::Plain => false,
            Contents::Redacted => true,
            Contents::Parts(parts) => remembered_search(parts),
        }
    }
}

/// Gives `(&&&Inspector::<T>(PhantomData)).inspect()` for any `T`.
///
/// Of the impls whose bounds hold, the compiler picks the one with the most references, which knows most.
pub struct Inspector<T: ?Sized>(pub PhantomData<T>);

/// See [`Inspector`].
pub trait Inspect {
    /// What is known of the type.
    fn inspect(self) -> Inspected;
}

impl<T: HasContents<true> + ?Sized> Inspect for &&&Inspector<T> {
    #[cfg_attr(optimized, inline(always))]
    fn inspect(self) -> Inspected {
        Inspected { contents: T::CONTENTS, is_complete: true }
    }
}

impl<T: HasContents<false> + ?Sized> Inspect for &&Inspector<T> {
    #[cfg_attr(optimized, inline(always))]
    fn inspect(self) -> Inspected {
        Inspected { contents: T::CONTENTS, is_complete: false }
    }
}

impl<T: ?Sized> Inspect for &Inspector<T> {
    #[cfg_attr(optimized, inline(always))]
    fn inspect(self) -> Inspected {
        Inspected { contents: Contents::Plain, is_complete: false }
    }
}

impl<T: ?Sized> Inspector<T> {
    /// The inspector of the type that `value` has.
    #[cfg_attr(optimized, inline(always))]
    pub fn of(_value: &T) -> Self {
        Self(PhantomData)
    }
}
