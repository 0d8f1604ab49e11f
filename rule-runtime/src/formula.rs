//! A compiled computation.

use std::fmt;

use chrono::{DateTime, TimeZone, Utc};
use rule_core::node_table::NodeInfo;

use crate::engine::{Fault, NOBODY, Nobody, OpenAs, Program, Recorded};
use crate::error::Error;

use crate::handle::{constructor, described, for_each_arity};
use crate::ops::applicable;
use crate::trace::Trace;

/// A value of type `T` computed from one to four subjects, made by [`formula!`](crate::formula!).
///
/// Like a [`Rule`](crate::Rule) it is `Copy + Send + Sync` and fits in a `const`.
pub struct Formula<T, A: ?Sized = (), B: ?Sized = Nobody, C: ?Sized = Nobody, D: ?Sized = Nobody> {
    pub(crate) program: Program<T, A, B, C, D>,
    pub(crate) now: Option<DateTime<Utc>>,
}

constructor!(formula -> Formula<T>, T);
described!(Formula, T);

/// `Cx::answer` has already failed for a null, so this only stands in for an `unwrap`.
#[cold]
fn null_error(node_table: &'static str) -> Error {
    let root = NodeInfo::decode(node_table).next().unwrap_or(NodeInfo::BLANK);
    Fault::Null.to_error(&root, false)
}

macro_rules! methods {
    ([$($generics:tt)*] [$($types:ident),*] ($($name:ident: $type:ident),*) $subjects:expr) => {
        impl<T, $($generics)*> Formula<T, $($types),*> {
            /// Computes the value.
            ///
            /// # Errors
            ///
            /// If a step fails, if the value has no equal in `T`, or if it is null and `T` is no
            /// `Option`.
            #[cfg_attr(optimized, inline(always))]
            pub fn eval(&self, $($name: &$type),*) -> Result<T, Error> {
                let value = self.program.evaluate(self.now, OpenAs::Evaluated, $subjects)?;
                value.ok_or_else(|| null_error(self.program.about.node_table))
            }

            /// Computes the value and records every step, up to an error if there is one. The root shows the value.
            #[must_use]
            pub fn explain(&self, $($name: &$type),*) -> Trace {
                let Recorded { recorder, result, .. } = self.program.explain(self.now, OpenAs::Evaluated, $subjects);
                recorder.into_formula_trace(result.err())
            }
        }
    };
}

for_each_arity!(methods);

applicable!(Formula<T> -> T, |formula, site, subjects, _, _| {
    formula.program.nested(site, subjects, None, |value| value)
});
