//! Finds the [`Shape`] of a Rust type, which is what the type check in `rule-core` works with.

use std::marker::PhantomData;

use rule_core::typecheck::{Described, OfKind, Shape, Shaped, Unreadable};

use super::reading::Fact;

/// Where a filter finds a field of the row.
#[derive(Clone, Copy, PartialEq)]
pub enum FieldColumn {
    /// In the column of this name.
    Named(&'static str),
    /// In the column of the struct that has the field, which is marked `#[sqlx(transparent)]`.
    OfOwner,
    /// Its own fields are columns of the same table.
    Flattened,
    /// In the column of this name as JSON, since the field is marked `#[sqlx(json)]`.
    Json(&'static str),
    /// In the rows of another table.
    Joined(&'static Join),
    /// Nowhere, as the field is marked `#[sqlx(skip)]`.
    Missing,
}

/// What `#[rule(join(...))]` says.
#[derive(PartialEq)]
pub struct Join {
    /// The name of the table, after that of any schema.
    pub table: &'static [&'static str],
    /// Each column of that table, with the column of the field's owner that it must equal.
    pub keys: &'static [(&'static str, &'static str)],
    /// The column of that table that holds the field's values, unless they are structs.
    pub column: Option<&'static str>,
}

/// A type with fields: a struct, an enum, or one variant's data.
pub trait Record {
    /// A struct with a `Field` of the same name and visibility for each field, so that the
    /// compiler checks names and privacy.
    type Fields;
    /// Its shape, with those of its fields to the depth `D`.
    type Shape<D: Depth>: Shaped;
    /// `Shape` with the fields that depend on type parameters. It is [`Shaped`] only if rules can read those.
    type GenericShape<D: Depth, Levels>;

    /// The names of fields in rules, and their columns, unless a column has its field's name.
    const COLUMNS: &'static [(&'static str, FieldColumn)] = &[];

    /// What `#[rule(table = "...")]` says.
    const TABLE: Option<&'static str> = None;

    /// The only value of [`Record::Fields`].
    fn fields<'a>() -> &'a Self::Fields
    where
        Self: 'a;
}

/// How many structs deep a shape goes: `()` is none, and `(D,)` one more than `D`.
///
/// A struct can hold a list of itself, and a constant cannot.
pub trait Depth {
    /// The shape of a struct at this depth.
    type Of<T: Record>: Shaped;
    /// The depth of that struct's fields.
    type Less: Depth;
    /// `S`, unless there is no depth for it.
    type UnlessNone<S: Shaped>: Shaped;
}

impl Depth for () {
    type Of<T: Record> = ();
    type Less = ();
    type UnlessNone<S: Shaped> = ();
}

impl<D: Depth> Depth for (D,) {
    type Of<T: Record> = T::Shape<D>;
    type Less = D;
    type UnlessNone<S: Shaped> = S;
}

/// A depth to which the fields of `T` can be described.
pub trait Describes<T: Record> {
    /// Holds the shape that `T` then has.
    type Shape: Shaped;
}

impl<T: Record, D: Depth> Describes<T> for D {
    type Shape = D::Of<T>;
}

/// Finds the shape of any type. Where a bound here does not hold, the compiler takes the constant of [`Unread`].
pub struct Probe<T: ?Sized, D>(PhantomData<(D, T)>);

impl<'a, T: Fact<'a> + ?Sized, D> Probe<T, D> {
    /// Whether rules can read a `T`.
    pub const IS_READ: bool = true;
}

impl<'a, T: Fact<'a, Kind: Described<D>> + ?Sized, D> Probe<T, D> {
    /// The shape of `T`.
    pub const SHAPE: Shape = Shape { types: T::TYPES, wrapping: T::WRAPPING, ..T::Kind::SHAPE };
    /// Holds the full shape of `T`. For a type parameter, that cannot be evaluated until it is instantiated.
    pub const BY_TYPE: PhantomData<Self> = PhantomData;
    /// Holds the shape of `T`'s kind, which the bound of a type parameter names.
    pub const BY_KIND: PhantomData<OfKind<T::Kind, D>> = PhantomData;
}

impl<'a, T: Fact<'a, Kind: Described<D>> + ?Sized, D> Shaped for Probe<T, D> {
    const SHAPE: Shape = Self::SHAPE;
}

impl<'a, T: Record + Fact<'a, Kind: Described<D>> + ?Sized, D> Probe<T, D> {
    /// [`Self::BY_TYPE`] for a derived struct or enum, which is no parameter.
    pub const BY_DERIVE: PhantomData<Self> = PhantomData;
}

impl<T, D> Probe<Option<T>, D> {
    /// Whether the type is an `Option`.
    pub const IS_OPTION: bool = true;
}

/// See [`Probe`].
pub trait Unread {
    /// It is no [`Fact`].
    const IS_READ: bool = false;
    /// It is no `Option`.
    const IS_OPTION: bool = false;
    /// As a result it must be kept.
    const IS_IMMEDIATE: bool = false;
    /// It is no enum with data.
    const HAS_DATA: bool = false;
    /// It is no [`Fact`], or cannot be described.
    const SHAPE: Shape = Unreadable::SHAPE;
    /// Its kind is not known.
    const BY_KIND: PhantomData<Unreadable> = PhantomData;
    /// It has no shape.
    const BY_TYPE: PhantomData<()> = PhantomData;
    /// It is no derived struct or enum.
    const BY_DERIVE: PhantomData<()> = PhantomData;
    /// It has no generic fields that can be described.
    const GENERIC: PhantomData<()> = PhantomData;
    /// Its outermost generic type has no fields that can be described.
    const OUTERMOST_GENERIC: PhantomData<()> = PhantomData;
}

impl<T: ?Sized, D> Unread for Probe<T, D> {}
