//! The Rust collections that read as lists.

use std::collections::{BTreeSet, HashSet, VecDeque};
use std::hash::{BuildHasher, Hash};

use crate::engine::{Fallible, Fault, Giving, Walk};
use crate::fact::{Fact, MustSearch, Value, kind};
use crate::kinds::collection::keys_as_items;
use crate::ops::{Gives, Source, Visit, lends, passes};

macro_rules! sequences {
    ($($sequence:ty),+) => {$(
        impl<'a, T: Fact<'a>> Source<'a> for &'a $sequence {
            type Item = T::Kind;
            type Place = usize;
            const TYPES: u64 = T::TYPES;

            #[cfg_attr(optimized, inline(always))]
            fn each<'c>(&self, walk: &mut Walk<'c>, mut visit: impl Visit<'a, 'c, usize, T::Kind>) -> bool {
                for (index, item) in self.iter().enumerate() {
                    if !visit(walk, index, item.read()) {
                        return false;
                    }
                }
                true
            }

            #[inline]
            fn length(&self) -> Option<usize> {
                Some(self.len())
            }

            #[inline]
            fn nth(&self, index: usize) -> Result<Value<'a, T::Kind>, MustSearch> {
                Ok(self.get(index).map_or_else(Value::null, T::read))
            }
        }
    )+};
}

sequences!([T], VecDeque<T>);
keys_as_items!([T: Fact<'a> + Ord] &'a BTreeSet<T>: Self, |set| *set, usize: |position, key| position);
keys_as_items!([T: Fact<'a> + Hash + Eq, H: BuildHasher] &'a HashSet<T, H>: Self, |set| *set, usize: |position, key| position);

/// Implements `Fact` for collections of `T`. A set has `as SET`.
macro_rules! lists {
    ($([$($bounds:tt)*] [$($generics:tt)*] $type:ty => $source:ty $(as $set:ident)?),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, T: Fact<'a> + 'a + $($bounds)*, $($generics)*> Fact<'a> for $type {
            type Kind = $crate::fact::kind::list<&'a $source>;

            const WRAPPING: rule_core::typecheck::Wrapping = T::WRAPPING.in_list();
            const TYPES: u64 = T::TYPES & rule_core::proof::SET $(| rule_core::proof::$set)?;

            #[inline]
            fn read(&'a self) -> $crate::fact::Value<'a, Self::Kind> {
                let source: &$source = self;
                $crate::fact::Value::known(source)
            }
        }
    )+};
}

#[cfg(any(feature = "indexmap", feature = "smallvec"))]
pub(crate) use lists;

lists!(
    [] [] [T] => [T],
    [] [] Vec<T> => [T],
    [] [const N: usize] [T; N] => [T],
    [] [] VecDeque<T> => Self,
    [Ord] [] BTreeSet<T> => Self as SET,
    [Hash + Eq] [H: BuildHasher + 'a] HashSet<T, H> => Self as SET
);

lends!([T: Fact<'a>] kind::list<&'a [T]> => [T], |items, _| Some(items));
passes!([T: Fact<'a>] kind::list<&'a [T]> => [T]);

#[diagnostic::do_not_recommend]
impl<'a, 'g, S: Source<'a, Item: Gives<'a, T, Giving<'g>>>, T> Gives<'a, Vec<T>, Giving<'g>> for kind::list<S> {
    fn give(source: S, giving: Giving<'g>) -> Fallible<Vec<T>> {
        let mut items = Vec::new();
        giving.walk(|walk| {
            walk.keep_key_order();
            source.each(walk, |walk, _, item| {
                let item = match walk.read(item) {
                    Some(data) => S::Item::give(data, giving),
                    None => S::Item::give_null().ok_or(Fault::Null),
                };
                items.extend(walk.check(item));
                walk.has_not_failed()
            });
        });
        Ok(items)
    }
}
