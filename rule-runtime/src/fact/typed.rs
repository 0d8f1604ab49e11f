//! What the type check learns of a value that the user's Rust gives, whose type the macro cannot name.

use std::marker::PhantomData;

use rule_core::proof::NEVER_NULL;
use rule_core::typecheck::{Described, Shape, Shaped};

use super::contents::Inspector;
use super::reading::Fact;

/// What the closure, which is never called, would give: a marker of the type that holds a shape.
pub const fn shape_from<S: Shaped>(_: &impl FnOnce() -> Option<PhantomData<S>>) -> PhantomData<S> {
    PhantomData
}

/// A shape of which only the newtypes are known.
pub const fn newtypes_of<S: Shaped>(_: PhantomData<S>) -> Shape {
    Shape { wrapping: S::SHAPE.wrapping, ..Shape::UNKNOWN }
}

/// Holds the shape of a `T` that Rust or an inner rule gives, to the depth `D`.
pub struct Computed<T: ?Sized, D>(PhantomData<(D, T)>);

impl<'a, T: Fact<'a, Kind: Described<D>> + ?Sized, D> Shaped for Computed<T, D> {
    // A null argument makes the result null, whatever its type.
    const SHAPE: Shape = Shape { types: T::TYPES & !NEVER_NULL, wrapping: T::WRAPPING, ..T::Kind::SHAPE };
}

impl<'a, T: Fact<'a, Kind: Described<()>> + ?Sized> Inspector<T> {
    /// A marker of the shape of `T`. If rules cannot read `T`, `shape` resolves to the method of [`NoShape`].
    pub fn shape<D>(self) -> PhantomData<Computed<T, D>> {
        PhantomData
    }
}

/// See [`Inspector::shape`].
pub trait NoShape: Sized {
    /// A marker of a type that is not known.
    fn shape<D>(self) -> PhantomData<()> {
        PhantomData
    }
}

impl<T: ?Sized> NoShape for Inspector<T> {}

impl Inspector<()> {
    /// An empty array, as `()` stands for a constant that is not in scope. Any other type has the method of [`Found`].
    pub fn found(self) -> [(); 0] {
        []
    }
}

/// See [`Inspector::found`].
pub trait Found: Sized {
    /// An array with an item.
    fn found(self) -> [(); 1] {
        [()]
    }
}

impl<T: ?Sized> Found for Inspector<T> {}

/// Whether the closure, which is never called, gives the array of a constant that has been [`Found`].
pub const fn is_found<const LENGTH: usize>(_: &impl FnOnce() -> [(); LENGTH]) -> bool {
    LENGTH > 0
}
