//! What the type check learns of a value that the user's Rust gives, whose type the macro cannot name.

use std::marker::PhantomData;

use rule_core::typecheck::Shape;

use super::contents::Inspector;
use super::reading::Fact;

/// A shape of which only the newtypes are known. They are those of `T`, which the closure is only there to name.
pub const fn wrapped_as<'a, T: Fact<'a> + ?Sized>(_: &impl FnOnce() -> Option<PhantomData<T>>) -> Shape {
    Shape { wrapping: T::WRAPPING, ..Shape::UNKNOWN }
}

impl<'a, T: Fact<'a> + ?Sized> Inspector<T> {
    /// A marker of `T`. If rules cannot read `T`, `fact` resolves to the method of [`NoFact`].
    pub fn fact(self) -> PhantomData<T> {
        PhantomData
    }
}

/// See [`Inspector::fact`].
pub trait NoFact: Sized {
    /// A marker of a type without newtypes.
    fn fact(self) -> PhantomData<bool> {
        PhantomData
    }
}

impl<T: ?Sized> NoFact for Inspector<T> {}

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
