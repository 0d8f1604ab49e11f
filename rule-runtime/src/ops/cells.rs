//! The input cells of a table, whose unquoted values take the kind of their column.

use super::quoted::Beside;
use super::results::Writable;
use super::slots::Slot;
use crate::engine::{Cx, Fallible, Heading, NodeId};
use crate::fact::{Kind, Value};
use crate::lookup::{Literals, Positions};

/// Kinds that the heading of a table's column can have.
pub trait Tabled<'a>: Kind<'a> {
    /// How an unquoted `12` or `true` is read in such a column.
    type Unquoted: Choice;
    /// How an unquoted value that JSON has no type for is read, such as `9:00`, `Yes` or `700-719`.
    type Spelt: Choice;
    /// [`AsParsed`] for booleans and dates, under which `1` is true and a midnight is its day.
    type Coarse: Choice;

    /// Where a value stands among the literals of a large table's column.
    fn locate(data: &Self::Data, literals: &Literals) -> Fallible<Positions>;

    /// For a value that `locate` fails on: its position, and the literals that it can be compared with.
    fn locate_in_part(_: &Self::Data, _: &Literals) -> [Positions; 2] {
        [Positions::NOWHERE; 2]
    }
}

/// Implements `Tabled` for a kind that `$order` compares with a key.
macro_rules! tabled {
    (@coarse) => { $crate::ops::AsWord };
    (@coarse coarse) => { $crate::ops::AsParsed };
    ($([$($generics:tt)*] $kind:ty: $unquoted:ident $(+ $coarse:ident)?, |$data:ident, $key:ident| $order:expr;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, $($generics)*> $crate::ops::Tabled<'a> for $kind {
            type Unquoted = $crate::ops::$unquoted;
            type Spelt = $crate::ops::$unquoted;
            type Coarse = $crate::ops::tabled!(@coarse $($coarse)?);

            #[inline]
            fn locate(
                $data: &Self::Data,
                literals: &$crate::lookup::Literals,
            ) -> $crate::engine::Fallible<$crate::lookup::Positions> {
                literals.by_order(|$key| $order)
            }

            fn locate_in_part($data: &Self::Data, literals: &$crate::lookup::Literals) -> [$crate::lookup::Positions; 2] {
                literals.by_partial_order(|$key| $order)
            }
        }

        impl<$($generics)*> $crate::ops::ComparedAsKeys for $kind {}
    )+};
}
pub(crate) use tabled;

/// Kinds whose literals a large table stores as a numeric [`Key`](rule_core::grid::Key).
pub trait ComparedAsKeys {}

/// One of two readings of an unquoted value.
pub trait Choice {
    /// The kind of the chosen reading.
    type Of<'a, Word: Kind<'a>, Parsed: Kind<'a>>: Kind<'a>;

    /// The chosen reading.
    fn pick<'a, W: Kind<'a>, P: Kind<'a>>(word: Value<'a, W>, parsed: Value<'a, P>) -> Value<'a, Self::Of<'a, W, P>>;
}

/// Reads an unquoted value as if it were quoted.
pub struct AsWord;
/// Reads an unquoted value as a number, a boolean or a time.
pub struct AsParsed;

impl Choice for AsWord {
    type Of<'a, Word: Kind<'a>, Parsed: Kind<'a>> = Word;

    #[cfg_attr(optimized, inline(always))]
    fn pick<'a, W: Kind<'a>, P: Kind<'a>>(word: Value<'a, W>, _: Value<'a, P>) -> Value<'a, W> {
        word
    }
}

impl Choice for AsParsed {
    type Of<'a, Word: Kind<'a>, Parsed: Kind<'a>> = Parsed;

    #[cfg_attr(optimized, inline(always))]
    fn pick<'a, W: Kind<'a>, P: Kind<'a>>(_: Value<'a, W>, parsed: Value<'a, P>) -> Value<'a, P> {
        parsed
    }
}

impl<'c> Cx<'c> {
    /// The reading of an unquoted value that suits `column`.
    #[cfg_attr(optimized, inline(always))]
    pub fn unquoted<'a, K: Tabled<'a>, W: Kind<'a>, P: Kind<'a>>(
        self,
        _column: Value<'a, K>,
        word: Value<'a, W>,
        parsed: Value<'a, P>,
    ) -> Value<'a, <K::Unquoted as Choice>::Of<'a, W, P>> {
        K::Unquoted::pick(word, parsed)
    }

    /// Like [`Cx::unquoted`], for a value that JSON has no type for.
    #[cfg_attr(optimized, inline(always))]
    pub fn spelt<'a, K: Tabled<'a>, W: Kind<'a>, P: Kind<'a>>(
        self,
        _column: Value<'a, K>,
        word: Value<'a, W>,
        parsed: Value<'a, P>,
    ) -> Value<'a, <K::Spelt as Choice>::Of<'a, W, P>> {
        K::Spelt::pick(word, parsed)
    }

    /// The `coarse` reading of `1` or of a midnight if `column` holds booleans or dates, and else the `usual` one.
    #[cfg_attr(optimized, inline(always))]
    pub fn coarse<'a, K: Tabled<'a>, U: Kind<'a>, C: Kind<'a>>(
        self,
        _column: Value<'a, K>,
        usual: Value<'a, U>,
        coarse: Value<'a, C>,
    ) -> Value<'a, <K::Coarse as Choice>::Of<'a, U, C>> {
        K::Coarse::pick(usual, coarse)
    }

    /// Finds the heading `node` among the literals of its column.
    #[cfg_attr(optimized, inline(always))]
    pub fn locate<'a, K: Tabled<'a>>(
        self,
        (node, literals): (NodeId, &Literals),
        value: Value<'a, K>,
    ) -> Heading<Positions> {
        self.heading(
            node,
            value,
            #[cfg_attr(optimized, inline(always))]
            |data| K::locate(data, literals),
            |data| K::locate_in_part(data, literals),
        )
    }

    /// Stands for the kind of a result.
    #[cfg_attr(optimized, inline(always))]
    pub fn result_kind_slot<T: Writable, L>(self, _: Slot<T, L>) -> Slot<T::Kind> {
        Slot::NEW
    }

    /// Stands for the kind of the value that `never_run` would give.
    #[cfg_attr(optimized, inline(always))]
    pub fn kind_slot<'a, K: Kind<'a>>(self, _never_run: impl FnOnce() -> Value<'a, K>) -> Slot<K> {
        Slot::NEW
    }
}

impl<K> Slot<K> {
    /// Requires that the kind `K`, if it is an enum, has a variant for each of the names `N`.
    #[cfg_attr(optimized, inline(always))]
    pub fn require_names<'a, N>(self)
    where
        K: Beside<'a, (N,)>,
    {
        // The compiler evaluates the constants of a function that is named, whether or not it is called.
        let _ = K::INDEXES;
    }
}
