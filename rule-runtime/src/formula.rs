//! A compiled computation.

use std::fmt;

use chrono::{DateTime, TimeZone, Utc};
use rule_core::node_table::NodeInfo;

use crate::engine::{Cx, Fault, NOBODY, Nobody, NodeId, OpenAs, Program, Recorded, Subjects};
use crate::error::Error;
use crate::fact::{Owned, Value};
use crate::handle::{constructor, described, for_each_arity};
use crate::ops::Splice;
use crate::trace::Trace;

/// A value of type `T` computed from one to four subjects, made by [`formula!`](crate::formula!).
///
/// Like a [`Rule`](crate::Rule) it is `Copy + Send + Sync` and fits in a `const`.
pub struct Formula<T, A: ?Sized = (), B: ?Sized = Nobody, C: ?Sized = Nobody, D: ?Sized = Nobody> {
    program: Program<T, A, B, C, D>,
    now: Option<DateTime<Utc>>,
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
                value.ok_or_else(|| null_error(self.program.node_table))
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

#[diagnostic::do_not_recommend]
impl<'a, T: Owned<'a>, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Splice<'a, A, B, C, D> for Formula<T, A, B, C, D> {
    type Kind = T::Kind;

    #[cfg_attr(optimized, inline(always))]
    fn splice(&'a self, cx: Cx<'_>, node: NodeId, subjects: Subjects<'_, A, B, C, D>) -> Value<'a, T::Kind> {
        cx.name(node, self.program.nested(cx.site(node), subjects))
    }
}
