//! `==` on two lists, item by item.

use crate::engine::{Cx, Fallible, NodeId, Walk};
use crate::fact::kind::{boolean, list};
use crate::fact::{Data, Kind, Value};
use crate::ops::{Equal, Same, Source};

#[diagnostic::do_not_recommend]
impl<'a, A: Source<'a, Item: Equal<'a, B::Item>>, B: Source<'a>> Same<'a, list<B>> for list<A> {
    fn same(cx: Cx<'_>, node: NodeId, left: &Value<'a, Self>, right: &Value<'a, list<B>>) -> Value<'a, boolean> {
        let equal = |left: &_, right: &_| A::Item::equal(left, right, cx.folds_case());
        cx.explore(node, left, right, |site, left, right| {
            site.walk(|walk| {
                walk.keep_key_order();
                let verdict = match (random_access(left), random_access(right)) {
                    (_, Some((length, nth))) => compared(walk, left, length, nth, equal),
                    (Some((length, nth)), _) => compared(walk, right, length, nth, |right, left| equal(left, right)),
                    // Two walks cannot run side by side.
                    (None, None) => {
                        let mut collected = Vec::new();
                        right.each(walk, |_, _, item| {
                            collected.push(item);
                            true
                        });
                        compared(walk, left, collected.len(), |index| collected.get(index).cloned(), equal)
                    }
                };
                Value::new(verdict)
            })
        })
    }
}

/// An item, unless the list ends before it.
type Nth<'a, K> = Option<Value<'a, K>>;

/// The length of a list and a function from index to item, if the items can be reached without a walk.
fn random_access<'a, S: Source<'a>>(source: &S) -> Option<(usize, impl Fn(usize) -> Nth<'a, S::Item>)> {
    source.nth(0).ok()?;
    Some((source.length()?, |index| source.nth(index).ok()))
}

/// False if the lengths or two items differ, and otherwise unknown if an item is null.
fn compared<'a, S: Source<'a>, K: Kind<'a>>(
    walk: &mut Walk<'_>,
    walked: &S,
    length: usize,
    nth: impl Fn(usize) -> Nth<'a, K>,
    equal: impl Fn(&Data<'a, S::Item>, &K::Data) -> Fallible<bool>,
) -> Option<bool> {
    if walked.length().is_some_and(|walked_length| walked_length != length) {
        return Some(false);
    }
    let (mut count, mut has_null) = (0, false);
    let is_alike = walked.each(walk, |walk, _, item| {
        let Some(other) = nth(count).filter(|_| count < length) else { return false };
        count += 1;
        match (walk.read(item), walk.read(other)) {
            (Some(item), Some(other)) => walk.check(equal(&item, &other)) == Some(true),
            _ => {
                has_null = true;
                walk.has_not_failed()
            }
        }
    });
    if is_alike && count == length { (!has_null).then_some(true) } else { Some(false) }
}
