//! List literals, such as `[1, 2, 3]`.

use std::marker::PhantomData;

use crate::engine::{Cx, Fallible, Walk};
use crate::fact::kind::{boolean, integer, list};
use crate::fact::{Kind, MustSearch, Spelling, Value};
use crate::lookup::HashTable;
use crate::ops::{Beside, Indexes, Join, LookedUpNames, Operand, Source, Visit};

impl<'a, K: Kind<'a>, const N: usize> Source<'a> for [Value<'a, K>; N] {
    type Item = K;
    type Place = usize;

    #[cfg_attr(optimized, inline(always))]
    fn each<'c>(&self, walk: &mut Walk<'c>, mut visit: impl Visit<'a, 'c, usize, K>) -> bool {
        self.iter().enumerate().all(|(index, item)| visit(walk, index, item.clone()))
    }

    #[cfg_attr(optimized, inline(always))]
    fn length(&self) -> Option<usize> {
        Some(N)
    }

    #[cfg_attr(optimized, inline(always))]
    fn nth(&self, index: usize) -> Result<Value<'a, K>, MustSearch> {
        Ok(self.get(index).cloned().unwrap_or_else(Value::null))
    }
}

/// Many integer literals, and a hash table to find them in.
#[derive(Clone)]
pub struct Integers(&'static [i64], HashTable);

impl<'a> Source<'a> for Integers {
    type Item = integer;
    type Place = usize;

    const HAS_LOOK_UP: bool = true;

    #[inline]
    fn each<'c>(&self, walk: &mut Walk<'c>, visit: impl Visit<'a, 'c, usize, integer>) -> bool {
        self.0.each(walk, visit)
    }

    #[cfg_attr(optimized, inline(always))]
    fn length(&self) -> Option<usize> {
        Some(self.0.len())
    }

    #[inline]
    fn nth(&self, index: usize) -> Result<Value<'a, integer>, MustSearch> {
        self.0.nth(index)
    }

    #[cfg_attr(optimized, inline(always))]
    fn has(&self, key: Option<&i128>, _: impl FnOnce(&i128) -> bool) -> Result<Value<'a, boolean>, MustSearch> {
        Ok(Value::known(key.is_some_and(|key| self.1.row(Spelling::Integer(*key), &[]).is_some())))
    }
}

/// [`Beside::read`].
type ReadLiteral<'a, T, K> = fn(fn(usize) -> usize, usize, &'a str, &'a T) -> Value<'a, K>;

/// A list of quoted literals.
pub struct Quoted<'a, T, K: Kind<'a>, const IS_FEW: bool> {
    read: ReadLiteral<'a, T, K>,
    indexes: fn(usize) -> usize,
    written: &'a [&'a str],
    parsed: &'a [T],
    table: Option<HashTable>,
}

impl<'a, T, K: Kind<'a>, const IS_FEW: bool> Clone for Quoted<'a, T, K, IS_FEW> {
    #[inline]
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'a, T, K: Kind<'a>, const IS_FEW: bool> Source<'a> for Quoted<'a, T, K, IS_FEW> {
    type Item = K;
    type Place = usize;

    const HAS_LOOK_UP: bool = !IS_FEW;
    const IS_FEW_LITERALS: bool = IS_FEW;

    #[cfg_attr(optimized, inline(always))]
    fn each<'c>(&self, walk: &mut Walk<'c>, mut visit: impl Visit<'a, 'c, usize, K>) -> bool {
        // A plain loop unrolls, so each literal is compared as the constant that it is.
        for index in 0..self.written.len().min(self.parsed.len()) {
            if !visit(walk, index, (self.read)(self.indexes, index, self.written[index], &self.parsed[index])) {
                return false;
            }
        }
        true
    }

    #[cfg_attr(optimized, inline(always))]
    fn length(&self) -> Option<usize> {
        Some(self.written.len())
    }

    #[inline]
    fn nth(&self, index: usize) -> Result<Value<'a, K>, MustSearch> {
        let literal = self.written.get(index).zip(self.parsed.get(index));
        Ok(literal.map_or_else(Value::null, |(written, parsed)| (self.read)(self.indexes, index, written, parsed)))
    }

    #[cfg_attr(optimized, inline(always))]
    fn any_literal(&self, test: impl Fn(&K::Data) -> Fallible<bool>) -> Fallible<bool> {
        for index in 0..self.written.len().min(self.parsed.len()) {
            let item = (self.read)(self.indexes, index, self.written[index], &self.parsed[index]);
            let passes = item.read_unredacted(
                #[cfg_attr(optimized, inline(always))]
                |item| Some(test(item)),
            );
            if passes.flatten().transpose()? == Some(true) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[cfg_attr(optimized, inline(always))]
    fn has(&self, key: Option<&K::Data>, _: impl FnOnce(&K::Data) -> bool) -> Result<Value<'a, boolean>, MustSearch> {
        let (Some(table), Some(key @ Spelling::Text(_))) = (self.table, key.and_then(K::spelling)) else {
            return Err(MustSearch);
        };
        Ok(Value::known(table.row(key, self.written).is_some()))
    }
}

/// Quoted literals that are text or variants, with a hash table if there are many.
pub struct Words<const IS_FEW: bool, K>(pub Indexes<K>, pub &'static [&'static str], pub Option<HashTable>);

impl<'a, const IS_FEW: bool, K: Beside<'a, (LookedUpNames,), &'static str>> Operand<'a, K> for Words<IS_FEW, K> {
    type Kind = list<Quoted<'a, &'static str, K::Out, IS_FEW>>;

    #[cfg_attr(optimized, inline(always))]
    fn value(self) -> Value<'a, Self::Kind> {
        ParsedList::<IS_FEW, _, _>(self.0, self.1, self.1, self.2).value()
    }
}

/// Like [`Words`], for literals that also parse as a `T`, such as dates.
pub struct ParsedList<const IS_FEW: bool, K, T: 'static>(
    pub Indexes<K>,
    pub &'static [&'static str],
    pub &'static [T],
    pub Option<HashTable>,
);

impl<'a, const IS_FEW: bool, K: Beside<'a, (LookedUpNames,), T>, T> Operand<'a, K> for ParsedList<IS_FEW, K, T> {
    type Kind = list<Quoted<'a, T, K::Out, IS_FEW>>;

    #[cfg_attr(optimized, inline(always))]
    fn value(self) -> Value<'a, Self::Kind> {
        let Self(Indexes(indexes, _), written, parsed, table) = self;
        Value::known(Quoted { read: K::read, indexes, written, parsed, table })
    }
}

/// A long list of fields, as in `[code1, code2, ...]`, in which the function `read` gives the item at each index.
///
/// Holding hundreds of values at once would take the optimizer many minutes.
pub struct LazyList<K, F> {
    length: usize,
    read: F,
    kind: PhantomData<K>,
}

impl<K, F: Clone> Clone for LazyList<K, F> {
    #[inline]
    fn clone(&self) -> Self {
        Self { read: self.read.clone(), ..*self }
    }
}

impl<'a, K: Kind<'a>, F: Fn(Cx<'_>, Value<'a, K>, usize) -> Value<'a, K>> LazyList<K, F> {
    #[inline(never)]
    fn item(&self, cx: Cx<'_>, index: usize) -> Value<'a, K> {
        cx.split(
            #[cfg_attr(optimized, inline(always))]
            |cx| (self.read)(cx, Value::null(), index),
        )
    }
}

impl<'a, K: Kind<'a>, F: Fn(Cx<'_>, Value<'a, K>, usize) -> Value<'a, K> + Clone> Source<'a> for LazyList<K, F> {
    type Item = K;
    type Place = usize;

    #[inline]
    fn each<'c>(&self, walk: &mut Walk<'c>, mut visit: impl Visit<'a, 'c, usize, K>) -> bool {
        (0..self.length).all(|index| {
            let item = self.item(walk.cx(), index);
            visit(walk, index, item)
        })
    }

    #[cfg_attr(optimized, inline(always))]
    fn length(&self) -> Option<usize> {
        Some(self.length)
    }
}

impl Cx<'_> {
    /// A list of any values.
    #[cfg_attr(optimized, inline(always))]
    pub fn list<'a, K: Kind<'a>, const N: usize>(self, items: [Value<'a, K>; N]) -> Value<'a, list<[Value<'a, K>; N]>> {
        Value::known(items)
    }

    /// A list of `N` nulls, of the same kind as the argument.
    #[cfg_attr(optimized, inline(always))]
    pub fn nulls<'a, const N: usize, K: Kind<'a>>(self, _: Value<'a, K>) -> Value<'a, list<[Value<'a, K>; N]>> {
        self.list(std::array::from_fn(|_| Value::null()))
    }

    /// A long list of integer literals.
    #[cfg_attr(optimized, inline(always))]
    pub fn integers<'a>(self, items: &'static [i64], table: HashTable) -> Value<'a, list<Integers>> {
        Value::known(Integers(items, table))
    }

    /// Null, of the kind that `never_run` would give.
    #[cfg_attr(optimized, inline(always))]
    pub fn kind_of<'a, K: Kind<'a>>(self, _never_run: impl FnOnce() -> Value<'a, K>) -> Value<'a, K> {
        Value::null()
    }

    /// A list of `length` items of the given kind. `read` gets a null of that kind, and an index.
    #[cfg_attr(optimized, inline(always))]
    pub fn written<'a, K: Kind<'a>, F: Fn(Cx<'_>, Value<'a, K>, usize) -> Value<'a, K> + Clone>(
        self,
        length: usize,
        _kind: Value<'a, K>,
        read: F,
    ) -> Value<'a, list<LazyList<K, F>>> {
        Value::known(LazyList { length, read, kind: PhantomData })
    }

    /// Like [`Cx::item`], but an item that does not fit fails only where it is used, as in a stored list.
    #[inline]
    pub fn written_item<'a, K: Join<'a, R, Out = K>, R: Kind<'a>>(
        self,
        _: Value<'a, K>,
        item: Value<'a, R>,
    ) -> Value<'a, K> {
        item.converted(|data| K::right(data).ok())
    }
}
