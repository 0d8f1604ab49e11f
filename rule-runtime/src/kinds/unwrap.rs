//! `.0`, which is the first field of a tuple, or else what a newtype wraps.
//!
//! A newtype is always read as what it wraps, so its `.0` changes nothing at run time. It only tells the type check
//! to treat the value as the wrapped type. The macro cannot see which `.0` is meant, so it reads the field from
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
    /// The step to the wrapped value.
    pub _0: Unwrap,
}

/// A table of fields. If it has no `_0`, method resolution skips the inherent methods and finds [`NoFirstField`].
pub struct FirstField<'t, Table>(pub &'t Table);

impl<'t, Table: HasFirstField> FirstField<'t, Table> {
    /// The table that has `_0`.
    #[cfg_attr(optimized, inline(always))]
    pub fn table(self) -> &'t Table {
        self.0
    }

    /// A null whose kind tells `filter!` what the field's owner is.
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

    /// A null whose kind tells `filter!` what the field's owner is.
    fn owner<'a, K: Kind<'a>>(self, _: &Value<'a, K>) -> Value<'a, Unwrap> {
        Value::null()
    }
}

impl<Table> NoFirstField for FirstField<'_, Table> {}
