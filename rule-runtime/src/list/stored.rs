//! Lists that are in memory: Rust collections, and lists that a rule spells out.

use std::collections::{BTreeSet, HashSet, VecDeque};
use std::hash::{BuildHasher, Hash};

use super::{Source, Visit};
use crate::engine::Cx;
use crate::fact::kind::{integer, list};
use crate::fact::{Fact, Key, Kind, Value};
use crate::ops::Table;

macro_rules! collections {
    ($([$($bounds:tt)*] [$($generics:tt)*] $collection:ty { $($shortcut:item)* })+) => {$(
        impl<'a, T: Fact<'a> + $($bounds)*, $($generics)*> Source<'a> for &'a $collection {
            type Item = T::Kind;

            #[inline(always)]
            fn each(&self, _: &mut bool, mut visit: impl Visit<'a, T::Kind>) -> bool {
                for (place, item) in self.iter().enumerate() {
                    if !visit(place, item.read()) {
                        return false;
                    }
                }
                true
            }

            #[inline]
            fn count(&self, _: &mut bool) -> usize {
                self.len()
            }

            #[inline]
            fn nth(&self, place: usize) -> Value<'a, T::Kind> {
                #[allow(clippy::iter_nth)] // One spelling for sets too, and as fast as `get` on slices.
                self.iter().nth(place).map_or_else(Value::null, T::read)
            }

            $($shortcut)*
        }

        #[diagnostic::do_not_recommend]
        impl<'a, T: Fact<'a> + 'a + $($bounds)*, $($generics)*> Fact<'a> for $collection {
            type Kind = list<&'a Self>;

            #[inline]
            fn read(&'a self) -> Value<'a, Self::Kind> {
                Value::known(self)
            }
        }
    )+};
}

collections! {
    [] [] [T] {}
    [] [] VecDeque<T> {}
    [Ord] [] BTreeSet<T> {
        #[inline]
        fn has_key(&self, key: Key<'_>) -> Option<bool> {
            T::find(*self, key).map(|found| found.is_some())
        }
    }
    [Hash + Eq] [H: BuildHasher + 'a] HashSet<T, H> {
        #[inline]
        fn has_key(&self, key: Key<'_>) -> Option<bool> {
            T::find(*self, key).map(|found| found.is_some())
        }
    }
}

macro_rules! slices {
    ($([$($generics:tt)*] $type:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, T: Fact<'a> + 'a, $($generics)*> Fact<'a> for $type {
            type Kind = list<&'a [T]>;

            #[inline]
            fn read(&'a self) -> Value<'a, Self::Kind> {
                Value::known(self.as_slice())
            }
        }
    )+};
}

slices!([] Vec<T>, [const N: usize] [T; N]);

impl<'a, K: Kind<'a>, const N: usize> Source<'a> for [Value<'a, K>; N] {
    type Item = K;

    #[inline(always)]
    fn each(&self, _: &mut bool, mut visit: impl Visit<'a, K>) -> bool {
        self.iter().enumerate().all(|(place, item)| visit(place, item.clone()))
    }
}

/// Many integer literals, and a table of them.
#[derive(Clone)]
pub struct Integers(&'static [i64], Table);

impl<'a> Source<'a> for Integers {
    type Item = integer;

    #[inline]
    fn each(&self, redacted: &mut bool, visit: impl Visit<'a, integer>) -> bool {
        self.0.each(redacted, visit)
    }

    #[inline(always)]
    fn has_key(&self, key: Key<'_>) -> Option<bool> {
        matches!(key, Key::Integer(_)).then(|| self.1.row(key, &[]).is_some())
    }
}

impl Cx<'_> {
    /// A list that the rule spells out.
    #[inline(always)]
    pub fn list<'a, K: Kind<'a>, const N: usize>(self, items: [Value<'a, K>; N]) -> Value<'a, list<[Value<'a, K>; N]>> {
        Value::known(items)
    }

    /// A long list of integer literals.
    #[inline(always)]
    pub fn integers<'a>(self, items: &'static [i64], table: Table) -> Value<'a, list<Integers>> {
        Value::known(Integers(items, table))
    }
}
