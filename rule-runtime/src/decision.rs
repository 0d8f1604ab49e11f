//! A compiled list of rows, or table.

use std::fmt;

use chrono::{DateTime, TimeZone, Utc};

use crate::coverage::{self, Coverage};
use crate::engine::{Decided, NOBODY, Nobody, OpenAs, Program, Recorded, Subjects};
use crate::error::{Error, ErrorKind};

use crate::handle::{constructor, described, for_each_arity};
use crate::lookup::Texts;
use crate::ops::{InBraces, applicable};
use crate::trace::{Recorder, Trace};

/// A value of type `T` that rows of conditions choose for one to four subjects, made by
/// [`decision!`](crate::decision!).
///
/// Like a [`Rule`](crate::Rule) it is `Copy + Send + Sync` and fits in a `const`.
pub struct Decision<T, A: ?Sized = (), B: ?Sized = Nobody, C: ?Sized = Nobody, D: ?Sized = Nobody> {
    pub(crate) program: Program<Decided<T>, A, B, C, D>,
    pub(crate) now: Option<DateTime<Utc>>,
    /// The names of its rows.
    pub(crate) rows: &'static Texts,
}

constructor!(decision -> Decision<T>, Decided<T>, rows: &'static Texts);
described!(Decision, T);

impl<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Decision<T, A, B, C, D> {
    /// The error for missing values that have left no row. Only a second, recorded run can name them.
    #[cold]
    #[inline(never)]
    fn left_open(self, subjects: Subjects<'_, A, B, C, D>) -> Error {
        let missing =
            |recorder| self.program.record(recorder, self.now, OpenAs::Evaluated, subjects).recorder.into_missing();
        let mut names = missing(Recorder::without_steps(self.program.about.node_table));
        if names.is_empty() {
            // A redacted path is named only by a step.
            names = missing(Recorder::new(self.program.about.node_table));
        }
        Error::new(ErrorKind::Null, format!("No row of the decision is known to hold; missing: {}", names.join(", ")))
    }

    /// The steps of `eval`, with the result of `verdict`. This takes one run unless an inner decision is open.
    fn trace(self, subjects: Subjects<'_, A, B, C, D>) -> Trace {
        let into_trace = |Recorded { recorder, result, .. }: Recorded<Decided<T>>| {
            recorder.into_decision_trace(result.map(|decided| decided.is_some_and(|decided| decided.is_sure)))
        };
        let evaluated = self.program.explain(self.now, OpenAs::Evaluated, subjects);
        if !evaluated.has_met_open || evaluated.result.is_err() {
            return into_trace(evaluated);
        }
        let verdict = into_trace(self.program.explain(evaluated.now, OpenAs::Unknown, subjects));
        into_trace(evaluated).with_result_of(verdict)
    }
}

macro_rules! methods {
    ([$($generics:tt)*] [$($types:ident),*] ($($name:ident: $type:ident),*) $subjects:expr) => {
        impl<T, $($generics)*> Decision<T, $($types),*> {
            /// The value of the first row that holds. A row that missing data leaves open is passed over.
            ///
            /// # Errors
            ///
            /// If no row holds and `T` is no `Option` or `Vec`, if two hold under `#[unique]`, or if a step fails.
            /// If missing values leave no row, the rows are tried again to name them.
            #[cfg_attr(optimized, inline(always))]
            pub fn eval(&self, $($name: &$type),*) -> Result<T, Error> {
                match self.program.evaluate(self.now, OpenAs::Evaluated, $subjects)? {
                    Some(decided) => Ok(decided.value),
                    None => Err(self.left_open($subjects)),
                }
            }

            /// Like `eval`, but `None` if a row or an inner decision that is left open could have changed the answer.
            ///
            /// # Errors
            ///
            /// As `eval`, but never for missing data that leaves no row.
            #[cfg_attr(optimized, inline(always))]
            pub fn verdict(&self, $($name: &$type),*) -> Result<Option<T>, Error> {
                let decided = self.program.evaluate(self.now, OpenAs::Unknown, $subjects)?;
                Ok(decided.filter(|decided| decided.is_sure).map(|decided| decided.value))
            }

            /// The names of the rows that give `eval` its value. The third row, if it has none, is `row 3`.
            ///
            /// # Errors
            ///
            /// As `eval`.
            pub fn fired(&self, $($name: &$type),*) -> Result<Vec<&'static str>, Error> {
                let recorder = Recorder::without_steps(self.program.about.node_table);
                let Recorded { recorder, result, .. } =
                    self.program.record(recorder, self.now, OpenAs::Evaluated, $subjects);
                let names = recorder.fired.into_iter().map(|(_, name)| name);
                result?.map(|_| names.collect()).ok_or_else(|| self.left_open($subjects))
            }

            /// Which rows fire for none of these `inputs`. With several subjects, each input is a tuple.
            #[allow(unused_parens)] // One subject needs no tuple.
            pub fn coverage<'s>(&self, inputs: impl IntoIterator<Item = ($(&'s $type),*)>) -> Coverage
            where
                $($type: 's),*
            {
                let inputs = inputs.into_iter().map(|($($name),*)| $subjects);
                coverage::of_rows((&self.program, self.rows), self.now, inputs)
            }

            /// Decides, and records the rows that were tried. Of a large table it lists only the few that came nearest.
            #[must_use]
            pub fn explain(&self, $($name: &$type),*) -> Trace {
                self.trace($subjects)
            }
        }
    };
}

for_each_arity!(methods);

applicable!(Decision<T> -> T, |decision, site, subjects, _, sink| {
    decision.program.nested_decision(site, subjects, sink)
});

impl<'t, T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> InBraces<'t, Decision<T, A, B, C, D>> {
    /// The decision, hidden from the optimizer so that its code is called and not inlined.
    #[inline]
    pub fn apart(self) -> &'t Decision<T, A, B, C, D> {
        std::hint::black_box(self.0)
    }
}

/// `apart`, for anything else in braces.
pub trait NoDecision<'t, T: ?Sized> {
    /// It as it is.
    fn apart(self) -> &'t T;
}

impl<'t, T: ?Sized> NoDecision<'t, T> for InBraces<'t, T> {
    #[cfg_attr(optimized, inline(always))]
    fn apart(self) -> &'t T {
        self.0
    }
}
