//! Evaluating the parts of a tree that do not read the row, and only those that `eval` could reach.

use std::borrow::Borrow;
use std::cell::{Cell, OnceCell};
use std::marker::PhantomData;

use chrono::{DateTime, Utc};

use super::capture::{Capture, captured};
use super::column::{Column, HasStoredForm, Storable};
use super::known::Known;
use super::sql_type::{SqlType, Zoning};
use super::term::{Connective, Each, Term, TermKind};
use crate::engine::{Carried, Cx, NodeId, OpenAs};
use crate::error::Error;
use crate::fact::kind::{boolean, list};
use crate::fact::{Fact, Kind, Value};
use crate::kinds::opaque::Opaque;
use crate::ops::{Applicable, Source};

/// The reason for refusing SQL that would be written once for each item of a redacted list.
pub const SHOWS_LENGTH: &str = "the SQL would show how many items a redacted list or map has; \
                                search it with `in`, or test this in Rust after the query";

const SHOWS_ARGUMENT: &str = "the SQL of an inner filter would show a redacted value that is passed to it; \
                              pass the struct that holds the field, or write the test in this filter";

/// The generated function that builds a tree. The row is always `None`, and is there only for its type.
pub type Tree<A, B, C, D> = fn(Builder<'_>, Option<&A>, &B, &C, &D) -> Term;

/// What the generated function calls to build its tree.
#[derive(Clone, Copy)]
pub struct Builder<'b> {
    /// The context in which the known parts, those that do not read the row, are evaluated.
    pub cx: Cx<'b>,
    /// The node table of the known parts, from which an error quotes.
    node_table: &'static str,
    progress: &'b Progress,
}

#[derive(Default)]
struct Progress {
    /// Whether a known value has ruled the current part out. The part is still built, as its kind affects the result's.
    is_skipping: Cell<bool>,
    /// The first failure of a known part.
    failure: OnceCell<Error>,
    /// Whether a filter or a computed value has been read as if it were known.
    has_misread: Cell<bool>,
    /// How many loops over the row's lists there have been.
    loops: Cell<usize>,
}

/// The operands of a connective, as they are gathered.
pub struct Operands<'b> {
    builder: Builder<'b>,
    connective: Connective,
    terms: Vec<Term>,
    /// See [`TermKind::Unordered`].
    is_unordered: bool,
    is_decided: bool,
    was_live: bool,
}

/// A filter or a computed value, which reads the row.
pub trait OverRow: Applicable {
    /// Whether it is a filter.
    const IS_FILTER: bool;

    /// Its tree, given its other subjects.
    fn term(&self, builder: Builder<'_>, known: (&Self::B, &Self::C, &Self::D)) -> Term;
}

impl<'b> Builder<'b> {
    /// The tree, and the first failure of a known part.
    pub(crate) fn build(
        start: (Option<DateTime<Utc>>, OpenAs),
        tree: impl FnOnce(Builder<'_>) -> Term,
    ) -> (Term, Option<Error>) {
        let progress = Progress::default();
        let term = Cx::afresh(start, |cx| tree(Builder { cx, node_table: "", progress: &progress }));
        let misread = "a filter or a computed value in braces stands where SQL can take only a known value";
        (
            if progress.has_misread.get() { TermKind::Refused(misread).into() } else { term },
            progress.failure.into_inner(),
        )
    }

    /// This builder, for the filter whose known parts have this node table.
    pub fn with_node_table(self, node_table: &'static str) -> Self {
        Self { node_table, ..self }
    }

    /// Null, of the row's kind.
    pub fn row<'a, A: Fact<'a> + ?Sized>(self, _: Option<&'a A>) -> Value<'a, A::Kind> {
        Value::null()
    }

    /// Null, of the kind of a result.
    pub fn result<'a, T: Fact<'a, Kind = K>, K: Kind<'a>>(self, _: PhantomData<T>) -> Value<'a, K> {
        Value::null()
    }

    /// The kind of an item that is computed, and so has no fields.
    pub fn computed_item<'a>(self) -> Value<'a, Opaque> {
        Value::null()
    }

    /// The column at the end of a path from `start`.
    pub fn column<'a, K: HasStoredForm<'a>>(self, start: Term, column: Column, _: Value<'a, K>) -> Term {
        let sql_type = K::stored_sql_type(column.types);
        TermKind::Path(start, column, sql_type).into()
    }

    /// A column that is only tested for null, so that the stored form of its values does not matter.
    pub fn nullable_column<'a, K: Storable<'a>>(self, start: Term, column: Column, _: Value<'a, K>) -> Term {
        let sql_type = K::sql_type(column.types);
        TermKind::Path(start, column, sql_type).into()
    }

    /// A loop over a list on the row's side. `body` takes a null of the item's kind and the item's term, and gives its
    /// own term and anything else that the caller needs.
    pub fn over_items<'a, K: Kind<'a>, T>(
        self,
        (items, kind): (Term, Value<'a, K>),
        body: impl FnOnce(Cx<'b>, Value<'a, K>, Term) -> (Term, T),
    ) -> (Each, T) {
        let item = self.progress.loops.replace(self.progress.loops.get() + 1);
        let (body, more) = body(self.cx, kind, TermKind::Item(item, items.has_optional_items()).into());
        (Each { list: items, item, body }, more)
    }

    /// A filter or a computed value that is applied to a struct on the row's side, and to known values.
    pub fn within<F: OverRow>(
        self,
        subject: Term,
        inner: &F,
        (b, c, d): (Carried<impl Borrow<F::B>>, Carried<impl Borrow<F::C>>, Carried<impl Borrow<F::D>>),
    ) -> Term {
        let has_failed = self.note_failure();
        // The inner filter would not know that its subject is redacted, and would let it shape the text.
        if b.is_redacted_in_sql() || c.is_redacted_in_sql() || d.is_redacted_in_sql() {
            return TermKind::Refused(SHOWS_ARGUMENT).into();
        }
        match (b.into_sql(), c.into_sql(), d.into_sql()) {
            _ if has_failed => TermKind::Failed(SqlType::Other),
            (Some(b), Some(c), Some(d)) => {
                TermKind::Within(subject, inner.term(self, (b.borrow(), c.borrow(), d.borrow())), F::IS_FILTER)
            }
            _ => TermKind::Null,
        }
        .into()
    }

    /// The current time.
    pub fn now(self) -> Term {
        let now = Known::Instant(self.cx.clock().naive_utc(), Zoning::Utc);
        if self.note_failure() { TermKind::Failed(now.sql_type()) } else { TermKind::Known(now) }.into()
    }

    /// Whether known parts are to be evaluated here. If not, null stands for each.
    pub fn is_live(self) -> bool {
        !self.progress.is_skipping.get()
    }

    /// What `build` gives, in which known parts are evaluated only if `is_reached`.
    pub(super) fn only_if(self, is_reached: bool, build: impl FnOnce() -> Term) -> Term {
        let was_skipping = self.progress.is_skipping.replace(!self.is_live() || !is_reached);
        let term = build();
        self.progress.is_skipping.set(was_skipping);
        term
    }

    /// Notes that a known part has read a filter or a computed value.
    pub(crate) fn misread(self) {
        self.progress.has_misread.set(true);
    }

    /// A part that does not read the row.
    pub fn known<'a, K: Capture<'a>>(self, node: NodeId, value: Value<'a, K>) -> Term {
        let known = self.cx.walk_in_order(node, |walk| captured(value, walk));
        if self.note_failure() {
            return TermKind::Failed(K::sql_type(0)).into();
        }
        TermKind::Known(known.unwrap_or(Known::Null(K::sql_type(0)))).into()
    }

    /// A condition that does not read the row. As in a trace, its outcome shows even if it reads a redacted field.
    pub fn outcome<'a, K: Capture<'a>>(self, node: NodeId, value: Value<'a, K>) -> Term {
        let term = self.known(node, value);
        let TermKind::Known(Known::Redacted(redacted)) = &*term.kind else { return term };
        TermKind::Known(if redacted.is_null { Known::Null(K::sql_type(0)) } else { redacted.value.clone() }).into()
    }

    /// Sets any failure aside, so that evaluation can go on, and says whether there was one.
    fn note_failure(self) -> bool {
        let Some(error) = self.cx.take_error(self.node_table) else { return false };
        let _ = self.progress.failure.set(error);
        true
    }

    /// Starts a run of one connective.
    pub fn operands(self, connective: Connective) -> Operands<'b> {
        let was_live = self.is_live();
        Operands { builder: self, connective, terms: Vec::new(), is_unordered: false, is_decided: false, was_live }
    }

    /// Starts a run in which an operand that decides wins over one that fails.
    pub(super) fn unordered(self, connective: Connective) -> Operands<'b> {
        Operands { is_unordered: true, ..self.operands(connective) }
    }

    /// `any` or `all` of a known list: the condition, once for each item.
    pub fn each<'a, S: Source<'a, Item = K>, K: Kind<'a>>(
        self,
        (node, connective): (NodeId, Connective),
        items: Value<'a, list<S>>,
        condition: impl Fn(Cx<'b>, Value<'a, K>) -> Term,
    ) -> Term {
        let mut operands = Operands { is_unordered: S::IS_HASHED, ..self.operands(connective) };
        let mut is_redacted = false;
        let was_walked = self.cx.walk_in_order(node, |walk| {
            let was_walked = walk.enter::<_, boolean>(&items).is_ok_and(|source| {
                source.each(walk, |walk, _, item| {
                    !walk.is_concealed() && {
                        operands.add(condition(self.cx, walk.hand_on(item)));
                        operands.wants_next()
                    }
                })
            });
            is_redacted = walk.is_concealed();
            was_walked
        });
        let has_failed = self.note_failure();
        if (has_failed || is_redacted || was_walked != Some(true)) && operands.wants_next() {
            operands.add(match is_redacted {
                true => TermKind::Refused(SHOWS_LENGTH).into(),
                false if has_failed => TermKind::Failed(SqlType::Boolean).into(),
                false => Term::null(),
            });
        }
        operands.end()
    }

    /// Runs one part of a filter that is too large to compile as a whole.
    pub fn part(self, term: impl FnOnce() -> Term) -> Term {
        term()
    }

    /// A sentence or a named value that reads the row. It is built at most twice: where it is live, and where skipped.
    pub fn definition(self, term: impl Fn() -> Term) -> impl Fn() -> Term {
        let built = [OnceCell::new(), OnceCell::new()];
        move || built[usize::from(self.is_live())].get_or_init(&term).clone()
    }
}

/// A known value that may be of a kind which SQL does not have. Then `term` resolves to the method of [`NotSent`].
pub struct Sent<'a, K: Kind<'a>>(pub Value<'a, K>);

impl<'a, K: Capture<'a>> Sent<'a, K> {
    /// [`Builder::known`].
    pub fn term(self, builder: Builder<'_>, node: NodeId) -> Term {
        builder.known(node, self.0)
    }
}

/// See [`Sent`].
pub trait NotSent: Sized {
    /// The refusal.
    fn term(self, _: Builder<'_>, _: NodeId) -> Term {
        TermKind::Refused("a known struct or version cannot be sent to the database; use one of its fields").into()
    }
}

impl<'a, K: Kind<'a>> NotSent for Sent<'a, K> {}

impl Operands<'_> {
    /// Whether to build and add the next operand. An operand needed only for its kind is built, but not evaluated.
    pub fn wants_next(&self) -> bool {
        let is_ruled_out = match (self.connective, self.terms.first().and_then(Term::known)) {
            (Connective::If, Some(Known::Boolean(holds))) => *holds != (self.terms.len() == 1),
            (Connective::If, Some(_)) => true,
            _ => self.is_decided,
        };
        self.builder.progress.is_skipping.set(!self.was_live || is_ruled_out);
        !is_ruled_out || matches!(self.connective, Connective::If | Connective::Fallback)
    }

    /// Adds the next operand.
    pub fn add(&mut self, term: Term) {
        match (self.connective, term.known()) {
            _ if self.is_unordered && term.may_fail => {}
            (Connective::And | Connective::Or, Some(Known::Boolean(holds))) => {
                self.is_decided = *holds == (self.connective == Connective::Or);
                if !term.may_fail {
                    return;
                }
            }
            (Connective::Fallback, Some(known)) => self.is_decided |= !matches!(known, Known::Null(_)),
            _ => {}
        }
        self.terms.push(term);
    }

    /// The term that joins the operands.
    pub fn end(mut self) -> Term {
        self.builder.progress.is_skipping.set(!self.was_live);
        if self.is_unordered && self.is_decided {
            self.terms.clear();
        } else if self.is_unordered && self.terms.iter().any(|term| term.may_fail) {
            return TermKind::Unordered(self.connective, self.terms).into();
        }
        let is_known = self.is_decided || self.terms.iter().all(|term| matches!(term.known(), Some(Known::Boolean(_))));
        if is_known && matches!(self.connective, Connective::And | Connective::Or) {
            let answer = Known::Boolean(self.is_decided == (self.connective == Connective::Or));
            // The operands then matter only up to the last one in which `eval` could fail.
            self.terms.truncate(self.terms.iter().rposition(|term| term.may_fail).map_or(0, |last| last + 1));
            return match self.terms.is_empty() {
                true => TermKind::Known(answer).into(),
                false => TermKind::Decided(answer, TermKind::Junction(self.connective, self.terms).into()).into(),
            };
        }
        match self.terms.as_slice() {
            [only] => only.clone(),
            _ => TermKind::Junction(self.connective, self.terms).into(),
        }
    }
}
