//! Rust in braces.

use crate::engine::{Cx, Findings, NodeId, Subjects};
use crate::fact::{Fact, Kind, Value};

/// What may stand in `{...}` in a rule over the subjects `A` to `D`.
pub trait Splice<'a, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> {
    /// The kind of its value.
    type Kind: Kind<'a>;

    /// Its value.
    fn splice(&'a self, cx: Cx<'_>, node: NodeId, subjects: Subjects<'_, A, B, C, D>) -> Value<'a, Self::Kind>;

    /// The same. If it is a set of checks, their findings go to the last argument.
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

    #[cfg_attr(optimized, inline(always))]
    fn splice(&'a self, cx: Cx<'_>, node: NodeId, _: Subjects<'_, A, B, C, D>) -> Value<'a, T::Kind> {
        cx.noted(node, self.read())
    }
}

impl Cx<'_> {
    /// `{...}`. The outline keeps the line after `node` for the steps of a spliced rule.
    #[cfg_attr(optimized, inline(always))]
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
        (node, wanted): (NodeId, Option<&Findings>),
        (spliced, subjects): (&'a T, Subjects<'_, A, B, C, D>),
    ) -> Value<'a, K> {
        spliced.splice_reporting(self, node, subjects, wanted)
    }
}
