//! Lists that own their items, for the results of functions, which a rule cannot borrow.

use std::rc::Rc;

use crate::engine::Walk;
use crate::fact::kind::list;
use crate::fact::{Code, Coded, Decode, Encode, Fact, Immediate, Kind, MustSearch, Restore, Single, Value};
use crate::ops::{Moved, Place, Source, Visit};

/// The items, each with its place `P` in the list that it came from. `P` is `()` if there is no such list.
pub struct Gathered<'a, K: Kind<'a>, P = ()>(Rc<[(P, Value<'a, K>)]>);

impl<'a, K: Kind<'a>, P> Clone for Gathered<'a, K, P> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<'a, K: Kind<'a>> FromIterator<Value<'a, K>> for Gathered<'a, K> {
    fn from_iter<I: IntoIterator<Item = Value<'a, K>>>(items: I) -> Self {
        Self::with_places(items.into_iter().map(|item| ((), item)))
    }
}

impl<'a, K: Kind<'a>, P> Gathered<'a, K, P> {
    pub(crate) fn with_places(items: impl IntoIterator<Item = (P, Value<'a, K>)>) -> Self {
        Self(items.into_iter().collect())
    }
}

impl<'a, K: Kind<'a>, P: Copy> Source<'a> for Gathered<'a, K, P>
where
    Moved<P>: Place,
{
    type Item = K;
    type Place = Moved<P>;

    fn each<'c>(&self, walk: &mut Walk<'c>, mut visit: impl Visit<'a, 'c, Moved<P>, K>) -> bool {
        self.0.iter().enumerate().all(|(position, (place, item))| visit(walk, Moved(position, *place), item.clone()))
    }

    fn length(&self) -> Option<usize> {
        Some(self.0.len())
    }

    fn nth(&self, position: usize) -> Result<Value<'a, K>, MustSearch> {
        Ok(self.0.get(position).map_or_else(Value::null, |(_, item)| item.clone()))
    }
}

/// Every item of a stored list, converted.
fn gathered<'a, S: Source<'a>, K: Kind<'a>>(
    items: &Value<'a, list<S>>,
    convert: impl Fn(Value<'a, S::Item>) -> Value<'a, K>,
) -> Value<'a, list<Gathered<'a, K>>> {
    items.part(|source| {
        let mut items = Vec::with_capacity(source.length().unwrap_or(0));
        let shown = Walk::to_show(|walk| {
            source.each(walk, |_, _, item| {
                items.push(((), convert(item)));
                true
            })
        });
        Value::known(Gathered(items.into())).redacted_if(shown.is_none())
    })
}

/// A `Vec` of references is converted at once, because the `Store` can keep only `'static` values.
impl<'a, 'b: 'a, T: Fact<'a> + ?Sized> Immediate<'a> for Vec<&'b T> {
    type Kind = list<Gathered<'a, T::Kind>>;

    fn into_value(self) -> Value<'a, Self::Kind> {
        Value::known(self.into_iter().map(Immediate::into_value).collect())
    }
}

impl<'a, S: Source<'a, Item: Encode<'a> + Single>> Encode<'a> for list<S> {
    const CODE: Code = Code { is_list: true, ..S::Item::CODE };
    type Decoded = list<Gathered<'a, <S::Item as Encode<'a>>::Decoded>>;

    fn encode(value: Value<'a, Self>) -> Value<'a, Self::Decoded> {
        gathered(&value, Encode::encode)
    }
}

impl<'a, const KIND: u8, const ID: u64> Decode<'a> for Coded<KIND, ID, true>
where
    Coded<KIND, ID, false>: Decode<'a>,
{
    type Kind = list<Gathered<'a, <Coded<KIND, ID, false> as Decode<'a>>::Kind>>;
}

impl<'a, K: Restore<'a, Via>, Via> Restore<'a, Via> for list<Gathered<'a, K>> {
    type Restored = list<Gathered<'a, K::Restored>>;

    fn restore(value: Value<'a, Self>) -> Value<'a, Self::Restored> {
        gathered(&value, Restore::restore)
    }
}
