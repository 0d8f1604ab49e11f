//! Types that hold a [`Shape`]. A generic constant can be given a type, but not a value.

use std::marker::PhantomData;

use super::shape::Shape;
use crate::language::KindId;

/// Holds a shape.
pub trait Shaped {
    /// The shape.
    const SHAPE: Shape;
}

impl Shaped for () {
    const SHAPE: Shape = Shape::UNKNOWN;
}

/// Holds the shape of a type that is no `Fact`.
pub struct Unreadable;

impl Shaped for Unreadable {
    const SHAPE: Shape = Shape::plain(KindId::Unreadable);
}

/// A kind that Rust types read as.
pub trait Described<D> {
    /// Its shape, to the depth `D`.
    const SHAPE: Shape;
}

/// Holds the shape of the kind `K`.
pub struct OfKind<K, D>(PhantomData<(K, D)>);

impl<K: Described<D>, D> Shaped for OfKind<K, D> {
    const SHAPE: Shape = K::SHAPE;
}

/// Holds the shape `Exact`, or if that is unknown `Fallback`, with the fields of `Generic`.
pub struct Subject<Exact, Fallback, Generic>(PhantomData<(Exact, Fallback, Generic)>);

impl<Exact: Shaped, Fallback: Shaped, Generic: Shaped> Shaped for Subject<Exact, Fallback, Generic> {
    const SHAPE: Shape = match Exact::SHAPE.kind {
        KindId::Unknown => Fallback::SHAPE,
        _ => Exact::SHAPE,
    }
    .with_fields_of::<Generic>(PhantomData);
}

/// Combines the three shapes that the runtime's `Probe` finds for a subject.
pub const fn subject<Exact, Fallback, Generic>(
    _: PhantomData<Exact>,
    _: PhantomData<Fallback>,
    _: PhantomData<Generic>,
) -> PhantomData<Subject<Exact, Fallback, Generic>> {
    PhantomData
}

/// The shape that the result of [`subject`] holds, in one call.
pub const fn subject_shape<Exact: Shaped, Fallback: Shaped, Generic: Shaped>(
    _: PhantomData<Exact>,
    _: PhantomData<Fallback>,
    _: PhantomData<Generic>,
) -> Shape {
    Subject::<Exact, Fallback, Generic>::SHAPE
}

/// The shape that `S` holds.
pub const fn shape<S: Shaped>(_: PhantomData<S>) -> Shape {
    S::SHAPE
}

impl Shape {
    /// This shape with the members of `Fuller`, a deeper description of the same type, unless that is unknown.
    pub const fn with_fields_of<Fuller: Shaped>(self, _: PhantomData<Fuller>) -> Self {
        match Fuller::SHAPE.kind {
            KindId::Unknown => self,
            _ => Self { layout: Fuller::SHAPE.layout, ..self },
        }
    }
}
