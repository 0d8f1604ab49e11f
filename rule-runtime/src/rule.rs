//! A compiled condition.

use std::fmt;

use chrono::{DateTime, TimeZone, Utc};

use crate::engine::{Cx, Findings, NOBODY, Nobody, NodeId, Program, Site, Subjects};
use crate::error::Error;
use crate::fact::Value;
use crate::fact::kind::boolean;
use crate::handle::{constructor, described, for_each_arity};
use crate::ops::{OverOneSubject, Splice};
use crate::trace::Trace;

/// A condition over one to four subjects, made by [`rule!`](crate::rule!) or
/// [`include_rule!`](crate::include_rule!).
///
/// A rule is a pointer to native code and some static text. It is `Copy + Send + Sync`, and fits in
/// a `const`, a `static` or an array. It displays as infix text that parses back to the same rule.
///
/// ```
/// use rule_runtime::{Facts, Rule, rule};
///
/// #[derive(Facts)]
/// struct Order { subtotal: i64, tax: Option<i64> }
///
/// const LARGE: Rule<Order> = rule!(<Order> subtotal plus tax is greater than 100);
///
/// let untaxed = Order { subtotal: 120, tax: None };
/// assert_eq!(LARGE.eval(&untaxed), Ok(false));
/// assert_eq!(LARGE.verdict(&untaxed), Ok(None));
/// assert_eq!(LARGE.explain(&untaxed).missing(), ["Order.tax"]);
/// assert_eq!(LARGE.to_string(), "subtotal + tax > 100");
/// ```
pub struct Rule<A: ?Sized = (), B: ?Sized = Nobody, C: ?Sized = Nobody, D: ?Sized = Nobody> {
    pub(crate) program: Program<bool, A, B, C, D>,
    pub(crate) now: Option<DateTime<Utc>>,
}

constructor!(rule -> Rule, bool);
described!(Rule);

/// The methods that a filter has too.
macro_rules! rule_methods {
    ($handle:ident [$($generics:tt)*] [$($types:ident),*] ($($name:ident: $type:ident),*) $subjects:expr) => {
        impl<$($generics)*> $handle<$($types),*> {
            /// Whether the rule is known to hold. It is `false` if missing data leaves it open.
            ///
            /// # Errors
            ///
            /// If the data causes a division by zero, an overflow or another [`Error`].
            #[cfg_attr(optimized, inline(always))]
            pub fn eval(&self, $($name: &$type),*) -> Result<bool, Error> {
                self.verdict($($name),*).map(|verdict| verdict == Some(true))
            }

            /// Whether the rule holds, or `None` if missing data leaves it open.
            ///
            /// # Errors
            ///
            /// As `eval`.
            #[cfg_attr(optimized, inline(always))]
            pub fn verdict(&self, $($name: &$type),*) -> Result<Option<bool>, Error> {
                self.program.evaluate(self.now, $crate::engine::OpenAs::Unknown, $subjects)
            }

            /// Evaluates the rule and records every step, up to an error if there is one.
            #[must_use]
            pub fn explain(&self, $($name: &$type),*) -> Trace {
                let $crate::engine::Recorded { recorder, result, .. } =
                    self.program.explain(self.now, $crate::engine::OpenAs::Unknown, $subjects);
                recorder.into_rule_trace(result, self.program.text)
            }
        }
    };
}
#[cfg(feature = "sql")]
pub(crate) use rule_methods;

for_each_arity!(rule_methods, Rule);

#[diagnostic::do_not_recommend]
impl<'a, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Splice<'a, A, B, C, D> for Rule<A, B, C, D> {
    type Kind = boolean;

    #[cfg_attr(optimized, inline(always))]
    fn splice(&'a self, cx: Cx<'_>, node: NodeId, subjects: Subjects<'_, A, B, C, D>) -> Value<'a, boolean> {
        cx.conclude(node, self.program.nested(cx.site(node), subjects), ())
    }
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized> OverOneSubject for Rule<T> {
    type Subject = T;

    #[cfg_attr(optimized, inline(always))]
    fn apply<'a>(&self, site: Site<'_>, subject: &T, _: Option<&Findings>) -> Value<'a, boolean> {
        self.program.nested(site, (subject, NOBODY, NOBODY, NOBODY))
    }
}
