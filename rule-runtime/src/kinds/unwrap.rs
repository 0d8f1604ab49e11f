//! `.0`, which is the first field of a tuple, or else what a newtype wraps.
//!
//! A newtype is read as what it wraps in any case, so its `.0` changes nothing at run time. It only tells the type check
//! that the newtype's meaning is to be dropped. The macro cannot see which `.0` is meant, so it names the field in
//! whichever table [`FirstField`] gives.

use std::fmt;

use crate::engine::{Cx, NodeId};
use crate::fact::{HasFirstField, Kind, Store, Value};
use crate::ops::Step;

/// The step from a newtype to what it wraps. In a filter it is also the kind of that step's owner.
#[derive(Clone, Copy)]
pub struct Unwrap;

impl Kind<'_> for Unwrap {
    type Data = ();

    fn show((): &(), _: &mut String) -> fmt::Result {
        Ok(())
    }
}

#[diagnostic::do_not_recommend]
impl<'a, K: Kind<'a>> Step<'a, Unwrap, ()> for K {
    type Out = K;

    #[cfg_attr(optimized, inline(always))]
    fn step(data: &K::Data, _: Unwrap, _: &'a Store) -> Value<'a, K> {
        Value::known(data.clone())
    }

    #[cfg_attr(optimized, inline(always))]
    fn reach(cx: Cx<'_>, node: NodeId, owner: &Value<'a, K>, _: Unwrap, _: &'a Store) -> Value<'a, K> {
        cx.path(node, owner.clone())
    }
}

/// The table of a newtype's one field.
pub struct NewtypeFields {
    /// What it wraps.
    pub _0: Unwrap,
}

/// A table of fields. If it has no `_0`, the compiler passes over the methods here for those of [`NoFirstField`].
pub struct FirstField<'t, Table>(pub &'t Table);

impl<'t, Table: HasFirstField> FirstField<'t, Table> {
    /// The table that has `_0`.
    #[cfg_attr(optimized, inline(always))]
    pub fn table(self) -> &'t Table {
        self.0
    }

    /// Null, of the kind that a filter takes to own the field.
    pub fn owner<'a, K: Kind<'a>>(self, _: &Value<'a, K>) -> Value<'a, K> {
        Value::null()
    }
}

/// See [`FirstField`].
pub trait NoFirstField: Sized {
    /// The table that has `_0`.
    #[cfg_attr(optimized, inline(always))]
    fn table(self) -> &'static NewtypeFields {
        &NewtypeFields { _0: Unwrap }
    }

    /// Null, of the kind that a filter takes to own the field.
    fn owner<'a, K: Kind<'a>>(self, _: &Value<'a, K>) -> Value<'a, Unwrap> {
        Value::null()
    }
}

impl<Table> NoFirstField for FirstField<'_, Table> {}
