//! Running one program inside another: its arguments on the way in, and its result on the way out.

use std::borrow::Borrow;

use super::apply::Site;
use super::cx::{Cx, NodeId};
use super::fault::Fallible;
use super::program::{NOBODY, Nobody, Program, Subjects};
use super::state::{OpenAs, Sink, State};
use crate::fact::{Fact, Kind, Provenance, Value};

/// A Rust value, or null, that passes between two programs with its provenance.
pub struct Carried<T> {
    data: Option<T>,
    provenance: Provenance,
}

/// Stands in for each argument that a program does not take.
pub const NO_ARGUMENT: Carried<&Nobody> = Carried::of(NOBODY);

/// The argument of a program that has no subjects.
pub const UNIT_ARGUMENT: Carried<()> = Carried::of(());

/// What holds each of a program's four subjects.
pub type Arguments<P, Q, R, S> = (Carried<P>, Carried<Q>, Carried<R>, Carried<S>);

impl Carried<()> {
    /// The subjects of the outer program, as the arguments of an inner one.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn all<'s, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized>(
        (a, b, c, d): Subjects<'s, A, B, C, D>,
    ) -> Arguments<&'s A, &'s B, &'s C, &'s D> {
        (Carried::of(a), Carried::of(b), Carried::of(c), Carried::of(d))
    }
}

impl<T> Carried<T> {
    #[cfg_attr(optimized, inline(always))]
    const fn of(data: T) -> Self {
        Self { data: Some(data), provenance: Provenance::NONE }
    }

    /// The value that `read` makes of it.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn into_value<'a, K: Kind<'a>>(self, read: impl FnOnce(T) -> Value<'a, K>) -> Value<'a, K> {
        let Some(data) = self.data else { return Value::of(None, self.provenance) };
        let mut value = read(data).redacted_if(self.provenance.redacted);
        value.provenance.missing = self.provenance.missing;
        value
    }

    /// The value, borrowed.
    #[cfg_attr(optimized, inline(always))]
    fn read<'b>(&'b self) -> Value<'b, T::Kind>
    where
        T: Fact<'b>,
    {
        Carried { data: self.data.as_ref(), provenance: self.provenance }.into_value(T::read)
    }

    /// Traces it as the value of `node`.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn named(mut self, cx: Cx<'_>, node: NodeId) -> Self
    where
        T: for<'b> Fact<'b>,
    {
        if cx.is_tracing() {
            let provenance = cx.record_name(node, self.read()).provenance;
            self.provenance = provenance;
        }
        self
    }

    /// Whether a filter must keep it out of the text of its SQL.
    #[cfg(feature = "sql")]
    pub(crate) fn is_redacted_in_sql(&self) -> bool {
        self.provenance.redacted
    }

    /// The Rust value, for a filter that has found it not to be redacted.
    #[cfg(feature = "sql")]
    pub(crate) fn into_sql(self) -> Option<T> {
        self.data
    }
}

impl<'c> Cx<'c> {
    /// Turns an argument of the application `node` into what holds a subject.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn carry<'a, K: Kind<'a>, T>(
        self,
        node: NodeId,
        Value { content, provenance }: Value<'a, K>,
        convert: impl FnOnce(K::Data) -> Fallible<T>,
    ) -> Carried<T> {
        let data = match self.known(node, provenance.redacted, content) {
            Some(data) => self.check(node, provenance.redacted, convert(data)),
            None => None,
        };
        Carried { data, provenance }
    }

    /// Hands the subjects to `run`, or gives null if an argument is null.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn with_subjects<A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized, T>(
        self,
        node: NodeId,
        (a, b, c, d): Arguments<impl Borrow<A>, impl Borrow<B>, impl Borrow<C>, impl Borrow<D>>,
        run: impl FnOnce(Site<'c>, Subjects<'_, A, B, C, D>) -> Carried<T>,
    ) -> Carried<T> {
        let provenance = self.merged(self.merged(a.provenance, b.provenance), self.merged(c.provenance, d.provenance));
        let (Some(a), Some(b), Some(c), Some(d)) = (a.data, b.data, c.data, d.data) else {
            return Carried { data: None, provenance };
        };
        let site = Site { cx: self, node, redacted: provenance.redacted };
        let mut result = run(site, (a.borrow(), b.borrow(), c.borrow(), d.borrow()));
        if provenance.redacted {
            result.provenance = Provenance::without_missing(true);
        }
        result
    }

    /// Runs a `#[collect]` decision that is to give its results to `sink`.
    #[cfg_attr(optimized, inline(always))]
    fn feeding<T>(self, sink: &dyn Sink, run: impl FnOnce(Cx<'_>) -> T) -> T {
        let outer = self.state();
        let own = State { open_as: outer.open_as, sink: Some(sink), ..State::new(outer.now.get(), None) };
        let result = run(Cx::new(&own).with_sink());
        outer.now.set(own.now.get());
        outer.has_met_open.set(own.has_met_open.get());
        outer.put_back(own.failure.into_inner());
        result
    }

    /// Notes a decision that missing values leave open, and says whether its value is to be used.
    #[inline]
    pub(super) fn meet_open(self) -> bool {
        self.state().has_met_open.set(true);
        self.state().open_as == OpenAs::Evaluated
    }

    /// Whether a result may be null only because a decision is open. It is then unknown, and no error.
    #[cfg_attr(optimized, inline(always))]
    pub(super) fn is_left_open<'a, K: Kind<'a>>(self, result: &Value<'a, K>) -> bool {
        result.lacks_content() && self.state().open_as == OpenAs::Unknown && self.state().has_met_open.get()
    }
}

impl<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Program<T, A, B, C, D> {
    /// Runs the program inside another, on that program's clock. `read` takes the result out of its answer.
    ///
    /// In the node table, a node for each argument follows the site's. The inner steps go to the first of them.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn nested<R: for<'b> Fact<'b>>(
        &self,
        Site { cx, node, redacted }: Site<'_>,
        (a, b, c, d): Subjects<'_, A, B, C, D>,
        sink: Option<&dyn Sink>,
        read: impl FnOnce(Option<T>) -> Option<R>,
    ) -> Carried<R> {
        let (state, node_table) = (cx.state(), self.about.node_table);
        if cx.has_failed() {
            return Carried { data: None, provenance: Provenance::without_missing(redacted) };
        }
        cx.trace(move |recorder| recorder.enter(node_table, redacted));
        let had_met_open = state.has_met_open.replace(false);
        let answer = match sink {
            Some(sink) if !cx.is_tracing() => cx.feeding(
                sink,
                #[cfg_attr(optimized, inline(always))]
                |cx| self.code()(cx, a, b, c, d),
            ),
            _ => self.code()(cx, a, b, c, d),
        };
        cx.amend_failure(|failure| failure.map(|failure| failure.leaving(node_table, redacted)));
        let mut result = Carried { data: read(answer.value), provenance: Provenance::without_missing(answer.redacted) };
        let (is_null, is_redacted) = {
            let value = result.read();
            (value.lacks_content(), value.provenance.redacted)
        };
        // An open decision inside counts for the caller only if it may have changed the result.
        // Without branches here, the optimizer drops all this for a program that cannot be open.
        let counts = is_null | (state.open_as == OpenAs::Evaluated);
        state.has_met_open.set(had_met_open | counts & state.has_met_open.get());
        if let Some(missing) = cx.trace(move |recorder| recorder.exit(node as usize + 1, is_null, is_redacted)) {
            result.provenance.missing = missing;
        }
        result
    }
}
