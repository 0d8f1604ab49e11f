//! Splices: Rust expressions in braces within a rule, such as `{LIMIT}` or `{other_rule}`.

use crate::engine::{Cx, Findings, Memo, NodeId, Subjects};
use crate::fact::{Fact, Kind, Value};

/// What may stand in `{...}` in a rule over the subjects `A` to `D`.
pub trait Splice<'a, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> {
    /// The kind of its value.
    type Kind: Kind<'a>;

    /// Whether it is a rule, a formula, a decision or checks, and not a plain value.
    const IS_PROGRAM: bool = true;
    /// Whether it is checks.
    const HAS_FINDINGS: bool = false;

    /// Its value.
    fn splice(&'a self, cx: Cx<'_>, node: NodeId, subjects: Subjects<'_, A, B, C, D>) -> Value<'a, Self::Kind>;

    /// Like [`Splice::splice`], but a set of checks reports its failures to the last argument.
    #[cfg_attr(optimized, inline(always))]
    fn splice_reporting(
        &'a self,
        cx: Cx<'_>,
        node: NodeId,
        subjects: Subjects<'_, A, B, C, D>,
        _: Option<&Findings>,
    ) -> Value<'a, Self::Kind> {
        self.splice(cx, node, subjects)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: Fact<'a> + ?Sized, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Splice<'a, A, B, C, D> for T {
    type Kind = T::Kind;

    const IS_PROGRAM: bool = false;

    #[cfg_attr(optimized, inline(always))]
    fn splice(&'a self, cx: Cx<'_>, node: NodeId, _: Subjects<'_, A, B, C, D>) -> Value<'a, T::Kind> {
        cx.noted(node, self.read())
    }
}

impl Cx<'_> {
    /// `{...}`. The node table reserves the node after `node` for the steps of a spliced rule.
    #[cfg_attr(optimized, inline(always))]
    pub fn splice<'a, T, K, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized>(
        self,
        (node, findings): (NodeId, Option<&Findings>),
        (spliced, subjects): (&'a T, Subjects<'_, A, B, C, D>),
    ) -> Value<'a, K>
    where
        T: Splice<'a, A, B, C, D, Kind = K> + ?Sized,
        K: Kind<'a>,
    {
        if !T::IS_PROGRAM {
            return spliced.splice(self, node, subjects);
        }
        self.as_call(
            #[cfg_attr(optimized, inline(always))]
            || spliced.splice_reporting(self, node, subjects, findings),
        )
    }

    /// `{...}` inside a loop. A spliced program cannot read the item, so it runs for the first item only.
    #[cfg_attr(optimized, inline(always))]
    pub fn splice_once<'a, T, K, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized>(
        self,
        memo: &Memo<'a, K>,
        (node, findings): (NodeId, Option<&Findings>),
        operands: (&'a T, Subjects<'_, A, B, C, D>),
    ) -> Value<'a, K>
    where
        T: Splice<'a, A, B, C, D, Kind = K> + ?Sized,
        K: Kind<'a>,
    {
        if !T::IS_PROGRAM || T::HAS_FINDINGS && findings.is_some() {
            return self.splice((node, findings), operands);
        }
        memo.reuse(
            self,
            #[cfg_attr(optimized, inline(always))]
            |cx| cx.splice((node, None), operands),
        )
    }
}
