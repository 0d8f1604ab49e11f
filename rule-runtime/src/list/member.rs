//! `in`, `contains`, `contains any of` and `contains all of`.

use super::{Items, Source};
use crate::engine::{Cx, Fallible, Fault, NodeId, Operands};
use crate::fact::kind::{boolean, list};
use crate::fact::{Content, Kind, Value};
use crate::ops::{Data, Equal};

/// Kinds that can hold an `R`: a list an item, a map a key, text a part.
#[rule_macros::requirement]
pub trait Contains<'a, R: Kind<'a>>: Kind<'a> {
    /// Whether it does. Sets `redacted` if a redacted field had a say.
    fn contains(whole: &Self::Data, part: &R::Data, fold: bool, redacted: &mut bool) -> Fallible<bool>;
}

/// Whether `test` is true of an item. Null items match nothing.
#[inline(always)]
fn some_item<'a, S: Source<'a>>(
    source: &S,
    redacted: &mut bool,
    mut test: impl FnMut(Option<&Data<'a, S::Item>>) -> Fallible<bool>,
) -> Fallible<bool> {
    let (mut result, mut seen) = (Ok(false), false);
    source.each(
        redacted,
        #[inline(always)]
        |_, item: Value<'a, S::Item>| {
            seen |= item.redacted;
            let outcome =
                if matches!(item.content, Content::OutOfRange) { Err(Fault::OutOfRange) } else { test(item.data()) };
            let go_on = matches!(outcome, Ok(false));
            if !go_on {
                result = outcome;
            }
            go_on
        },
    );
    *redacted |= seen;
    result
}

/// Whether an item equals `wanted`.
#[inline(always)]
pub(crate) fn holds<'a, S: Source<'a, Item: Equal<'a, R>>, R: Kind<'a>>(
    source: &S,
    wanted: &R::Data,
    fold: bool,
    redacted: &mut bool,
) -> Fallible<bool> {
    if !fold
        && let Some(key) = R::key(wanted)
        && let Some(found) = source.has_key(key)
    {
        return Ok(found);
    }
    some_item(
        source,
        redacted,
        #[inline(always)]
        |item| match item {
            Some(item) => S::Item::equal(item, wanted, fold),
            None => Ok(false),
        },
    )
}

impl<'a, S: Source<'a, Item: Equal<'a, R>>, R: Kind<'a>> Contains<'a, R> for list<S> {
    #[inline(always)]
    fn contains(source: &S, wanted: &R::Data, fold: bool, redacted: &mut bool) -> Fallible<bool> {
        holds::<S, R>(source, wanted, fold, redacted)
    }
}

/// Kinds that can be `in` an `R`.
#[rule_macros::requirement]
pub trait Member<'a, R: Kind<'a>>: Kind<'a> {
    /// Whether it is.
    fn is_in(item: &Self::Data, whole: &R::Data, fold: bool, redacted: &mut bool) -> Fallible<bool>;
}

/// Implements `Member` for whatever a `$kind` can contain.
macro_rules! has_members {
    ([$($generics:tt)*] $kind:ty) => {
        impl<'a, K: Kind<'a>, $($generics)*> $crate::list::Member<'a, $kind> for K
        where
            $kind: $crate::list::Contains<'a, K>,
        {
            #[inline(always)]
            fn is_in(item: &K::Data, whole: &$crate::ops::Data<'a, $kind>, fold: bool, redacted: &mut bool) -> Fallible<bool> {
                <$kind as $crate::list::Contains<K>>::contains(whole, item, fold, redacted)
            }
        }
    };
}
pub(crate) use has_members;

has_members!([S] list<S>);

/// A list and an item, in either order.
#[rule_macros::requirement]
pub trait EitherIn<'a, R: Kind<'a>>: Kind<'a> {
    /// Whether the item is in the list.
    fn either_in(left: &Self::Data, right: &R::Data, fold: bool, redacted: &mut bool) -> Fallible<bool>;
}

#[diagnostic::do_not_recommend]
impl<'a, S: Source<'a, Item: Equal<'a, R>>, R: Kind<'a>> EitherIn<'a, R> for list<S> {
    #[inline]
    fn either_in(source: &S, item: &R::Data, fold: bool, redacted: &mut bool) -> Fallible<bool> {
        holds::<S, R>(source, item, fold, redacted)
    }
}

macro_rules! item_first {
    ($([$($generics:tt)*] $kind:ty),+) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, R: Kind<'a>, $($generics)*> EitherIn<'a, R> for $kind
        where
            Self: Member<'a, R>,
        {
            #[inline]
            fn either_in(item: &Self::Data, whole: &R::Data, fold: bool, redacted: &mut bool) -> Fallible<bool> {
                Self::is_in(item, whole, fold, redacted)
            }
        }
    )+};
}

crate::fact::kind::for_scalars!(item_first);

/// Kinds that can hold some or all of the items of an `R`.
#[rule_macros::requirement]
pub trait Overlap<'a, R: Kind<'a>>: Kind<'a> {
    /// Whether it holds one of them, or each.
    fn overlap(whole: &Self::Data, parts: &R::Data, how: Overlapping, redacted: &mut bool) -> Fallible<bool>;
}

/// Which overlap is asked for.
#[derive(Clone, Copy)]
pub struct Overlapping {
    every: bool,
    fold: bool,
}

impl<'a, K, R, I> Overlap<'a, R> for K
where
    K: Contains<'a, I>,
    R: Items<'a, Source: Source<'a, Item = I>>,
    I: Kind<'a>,
{
    #[inline]
    fn overlap(whole: &K::Data, parts: &R::Data, how: Overlapping, redacted: &mut bool) -> Fallible<bool> {
        let mut betrayed = false;
        let decided = some_item(&R::items(parts.clone())?, redacted, |part| {
            Ok(part.map_or(Ok(false), |part| K::contains(whole, part, how.fold, &mut betrayed))? != how.every)
        });
        *redacted |= betrayed;
        Ok(decided? != how.every)
    }
}

impl Cx<'_> {
    /// A test that may meet redacted items on its way.
    #[inline(always)]
    fn search<'a, L: Kind<'a>, R: Kind<'a>>(
        self,
        node: NodeId,
        left: Value<'a, L>,
        right: Value<'a, R>,
        holds: impl FnOnce(&L::Data, &R::Data, bool, &mut bool) -> Fallible<bool>,
    ) -> Value<'a, boolean> {
        let mut redacted = false;
        let result = self.decide(
            node,
            &left,
            &right,
            #[inline(always)]
            |left, right| holds(left, right, self.folds_case(), &mut redacted),
        );
        self.conclude(node, result.redacted_if(redacted), move || vec![left.shown(), right.shown()])
    }

    /// `in`.
    #[inline(always)]
    pub fn is_in<'a, L: Member<'a, R>, R: Kind<'a>>(
        self,
        node: NodeId,
        (item, whole): Operands<'a, L, R>,
    ) -> Value<'a, boolean> {
        self.search(
            node,
            item,
            whole,
            #[inline(always)]
            |left, right, fold, redacted| L::is_in(left, right, fold, redacted),
        )
    }

    /// `contains`.
    #[inline(always)]
    pub fn contains<'a, L: Contains<'a, R>, R: Kind<'a>>(
        self,
        node: NodeId,
        (whole, part): Operands<'a, L, R>,
    ) -> Value<'a, boolean> {
        self.search(
            node,
            whole,
            part,
            #[inline(always)]
            |left, right, fold, redacted| L::contains(left, right, fold, redacted),
        )
    }

    /// `eitherIn(a, b)`.
    #[inline]
    pub fn either_in<'a, L: EitherIn<'a, R>, R: Kind<'a>>(
        self,
        node: NodeId,
        (left, right): Operands<'a, L, R>,
    ) -> Value<'a, boolean> {
        self.search(node, left, right, L::either_in)
    }

    /// `contains any of`.
    #[inline]
    pub fn contains_any<'a, L: Overlap<'a, R>, R: Kind<'a>>(
        self,
        node: NodeId,
        (whole, parts): Operands<'a, L, R>,
    ) -> Value<'a, boolean> {
        self.search(node, whole, parts, |whole, parts, fold, redacted| {
            L::overlap(whole, parts, Overlapping { every: false, fold }, redacted)
        })
    }

    /// `contains all of`.
    #[inline]
    pub fn contains_all<'a, L: Overlap<'a, R>, R: Kind<'a>>(
        self,
        node: NodeId,
        (whole, parts): Operands<'a, L, R>,
    ) -> Value<'a, boolean> {
        self.search(node, whole, parts, |whole, parts, fold, redacted| {
            L::overlap(whole, parts, Overlapping { every: true, fold }, redacted)
        })
    }
}
