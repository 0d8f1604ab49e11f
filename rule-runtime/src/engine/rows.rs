//! Going through the rows of a decision.

use super::apply::Site;
use super::cx::{Cx, NodeId};
use super::fault::{Fallible, Fault};
use super::program::{Answer, Program, Subjects};
use crate::fact::kind::boolean;
use crate::fact::{Kind, MissingPaths, Owned, Provenance, REDACTED, Value};
use crate::trace::Outcome;

/// A row's node, its name, and a number that it shares with the rows whose result is written alike.
pub type Row = (NodeId, &'static str, u32);

/// What a decision gives.
pub struct Decided<T> {
    pub(crate) value: T,
    /// Whether no unknown row could have changed the value.
    pub(crate) is_sure: bool,
}

impl<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Program<Decided<T>, A, B, C, D> {
    /// Runs the decision inside another rule.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn nested_decision<'a>(&self, site: Site<'_>, subjects: Subjects<'_, A, B, C, D>) -> Value<'a, T::Kind>
    where
        T: Owned<'a>,
    {
        self.nested_as(site, subjects, |decided| {
            let is_used = decided.as_ref().is_some_and(|decided| decided.is_sure) || site.cx.meet_open();
            Value::new(decided.filter(|_| is_used).map(|decided| decided.value))
        })
    }
}

/// How the results of the rows that hold become a decision's value.
pub trait Gather {
    /// The result of one row.
    type Item;
    /// The decision's value.
    type Output;

    /// Whether every row that holds counts.
    const IS_EVERY: bool = false;

    /// Takes the result of a row.
    fn put(&mut self, item: Self::Item);

    /// The value, if there is one.
    fn finish(self) -> Option<Self::Output>;
}

impl<T> Gather for Option<T> {
    type Item = T;
    type Output = T;

    #[cfg_attr(optimized, inline(always))]
    fn put(&mut self, item: T) {
        *self = Some(item);
    }

    #[cfg_attr(optimized, inline(always))]
    fn finish(self) -> Self {
        self
    }
}

impl<T> Gather for Vec<T> {
    type Item = T;
    type Output = Self;

    const IS_EVERY: bool = true;

    #[cfg_attr(optimized, inline(always))]
    fn put(&mut self, item: T) {
        self.push(item);
    }

    #[cfg_attr(optimized, inline(always))]
    fn finish(self) -> Option<Self> {
        Some(self)
    }
}

/// How many different results the unknown rows so far would give.
#[derive(Clone, Copy, PartialEq)]
enum Uncertainty {
    None,
    One(u32),
    Several,
    /// A row holds, but its result is that of an open decision.
    OpenResult,
}

/// A decision that is being made.
pub struct Rows<'c, G, const UNIQUE: bool> {
    cx: Cx<'c>,
    gathered: G,
    /// The name of the last row that held.
    fired: Option<&'static str>,
    uncertain: Uncertainty,
    provenance: Provenance,
}

/// The result of one row, while it is being worked out.
pub struct RowResult<'c> {
    cx: Cx<'c>,
    /// Whether a redacted field has had a say in the result, or in the choice of its row.
    redacted: bool,
    /// The missing paths, if the result needs a decision that is open.
    open: Option<MissingPaths>,
}

impl RowResult<'_> {
    /// Like [`RowResult::give`], for a result that is computed and so may be unknown.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn give_computed<'a, K: Kind<'a>, T>(
        &mut self,
        node: NodeId,
        value: Value<'a, K>,
        convert: impl FnOnce(Option<K::Data>) -> Fallible<T>,
    ) -> Option<T> {
        if !self.cx.is_left_open(&value) {
            return self.give(node, value, convert);
        }
        self.redacted |= value.provenance.redacted;
        self.open = Some(self.cx.finish_step(node, Outcome::Unknown, value.provenance, Vec::new()));
        None
    }

    /// The result `node`, or one field of it. `convert` is given `None` for null.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn give<'a, K: Kind<'a>, T>(
        &mut self,
        node: NodeId,
        value: Value<'a, K>,
        convert: impl FnOnce(Option<K::Data>) -> Fallible<T>,
    ) -> Option<T> {
        let (cx, value) = (self.cx, value.redacted_if(self.redacted));
        let (redacted, shown) = (value.provenance.redacted, cx.shown(&value));
        self.redacted = redacted;
        let result = cx.check(node, redacted, convert(cx.known(node, redacted, value.content)));
        if cx.is_tracing() {
            cx.finish_step(node, Outcome::Value, Provenance::NONE, Vec::from_iter(shown));
        }
        result.filter(|_| !cx.has_failed())
    }

    /// Records that the result is the variant `name`, whose fields follow.
    #[cfg_attr(optimized, inline(always))]
    pub fn variant(&self, node: NodeId, name: &'static str) {
        if self.cx.is_tracing() {
            let shown = if self.redacted { REDACTED } else { name };
            self.cx.finish_step(node, Outcome::Value, Provenance::NONE, vec![shown.to_owned()]);
        }
    }

    /// Gives the step of the result `node` its text.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn call(&self, node: NodeId, text: impl FnOnce() -> String) {
        self.cx.trace(|recorder| recorder.set_text(node as usize, &text()));
    }
}

impl<'c, G: Gather, const UNIQUE: bool> Rows<'c, G, UNIQUE> {
    /// Takes a row and whether it holds, and says whether to go on. `give` works out its result.
    #[cfg_attr(optimized, inline(always))]
    pub fn add(
        &mut self,
        (node, name, result): Row,
        holds: Value<'_, boolean>,
        give: impl FnOnce(&mut RowResult<'c>) -> Option<G::Item>,
    ) -> bool {
        let (cx, verdict) = (self.cx, self.cx.branch(&holds));
        self.provenance.redacted |= holds.provenance.redacted;
        cx.tolerate(node, &holds);
        match (verdict, self.fired) {
            (Some(true), Some(earlier)) if UNIQUE => _ = cx.check::<()>(node, false, Err(several_rows(earlier, name))),
            (Some(true), _) => {
                let mut giving = RowResult { cx, redacted: self.provenance.redacted, open: None };
                if let Some(item) = give(&mut giving) {
                    self.gathered.put(item);
                }
                (self.fired, self.provenance.redacted) = (Some(name), giving.redacted);
                cx.trace(move |recorder| recorder.fire(name));
                if let Some(missing) = giving.open {
                    self.uncertain = Uncertainty::OpenResult;
                    self.provenance.missing = cx.union(self.provenance.missing, missing);
                } else if self.uncertain == Uncertainty::One(result) && !G::IS_EVERY {
                    self.uncertain = Uncertainty::None;
                }
            }
            (None, _) if self.uncertain == Uncertainty::None => self.uncertain = Uncertainty::One(result),
            (None, _) if matches!(self.uncertain, Uncertainty::One(other) if other != result) => {
                self.uncertain = Uncertainty::Several
            }
            _ => {}
        }
        cx.trace(move |recorder| recorder.set_text(node as usize, name));
        self.provenance.missing = cx.union(self.provenance.missing, cx.conclude(node, holds, ()).provenance.missing);
        !cx.has_failed() && (verdict != Some(true) || UNIQUE || G::IS_EVERY)
    }

    /// Like [`Rows::add`] for `otherwise`, which holds if no other row does.
    #[cfg_attr(optimized, inline(always))]
    pub fn otherwise(&mut self, row: Row, give: impl FnOnce(&mut RowResult<'c>) -> Option<G::Item>) -> bool {
        if self.fired.is_none() {
            self.add(row, Value::known(true), give);
            // In a unique decision a row that holds rules out the unknown rows, but `otherwise` does not.
            self.fired = self.fired.map(|_| OTHERWISE);
        }
        false
    }

    /// Takes the rows of one part of a decision that is too large to optimize as a whole.
    #[inline(never)]
    pub fn part(&mut self, rows: impl FnOnce(Cx<'c>, &mut Self) -> bool) -> bool {
        rows(self.cx.plain(), self)
    }

    /// What the decision `node` gives. `nothing` is its value if no row holds.
    #[cfg_attr(optimized, inline(always))]
    pub fn end(self, node: NodeId, nothing: Option<G::Output>) -> Answer<Decided<G::Output>> {
        let Self { cx, gathered, fired, uncertain, provenance } = self;
        let is_sure = uncertain == Uncertainty::None
            || UNIQUE && uncertain != Uncertainty::OpenResult && fired.is_some_and(|name| name != OTHERWISE);
        let value = gathered.finish().or(nothing);
        if value.is_none() && is_sure {
            cx.check::<()>(node, false, Err(Fault::NoRow));
        }
        if cx.is_tracing() {
            cx.record_decision(node, fired.is_some(), is_sure, provenance);
        }
        Answer { value: value.map(|value| Decided { value, is_sure }), redacted: provenance.redacted }
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn cx(&self) -> Cx<'c> {
        self.cx
    }

    /// Notes that a redacted field has a say in which rows are tried.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn conceal_if(&mut self, redacted: bool) {
        self.provenance.redacted |= redacted;
    }
}

const OTHERWISE: &str = "otherwise";

#[cold]
fn several_rows(first: &'static str, second: &'static str) -> Fault {
    Fault::SeveralRows(Box::new([first, second]))
}

impl<'c> Cx<'c> {
    /// Starts a decision.
    #[cfg_attr(optimized, inline(always))]
    pub fn rows<const UNIQUE: bool, G: Gather + Default>(self) -> Rows<'c, G, UNIQUE> {
        self.assume_no_failure();
        let gathered = G::default();
        Rows { cx: self, gathered, fired: None, uncertain: Uncertainty::None, provenance: Provenance::NONE }
    }

    #[cold]
    #[inline(never)]
    fn record_decision(self, node: NodeId, has_fired: bool, is_sure: bool, provenance: Provenance) {
        let outcome = if has_fired { Outcome::Value } else { Outcome::of(is_sure.then_some(false)) };
        let given = self.trace(|recorder| recorder.given(node as usize));
        self.finish_step(node, outcome, provenance, Vec::from_iter(given.filter(|given| !given.is_empty())));
        self.report_missing(if is_sure { MissingPaths::UNNAMED } else { provenance.missing });
    }

    /// Takes back the step of the row that was added last.
    #[inline]
    pub(crate) fn forget_row(self) {
        self.trace(|recorder| recorder.forget_last());
    }
}
