//! Reading subjects, fields and items.

use crate::engine::{Cx, NodeId, Operands, Site};
use crate::fact::{Fact, Field, Kind, Value};

/// Every kind has a table of fields, so that a wrong name is always the compiler's "no field".
pub trait HasFields<'a>: Kind<'a> {
    /// The table. A kind without fields gives itself, which is what the error then names.
    type Fields: 'a;

    /// The table's one value.
    fn fields() -> &'a Self::Fields;
}

/// A kind in which a field of an `Owner` can be read: that struct, or a list of them.
pub trait Step<'a, Owner: ?Sized, T: ?Sized>: Kind<'a> {
    /// The kind of the result.
    type Out: Kind<'a>;

    /// Reads the field.
    fn step(data: &Self::Data, field: Field<Owner, T>) -> Value<'a, Self::Out>;
}

/// Kinds that take `[key]`.
pub trait Index<'a, R: Kind<'a>>: Kind<'a> {
    /// The kind of an item.
    type Out: Kind<'a>;

    /// The item, or null if there is none.
    fn index(site: Site<'_>, data: &Self::Data, key: &R::Data) -> Value<'a, Self::Out>;
}

impl Cx<'_> {
    /// A subject or a constant.
    #[inline(always)]
    pub fn read<'a, T: Fact<'a, Kind = K> + ?Sized, K: Kind<'a>>(self, fact: &'a T) -> Value<'a, K> {
        fact.read()
    }

    /// The table in which to name a field of `value`.
    #[inline(always)]
    pub fn fields<'a, K: HasFields<'a, Fields = F>, F>(self, _: &Value<'a, K>) -> &'a F {
        K::fields()
    }

    /// `.field` of the path `node`.
    #[inline(always)]
    pub fn field<'a, T: ?Sized, K: Step<'a, Owner, T, Out = O>, Owner, O: Kind<'a>>(
        self,
        node: NodeId,
        owner: &Value<'a, K>,
        field: Field<Owner, T>,
    ) -> Value<'a, O> {
        let value = owner.part(
            #[inline(always)]
            |data| K::step(data, field),
        );
        self.noted(node, value)
    }

    /// `[key]` of the path `node`.
    #[inline(always)]
    pub fn index<'a, L: Index<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        (items, key): Operands<'a, L, R>,
    ) -> Value<'a, O> {
        self.explore(
            node,
            &items,
            &key,
            #[inline(always)]
            |site, items, key| site.noted(L::index(site, items, key)),
        )
    }

    /// The path `node`, which is a whole subject or item.
    #[inline(always)]
    pub fn path<'a, K: Kind<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, K> {
        self.noted(node, value)
    }
}
