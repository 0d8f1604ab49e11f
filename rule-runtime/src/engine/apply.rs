//! Applying a function of plain data to values.

use std::fmt;
use std::marker::PhantomData;

use super::cx::{Cx, NodeId};
use super::fault::Fallible;
use crate::fact::kind::boolean;
use crate::fact::{Content, Kind, MissingPaths, Provenance, Value};

/// The two sides of an operator.
///
/// They are one argument so that the compiler knows both kinds before it checks either. Otherwise it
/// would guess the second from the first, and report a mismatch of types in the place of our message.
pub type Operands<'a, L, R> = (Value<'a, L>, Value<'a, R>);

/// Two operands as one, each of which may be null. In lower case because compile errors print it.
#[allow(non_camel_case_types)]
pub struct pair<First, Second>(PhantomData<(First, Second)>);

impl<'a, A: Kind<'a>, B: Kind<'a>> Kind<'a> for pair<A, B> {
    type Data = Operands<'a, A, B>;

    fn show((first, second): &Self::Data, out: &mut String) -> fmt::Result {
        out.extend([&first.shown(), ", ", &second.shown()]);
        Ok(())
    }
}

/// Two operands as one, which is null if either is.
pub struct Both<A, B>(PhantomData<(A, B)>);

impl<'a, A: Kind<'a>, B: Kind<'a>> Kind<'a> for Both<A, B> {
    type Data = (A::Data, B::Data);

    fn show((first, second): &Self::Data, out: &mut String) -> fmt::Result {
        A::show(first, out)?;
        out.push_str(", ");
        B::show(second, out)
    }
}

/// An operation in progress: its node, and whether any operand so far was redacted.
#[derive(Clone, Copy)]
pub struct Site<'c> {
    pub(super) cx: Cx<'c>,
    pub(super) node: NodeId,
    pub(super) redacted: bool,
}

impl<'c> Site<'c> {
    /// The result of `next`, unless an earlier step has failed.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn then<'a, T, O: Kind<'a>>(
        self,
        earlier: Fallible<T>,
        next: impl FnOnce(T) -> Value<'a, O>,
    ) -> Value<'a, O> {
        match self.cx.check(self.node, self.redacted, earlier) {
            Some(data) => next(data),
            None => Value::null().redacted_if(self.redacted),
        }
    }

    /// Like [`Site::with`], for an operand that is still needed.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn with_ref<'a, K: Kind<'a>, O: Kind<'a>>(
        self,
        operand: &Value<'a, K>,
        apply: impl FnOnce(Self, &K::Data) -> Value<'a, O>,
    ) -> Value<'a, O> {
        self.open(operand.content.as_ref(), operand.provenance, apply)
    }

    /// Hands the data of one more operand to `apply`, or gives null if the operand is null.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn with<'a, K: Kind<'a>, O: Kind<'a>>(
        self,
        operand: Value<'a, K>,
        apply: impl FnOnce(Self, K::Data) -> Value<'a, O>,
    ) -> Value<'a, O> {
        self.open(operand.content, operand.provenance, apply)
    }

    #[cfg_attr(optimized, inline(always))]
    fn open<'a, T, O: Kind<'a>>(
        self,
        content: Content<T>,
        provenance: Provenance,
        apply: impl FnOnce(Self, T) -> Value<'a, O>,
    ) -> Value<'a, O> {
        let redacted = self.redacted | provenance.redacted;
        match self.cx.known(self.node, redacted, content) {
            Some(data) => apply(Self { redacted, ..self }, data).concealed_if(redacted),
            None => Value::of(None, Provenance { redacted, ..provenance }),
        }
    }

    /// [`Cx::noted`] for the result of this operation.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn noted<'a, K: Kind<'a>>(self, value: Value<'a, K>) -> Value<'a, K> {
        self.cx.noted(self.node, value.redacted_if(self.redacted))
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn has_not_failed(self) -> bool {
        !self.cx.has_failed()
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn folds_case(self) -> bool {
        self.cx.folds_case()
    }
}

impl<'c> Cx<'c> {
    /// The operation `node`, before it has any operand.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn site(self, node: NodeId) -> Site<'c> {
        Site { cx: self, node, redacted: false }
    }

    /// Two operands as one.
    #[cfg_attr(optimized, inline(always))]
    pub fn pair<'a, A: Kind<'a>, B: Kind<'a>>(self, left: Value<'a, A>, right: Value<'a, B>) -> Value<'a, pair<A, B>> {
        Value::known((left, right))
    }

    /// Two operands as one that is null if either is.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn both<'a, A: Kind<'a>, B: Kind<'a>>(
        self,
        node: NodeId,
        first: Value<'a, A>,
        second: Value<'a, B>,
    ) -> Value<'a, Both<A, B>> {
        self.binary(
            node,
            first,
            second,
            #[cfg_attr(optimized, inline(always))]
            |first, second| Ok((first, second)),
        )
    }

    /// Applies an operator that gives null for a null operand.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn unary<'a, L: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        operand: Value<'a, L>,
        apply: impl FnOnce(L::Data) -> Fallible<O::Data>,
    ) -> Value<'a, O> {
        let provenance = operand.provenance;
        let result = match self.known(node, provenance.redacted, operand.content) {
            Some(data) => self.check(node, provenance.redacted, apply(data)),
            None => None,
        };
        Value::of(result, provenance)
    }

    /// Applies an operator that gives null if either side is null.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn binary<'a, L: Kind<'a>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        left: Value<'a, L>,
        right: Value<'a, R>,
        apply: impl FnOnce(L::Data, R::Data) -> Fallible<O::Data>,
    ) -> Value<'a, O> {
        let provenance @ Provenance { redacted, .. } = self.merged(left.provenance, right.provenance);
        let result = match (self.known(node, redacted, left.content), self.known(node, redacted, right.content)) {
            (Some(left), Some(right)) => self.check(node, redacted, apply(left, right)),
            _ => None,
        };
        Value::of(result, provenance)
    }

    /// Decides a test that is unknown if either side is null, without tracing it.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn decide<'a, L: Kind<'a>, R: Kind<'a>>(
        self,
        node: NodeId,
        left: &Value<'a, L>,
        right: &Value<'a, R>,
        holds: impl FnOnce(&L::Data, &R::Data) -> Fallible<bool>,
    ) -> Value<'a, boolean> {
        let provenance @ Provenance { redacted, .. } = self.merged(left.provenance, right.provenance);
        let sides =
            (self.known(node, redacted, left.content.as_ref()), self.known(node, redacted, right.content.as_ref()));
        let verdict = match sides {
            (Some(left), Some(right)) => self.check(node, redacted, holds(left, right)),
            _ => None,
        };
        Value::of(verdict, provenance)
    }

    /// Like [`Cx::decide`], for an operation that reads further values, such as the items of a list.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn explore<'a, L: Kind<'a>, R: Kind<'a>, O: Kind<'a>>(
        self,
        node: NodeId,
        left: &Value<'a, L>,
        right: &Value<'a, R>,
        apply: impl FnOnce(Site<'c>, &L::Data, &R::Data) -> Value<'a, O>,
    ) -> Value<'a, O> {
        let provenance @ Provenance { redacted, .. } = self.merged(left.provenance, right.provenance);
        match (self.known(node, redacted, left.content.as_ref()), self.known(node, redacted, right.content.as_ref())) {
            (Some(left), Some(right)) => apply(Site { cx: self, node, redacted }, left, right).concealed_if(redacted),
            // Noted as it would be with both operands, or the trace would tell that one is null.
            _ if redacted => self.noted(node, Value::of(None, provenance)),
            _ => Value::of(None, provenance),
        }
    }

    /// Tells the trace if the `value` of `node` is redacted, or is null and so needs its missing paths named.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn noted<'a, K: Kind<'a>>(self, node: NodeId, mut value: Value<'a, K>) -> Value<'a, K> {
        if self.is_tracing() && (value.provenance.redacted || value.lacks_content()) {
            value.provenance.missing = self.note(node, value.provenance);
        }
        value
    }

    /// Tells the trace that `node` answers even if `value` is null. A redacted value always counts as null here.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn tolerate<'a, K: Kind<'a>>(self, node: NodeId, value: &Value<'a, K>) {
        if self.is_tracing() && (value.provenance.redacted || value.lacks_content()) {
            self.trace(move |recorder| recorder.note_provisional(node as usize));
        }
    }

    #[cold]
    #[inline(never)]
    fn note(self, node: NodeId, Provenance { redacted, missing }: Provenance) -> MissingPaths {
        self.trace(|recorder| recorder.note(node as usize, missing, redacted)).unwrap_or(missing)
    }
}

impl<'a, K: Kind<'a>> Value<'a, K> {
    /// A part of the value, such as a field. This cannot fail, so a part of a value out of range is null.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn part<O: Kind<'a>>(&self, read: impl FnOnce(&K::Data) -> Value<'a, O>) -> Value<'a, O> {
        match &self.content {
            Content::Known(data) => read(data).redacted_if(self.provenance.redacted),
            _ => Value::of(None, self.provenance),
        }
    }

    /// The result of `read`, or `Some(None)` for null. `None` if the value is redacted or out of range.
    ///
    /// For shortcuts, which fall back to plain evaluation on `None`.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn read_unredacted<T>(&self, read: impl FnOnce(&K::Data) -> Option<T>) -> Option<Option<T>> {
        match &self.content {
            _ if self.provenance.redacted => None,
            Content::Known(data) => read(data).map(Some),
            Content::Null => Some(None),
            Content::OutOfRange => None,
        }
    }

    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn is_null(&self) -> Value<'a, boolean> {
        Value::known(self.lacks_content()).redacted_if(self.provenance.redacted)
    }

    /// Whether `test` holds: false for null, and `out_of_range` for a value that is out of range.
    #[cfg_attr(optimized, inline(always))]
    pub(crate) fn satisfies(&self, out_of_range: bool, test: impl FnOnce(&K::Data) -> bool) -> Value<'a, boolean> {
        let holds = match &self.content {
            Content::Known(data) => test(data),
            Content::Null => false,
            Content::OutOfRange => out_of_range,
        };
        Value::known(holds).redacted_if(self.provenance.redacted)
    }
}
