//! Parts that are defined elsewhere: spliced Rust, other rules, and a policy's sentences.

use std::cell::{Cell, OnceCell};

use crate::engine::{Cx, NOBODY, NodeId, Program, Subjects};
use crate::fact::kind::{boolean, record};
use crate::fact::{Fact, Kind, Owned, Value};
use crate::trace::{Entry, Outcome};
use crate::{Formula, Rule};

/// What may stand in `{...}` in a rule over the subjects `A` to `D`.
#[diagnostic::on_unimplemented(
    message = "this rule cannot use `{Self}`",
    label = "spliced in here",
    note = "`{{...}}` takes a value that rules can read, or a rule or formula over the same subjects",
    note = "apply a rule over another type to a field or subject: `customer satisfies {{ADULT}}`"
)]
pub trait Splice<'a, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> {
    /// The kind of its value.
    type Kind: Kind<'a>;

    /// Its value.
    fn splice(&'a self, cx: Cx<'_>, node: NodeId, subjects: Subjects<'_, A, B, C, D>) -> Value<'a, Self::Kind>;
}

#[diagnostic::do_not_recommend]
impl<'a, T: Fact<'a> + ?Sized, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Splice<'a, A, B, C, D> for T {
    type Kind = T::Kind;

    #[inline(always)]
    fn splice(&'a self, _: Cx<'_>, _: NodeId, _: Subjects<'_, A, B, C, D>) -> Value<'a, T::Kind> {
        self.read()
    }
}

#[diagnostic::do_not_recommend]
impl<'a, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Splice<'a, A, B, C, D> for Rule<A, B, C, D> {
    type Kind = boolean;

    #[inline(always)]
    fn splice(&'a self, cx: Cx<'_>, node: NodeId, subjects: Subjects<'_, A, B, C, D>) -> Value<'a, boolean> {
        let (verdict, redacted) = cx.nested(node + 1, &self.program, subjects, false);
        cx.conclude(node, Value::of(verdict, redacted), Vec::new)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: Owned<'a>, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Splice<'a, A, B, C, D> for Formula<T, A, B, C, D> {
    type Kind = T::Kind;

    #[inline(always)]
    fn splice(&'a self, cx: Cx<'_>, node: NodeId, subjects: Subjects<'_, A, B, C, D>) -> Value<'a, T::Kind> {
        let (result, redacted) = cx.nested(node + 1, &self.program, subjects, false);
        let value = Value::new(result).redacted_if(redacted);
        cx.name(node, &value);
        value
    }
}

/// Kinds that a rule over `T` can be applied to.
#[diagnostic::on_unimplemented(
    message = "a rule over `{T}` cannot be applied to {Self}",
    label = "not a `{T}`",
    note = "`satisfies` takes a struct of the rule's type; for a list, write `all items where (it satisfies {{RULE}})`"
)]
pub trait Satisfies<'a, T: ?Sized>: Kind<'a> {
    /// The rule's subject.
    fn subject(data: &Self::Data) -> &T;
}

#[diagnostic::do_not_recommend]
impl<'a, T: 'a> Satisfies<'a, T> for record<T> {
    #[inline]
    fn subject<'d>(data: &'d &'a T) -> &'d T {
        data
    }
}

/// The value of a sentence or `name := value`, once it has been evaluated.
pub struct Memo<'a, K: Kind<'a>> {
    value: OnceCell<Value<'a, K>>,
    steps: Cell<Option<Box<Entry>>>,
}

impl<'a, K: Kind<'a>> Memo<'a, K> {
    /// Whether it is still to be evaluated.
    #[inline(always)]
    pub fn is_due(&self) -> bool {
        self.value.get().is_none()
    }

    /// Keeps the value of the definition `node`.
    #[inline(always)]
    pub fn keep(&self, cx: Cx<'_>, node: NodeId, value: Value<'a, K>) {
        cx.name(node, &value);
        if let Some(entry) = cx.trace(|recorder| recorder.take().map(Box::new)) {
            self.steps.set(entry);
        }
        let _ = self.value.set(value);
    }

    /// The value, for the reference `node`.
    #[inline(always)]
    pub fn recall(&self, cx: Cx<'_>, node: NodeId) -> Value<'a, K> {
        if cx.is_tracing()
            && let Some(entry) = self.steps.take()
        {
            self.steps.set(Some(Box::new(entry.summary())));
            cx.trace(move |recorder| recorder.put(node, *entry));
        }
        self.value.get().cloned().unwrap_or_else(Value::null)
    }
}

impl Cx<'_> {
    /// Runs another rule on the same clock, and says whether its result is to be redacted.
    #[inline(always)]
    fn nested<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized>(
        self,
        node: NodeId,
        program: &Program<T, A, B, C, D>,
        (a, b, c, d): Subjects<'_, A, B, C, D>,
        redacted: bool,
    ) -> (Option<T>, bool) {
        if self.has_failed() {
            return (None, redacted);
        }
        let outline = program.outline;
        let outer = self.trace(move |recorder| recorder.enter(outline, redacted));
        let answer = (program.run)(self, a, b, c, d);
        self.leave(outline, redacted);
        if let Some(outer) = outer {
            self.trace(move |recorder| recorder.exit(outer, node));
        }
        (answer.value, redacted | answer.redacted)
    }

    /// Traces a named value or condition.
    #[inline(always)]
    fn name<'a, K: Kind<'a>>(self, node: NodeId, value: &Value<'a, K>) {
        if self.is_tracing() {
            let (outcome, values) = match value.data().map(K::truth) {
                Some(None) if !self.has_failed() => (Outcome::Value, vec![value.shown()]),
                verdict => (self.outcome(verdict.flatten()), Vec::new()),
            };
            self.trace(move |recorder| recorder.finish(node, outcome, values));
        }
    }

    /// `{...}`. The outline keeps the line after `node` for the steps of a spliced rule.
    #[inline(always)]
    pub fn splice<
        'a,
        T: Splice<'a, A, B, C, D, Kind = K> + ?Sized,
        K: Kind<'a>,
        A: ?Sized,
        B: ?Sized,
        C: ?Sized,
        D: ?Sized,
    >(
        self,
        node: NodeId,
        (spliced, subjects): (&'a T, Subjects<'_, A, B, C, D>),
    ) -> Value<'a, K> {
        spliced.splice(self, node, subjects)
    }

    /// `satisfies`. The outline's line after `node` stands for the value.
    #[inline(always)]
    pub fn satisfies<'a, K: Satisfies<'a, T>, T: ?Sized>(
        self,
        node: NodeId,
        (value, rule): (Value<'a, K>, &Rule<T>),
    ) -> Value<'a, boolean> {
        let (verdict, redacted) = match value.data() {
            Some(data) => {
                let subjects = (K::subject(data), NOBODY, NOBODY, NOBODY);
                self.nested(node + 1, &rule.program, subjects, value.redacted)
            }
            None => (None, value.redacted),
        };
        self.conclude(node, Value::of(verdict, redacted), Vec::new)
    }

    /// A place for the value of a definition.
    #[inline(always)]
    pub fn memo<'a, K: Kind<'a>>(self) -> Memo<'a, K> {
        Memo { value: OnceCell::new(), steps: Cell::new(None) }
    }

    /// Gives the closure of a definition its signature.
    #[inline(always)]
    pub fn definition<T, F: Fn(Self, NodeId) -> T>(self, definition: F) -> F {
        definition
    }

    /// A place for a spliced value to live while the rule borrows from it.
    #[inline(always)]
    pub fn slot<T>(self) -> OnceCell<T> {
        OnceCell::new()
    }
}
