//! The shapes of fields whose types depend on the parameters of their struct or enum.
//!
//! [`Record::Shape`] must exist for any arguments, even those that rules cannot read, so it leaves such fields unknown.
//! Where a type is written with its arguments, a [`Probe`] tries for a fuller shape, and else keeps the plain one.

use std::marker::PhantomData;

use rule_core::typecheck::{Described, OfKind, Shape, Shaped};

use super::reading::Fact;
use super::shape::{Depth, Describes, Probe, Record};

/// A generic struct or enum, where rules can read each field whose type depends on its parameters.
pub trait GenericFields<D, Levels> {
    /// Its shape, with those fields described [`WithArguments<D, Levels>`].
    const SHAPE: Shape;
}

/// Holds the shape that the [`GenericFields`] of `T` give.
pub struct OfGeneric<T: ?Sized, D, Levels>(PhantomData<(D, Levels, T)>);

impl<T: GenericFields<D, Levels> + ?Sized, D, Levels> Shaped for OfGeneric<T, D, Levels> {
    const SHAPE: Shape = T::SHAPE;
}

/// The depth `D`, with generic fields described too, through `Levels` nested generic types.
///
/// `Levels` counts like a [`Depth`]. It ends the recursion of a type that holds itself while `D` is unknown.
pub struct WithArguments<D, Levels>(PhantomData<(D, Levels)>);

impl<T: Record, D: Depth> Describes<T> for WithArguments<D, ()> {
    type Shape = D::Of<T>;
}

impl<T: Record<GenericShape<D::Less, Levels>: Shaped>, D: Depth, Levels> Describes<T> for WithArguments<D, (Levels,)> {
    type Shape = D::UnlessNone<T::GenericShape<D::Less, Levels>>;
}

type OneLevel<D> = WithArguments<D, ((),)>;
type FourLevels<D> = WithArguments<D, (((((),),),),)>;

impl<'a, T: Fact<'a, Kind: Described<FourLevels<D>>> + ?Sized, D> Probe<T, D> {
    /// The shape of `T`, with the generic fields of the types inside it.
    pub const GENERIC: PhantomData<OfKind<T::Kind, FourLevels<D>>> = PhantomData;
}

impl<'a, T: Fact<'a, Kind: Described<OneLevel<D>>> + ?Sized, D> Probe<T, D> {
    /// `GENERIC` for the outermost generic type alone. `Page<Request<Socket>>` has this, though no rule reads a socket.
    pub const OUTERMOST_GENERIC: PhantomData<OfKind<T::Kind, OneLevel<D>>> = PhantomData;
}
