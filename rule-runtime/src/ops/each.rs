//! The `for` of a check, which tests every item.

use super::items::{Place, Source};
use crate::engine::{Cx, Findings, Listing, NodeId, PathParts, Selection, whole_path};
use crate::fact::kind::{boolean, list};
use crate::fact::{Kind, Value};

/// Where an item is stored, or `None` if that would reveal a redacted field.
#[derive(Clone, Copy)]
pub struct At<P>(Option<P>);

impl<P: Place> At<P> {
    /// The path of the item in the list at `owner`, followed by `steps`.
    #[cold]
    #[inline(never)]
    pub fn path(self, owner: PathParts<'_>, steps: &str) -> Option<String> {
        let owner = whole_path(owner)?;
        Some(self.0.map(|place| place.stored_at(&owner)).unwrap_or(owner) + steps)
    }

    /// Forgets the place if `is_redacted` is true.
    #[cfg_attr(optimized, inline(always))]
    #[must_use]
    pub fn hidden_if(self, is_redacted: bool) -> Self {
        Self(self.0.filter(|_| !is_redacted))
    }

    /// The item's index in a list that the rule writes out.
    #[cold]
    pub fn position(self) -> Option<usize> {
        self.0?.stored_position()
    }
}

/// The nodes of a `for` and of its item, and what its items report to.
type Entry<'e> = (NodeId, NodeId, &'e Findings, &'e Selection);

/// The code that checks one item of an `S`.
type Check<'f, 'a, 'c, S> =
    dyn Fn(Cx<'c>, Value<'a, <S as Source<'a>>::Item>, At<<S as Source<'a>>::Place>) -> Value<'a, boolean> + 'f;

impl<'c> Cx<'c> {
    /// Runs `check` on every item. In the node table, the node `item` stands for each of them.
    ///
    /// Outside a trace the items report their own failures, and the result is true if the list could be walked.
    #[inline(always)]
    pub fn check_each<'a, S: Source<'a, Item = K>, K: Kind<'a>>(
        self,
        entry: Entry<'_>,
        items: Value<'a, list<S>>,
        check: impl Fn(Self, Value<'a, K>, At<S::Place>) -> Value<'a, boolean>,
    ) -> Value<'a, boolean> {
        match cfg!(optimized) {
            true if self.is_tracing() => {
                self.check_each_shared(entry, items, &|cx, item, at| check(cx.traced(), item, at))
            }
            true => self.check_each_inline::<false, S>(entry, items, check),
            false => self.check_each_shared(entry, items, &check),
        }
    }

    /// One copy serves all the checks that go through the same kind of list.
    #[inline(never)]
    fn check_each_shared<'a, S: Source<'a>>(
        self,
        entry: Entry<'_>,
        items: Value<'a, list<S>>,
        check: &Check<'_, 'a, 'c, S>,
    ) -> Value<'a, boolean> {
        self.check_each_inline::<true, S>(entry, items, check)
    }

    /// Without `MAY_TRACE`, rustc generates no second copy of `check` for the trace.
    #[cfg_attr(optimized, inline(always))]
    fn check_each_inline<'a, const MAY_TRACE: bool, S: Source<'a>>(
        self,
        (node, item, findings, selection): Entry<'_>,
        items: Value<'a, list<S>>,
        check: impl Fn(Self, Value<'a, S::Item>, At<S::Place>) -> Value<'a, boolean>,
    ) -> Value<'a, boolean> {
        let (mut tally, mut listing, earlier) = (self.tally(), Listing::default(), findings.count());
        self.site(node).walk_with(
            items,
            #[cfg_attr(optimized, inline(always))]
            |walk, source| {
                loop {
                    source.each(
                        walk,
                        #[cfg_attr(optimized, inline(always))]
                        |walk, place, value| {
                            let value = walk.hand_on(value);
                            let is_concealed = walk.is_concealed() || findings.is_concealed();
                            let at = At(Some(place).filter(|_| !is_concealed));
                            if MAY_TRACE && self.is_tracing() {
                                let (mut only, test) = (self.all(), |cx| check(cx, value.clone(), at));
                                listing.add(self, &mut only, item, &|path| place.name(path), &test);
                                walk.conceal_if(selection.is_redacted());
                                return tally.add(self, only.result(self));
                            }
                            let latest = if is_concealed { findings.count() } else { earlier };
                            tally.add(self, check(self, value, at));
                            walk.conceal_if(selection.is_redacted());
                            !((is_concealed || walk.is_concealed())
                                && findings.count() > earlier
                                && findings.thin_out(earlier, latest))
                        },
                    );
                    // Sorting a hash map allocates, so it waits until there are failures to put in order.
                    if !S::IS_HASHED || walk.is_in_key_order() || findings.count() == earlier && walk.has_not_failed() {
                        return tally.result(self);
                    }
                    findings.truncate(earlier);
                    walk.defer_failure();
                    walk.sort_keys();
                }
            },
        )
    }
}
