//! Finds the newtypes of a value that the user's Rust gives, whose type the macro cannot name.

use std::marker::PhantomData;

use super::contents::Inspector;
use super::reading::Fact;
use super::shape::Shape;

impl Shape {
    /// A shape of which only the newtypes are known: those of the type that the closure, which is never called, marks.
    pub const fn wrapped_as<'a, T: Fact<'a> + ?Sized>(_: &impl FnOnce() -> Option<PhantomData<T>>) -> Self {
        Self { wrapping: T::WRAPPING, ..Self::UNKNOWN }
    }
}

impl<'a, T: Fact<'a> + ?Sized> Inspector<T> {
    /// A marker of `T`. If rules cannot read `T`, the compiler passes over this method for that of [`NoFact`].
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
