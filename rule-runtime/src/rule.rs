//! A compiled condition.

use std::fmt;

use chrono::{DateTime, TimeZone, Utc};

use crate::coverage::Coverage;
use crate::engine::{NOBODY, Nobody, Program};
use crate::error::Error;
use crate::handle::{constructor, described, for_each_arity};
use crate::ops::applicable;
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

            /// Which tests these `inputs` do not make both true and false. With several subjects, an input is a tuple.
            #[allow(unused_parens)] // One subject needs no tuple.
            pub fn coverage<'s>(&self, inputs: impl IntoIterator<Item = ($(&'s $type),*)>) -> Coverage
            where
                $($type: 's),*
            {
                let inputs = inputs.into_iter().map(|($($name),*)| $subjects);
                $crate::coverage::of_tests(&self.program, self.now, inputs)
            }

            /// Evaluates the rule and records every step, up to an error if there is one.
            #[must_use]
            pub fn explain(&self, $($name: &$type),*) -> Trace {
                let $crate::engine::Recorded { recorder, result, .. } =
                    self.program.explain(self.now, $crate::engine::OpenAs::Unknown, $subjects);
                recorder.into_rule_trace(result, self.program.about.text)
            }
        }
    };
}
#[cfg(feature = "sql")]
pub(crate) use rule_methods;

for_each_arity!(rule_methods, Rule);

applicable!(Rule -> bool, |rule, site, subjects, _, _| rule.program.nested(site, subjects, None, |holds| holds));
