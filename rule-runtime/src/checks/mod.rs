//! A compiled list of requirements.

#[cfg(feature = "serde")]
mod problem;
mod report;
#[cfg(feature = "serde")]
mod stored;

use std::fmt;

use chrono::{DateTime, TimeZone, Utc};
#[cfg(feature = "serde")]
pub use problem::Problem;
pub use report::{Failure, Report};

use rule_core::typecheck::Shape;

use crate::coverage::{self, Coverage};
use crate::engine::{ChecksResult, NOBODY, Nobody, OpenAs, Program, Recorded};
use crate::handle::{constructor, described, for_each_arity};
use crate::ops::applicable;
use crate::trace::Trace;

/// Requirements on one to four subjects, each with a message, made by [`checks!`](crate::checks!).
///
/// Like a [`Rule`](crate::Rule) it is `Copy + Send + Sync` and fits in a `const`.
pub struct Checks<A: ?Sized = (), B: ?Sized = Nobody, C: ?Sized = Nobody, D: ?Sized = Nobody> {
    program: Program<ChecksResult, A, B, C, D>,
    now: Option<DateTime<Utc>>,
    /// The shapes of the subjects, from which a failure gets its pointers.
    shapes: &'static [Shape],
}

constructor!(checks -> Checks, ChecksResult, shapes: &'static [Shape]);
described!(Checks);

macro_rules! methods {
    ([$($generics:tt)*] [$($types:ident),*] ($($name:ident: $type:ident),*) $subjects:expr) => {
        impl<$($generics)*> Checks<$($types),*> {
            /// Runs every check, and lists the failures and the warnings. If there are none, nothing is allocated.
            #[cfg_attr(optimized, inline(always))]
            #[must_use]
            pub fn check(&self, $($name: &$type),*) -> Report {
                match self.program.findings(self.now, $subjects) {
                    None => Report::default(),
                    Some(findings) => Report::new(findings, self.program.about.node_table, self.shapes),
                }
            }

            /// Like `check`, for use with `?`.
            ///
            /// # Errors
            ///
            /// The report, if a check fails. Warnings alone are no error.
            #[cfg_attr(optimized, inline(always))]
            pub fn validate(&self, $($name: &$type),*) -> Result<(), Report> {
                match self.program.findings(self.now, $subjects) {
                    None => Ok(()),
                    Some(findings) => Report::new(findings, self.program.about.node_table, self.shapes).into_result(),
                }
            }

            /// Which checks fail for none of these `inputs`. With several subjects, each input is a tuple.
            #[allow(unused_parens)] // One subject needs no tuple.
            pub fn coverage<'s>(&self, inputs: impl IntoIterator<Item = ($(&'s $type),*)>) -> Coverage
            where
                $($type: 's),*
            {
                coverage::of_checks(&self.program, self.now, inputs.into_iter().map(|($($name),*)| $subjects))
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

applicable!(Checks -> bool, HAS_FINDINGS = true, |checks, site, subjects, findings, _| {
    checks.program.nested_checks(site, subjects, checks.shapes, findings)
});
