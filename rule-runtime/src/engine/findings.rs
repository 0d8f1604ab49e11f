//! The checks that have failed in one evaluation, and their messages.

use std::cell::{Cell, OnceCell};
use std::collections::HashSet;

use rule_core::quoting::escape_controls;

use super::apply::Site;
use super::cx::Cx;
use super::program::{Answer, Program, Subjects};
use super::state::{EvalFailure, Now, OpenAs};
use crate::error::Error;
use crate::fact::kind::boolean;
use crate::fact::{Kind, REDACTED, Value};
use crate::trace::Outcome;

/// One check that has failed.
pub struct Finding {
    pub(crate) name: &'static str,
    pub(crate) outcome: Outcome,
    pub(crate) message: String,
    pub(crate) fields: Vec<String>,
    failure: Option<Box<EvalFailure>>,
    is_concealed: bool,
}

/// The start of a path (`None` if the value's location is unknown), and the rest of the path.
pub type PathParts<'p> = (Option<&'p str>, &'p str);

/// The start of a path in the first subject is empty, so its first field needs no dot.
pub(crate) fn whole_path((start, rest): PathParts<'_>) -> Option<String> {
    start.map(|start| [start, if start.is_empty() { rest.trim_start_matches('.') } else { rest }].concat())
}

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

impl Finding {
    /// The optimizer moves failure code aside only after a cold call that cannot unwind, hence `extern "C"`.
    #[cold]
    #[inline(never)]
    extern "C" fn blank() -> Box<Self> {
        let (name, message, fields, failure, is_concealed) = Default::default();
        Box::new(Self { name, outcome: Outcome::False, message, fields, failure, is_concealed })
    }

    #[inline(never)]
    fn describe(&mut self, name: &'static str, verdict: Option<bool>, failure: Option<Box<EvalFailure>>) {
        self.outcome = if failure.is_some() { Outcome::Error } else { Outcome::of(verdict) };
        (self.name, self.failure) = (name, failure);
    }

    /// Appends words of the message.
    #[cold]
    #[inline(never)]
    pub fn write(&mut self, words: &str) {
        self.message.push_str(words);
    }

    /// Appends the value of a placeholder.
    #[cfg_attr(optimized, inline(always))]
    pub fn show<'a, K: Kind<'a>>(&mut self, cx: Cx<'_>, value: Value<'a, K>) {
        self.print(value, cx.take_failure());
    }

    #[cold]
    #[inline(never)]
    fn print<'a, K: Kind<'a>>(&mut self, value: Value<'a, K>, failure: Option<Box<EvalFailure>>) {
        let mut text = String::new();
        match value.data() {
            _ if self.is_concealed || value.provenance.redacted => text.push_str(REDACTED),
            _ if failure.is_some() => text.push_str("[error]"),
            Some(data) => K::print(data, &mut text),
            None => value.show(&mut text),
        }
        self.message.push_str(&escape_controls(&text));
        self.failure = self.failure.take().or(failure);
    }

    /// Adds a path to the fields, and says whether there was one.
    #[cold]
    #[inline(never)]
    pub fn reads(&mut self, path: PathParts<'_>) -> bool {
        self.fields.extend(whole_path(path));
        path.0.is_some()
    }

    /// Keeps the first of each field.
    #[cold]
    #[inline(never)]
    pub fn drop_repeated_fields(&mut self) {
        let mut seen = HashSet::new();
        self.fields.retain(|field| seen.insert(field.clone()));
    }

    /// Takes out the error, if there is one. `node_table` is that of the outermost checks.
    pub(crate) fn take_error(&mut self, node_table: &'static str) -> Option<Error> {
        self.failure.take().map(|failure| failure.into_error(node_table))
    }
}

impl Findings {
    /// Whether a check needs a finding.
    #[cfg_attr(optimized, inline(always))]
    pub fn wants(&self, cx: Cx<'_>, check: &Value<'_, boolean>) -> bool {
        !cx.is_tracing() & ((check.verdict() != Some(true)) | cx.has_failed())
    }

    /// Starts the finding of a failed check, to fill in and then [`add`](Self::add).
    #[cfg_attr(optimized, inline(always))]
    pub fn start(&self, cx: Cx<'_>, name: &'static str, check: &Value<'_, boolean>) -> Box<Finding> {
        let mut finding = Finding::blank();
        finding.is_concealed = self.is_concealed;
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

    /// Keeps the findings of the `inner` checks that were applied at `path`, or `outer` if there are none.
    #[cold]
    #[inline(never)]
    pub fn add_nested(&self, outer: Box<Finding>, inner: &Self, applies: Value<'_, boolean>, path: PathParts<'_>) {
        let (Some(mut found), path) = (inner.list.take(), whole_path(path)) else { return self.add(outer) };
        for finding in found.iter_mut() {
            match &path {
                Some(path) => {
                    for field in finding.fields.iter_mut().filter(|_| !path.is_empty()) {
                        *field = format!("{path}{}{field}", if field.starts_with('[') { "" } else { "." });
                    }
                }
                None => finding.fields.clear(),
            }
            if finding.fields.is_empty() {
                finding.fields.clone_from(&outer.fields);
            }
            if finding.outcome == Outcome::False && applies.verdict().is_none() {
                finding.outcome = Outcome::Unknown;
            }
        }
        self.change(|list| list.append(&mut found));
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

    /// Runs the checks as a condition of another rule. Their findings go to `wanted`.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn nested_checks<'a>(
        &self,
        site: Site<'_>,
        subjects: Subjects<'_, A, B, C, D>,
        wanted: Option<&Findings>,
    ) -> Value<'a, boolean> {
        let (node_table, is_concealed) = (self.node_table, site.redacted || wanted.is_some_and(Findings::is_concealed));
        let read = |found| match found {
            Some(ChecksResult { list: Some(list), .. }) => {
                Value::new(inner_verdict(site.cx, list, node_table, is_concealed, wanted))
            }
            found => Value::new(found.map(|found| found.verdict)),
        };
        self.nested_as(Site { cx: site.cx.on_subject(is_concealed), ..site }, subjects, read)
    }
}

/// The verdict of inner checks that have these findings: false or unknown.
#[cold]
#[inline(never)]
#[allow(clippy::box_collection)] // See `List`.
fn inner_verdict(
    cx: Cx<'_>,
    mut list: Box<Vec<Finding>>,
    node_table: &'static str,
    is_concealed: bool,
    wanted: Option<&Findings>,
) -> Option<bool> {
    for finding in list.iter_mut() {
        finding.failure = finding.failure.take().map(|failure| failure.leaving(node_table, is_concealed));
        if let (Some(failure), Outcome::Error) = (&finding.failure, finding.outcome) {
            cx.amend_failure(|earlier| Some(failure.again(earlier)));
        }
    }
    let is_false = list.iter().any(|finding| finding.outcome == Outcome::False);
    if let Some(wanted) = wanted {
        wanted.list.set(Some(list));
    }
    is_false.then_some(false)
}
