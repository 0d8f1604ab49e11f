//! `satisfies`.

use std::marker::PhantomData;

use crate::engine::{Cx, Findings, NodeId, Site};
use crate::fact::kind::{boolean, record};
use crate::fact::{Kind, Value};

/// A rule or a set of checks over one subject.
pub trait OverOneSubject {
    /// That subject.
    type Subject: ?Sized;

    /// Whether `subject` satisfies the rule. Checks report their failures to `findings`.
    fn apply<'a>(&self, site: Site<'_>, subject: &Self::Subject, findings: Option<&Findings>) -> Value<'a, boolean>;
}

/// Kinds that a rule over `T` can be applied to.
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

impl Cx<'_> {
    /// The type of a rule's subject.
    #[cfg_attr(optimized, inline(always))]
    pub fn subject_of<R: OverOneSubject>(self, _: &R) -> PhantomData<R::Subject> {
        PhantomData
    }

    /// `satisfies`. In the node table, the node after `node` stands for the value.
    #[cfg_attr(optimized, inline(always))]
    pub fn satisfies<'a, K: Satisfies<'a, T>, T: ?Sized>(
        self,
        (node, findings): (NodeId, Option<&Findings>),
        (value, _): (Value<'a, K>, PhantomData<T>),
        rule: &impl OverOneSubject<Subject = T>,
    ) -> Value<'a, boolean> {
        self.as_call(
            #[cfg_attr(optimized, inline(always))]
            || {
                let result = self.site(node).with(
                    value,
                    #[cfg_attr(optimized, inline(always))]
                    |site, data| rule.apply(site, K::subject(&data), findings),
                );
                self.conclude(node, result, ())
            },
        )
    }
}
