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

/// The shape `Exact`, or if that is unknown `Loose`, with the fields of `Generic`.
pub struct Subject<Exact, Loose, Generic>(PhantomData<(Exact, Loose, Generic)>);

impl<Exact: Shaped, Loose: Shaped, Generic: Shaped> Shaped for Subject<Exact, Loose, Generic> {
    const SHAPE: Shape = match Exact::SHAPE.kind {
        KindId::Unknown => Loose::SHAPE,
        _ => Exact::SHAPE,
    }
    .with_fields_of::<Generic>(PhantomData);
}

/// Puts together what a `Probe` has found.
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
    /// The same with the members of `Fuller`, which is the same type described further, unless that is unknown.
    pub const fn with_fields_of<Fuller: Shaped>(self, _: PhantomData<Fuller>) -> Self {
        match Fuller::SHAPE.kind {
            KindId::Unknown => self,
            _ => Self { layout: Fuller::SHAPE.layout, ..self },
        }
    }
}
