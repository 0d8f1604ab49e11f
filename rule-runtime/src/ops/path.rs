//! Reading subjects, fields and items.

use std::marker::PhantomData;

use super::Data;
use crate::engine::{Cx, Fallible, NodeId, Operands};
use crate::fact::kind::{
    boolean, date, decimal, duration, float, instant, integer, local_date_time, map, record, text, time_of_day, variant,
};
use crate::fact::{Fact, Kind, Value};
use crate::facts::{Field, Record, Variants};
use crate::map::Map;

/// Every kind has a table of fields, so that a wrong name is always the compiler's "no field".
pub trait HasFields<'a>: Kind<'a> {
    /// The table. A kind without fields gives itself, which is what the error then names.
    type Fields: 'a;

    /// The table's one value.
    fn fields() -> &'a Self::Fields;
}

impl<'a, T: Record<Fields: 'a> + 'a> HasFields<'a> for record<T> {
    type Fields = T::Fields;

    #[inline(always)]
    fn fields() -> &'a T::Fields {
        T::fields()
    }
}

/// What "no field" calls a map, so that the error says how to read one.
#[allow(non_camel_case_types)]
pub struct map_with_keys_in_brackets;

/// What "no field" calls a JSON value.
#[cfg(feature = "json")]
#[allow(non_camel_case_types)]
pub struct json_with_keys_in_brackets;

macro_rules! without_fields {
    ($([$($generics:tt)*] $kind:ty: $table:ty = $value:expr,)+) => {$(
        impl<'a, $($generics)*> HasFields<'a> for $kind {
            type Fields = $table;

            fn fields() -> &'a $table {
                &$value
            }
        }

        // No rule that compiles gets here. Without it, "no field" would come with a second error.
        #[diagnostic::do_not_recommend]
        impl<'a, Owner, Missing: Fact<'a> + ?Sized, $($generics)*> Step<'a, Owner, Missing> for $kind {
            type Out = Missing::Kind;

            fn step(_: &Self::Data, _: NodeId, _: Field<Owner, Missing>) -> Value<'a, Missing::Kind> {
                Value::null()
            }
        }
    )+};
}

without_fields! {
    [] integer: Self = integer {},
    [] decimal: Self = decimal {},
    [] float: Self = float {},
    [] text: Self = text {},
    [] boolean: Self = boolean {},
    [] date: Self = date {},
    [] local_date_time: Self = local_date_time {},
    [] instant: Self = instant {},
    [] time_of_day: Self = time_of_day {},
    [U: 'a] duration<U>: Self = duration(PhantomData),
    [T: Variants + 'a] variant<T>: Self = variant(PhantomData),
    [M: Map<'a> + 'a] map<M>: map_with_keys_in_brackets = map_with_keys_in_brackets,
}
#[cfg(feature = "json")]
without_fields!([] crate::fact::kind::json: json_with_keys_in_brackets = json_with_keys_in_brackets,);

/// A kind in which a field of an `Owner` can be read: that struct, or a list of them.
pub trait Step<'a, Owner: ?Sized, T: ?Sized>: Kind<'a> {
    /// The kind of the result.
    type Out: Kind<'a>;

    /// Reads the field.
    fn step(data: &Self::Data, node: NodeId, field: Field<Owner, T>) -> Value<'a, Self::Out>;
}

impl<'a, Owner: 'a, T: Fact<'a> + ?Sized + 'a> Step<'a, Owner, T> for record<Owner> {
    type Out = T::Kind;

    #[inline(always)]
    fn step(owner: &&'a Owner, _: NodeId, field: Field<Owner, T>) -> Value<'a, T::Kind> {
        (field.get)(owner).read().redacted_if(field.redacted)
    }
}

/// Kinds that take `[key]`.
#[rule_macros::requirement]
pub trait Index<'a, R: Kind<'a>>: Kind<'a> {
    /// The kind of an item.
    type Out: Kind<'a>;

    /// The item, or null if there is none.
    fn index(data: &Self::Data, key: &Data<'a, R>) -> Fallible<Value<'a, Self::Out>>;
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
        let value = match owner.data() {
            Some(data) => K::step(data, node, field),
            None => Value::null(),
        };
        self.path(node, value.redacted_if(owner.redacted))
    }

    /// `[key]` of the path `node`.
    #[inline(always)]
    pub fn index<'a, L: Index<'a, R, Out = O>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        (items, key): Operands<'a, L, R>,
    ) -> Value<'a, O> {
        let redacted = items.redacted | key.redacted;
        match (items.data(), self.known(node, key.content)) {
            (Some(items), Some(key)) => {
                let item = self.check(node, redacted, L::index(items, &key));
                self.path(node, item.unwrap_or_else(Value::null))
            }
            _ => Value::null(),
        }
        .redacted_if(redacted)
    }

    /// Notes for the trace if the path `node` is null.
    #[inline(always)]
    pub fn path<'a, K: Kind<'a>>(self, node: NodeId, value: Value<'a, K>) -> Value<'a, K> {
        if value.is_null() {
            self.trace(move |recorder| recorder.missing(node));
        }
        value
    }
}
