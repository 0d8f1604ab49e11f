//! The checks that have failed in one evaluation.

use std::cell::{Cell, OnceCell};

use rule_core::typecheck::Shape;

use super::apply::Site;
use super::blame::{Blamed, PathParts, whole_path};
use super::cx::{Cx, NodeId};
use super::finding::Finding;
use super::nested::Carried;
use super::program::{Answer, Program, Subjects};
use super::state::{Now, OpenAs};

use crate::fact::kind::boolean;
use crate::fact::{Kind, Value};
use crate::trace::Outcome;

/// A thin pointer, so that checks that pass have one word to set and test.
type List = Option<Box<Vec<Finding>>>;

/// The findings of one set of checks. `explain` gathers none, as its steps say more.
pub struct Findings {
    list: Cell<List>,
    /// Whether the checks are being applied to a redacted value.
    is_concealed: bool,
}

/// What a set of checks gives.
pub struct ChecksResult {
    /// Worked out only for a trace.
    pub(crate) verdict: bool,
    list: List,
}

impl Findings {
    /// Whether a check needs a finding.
    #[cfg_attr(optimized, inline(always))]
    pub fn wants(&self, cx: Cx<'_>, check: &Value<'_, boolean>) -> bool {
        !cx.is_tracing() & ((check.verdict() != Some(true)) | cx.has_failed())
    }

    /// Starts the finding of a failed check, to fill in and then [`add`](Self::add).
    #[cfg_attr(optimized, inline(always))]
    pub fn start(&self, cx: Cx<'_>, entry: NodeId, name: &'static str, check: &Value<'_, boolean>) -> Box<Finding> {
        let mut finding = Finding::blank();
        (finding.entry, finding.is_concealed) = (Some(entry), self.is_concealed);
        finding.describe(name, check.verdict(), cx.take_failure());
        finding
    }

    /// Keeps a finding.
    #[cold]
    #[inline(never)]
    #[allow(clippy::boxed_local)] // Freeing the box here keeps that code out of every caller.
    pub fn add(&self, finding: Box<Finding>) {
        self.change(|list| list.push(*finding));
    }

    /// The path that `find` gives, cached in `found`. `None` for a redacted subject, as the path depends on data.
    #[cfg_attr(optimized, inline(always))]
    pub fn search<'p>(
        &self,
        found: &'p OnceCell<Option<String>>,
        find: impl FnOnce() -> Option<String>,
    ) -> Option<&'p str> {
        if self.is_concealed { None } else { found.get_or_init(find).as_deref() }
    }

    /// An empty list, for the findings of checks inside these.
    #[cfg_attr(optimized, inline(always))]
    #[must_use]
    pub fn inner(&self) -> Self {
        Self { list: Cell::new(None), is_concealed: self.is_concealed }
    }

    /// Whether there are any, which for inner checks that pass can be warnings.
    #[cfg_attr(optimized, inline(always))]
    pub fn has_any(&self) -> bool {
        self.count() > 0
    }

    /// Keeps the findings of the `inner` checks, whose subjects are at `paths`, or `outer` if there are none.
    #[cold]
    #[inline(never)]
    pub fn add_nested(&self, outer: Box<Finding>, inner: &Self, applies: Value<'_, boolean>, paths: &[PathParts<'_>]) {
        let Some(mut found) = inner.list.take() else { return self.add(outer) };
        let paths = Vec::from_iter(paths.iter().copied().map(whole_path));
        let moved = |field: Blamed| Some(paths.get(field.subject)?.as_ref()?).map(|path| field.inside(path));
        for finding in found.iter_mut() {
            finding.fields = finding.fields.drain(..).filter_map(moved).filter(|field| !field.is_empty()).collect();
            if finding.fields.is_empty() {
                finding.fields.clone_from(&outer.fields);
            }
            finding.drop_repeated_fields();
            outer.values.iter().for_each(|(name, value)| finding.keep_value(name, value.clone()));
            finding.entry = outer.entry.filter(|_| !finding.is_warning);
            finding.is_warning |= outer.is_warning;
            if finding.outcome == Outcome::False && applies.verdict().is_none() {
                finding.outcome = Outcome::Unknown;
            }
        }
        self.change(|list| list.append(&mut found));
    }

    /// For a redacted list, whose length a finding for each item would tell. Of the findings after the `earlier` ones,
    /// those from `latest` on are of one item. Keeps the warnings of one item only, and says whether a check has
    /// failed.
    #[cold]
    pub(crate) fn thin_out(&self, earlier: usize, latest: usize) -> bool {
        let mut has_failed = false;
        self.change(|list| {
            let last = list.split_off(latest.min(list.len()));
            list.extend(last.into_iter().filter(|finding| latest == earlier || !finding.is_warning));
            has_failed = list.iter().skip(earlier).any(|finding| !finding.is_warning);
        });
        has_failed
    }

    /// What the checks give, once all have run.
    #[cfg_attr(optimized, inline(always))]
    pub fn answer(self, cx: Cx<'_>, all: Value<'_, boolean>) -> Answer<ChecksResult> {
        cx.report_missing(all.provenance.missing);
        let value = all.verdict().map(|verdict| ChecksResult { verdict, list: self.list.into_inner() });
        Answer { value, redacted: all.provenance.redacted }
    }

    #[inline]
    pub(crate) fn count(&self) -> usize {
        let list = self.list.take();
        let count = list.as_ref().map_or(0, |list| list.len());
        std::mem::forget(self.list.replace(list));
        count
    }

    #[cold]
    pub(crate) fn truncate(&self, count: usize) {
        self.change(|list| list.truncate(count));
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn is_concealed(&self) -> bool {
        self.is_concealed
    }

    fn change(&self, change: impl FnOnce(&mut Vec<Finding>)) {
        let mut list = self.list.take().unwrap_or_default();
        change(&mut list);
        self.list.set(Some(list).filter(|list| !list.is_empty()));
    }
}

impl Cx<'_> {
    /// The data of a value that a path depends on, unless it is redacted or has failed. A failure is dropped.
    pub(crate) fn reveal<'a, K: Kind<'a>>(self, value: &Value<'a, K>) -> Option<K::Data> {
        let has_not_failed = self.take_failure().is_none();
        value.data().filter(|_| has_not_failed && !value.provenance.redacted).cloned()
    }

    /// An empty list, for the findings of the checks that are starting.
    #[cfg_attr(optimized, inline(always))]
    pub fn findings(self) -> Findings {
        Findings { list: Cell::new(None), is_concealed: self.is_on_redacted_subject() }
    }
}

impl<A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Program<ChecksResult, A, B, C, D> {
    /// Runs the checks. Each takes its own failure, so none is left to end the evaluation.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn findings(&self, now: Now, subjects: Subjects<'_, A, B, C, D>) -> List {
        self.evaluate(now, OpenAs::Unknown, subjects).ok()??.list
    }

    /// Runs the checks, whose subjects have these `shapes`, as a condition of another rule. Their findings go to
    /// `wanted`.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn nested_checks(
        &self,
        site: Site<'_>,
        subjects: Subjects<'_, A, B, C, D>,
        shapes: &[Shape],
        wanted: Option<&Findings>,
    ) -> Carried<bool> {
        let (node_table, is_concealed) =
            (self.about.node_table, site.redacted || wanted.is_some_and(Findings::is_concealed));
        let read = |found| match found {
            Some(ChecksResult { list: Some(list), .. }) => {
                inner_verdict(site.cx, list, (node_table, shapes), is_concealed, wanted)
            }
            found => found.map(|found| found.verdict),
        };
        self.nested(Site { cx: site.cx.on_subject(is_concealed), ..site }, subjects, None, read)
    }
}

/// The verdict of inner checks that have these findings.
#[cold]
#[inline(never)]
#[allow(clippy::box_collection)] // See `List`.
fn inner_verdict(
    cx: Cx<'_>,
    mut list: Box<Vec<Finding>>,
    (node_table, shapes): (&'static str, &[Shape]),
    is_concealed: bool,
    wanted: Option<&Findings>,
) -> Option<bool> {
    let mut verdict = Some(true);
    for finding in list.iter_mut() {
        finding.fields.iter_mut().for_each(|field| field.point(shapes));
        finding.failure = finding.failure.take().map(|failure| failure.leaving(node_table, is_concealed));
        if finding.is_warning {
            continue;
        }
        if let (Some(failure), Outcome::Error) = (&finding.failure, finding.outcome) {
            cx.amend_failure(|earlier| Some(failure.again(earlier)));
        }
        verdict = (verdict == Some(false) || finding.outcome == Outcome::False).then_some(false);
    }
    if let Some(wanted) = wanted {
        wanted.list.set(Some(list));
    }
    verdict
}
