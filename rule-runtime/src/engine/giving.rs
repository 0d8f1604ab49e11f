//! Turning values into the result of a row or a formula, which may be a struct, a variant or a list of them.

use std::cell::Cell;

use super::apply::Site;
use super::cx::{Cx, NodeId};
use super::fault::Fallible;
use super::program::Answer;
use super::walk::Walk;
use crate::fact::kind::boolean;
use crate::fact::{Content, Kind, MissingPaths, Provenance, REDACTED, Value};
use crate::trace::Outcome;

/// A row's node, its index, its name, and a number that it shares with the rows whose result is written alike.
pub type Row = (NodeId, u32, &'static str, u32);

/// The conversion of one value into a result. A list needs it to go through its items.
#[derive(Clone, Copy)]
pub struct Giving<'g> {
    site: Site<'g>,
    is_redacted: &'g Cell<bool>,
}

impl<'g> Giving<'g> {
    /// Lets `run` go through a list. The result is redacted if an item is.
    pub(crate) fn walk(self, run: impl FnOnce(&mut Walk<'g>)) {
        let walked = self.site.walk(|walk| {
            run(walk);
            Value::<boolean>::null()
        });
        self.is_redacted.set(self.is_redacted.get() | walked.provenance.redacted);
    }
}

/// A result that is being put together: that of a formula, or of a row from `Rows::start` to `Rows::end_row`.
pub struct RowResult {
    /// Whether the row holds, so that its result is to be worked out.
    pub is_due: bool,
    pub(super) row: Row,
    /// Whether the row holds, unless its test has failed.
    pub(super) verdict: Option<bool>,
    pub(super) holds: Value<'static, boolean>,
    /// Whether a redacted field has had a say in the result, or in the choice of its row.
    pub(super) redacted: bool,
    /// Whether the result needs a decision that is open.
    pub(super) is_open: bool,
    /// The missing paths that have made the result, or a part of it, null.
    pub(super) missing: MissingPaths,
}

impl RowResult {
    /// Like [`RowResult::give`], for a result that is computed and so may be unknown.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn give_computed<'a, K: Kind<'a>, T>(
        &mut self,
        cx: Cx<'_>,
        node: NodeId,
        value: Value<'a, K>,
        convert: impl FnOnce(Option<K::Data>, Giving<'_>) -> Fallible<T>,
    ) -> Option<T> {
        if !cx.is_left_open(&value) {
            self.missing = cx.union(self.missing, value.provenance.missing);
            return self.give(cx, node, value, convert);
        }
        self.redacted |= value.provenance.redacted;
        (self.is_open, self.missing) = (true, cx.finish_step(node, Outcome::Unknown, value.provenance, Vec::new()));
        None
    }

    /// The result `node`, or one part of it. `convert` is given `None` for null.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn give<'a, K: Kind<'a>, T>(
        &mut self,
        cx: Cx<'_>,
        node: NodeId,
        value: Value<'a, K>,
        convert: impl FnOnce(Option<K::Data>, Giving<'_>) -> Fallible<T>,
    ) -> Option<T> {
        self.redacted |= value.provenance.redacted;
        let shown = cx.shown(&value);
        let result = cx.converted(node, &mut self.redacted, value.content, convert);
        if cx.is_tracing() {
            cx.record_part(node, shown.as_deref(), self.redacted);
        }
        result.filter(|_| !cx.has_failed())
    }

    /// Records that the result, or a part of it, is the variant `name`. Any data of the variant follows.
    #[cfg_attr(optimized, inline(always))]
    pub fn variant(&self, cx: Cx<'_>, node: NodeId, name: &'static str) {
        if cx.is_tracing() {
            cx.record_part(node, Some(name), self.redacted);
        }
    }

    /// The way that an `if` among results goes: `None` if its condition is unknown or has failed.
    #[cfg_attr(optimized, inline(always))]
    pub fn branch(&mut self, cx: Cx<'_>, condition: &Value<'_, boolean>) -> Option<bool> {
        self.redacted |= condition.provenance.redacted;
        cx.branch(condition)
    }
}

impl Cx<'_> {
    /// The result of a formula. `convert` is given `None` for null.
    ///
    /// Its step is the node after `node`. Inside another rule, the braces around the formula are the step instead.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn answer<'a, K: Kind<'a>, T>(
        self,
        node: NodeId,
        value: Value<'a, K>,
        convert: impl FnOnce(Option<K::Data>, Giving<'_>) -> Fallible<T>,
    ) -> Answer<T> {
        let Provenance { mut redacted, mut missing } = value.provenance;
        let shown = (self.trace(|recorder| recorder.is_outermost()) == Some(true)).then(|| value.clone());
        let result =
            if self.is_left_open(&value) { None } else { self.converted(node, &mut redacted, value.content, convert) };
        if let Some(shown) = shown {
            missing = self.record_name(node + 1, shown.redacted_if(redacted)).provenance.missing;
        }
        self.report_missing(missing);
        Answer { value: result, redacted }
    }

    /// Converts the content of the result `node`. `convert` is given `None` for null.
    #[cfg_attr(optimized, inline(always))]
    fn converted<D, T>(
        self,
        node: NodeId,
        redacted: &mut bool,
        content: Content<D>,
        convert: impl FnOnce(Option<D>, Giving<'_>) -> Fallible<T>,
    ) -> Option<T> {
        let (data, site) = (self.known(node, *redacted, content), Site { cx: self, node, redacted: *redacted });
        let result = convert(data, Giving { site, is_redacted: Cell::from_mut(redacted) });
        self.check(node, *redacted, result)
    }

    #[cold]
    #[inline(never)]
    fn record_part(self, node: NodeId, shown: Option<&str>, redacted: bool) {
        let values = shown.map(|shown| if redacted { REDACTED } else { shown }.to_owned());
        self.finish_step(node, Outcome::Value, Provenance::NONE, Vec::from_iter(values));
    }

    /// Starts the result of a formula that builds a struct, a variant or a list.
    #[cfg_attr(optimized, inline(always))]
    pub fn formula_result(self) -> RowResult {
        let (row, holds, missing) = ((0, 0, "", 0), Value::known(true), MissingPaths::UNNAMED);
        RowResult { is_due: true, row, verdict: Some(true), holds, redacted: false, is_open: false, missing }
    }

    /// Ends what [`Cx::formula_result`] has started. As for [`Cx::answer`], its step is the node after `node`.
    #[cfg_attr(optimized, inline(always))]
    pub fn built<T>(self, node: NodeId, giving: &RowResult, is_null: bool, value: Option<T>) -> Answer<T> {
        let provenance = Provenance { redacted: giving.redacted, missing: giving.missing };
        if self.is_tracing() {
            self.record_built(node + 1, is_null || giving.is_open, provenance);
        }
        Answer { value, redacted: giving.redacted }
    }

    #[cold]
    #[inline(never)]
    fn record_built(self, node: NodeId, is_null: bool, provenance: Provenance) {
        let given = self.trace(|recorder| recorder.is_outermost().then(|| recorder.values_inside(node as usize)));
        let missing = match given.flatten() {
            None => provenance.missing,
            Some(_) if is_null && !provenance.redacted => {
                self.finish_step(node, Outcome::Unknown, provenance, Vec::new())
            }
            Some(given) => {
                let values = Some(given).filter(|given| !given.is_empty() && !self.has_failed());
                self.finish_step(node, Outcome::Value, provenance, Vec::from_iter(values))
            }
        };
        self.report_missing(missing);
    }
}
