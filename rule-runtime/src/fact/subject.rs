//! Finds the shape of a subject, whose name may stand for a type parameter or a generic struct.
//!
//! Each part of the shape is found as a type and not as a value, so that it can be given to a generic constant.

use std::marker::PhantomData;

use super::kind::record;
use super::reading::Fact;
use super::shape::{Class, Depth, Described, Probe, Record, Shape, Shaped};

/// A generic struct, or a list of them, where rules can read each field whose type depends on its parameters.
///
/// The shape of a [`Record`] is the same for any parameters, and so leaves those fields unknown.
pub trait GenericFields<D> {
    /// The struct, with all of its fields described to the depth `D`.
    const SHAPE: Shape;
}

impl<T: GenericFields<D>, D> GenericFields<D> for record<T> {
    const SHAPE: Shape = T::SHAPE;
}

/// The shape of the kind `K`.
pub struct OfKind<K, D>(PhantomData<(K, D)>);

impl<K: Described<D>, D> Shaped for OfKind<K, D> {
    const SHAPE: Shape = K::SHAPE;
}

/// The same, with the fields that are generic.
pub struct OfGeneric<K, D>(PhantomData<(K, D)>);

impl<K: GenericFields<D>, D> Shaped for OfGeneric<K, D> {
    const SHAPE: Shape = K::SHAPE;
}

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

/// The generic struct `K` to the depth `D`, of which its own fields take one.
type AtDepth<K, D> = <D as Depth>::UnlessNone<OfGeneric<K, <D as Depth>::Less>>;

impl<'a, T: Fact<'a, Kind: GenericFields<D::Less>> + ?Sized, D: Depth> Probe<T, D> {
    /// The generic struct that `T` reads as.
    pub const GENERIC: PhantomData<AtDepth<T::Kind, D>> = PhantomData;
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

impl Shape {
    /// The same with the fields of `Generic`, if that is a struct.
    pub const fn with_fields_of<Generic: Shaped>(self, _: PhantomData<Generic>) -> Self {
        match Generic::SHAPE.class {
            Class::Record => Self { layout: Generic::SHAPE.layout, ..self },
            _ => self,
        }
    }
}
