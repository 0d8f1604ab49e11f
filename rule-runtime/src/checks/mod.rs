//! A compiled list of requirements.

mod report;

use std::fmt;

use chrono::{DateTime, TimeZone, Utc};
pub use report::{Failure, Report};

use crate::engine::{ChecksResult, Cx, Findings, NOBODY, Nobody, NodeId, OpenAs, Program, Recorded, Site, Subjects};
use crate::fact::Value;
use crate::fact::kind::boolean;
use crate::handle::{constructor, described, for_each_arity};
use crate::ops::{OverOneSubject, Splice};
use crate::trace::Trace;

/// Requirements on one to four subjects, each with a message, made by [`checks!`](crate::checks!).
///
/// Like a [`Rule`](crate::Rule) it is `Copy + Send + Sync` and fits in a `const`.
pub struct Checks<A: ?Sized = (), B: ?Sized = Nobody, C: ?Sized = Nobody, D: ?Sized = Nobody> {
    program: Program<ChecksResult, A, B, C, D>,
    now: Option<DateTime<Utc>>,
}

constructor!(checks -> Checks, ChecksResult);
described!(Checks);

macro_rules! methods {
    ([$($generics:tt)*] [$($types:ident),*] ($($name:ident: $type:ident),*) $subjects:expr) => {
        impl<$($generics)*> Checks<$($types),*> {
            /// Runs every check, and lists those that fail. If none does, nothing is allocated.
            #[cfg_attr(optimized, inline(always))]
            #[must_use]
            pub fn check(&self, $($name: &$type),*) -> Report {
                self.validate($($name),*).err().unwrap_or_default()
            }

            /// Like `check`, for use with `?`.
            ///
            /// # Errors
            ///
            /// The report, if a check fails.
            #[cfg_attr(optimized, inline(always))]
            pub fn validate(&self, $($name: &$type),*) -> Result<(), Report> {
                match self.program.findings(self.now, $subjects) {
                    None => Ok(()),
                    Some(findings) => Err(Report::new(findings, self.program.node_table)),
                }
            }

            /// Runs every check and records every step.
            #[must_use]
            pub fn explain(&self, $($name: &$type),*) -> Trace {
                let Recorded { recorder, result, .. } = self.program.explain(self.now, OpenAs::Unknown, $subjects);
                recorder.into_trace(result.map(|found| found.map(|found| found.verdict)))
            }
        }
    };
}

for_each_arity!(methods);

#[diagnostic::do_not_recommend]
impl<'a, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Splice<'a, A, B, C, D> for Checks<A, B, C, D> {
    type Kind = boolean;

    const HAS_FINDINGS: bool = true;

    #[cfg_attr(optimized, inline(always))]
    fn splice(&'a self, cx: Cx<'_>, node: NodeId, subjects: Subjects<'_, A, B, C, D>) -> Value<'a, boolean> {
        self.splice_reporting(cx, node, subjects, None)
    }

    #[cfg_attr(optimized, inline(always))]
    fn splice_reporting(
        &'a self,
        cx: Cx<'_>,
        node: NodeId,
        subjects: Subjects<'_, A, B, C, D>,
        wanted: Option<&Findings>,
    ) -> Value<'a, boolean> {
        cx.conclude(node, self.program.nested_checks(cx.site(node), subjects, wanted), ())
    }
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized> OverOneSubject for Checks<T> {
    type Subject = T;

    #[cfg_attr(optimized, inline(always))]
    fn apply<'a>(&self, site: Site<'_>, subject: &T, wanted: Option<&Findings>) -> Value<'a, boolean> {
        self.program.nested_checks(site, (subject, NOBODY, NOBODY, NOBODY), wanted)
    }
}
