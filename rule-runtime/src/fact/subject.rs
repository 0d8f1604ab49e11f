//! Finds the shape of a subject, whose name may stand for a type parameter or a generic struct.
//!
//! Each part of the shape is found as a type and not as a value, so that it can be given to a generic constant.

use std::marker::PhantomData;

use super::reading::Fact;
use super::shape::{Class, Described, OfKind, Probe, Record, Shape, Shaped};

impl<'a, T: Fact<'a, Kind: Described<D>> + ?Sized, D> Shaped for Probe<T, D> {
    const SHAPE: Shape = Self::SHAPE;
}

impl<'a, T: Fact<'a, Kind: Described<D>> + ?Sized, D> Probe<T, D> {
    /// All that `T` says of itself. If it is a parameter, that cannot be evaluated until it is instantiated.
    pub const BY_TYPE: PhantomData<Self> = PhantomData;
    /// What its kind says, which the bound of a parameter names.
    pub const BY_KIND: PhantomData<OfKind<T::Kind, D>> = PhantomData;
}

impl<'a, T: Record + Fact<'a, Kind: Described<D>> + ?Sized, D> Probe<T, D> {
    /// [`Self::BY_TYPE`] for a derived struct or enum, which is no parameter.
    pub const BY_DERIVE: PhantomData<Self> = PhantomData;
}

/// The shape `Exact`, or if that is unknown `Loose`, with the fields of `Generic`.
pub struct Subject<Exact, Loose, Generic>(PhantomData<(Exact, Loose, Generic)>);

impl<Exact: Shaped, Loose: Shaped, Generic: Shaped> Shaped for Subject<Exact, Loose, Generic> {
    const SHAPE: Shape = match Exact::SHAPE.class {
        Class::Unknown => Loose::SHAPE,
        _ => Exact::SHAPE,
    }
    .with_fields_of::<Generic>(PhantomData);
}

/// Puts together what a [`Probe`] has found.
pub const fn subject<Exact, Loose, Generic>(
    _: PhantomData<Exact>,
    _: PhantomData<Loose>,
    _: PhantomData<Generic>,
) -> PhantomData<Subject<Exact, Loose, Generic>> {
    PhantomData
}

/// The shape that `S` holds.
pub const fn shape<S: Shaped>(_: PhantomData<S>) -> Shape {
    S::SHAPE
}
