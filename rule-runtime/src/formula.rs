//! A compiled computation.

use std::fmt;

use chrono::{DateTime, TimeZone, Utc};

use crate::Error;
use crate::engine::{Fault, NOBODY, Nobody, Program, Run};
use crate::rule::{described, for_each_arity};
use rule_core::outline::Node;

/// A value of type `T` computed from one to four subjects, made by [`formula!`](crate::formula!).
///
/// Like a [`Rule`](crate::Rule) it is `Copy + Send + Sync` and fits in a `const`.
pub struct Formula<T, A: ?Sized = (), B: ?Sized = Nobody, C: ?Sized = Nobody, D: ?Sized = Nobody> {
    pub(crate) program: Program<T, A, B, C, D>,
    now: Option<DateTime<Utc>>,
}

/// What `formula!` expands to.
pub const fn formula<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized>(
    text: &'static str,
    fields: &'static [&'static str],
    outline: &'static str,
    run: Run<T, A, B, C, D>,
) -> Formula<T, A, B, C, D> {
    Formula { program: Program { run, text, fields, outline }, now: None }
}

described!(Formula, T);

#[cold]
fn null_error(outline: &'static str) -> Error {
    let root = outline.lines().next().and_then(Node::decode).unwrap_or(Node::BLANK);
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
            #[inline(always)]
            pub fn eval(&self, $($name: &$type),*) -> Result<T, Error> {
                self.program.evaluate(self.now, $subjects)?.ok_or_else(|| null_error(self.program.outline))
            }
        }
    };
}

for_each_arity!(methods);
