//! Evaluating the parts of a filter that do not read the row, and only those that `eval` could reach.

use std::cell::{Cell, OnceCell};
use std::marker::PhantomData;

use chrono::{DateTime, Utc};

use super::capture::{Capture, captured};
use super::column::{Column, Storable};
use super::known::Known;
use super::sort::Zoning;
use super::term::{Connective, Node, Operation, Term};
use crate::engine::{Cx, NodeId};
use crate::error::Error;
use crate::fact::kind::{boolean, list};
use crate::fact::{Fact, Kind, Value};
use crate::ops::Source;
use crate::rule::Rule;

/// The code that makes a filter's tree. The row is never there, and only gives its type.
pub type Condition<A, B, C, D> = fn(Builder<'_>, Option<&A>, &B, &C, &D) -> Term;

/// What that code calls.
#[derive(Clone, Copy)]
pub struct Builder<'b> {
    /// For the code of the known parts.
    pub cx: Cx<'b>,
    /// The wording of those parts.
    outline: &'static str,
    progress: &'b Progress,
}

#[derive(Default)]
struct Progress {
    /// Whether a known value has ruled this part out. It is still built, as its kind has a say in that of the whole.
    is_skipping: Cell<bool>,
    /// Whether the row has a say in what is evaluated from here on.
    has_branched: Cell<bool>,
    /// The first failure, and whether some rows may never get to it.
    failure: OnceCell<(Error, bool)>,
}

/// The operands of `and`, `or`, `xor` or `??`, as they are gathered.
pub struct Operands<'b> {
    builder: Builder<'b>,
    connective: Connective,
    terms: Vec<Term>,
    is_decided: bool,
}

/// What may stand in braces as a condition of a filter over the subjects `A` to `D`.
pub trait InFilter<'a, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> {
    /// Its tree.
    fn term(&'a self, builder: Builder<'_>, node: NodeId, known: (&B, &C, &D)) -> Term;
}

#[diagnostic::do_not_recommend]
impl<'a, T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> InFilter<'a, A, B, C, D> for T
where
    T: Fact<'a, Kind: Capture<'a>> + ?Sized,
{
    fn term(&'a self, builder: Builder<'_>, node: NodeId, _: (&B, &C, &D)) -> Term {
        builder.known(node, || self.read())
    }
}

/// A filter over one subject, which a struct on the row's side can satisfy.
pub trait OverRow {
    /// Its tree.
    fn term(&self, builder: Builder<'_>) -> Term;
}

impl<'b> Builder<'b> {
    /// The tree, and the failure of a part that some rows do not need. That part is null.
    pub(crate) fn build(
        now: Option<DateTime<Utc>>,
        condition: impl FnOnce(Builder<'_>) -> Term,
    ) -> Result<(Term, Option<Error>), Error> {
        let progress = Progress::default();
        let term = Cx::afresh(now, |cx| condition(Builder { cx, outline: "", progress: &progress }));
        match progress.failure.into_inner() {
            Some((error, false)) => Err(error),
            failure => Ok((term, failure.map(|(error, _)| error))),
        }
    }

    /// The same, for the filter whose known parts have this outline.
    #[must_use]
    pub fn quoting(self, outline: &'static str) -> Self {
        Self { outline, ..self }
    }

    /// Null, of the row's kind.
    #[must_use]
    pub fn row<'a, A: Fact<'a> + ?Sized>(self, _: Option<&'a A>) -> Value<'a, A::Kind> {
        Value::null()
    }

    /// The end of a path on the row's side.
    #[must_use]
    pub fn column<'a, K: Storable<'a>>(self, column: Column, _: Value<'a, K>) -> Term {
        let sort = K::sort(column.types);
        Node::Column(column, sort).into()
    }

    /// `satisfies`.
    #[must_use]
    pub fn within(self, column: Column, filter: &impl OverRow) -> Term {
        self.branch_if(column.is_optional);
        Node::Within(column, filter.term(self)).into()
    }

    /// The clock.
    #[must_use]
    pub fn now(self) -> Term {
        Node::Known(Known::Instant(self.cx.clock().naive_utc(), Zoning::Utc)).into()
    }

    /// A part that does not read the row.
    pub fn known<'a, K: Capture<'a>>(self, node: NodeId, value: impl FnOnce() -> Value<'a, K>) -> Term {
        let known = (!self.progress.is_skipping.get()).then(|| {
            let value = value();
            self.cx.walk_in_order(node, |walk| captured(value, walk))
        });
        let has_failed = self.note_failure();
        Node::Known(known.flatten().filter(|_| !has_failed).unwrap_or(Known::Null(K::sort(0)))).into()
    }

    /// Sets the failure aside, so that evaluation can go on, and says whether there was one.
    fn note_failure(self) -> bool {
        let Some(error) = self.cx.take_error(self.outline) else { return false };
        let _ = self.progress.failure.set((error, self.progress.has_branched.get()));
        true
    }

    fn branch_if(self, depends_on_row: bool) {
        self.progress.has_branched.set(self.progress.has_branched.get() || depends_on_row);
    }

    fn skipping_if(self, skips: bool, term: impl FnOnce() -> Term) -> Term {
        let outer = self.progress.is_skipping.get();
        self.progress.is_skipping.set(outer || skips);
        let term = term();
        self.progress.is_skipping.set(outer);
        term
    }

    /// The type that stands for these subjects in an error.
    pub fn over<A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized>(
        self,
        _: (Option<&A>, &B, &C, &D),
    ) -> PhantomData<Rule<A, B, C, D>> {
        PhantomData
    }

    /// `{...}` as a condition.
    pub fn spliced<'a, T: InFilter<'a, A, B, C, D> + ?Sized + 'a, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized>(
        self,
        node: NodeId,
        (_, b, c, d): (Option<&A>, &B, &C, &D),
        spliced: impl FnOnce() -> &'a T,
    ) -> Term {
        if self.progress.is_skipping.get() { Term::null() } else { spliced().term(self, node, (b, c, d)) }
    }

    /// `if`.
    pub fn choose(self, condition: Term, chosen: impl FnOnce() -> Term, otherwise: impl FnOnce() -> Term) -> Term {
        self.branch_if(condition.known().is_none());
        let rules_out =
            |way| condition.known().is_some_and(|known| !matches!(known, Known::Boolean(own) if *own == way));
        let (chosen, otherwise) =
            (self.skipping_if(rules_out(true), chosen), self.skipping_if(rules_out(false), otherwise));
        Term::of(Operation::If, [condition, chosen, otherwise])
    }

    /// Starts a run of one connective.
    #[must_use]
    pub fn operands(self, connective: Connective) -> Operands<'b> {
        Operands { builder: self, connective, terms: Vec::new(), is_decided: false }
    }

    /// `any` or `all` of a known list: the condition, once for each item.
    pub fn each<'a, S: Source<'a, Item = K>, K: Kind<'a>>(
        self,
        (node, connective): (NodeId, Connective),
        items: impl FnOnce() -> Value<'a, list<S>>,
        condition: impl Fn(Cx<'b>, Value<'a, K>) -> Term,
    ) -> Term {
        let mut operands = self.operands(connective);
        let was_walked = (!self.progress.is_skipping.get()).then(|| {
            let items = items();
            self.cx.walk_in_order(node, |walk| {
                walk.enter::<_, boolean>(&items).is_ok_and(|source| {
                    source.each(walk, |walk, _, item| {
                        operands.add(|| condition(self.cx, walk.hand_on(item)));
                        !operands.is_decided
                    })
                })
            })
        });
        if self.note_failure() || was_walked.flatten() != Some(true) {
            operands.add(Term::null);
        }
        operands.end()
    }

    /// A sentence or a named value that reads the row. It is built once, or once more to be skipped.
    pub fn definition(self, term: impl Fn() -> Term) -> impl Fn() -> Term {
        let built = [OnceCell::new(), OnceCell::new()];
        move || built[usize::from(self.progress.is_skipping.get())].get_or_init(&term).clone()
    }
}

impl Operands<'_> {
    /// Adds the next, unless an earlier one has decided the result.
    pub fn add(&mut self, term: impl FnOnce() -> Term) {
        let is_fallback = self.connective == Connective::Fallback;
        if self.is_decided && !is_fallback {
            return;
        }
        let term = self.builder.skipping_if(self.is_decided, term);
        self.builder.branch_if(term.known().is_none() && self.connective != Connective::Xor);
        match (self.connective, term.known()) {
            (Connective::And, Some(Known::Boolean(true))) | (Connective::Or, Some(Known::Boolean(false))) => return,
            (Connective::And | Connective::Or, Some(Known::Boolean(_))) => {
                self.terms.clear();
                self.is_decided = true;
            }
            (Connective::Fallback, Some(known)) => self.is_decided |= !matches!(known, Known::Null(_)),
            _ => {}
        }
        self.terms.push(term);
    }

    /// Their result.
    #[must_use]
    pub fn end(self) -> Term {
        match self.terms.as_slice() {
            [] => Node::Known(Known::Boolean(self.connective == Connective::And)).into(),
            [only] => only.clone(),
            _ => Node::Junction(self.connective, self.terms).into(),
        }
    }
}
