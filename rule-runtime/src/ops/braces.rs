//! Telling a program in braces from a value, which only rustc can do.
//!
//! Each type here has a method for programs. Where that does not apply, rustc takes a trait's method of the same name.

use std::marker::PhantomData;

use super::aggregate::Addable;
use super::inner::Applicable;
use super::readers::Summing;
use crate::engine::About;
use crate::fact::{Fact, Immediate, Inspector, Store};

/// What stands in braces. Unless that is a program, `about` resolves to the method of [`NoProgram`].
pub struct InBraces<'t, T: ?Sized>(pub &'t T);

impl<P: Applicable> InBraces<'_, P> {
    /// The texts of the program.
    pub fn about(self) -> About {
        self.0.about()
    }
}

/// The inspectors of a program's four subjects.
type Inspectors<A, B, C, D> = (Inspector<A>, Inspector<B>, Inspector<C>, Inspector<D>);

impl<P: Applicable> Inspector<P> {
    /// The inspector of the value that a `P` in braces has.
    pub fn result(self) -> Inspector<P::Result> {
        Inspector(PhantomData)
    }

    /// The inspectors of its subjects.
    pub fn subjects(self) -> Inspectors<P::A, P::B, P::C, P::D> {
        (Inspector(PhantomData), Inspector(PhantomData), Inspector(PhantomData), Inspector(PhantomData))
    }
}

/// See [`InBraces`] and [`Inspector::result`].
pub trait NoProgram: Sized {
    /// Nothing.
    fn about(self) {}

    /// Itself, as a value in braces is its own result.
    fn result(self) -> Self {
        self
    }

    /// Inspectors of no type in particular.
    fn subjects(self) -> Inspectors<(), (), (), ()> {
        (Inspector(PhantomData), Inspector(PhantomData), Inspector(PhantomData), Inspector(PhantomData))
    }
}

impl<T: ?Sized> NoProgram for InBraces<'_, T> {}

impl<T: ?Sized> NoProgram for Inspector<T> {}

/// What `sum` has in braces. Unless it gives a `Vec` of numbers, `reader` resolves to the method of [`NoSummands`].
pub struct Summands<'p, P: ?Sized>(pub &'p P);

impl<'a, P: Applicable<Result = Vec<I>>, I: Fact<'a, Kind: Addable<'a>> + Immediate<'a> + 'a> Summands<'_, P> {
    /// The reader that adds up the results.
    #[cfg_attr(optimized, inline(always))]
    pub fn reader(self, _: &'a Store) -> Summing<'a, I> {
        Summing::new()
    }
}

/// See [`Summands`].
pub trait NoSummands: Sized {
    /// The reader of any other result.
    #[cfg_attr(optimized, inline(always))]
    fn reader(self, store: &Store) -> &Store {
        store
    }
}

impl<P: ?Sized> NoSummands for Summands<'_, P> {}
