//! Reading subjects, fields and items.

use super::alike::FoldedKeys;
use super::items::Spread;
use crate::engine::{Cx, NodeId, Operands, Site, operator};
use crate::fact::{Data, Fact, Kind, Store, Value};

/// Every kind has a table of fields, so that a wrong name is always the compiler's "no field".
pub trait HasFields<'a>: Kind<'a> {
    /// The table. A kind without fields gives itself, which is what the error then names.
    type Fields: 'a;
    /// Whether, in an array rule, a name after a value of this kind is a field or a map's key.
    type Names: Names;

    /// The table's one value.
    fn fields() -> &'a Self::Fields;
}

/// Picks the table in which a name in an array rule is looked up.
pub trait Names {
    /// Either `Fields` or `Keys`.
    type Table<Fields, Keys>;

    /// The chosen table.
    fn table<'t, Fields, Keys>(fields: &'t Fields, keys: &'t Keys) -> &'t Self::Table<Fields, Keys>;
}

/// The names are fields.
pub struct AreFields;

impl Names for AreFields {
    type Table<Fields, Keys> = Fields;

    #[cfg_attr(optimized, inline(always))]
    fn table<'t, Fields, Keys>(fields: &'t Fields, _: &'t Keys) -> &'t Fields {
        fields
    }
}

/// A kind in which the [`Field`](crate::fact::Field) `F` can be read: its owner, or a list of them.
pub trait Step<'a, F, Via>: Kind<'a> {
    /// The kind of the result.
    type Out: Kind<'a>;

    /// Whether reading it runs the user's code.
    const IS_CALL: bool = false;

    /// Reads the field.
    fn step(data: &Self::Data, field: F, store: &'a Store) -> Value<'a, Self::Out>;

    /// Reads the field as a step of the path `node`.
    #[cfg_attr(optimized, inline(always))]
    fn reach(cx: Cx<'_>, node: NodeId, owner: &Value<'a, Self>, field: F, store: &'a Store) -> Value<'a, Self::Out> {
        let value = owner.part(
            #[cfg_attr(optimized, inline(always))]
            |data| Self::step(data, field, store),
        );
        cx.noted(node, value)
    }
}

/// Implements `Step` for a kind from whose data `$borrow` gets an `Option` of the owner.
macro_rules! owns_fields {
    ([$($generics:tt)*] $kind:ty: $owner:ty, |$data:ident| $borrow:expr) => {
        #[diagnostic::do_not_recommend]
        impl<'a, T: ?Sized + 'a, Way: $crate::fact::Reads<'a, T, Via>, Via, $($generics)*>
            $crate::ops::Step<'a, $crate::fact::Field<$owner, T, Way>, Via> for $kind
        {
            type Out = Way::Kind;
            const IS_CALL: bool = Way::IS_CALL;

            #[cfg_attr(optimized, inline(always))]
            fn step(
                $data: &Self::Data,
                field: $crate::fact::Field<$owner, T, Way>,
                store: &'a $crate::fact::Store,
            ) -> $crate::fact::Value<'a, Way::Kind> {
                match $borrow {
                    Some(owner) => field.read(owner, store),
                    None => $crate::fact::Value::null(),
                }
            }
        }
    };
}
pub(crate) use owns_fields;

/// Kinds that take `[key]`.
pub trait Index<'a, R: Kind<'a>>: Kind<'a> {
    /// The kind of an item.
    type Out: Kind<'a>;
    /// A key with its item, if it has keys.
    type Entry;

    /// The item, or null if there is none. `alike` is shared by the searches of the same `data`.
    fn index(site: Site<'_>, data: &Self::Data, key: &R::Data, alike: &FoldedKeys<Self::Entry>)
    -> Value<'a, Self::Out>;
}

/// What stands in the brackets after a map of `V`: a key, or a list of them.
pub trait KeyOrKeys<'a, V: Kind<'a>>: Spread<'a> {
    /// The kind of the result.
    type Found: Kind<'a>;

    /// What `value_of` gives for the key, or for each of the keys.
    fn look_up<'c>(
        site: Site<'c>,
        wanted: &Self::Data,
        value_of: impl Fn(Site<'c>, &Data<'a, Self::Item>) -> Value<'a, V>,
    ) -> Value<'a, Self::Found>;
}

// rustc looks through every impl of `Cx` for a method, and these are the most used of all.
#[doc(hidden)]
impl<'a, K: Kind<'a>> Value<'a, K> {
    /// The table in which to name a field of this value.
    #[cfg_attr(optimized, inline(always))]
    pub fn fields<F>(&self) -> &'a F
    where
        K: HasFields<'a, Fields = F>,
    {
        K::fields()
    }

    /// `.field` of the path `node`.
    #[cfg_attr(optimized, inline(always))]
    pub fn field<F, Via, O: Kind<'a>>(&self, cx: Cx<'_>, node: NodeId, field: F, store: &'a Store) -> Value<'a, O>
    where
        K: Step<'a, F, Via, Out = O>,
    {
        let from = (self, store);
        operator!(|cx, node, from, field| K::reach(cx, node, from.0, field, from.1))
    }
}

impl Cx<'_> {
    /// A subject or a constant.
    #[cfg_attr(optimized, inline(always))]
    pub fn read<'a, T: Fact<'a, Kind = K> + ?Sized, K: Kind<'a>>(self, fact: &'a T) -> Value<'a, K> {
        fact.read()
    }

    /// A subject, and the table in which to name its fields.
    #[cfg_attr(optimized, inline(always))]
    pub fn subject<'a, T: Fact<'a, Kind = K> + ?Sized, K: HasFields<'a, Fields = F>, F>(
        self,
        subject: &'a T,
    ) -> (Value<'a, K>, &'a F) {
        (subject.read(), K::fields())
    }

    /// Like [`Value::fields`], but gives `keys` if `value` has keys instead of fields.
    #[cfg_attr(optimized, inline(always))]
    pub fn fields_or<'a: 't, 't, K: HasFields<'a>, Keys>(
        self,
        _: &Value<'a, K>,
        keys: &'t Keys,
    ) -> &'t <K::Names as Names>::Table<K::Fields, Keys> {
        K::Names::table(K::fields(), keys)
    }

    /// Reads a field early, for a look-up. A field that runs user code gives a redacted null, which no look-up uses.
    #[cfg_attr(optimized, inline(always))]
    pub fn field_ahead<'a, K: Step<'a, F, Via, Out = O>, F, Via, O: Kind<'a>>(
        self,
        node: NodeId,
        owner: &Value<'a, K>,
        field: F,
        store: &'a Store,
    ) -> Value<'a, O> {
        if K::IS_CALL { Value::null().redacted_if(true) } else { owner.field(self, node, field, store) }
    }

    /// A field that evaluation has reached, for which [`Cx::field_ahead`] gave `early`.
    #[cfg_attr(optimized, inline(always))]
    pub fn field_reached<'a, K: Step<'a, F, Via, Out = O>, F, Via, O: Kind<'a>>(
        self,
        (node, early): (NodeId, Value<'a, O>),
        owner: &Value<'a, K>,
        field: F,
        store: &'a Store,
    ) -> Value<'a, O> {
        if K::IS_CALL { owner.field(self, node, field, store) } else { early }
    }

    /// `[key]` of the path `node`.
    #[cfg_attr(optimized, inline(always))]
    pub fn index<'a, L: Index<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        operands: Operands<'a, L, R>,
    ) -> Value<'a, O> {
        operator!(|cx = self, node, operands| {
            let alike = FoldedKeys::default();
            let item = cx.index_again((node, &alike), operands);
            if !cx.folds_case() {
                // The table is empty, but dropping it would cost a call.
                std::mem::forget(alike);
            }
            item
        })
    }

    /// Like [`Cx::index`], in a map that is the same on every pass of a loop.
    #[cfg_attr(optimized, inline(always))]
    pub fn index_again<'a, L: Index<'a, R, Out = O, Entry = E>, R: Kind<'a>, O: Kind<'a>, E>(
        self,
        (node, alike): (NodeId, &FoldedKeys<E>),
        (items, key): Operands<'a, L, R>,
    ) -> Value<'a, O> {
        self.explore(
            node,
            &items,
            &key,
            #[cfg_attr(optimized, inline(always))]
            |site, items, key| site.noted(L::index(site, items, key, alike)),
        )
    }

    /// The path `node`, which is a whole subject or item.
    #[cfg_attr(optimized, inline(always))]
    pub fn path<'a, K: Kind<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, K> {
        self.noted(node, value)
    }
}
