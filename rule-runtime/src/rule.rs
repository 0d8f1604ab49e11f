//! A compiled condition.

use std::fmt;

use chrono::{DateTime, TimeZone, Utc};

use crate::engine::{NOBODY, Nobody, Program, Run};
use crate::{Error, Trace};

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
    now: Option<DateTime<Utc>>,
}

/// What `rule!` expands to.
pub const fn rule<A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized>(
    text: &'static str,
    fields: &'static [&'static str],
    outline: &'static str,
    run: Run<bool, A, B, C, D>,
) -> Rule<A, B, C, D> {
    Rule { program: Program { run, text, fields, outline }, now: None }
}

/// The methods and traits that rules and formulas have alike.
macro_rules! described {
    ($name:ident $(, $output:ident)?) => {
        impl<$($output,)? A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> $name<$($output,)? A, B, C, D> {
            /// A copy whose clock stands at `now`, for tests and for replaying a past decision.
            #[inline]
            #[must_use]
            pub fn at<Zone: TimeZone>(&self, now: DateTime<Zone>) -> Self {
                Self { program: self.program, now: Some(now.to_utc()) }
            }

            /// The paths that it reads, such as `"Order.tax"`, in order and once each.
            ///
            /// Spliced Rust and spliced rules are not looked into.
            #[must_use]
            pub const fn fields(&self) -> &'static [&'static str] {
                self.program.fields
            }
        }

        impl<$($output,)? A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Clone for $name<$($output,)? A, B, C, D> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<$($output,)? A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Copy for $name<$($output,)? A, B, C, D> {}

        impl<$($output,)? A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> fmt::Display for $name<$($output,)? A, B, C, D> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.program.text)
            }
        }

        impl<$($output,)? A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> fmt::Debug for $name<$($output,)? A, B, C, D> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.program.text).finish()
            }
        }
    };
}
pub(crate) use described;

described!(Rule);

/// Calls `$methods` once for each number of subjects.
macro_rules! for_each_arity {
    ($methods:ident) => {
        $methods!([A: ?Sized] [A] (subject: A) (subject, NOBODY, NOBODY, NOBODY));
        $methods!([A: ?Sized, B] [A, B] (first: A, second: B) (first, second, NOBODY, NOBODY));
        $methods!([A: ?Sized, B, C] [A, B, C] (first: A, second: B, third: C) (first, second, third, NOBODY));
        $methods!(
            [A: ?Sized, B, C, D] [A, B, C, D] (first: A, second: B, third: C, fourth: D) (first, second, third, fourth)
        );
    };
}
pub(crate) use for_each_arity;

macro_rules! methods {
    ([$($generics:tt)*] [$($types:ident),*] ($($name:ident: $type:ident),*) $subjects:expr) => {
        impl<$($generics)*> Rule<$($types),*> {
            /// Whether the rule is known to hold. It is `false` if missing data leaves it open.
            ///
            /// # Errors
            ///
            /// If the data causes a division by zero, an overflow or another [`Error`].
            #[inline(always)]
            pub fn eval(&self, $($name: &$type),*) -> Result<bool, Error> {
                self.verdict($($name),*).map(|verdict| verdict == Some(true))
            }

            /// Whether the rule holds, or `None` if missing data leaves it open.
            ///
            /// # Errors
            ///
            /// As `eval`.
            #[inline(always)]
            pub fn verdict(&self, $($name: &$type),*) -> Result<Option<bool>, Error> {
                self.program.evaluate(self.now, $subjects)
            }

            /// Evaluates the rule and records every step, up to an error if there is one.
            #[must_use]
            pub fn explain(&self, $($name: &$type),*) -> Trace {
                self.program.explain(self.now, $subjects)
            }
        }
    };
}

for_each_arity!(methods);
