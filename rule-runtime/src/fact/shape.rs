//! Types as constants, so that a rule can be checked against them while it is compiled.

use std::marker::PhantomData;

use rule_core::proof::{METHOD, Types};
pub use rule_core::question::Class;

use super::newtype::Wrapping;
use super::reading::Fact;

/// What a type reads as.
#[derive(Clone, Copy)]
pub struct Shape {
    pub(crate) class: Class,
    /// The class of what is left when all the lists around it are taken off.
    pub(crate) innermost: Class,
    /// How many lists those are.
    pub(crate) lists: u8,
    /// Whether the innermost type is an enum with data.
    pub(crate) has_data: bool,
    /// [`Fact::TYPES`], if it is the shape of a field or a subject.
    pub(crate) types: Types,
    pub(crate) wrapping: Wrapping,
    /// The name and members of that innermost type.
    pub(crate) layout: &'static Layout,
}

/// A struct and its fields, an enum and its variants, or a map with its key and its value.
pub struct Layout {
    /// The type's name.
    pub name: &'static str,
    /// In the order of their keys.
    pub members: &'static [Member],
    /// Whether an enum's variants have an order.
    pub is_ordered: bool,
    /// What a path can read from an enum: its variants' data, and its methods.
    pub fields: Option<&'static Layout>,
}

/// A field or a variant.
pub struct Member {
    /// The hash of its name in snake case.
    pub key: u64,
    /// How many are declared before it.
    pub place: usize,
    /// What rules call it.
    pub name: &'static str,
    /// What Rust calls it.
    pub declared: &'static str,
    /// A field's type, without the standard wrappers around it.
    pub type_name: &'static str,
    /// What a field reads as.
    pub shape: Shape,
}

impl Shape {
    /// A type that only the compiler knows.
    pub const UNKNOWN: Self = Self::plain(Class::Unknown);
    /// A field that rules must not read.
    pub const ABSENT: Self = Self::plain(Class::Absent);

    pub(crate) const fn plain(class: Class) -> Self {
        Self::with(class, &Layout::EMPTY)
    }

    /// A type that has members.
    pub const fn with(class: Class, layout: &'static Layout) -> Self {
        Self { class, innermost: class, lists: 0, has_data: false, types: 0, wrapping: Wrapping::NONE, layout }
    }

    /// The same, unless that is unreadable. Then the type may be read without a shape, as a list of itself is, or be an
    /// `Option`. `written` is how the field spells what is inside its lists and wrappers.
    pub const fn or_else(self, is_read: bool, is_option: bool, written: &'static str) -> Self {
        match self.class {
            Class::Unreadable if is_read => Self::UNKNOWN,
            Class::Unreadable if is_option => Self::plain(Class::Optional),
            _ => Self { wrapping: Wrapping { written, ..self.wrapping }, ..self },
        }
    }

    /// The same, for a method.
    pub const fn of_method(self) -> Self {
        Self { types: self.types | METHOD, ..self }
    }

    /// The fields that a path can name after it.
    pub(crate) const fn fields(self) -> Option<&'static Layout> {
        match self.innermost {
            Class::Record => Some(self.layout),
            _ => self.layout.fields,
        }
    }

    pub(crate) const fn in_list(self) -> Self {
        Self { class: Class::List, lists: self.lists.saturating_add(1), wrapping: self.wrapping.in_list(), ..self }
    }

    /// An item of a list, or a value of a map.
    pub(crate) const fn item(self) -> Option<Self> {
        let wrapping = self.wrapping.item();
        match (self.class, self.layout.members) {
            (Class::List, _) if self.lists == 1 => Some(Self { class: self.innermost, lists: 0, wrapping, ..self }),
            (Class::List, _) => Some(Self { lists: self.lists - 1, wrapping, ..self }),
            (Class::Map, [_, value]) => Some(value.shape),
            _ => None,
        }
    }

    /// What `contains` looks for in it: an item of a list, or a key of a map.
    pub(crate) const fn held(self) -> Option<Self> {
        match (self.class, self.layout.members) {
            (Class::Map, [key, _]) => Some(key.shape),
            _ => self.item(),
        }
    }
}

impl Layout {
    /// It has no name and no members.
    pub const EMPTY: Self = Self { name: "", members: &[], is_ordered: false, fields: None };

    /// How many members are declared before that one.
    #[inline]
    pub(crate) const fn place_of(&self, key: u64) -> Option<usize> {
        if let Some(member) = self.find(key) { Some(member.place) } else { None }
    }

    #[inline]
    pub(crate) const fn find(&self, key: u64) -> Option<&'static Member> {
        let (members, mut low, mut high) = (self.members, 0, self.members.len());
        while low < high {
            let middle = (low + high) / 2;
            match &members[middle] {
                member if member.key == key => return Some(member),
                member if member.key < key => low = middle + 1,
                _ => high = middle,
            }
        }
        None
    }
}

impl Member {
    /// The key or the value of a map.
    pub(crate) const fn unnamed(shape: Shape) -> Self {
        Self { key: 0, place: 0, name: "", declared: "", type_name: "", shape }
    }
}

/// Holds a shape.
pub trait Shaped {
    /// The shape.
    const SHAPE: Shape;
}

impl Shaped for () {
    const SHAPE: Shape = Shape::UNKNOWN;
}

/// Holds the shape of a type that is no [`Fact`].
pub struct Unreadable;

impl Shaped for Unreadable {
    const SHAPE: Shape = Shape::plain(Class::Unreadable);
}

/// Where a filter finds a field of the row.
#[derive(Clone, Copy, PartialEq)]
pub enum FieldColumn {
    /// In the column of this name.
    Named(&'static str),
    /// In the column of the struct that has the field, which is marked `#[sqlx(transparent)]`.
    OfOwner,
    /// Nowhere, as the field is marked `#[sqlx(skip)]` or `#[sqlx(json)]`.
    Missing,
}

/// A type with fields: a struct, an enum, or one variant's data.
pub trait Record {
    /// A struct with a `Field` of the same name and visibility for each field, so that the
    /// compiler checks names and privacy.
    type Fields;
    /// Its shape, with those of its fields to the depth `D`.
    type Shape<D: Depth>: Shaped;
    /// The same with the fields that depend on its parameters. It is [`Shaped`] only if rules can read those.
    type GenericShape<D: Depth, Levels>;

    /// The names of fields in rules, and their columns, unless a column has its field's name.
    const COLUMNS: &'static [(&'static str, FieldColumn)] = &[];

    /// The one value of that struct.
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

/// Describes kinds that have no members, and gives each its code.
macro_rules! described_as {
    ($($kind:ty: $class:ident),+) => {$(
        impl<D> $crate::fact::Described<D> for $kind {
            const SHAPE: $crate::fact::Shape = $crate::fact::Shape::plain($crate::fact::Class::$class);
        }

        $crate::fact::coded_as!($kind: $class);
    )+};
}
pub(crate) use described_as;

/// Finds the shape of any type. Where a bound here does not hold, the compiler takes the constant of [`Unread`].
pub struct Probe<T: ?Sized, D>(PhantomData<(D, T)>);

impl<'a, T: Fact<'a> + ?Sized, D> Probe<T, D> {
    /// Whether rules can read a `T`.
    pub const IS_READ: bool = true;
}

impl<'a, T: Fact<'a, Kind: Described<D>> + ?Sized, D> Probe<T, D> {
    /// The shape of `T`.
    pub const SHAPE: Shape = Shape { types: T::TYPES, wrapping: T::WRAPPING, ..T::Kind::SHAPE };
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
    /// It is none, or one that cannot be described.
    const SHAPE: Shape = Unreadable::SHAPE;
    /// Its kind is not known.
    const BY_KIND: PhantomData<Unreadable> = PhantomData;
    /// It has no shape.
    const BY_TYPE: PhantomData<()> = PhantomData;
    /// It is no derived struct or enum.
    const BY_DERIVE: PhantomData<()> = PhantomData;
    /// It has no generic fields that can be described.
    const GENERIC: PhantomData<()> = PhantomData;
    /// Nor has its outermost generic type.
    const OUTERMOST_GENERIC: PhantomData<()> = PhantomData;
}

impl<T: ?Sized, D> Unread for Probe<T, D> {}
