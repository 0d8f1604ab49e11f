//! Going through the rows of a decision.

use std::any::Any;

use super::apply::Site;
use super::copies::operator;
use super::cx::{Cx, NodeId};
use super::fault::Fault;
use super::giving::{Row, RowResult};
use super::nested::Carried;
use super::program::{Answer, Program, Subjects};
use super::state::Sink;
use crate::fact::kind::boolean;
use crate::fact::{Fact, MissingPaths, Provenance, Value};
use crate::trace::Outcome;

/// What a decision gives.
pub struct Decided<T> {
    pub(crate) value: T,
    /// Whether no unknown row could have changed the value.
    pub(crate) is_sure: bool,
}

impl<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Program<Decided<T>, A, B, C, D> {
    /// Runs the decision inside another rule.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn nested_decision(
        &self,
        site: Site<'_>,
        subjects: Subjects<'_, A, B, C, D>,
        sink: Option<&dyn Sink>,
    ) -> Carried<T>
    where
        T: for<'b> Fact<'b>,
    {
        self.nested(
            site,
            subjects,
            sink,
            #[cfg_attr(optimized, inline(always))]
            |decided| {
                let is_used = decided.as_ref().is_some_and(|decided| decided.is_sure) || site.cx.meet_open();
                decided.filter(|_| is_used).map(|decided| decided.value)
            },
        )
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

/// The results of a `#[collect]` decision.
pub struct Collected<'s, T> {
    results: Vec<T>,
    sink: Option<&'s dyn Sink>,
}

impl<T: Any> Gather for Collected<'_, T> {
    type Item = T;
    type Output = Vec<T>;
    const IS_EVERY: bool = true;

    #[cfg_attr(optimized, inline(always))]
    fn put(&mut self, item: T) {
        match self.sink {
            Some(sink) => sink.put(&item),
            None => {
                // Growing it in place would keep all of `Rows` in memory, where the optimizer loses track of the sink.
                let mut results = std::mem::take(&mut self.results);
                results.push(item);
                self.results = results;
            }
        }
    }

    #[cfg_attr(optimized, inline(always))]
    fn finish(self) -> Option<Vec<T>> {
        Some(self.results)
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
pub struct Rows<G, const UNIQUE: bool> {
    gathered: G,
    /// The name of the last row that held.
    fired: Option<&'static str>,
    has_reached_otherwise: bool,
    uncertain: Uncertainty,
    provenance: Provenance,
}

impl<G: Gather, const UNIQUE: bool> Rows<G, UNIQUE> {
    /// Takes a row and whether it holds.
    #[cfg_attr(optimized, inline(always))]
    pub fn start(&mut self, cx: Cx<'_>, row: Row, holds: Value<'_, boolean>) -> RowResult {
        let rows = self;
        operator!(|cx, rows, row, holds| {
            let ((node, _, name, _), verdict) = (row, cx.branch(&holds));
            rows.provenance.redacted |= holds.provenance.redacted;
            cx.tolerate(node, &holds);
            let is_due = match (verdict, rows.fired) {
                (Some(true), Some(earlier)) if UNIQUE => {
                    cx.check::<()>(node, false, Err(several_rows(earlier, name))).is_some()
                }
                _ => verdict == Some(true),
            };
            let holds = Value::of(holds.verdict(), holds.provenance);
            RowResult { is_due, row, verdict, holds, redacted: rows.provenance.redacted, ..cx.formula_result() }
        })
    }

    /// Takes the result of a row, if it is due and has not failed. Says whether to go on.
    #[cfg_attr(optimized, inline(always))]
    pub fn end_row(&mut self, cx: Cx<'_>, giving: &RowResult, item: Option<G::Item>) -> bool {
        let rows = self;
        operator!(|cx, rows, giving, item| {
            let RowResult { is_due, row: (node, _, name, result), verdict, .. } = *giving;
            if let Some(item) = item {
                rows.gathered.put(item);
            }
            match (verdict, rows.uncertain) {
                _ if is_due => rows.fire(cx, giving),
                (None, Uncertainty::None) => rows.uncertain = Uncertainty::One(result),
                (None, Uncertainty::One(other)) if other != result => rows.uncertain = Uncertainty::Several,
                _ => {}
            }
            cx.name_step(node, move || name);
            let holds = cx.conclude(node, giving.holds.clone(), ());
            rows.provenance.missing = cx.union(rows.provenance.missing, holds.provenance.missing);
            !cx.has_failed() && (verdict != Some(true) || UNIQUE || G::IS_EVERY)
        })
    }

    #[cfg_attr(optimized, inline(always))]
    fn fire(&mut self, cx: Cx<'_>, giving: &RowResult) {
        let (_, index, name, result) = giving.row;
        (self.fired, self.provenance.redacted) = (Some(name), giving.redacted);
        cx.trace(move |recorder| recorder.fire(index, name));
        if giving.is_open {
            self.uncertain = Uncertainty::OpenResult;
            self.provenance.missing = cx.union(self.provenance.missing, giving.missing);
        } else if self.uncertain == Uncertainty::One(result) && !G::IS_EVERY {
            self.uncertain = Uncertainty::None;
        }
    }

    /// Says whether `otherwise` holds, as it does if no other row has.
    #[cfg_attr(optimized, inline(always))]
    pub fn reach_otherwise(&mut self, cx: Cx<'_>) -> bool {
        self.has_reached_otherwise = self.fired.is_none() && !cx.has_failed();
        self.has_reached_otherwise
    }

    /// What the decision `node` gives. `nothing` is its value if no row holds.
    #[cfg_attr(optimized, inline(always))]
    pub fn end(self, cx: Cx<'_>, node: NodeId, nothing: Option<G::Output>) -> Answer<Decided<G::Output>> {
        let Self { gathered, fired, has_reached_otherwise, uncertain, provenance } = self;
        // In a unique decision a row that holds rules out the unknown rows, but `otherwise` does not.
        let is_sure = uncertain == Uncertainty::None
            || UNIQUE && uncertain != Uncertainty::OpenResult && fired.is_some() && !has_reached_otherwise;
        let value = gathered.finish().or(nothing);
        if value.is_none() && is_sure {
            cx.check::<()>(node, false, Err(Fault::NoRow));
        }
        if cx.is_tracing() {
            cx.record_decision(node, fired.is_some(), is_sure, provenance);
        }
        Answer { value: value.map(|value| Decided { value, is_sure }), redacted: provenance.redacted }
    }

    /// Notes that a redacted field has a say in which rows are tried.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn conceal_if(&mut self, redacted: bool) {
        self.provenance.redacted |= redacted;
    }
}

#[cold]
fn several_rows(first: &'static str, second: &'static str) -> Fault {
    Fault::SeveralRows(Box::new([first, second]))
}

impl Cx<'_> {
    /// What a `#[collect]` decision gathers its results in. `sink` is from [`Cx::sink`].
    #[cfg_attr(optimized, inline(always))]
    pub fn collected<T>(self, sink: Option<&dyn Sink>) -> Collected<'_, T> {
        Collected { results: Vec::new(), sink }
    }

    /// Starts a decision.
    #[cfg_attr(optimized, inline(always))]
    pub fn rows<const UNIQUE: bool, G: Gather>(self, gathered: G) -> Rows<G, UNIQUE> {
        self.assume_no_failure();
        Rows {
            gathered,
            fired: None,
            has_reached_otherwise: false,
            uncertain: Uncertainty::None,
            provenance: Provenance::NONE,
        }
    }

    #[cold]
    #[inline(never)]
    fn record_decision(self, node: NodeId, has_fired: bool, is_sure: bool, provenance: Provenance) {
        let outcome = if has_fired { Outcome::Value } else { Outcome::of(is_sure.then_some(false)) };
        let given = self.trace(|recorder| recorder.given(node as usize));
        self.finish_step(node, outcome, provenance, Vec::from_iter(given.filter(|given| !given.is_empty())));
        self.report_missing(if is_sure { MissingPaths::UNNAMED } else { provenance.missing });
    }

    /// Gives the step of the row or the result `node` its text.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn name_step<T: AsRef<str>>(self, node: NodeId, text: impl FnOnce() -> T) {
        self.trace(move |recorder| recorder.set_text(node as usize, text().as_ref()));
    }

    /// Takes back the step of the row that was added last.
    #[inline]
    pub(crate) fn forget_row(self) {
        self.trace(|recorder| recorder.forget_last());
    }
}
