//! How the kind of an adapter's result gets from the derive to a rule.
//!
//! `#[rule(with = path)]` does not say what `path` returns, and Rust has no way to name that type. A constant can
//! find it out, though. So the derive computes a [`Code`] for the kind, and [`Decode`] turns the code back into a type.
//!
//! No impl could do that for the user's own structs and enums. Their values travel as `dyn Any`, under a number.
//! Where a rule reads one, the compiler infers its type from the only impl of [`Identifies`] that has the number.

use std::marker::PhantomData;

use rule_core::hash::text_key;
use rule_core::language::KindId;
use rule_core::typecheck::{Described, Shape};

use super::behaviour::Kind;
use super::field::{Declared, Reads};
use super::reading::Fact;
use super::store::Store;
use super::value::Value;

/// A kind, as the parameters of [`Coded`].
#[derive(Clone, Copy)]
pub struct Code {
    /// The [`KindId`], or for a list that of the items.
    pub kind: u8,
    /// The number of a struct or an enum, and otherwise 0.
    pub id: u64,
    /// Whether it is a list.
    pub is_list: bool,
}

impl Code {
    pub(crate) const fn of(kind: KindId, id: u64) -> Self {
        Self { kind: kind as u8, id, is_list: false }
    }
}

/// A kind that has a code.
pub trait Encode<'a>: Kind<'a> {
    /// The code.
    const CODE: Code;
    /// The kind that the code decodes to.
    type Decoded: Kind<'a>;

    /// The same value as that kind.
    fn encode(value: Value<'a, Self>) -> Value<'a, Self::Decoded>;
}

/// A kind that has a code and is not a list.
pub trait Single {}

/// A [`Code`] as a type.
pub struct Coded<const KIND: u8, const ID: u64, const IS_LIST: bool>;

/// See [`Encode`].
pub trait Decode<'a> {
    /// The kind.
    type Kind: Kind<'a>;
}

/// A kind that has been decoded. `Via` is the struct or enum that it stands for, or else `()`.
pub trait Restore<'a, Via>: Kind<'a> {
    /// What rules see.
    type Restored: Kind<'a>;

    /// The same value as that kind.
    fn restore(value: Value<'a, Self>) -> Value<'a, Self::Restored>;
}

/// Gives kinds without parameters or members their [`Shape`] and their [`Code`].
macro_rules! described_as {
    ($($kind:ty: $id:ident),+) => {$(
        impl<D> rule_core::typecheck::Described<D> for $kind {
            const SHAPE: rule_core::typecheck::Shape =
                rule_core::typecheck::Shape::plain(rule_core::language::KindId::$id);
        }

        impl $crate::fact::Single for $kind {}

        impl<'a> $crate::fact::Encode<'a> for $kind {
            const CODE: $crate::fact::Code = $crate::fact::Code::of(rule_core::language::KindId::$id, 0);
            type Decoded = Self;

            #[cfg_attr(optimized, inline(always))]
            fn encode(value: $crate::fact::Value<'a, Self>) -> $crate::fact::Value<'a, Self> {
                value
            }
        }

        impl $crate::fact::Decode<'_> for $crate::fact::Coded<{ rule_core::language::KindId::$id as u8 }, 0, false> {
            type Kind = $kind;
        }

        impl<'a> $crate::fact::Restore<'a, ()> for $kind {
            type Restored = Self;

            #[cfg_attr(optimized, inline(always))]
            fn restore(value: $crate::fact::Value<'a, Self>) -> $crate::fact::Value<'a, Self> {
                value
            }
        }
    )+};
}
pub(crate) use described_as;

/// A struct or an enum without parameters.
pub trait Identified: 'static {
    /// What it decodes to, which holds its number.
    type Anonymous: Numbered;
}

/// A type that holds a number.
pub trait Numbered {
    /// The number.
    const ID: u64;
}

/// The number of the type in `module` whose definition has this hash.
pub const fn identity(module: &str, definition: u64) -> u64 {
    text_key(module) ^ definition
}

/// Stands for the type `T`.
pub trait Identifies<T: ?Sized> {}

/// Reads as the derive's `Way` does, and restores the kind.
pub struct Adapted<Way>(PhantomData<Way>);

impl<Way: Declared> Declared for Adapted<Way> {}

impl<'a, T: ?Sized, Way: Reads<'a, T, Kind: Restore<'a, Via>>, Via> Reads<'a, T, Via> for Adapted<Way> {
    type Kind = <Way::Kind as Restore<'a, Via>>::Restored;

    #[cfg_attr(optimized, inline(always))]
    fn read(source: &'a T, store: &'a Store) -> Value<'a, Self::Kind> {
        Restore::restore(Way::read(source, store))
    }
}

/// The code of what `adapter` returns.
pub const fn code_of<T, R: Fact<'static, Kind: Encode<'static>>>(_adapter: &impl FnOnce(T) -> R) -> Code {
    R::Kind::CODE
}

/// The shape of what `adapter` returns, to the depth `D`.
pub const fn shape_of<D, T, R: Fact<'static, Kind: Described<D>>>(_adapter: &impl FnOnce(T) -> R) -> Shape {
    Shape { types: R::TYPES, wrapping: R::WRAPPING, ..R::Kind::SHAPE }
}
