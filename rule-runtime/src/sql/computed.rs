//! A formula or a decision that is also an expression in SQL.

use std::fmt;

use chrono::{DateTime, TimeZone, Utc};

use super::dialect::Dialect;
use super::statement::{Sql, sql_method};
use super::terms::{Builder, OverRow, Term, Tree};
use super::write;
use crate::coverage::{self, Coverage};
use crate::decision::Decision;
use crate::engine::{About, Decided, NOBODY, Nobody, OpenAs, Program, Run};
use crate::error::Error;
use crate::formula::Formula;
use crate::handle::{TypeCheck, described, for_each_arity};
use crate::lookup::Texts;
use crate::ops::applicable;
use crate::trace::Trace;

/// A value of type `T` that is computed from a row and up to three known subjects, made by `#[sql]` in
/// [`formula!`](crate::formula!) or [`decision!`](crate::decision!).
///
/// It does all that a [`Formula`] or a [`Decision`] does, and `sql` writes it as an expression for `SELECT` or
/// `ORDER BY`. A formula counts as a decision that has no rows.
pub struct Computed<T, A: ?Sized = (), B: ?Sized = Nobody, C: ?Sized = Nobody, D: ?Sized = Nobody> {
    program: Source<T, A, B, C, D>,
    now: Option<DateTime<Utc>>,
    tree: Tree<A, B, C, D>,
}

/// One field of a [`Computed`] struct, from [`Computed::field`].
pub struct ComputedField<A: ?Sized = (), B: ?Sized = Nobody, C: ?Sized = Nobody, D: ?Sized = Nobody> {
    now: Option<DateTime<Utc>>,
    tree: Tree<A, B, C, D>,
    path: Vec<String>,
}

struct Source<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> {
    about: About,
    code: Code<T, A, B, C, D>,
}

enum Code<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> {
    Formula(Run<T, A, B, C, D>),
    /// With the names of its rows.
    Decision(Run<Decided<T>, A, B, C, D>, &'static Texts),
}

const NO_ROWS: Texts = Texts { joined: "", starts: &[0; 4] };

macro_rules! copied {
    ($($name:ident),+) => {$(
        impl<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Clone for $name<T, A, B, C, D> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Copy for $name<T, A, B, C, D> {}
    )+};
}

copied!(Source, Code);
described!(Computed, T);

impl<Arrays: Copy> TypeCheck<Arrays> {
    /// What `formula!` expands to with `#[sql]`.
    pub const fn computed_formula<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized>(
        self,
        Formula { program: Program { run, about }, now }: Formula<T, A, B, C, D>,
        tree: Tree<A, B, C, D>,
    ) -> Computed<T, A, B, C, D> {
        Computed { program: Source { about, code: Code::Formula(run) }, now, tree }
    }

    /// What `decision!` expands to with `#[sql]`.
    pub const fn computed_decision<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized>(
        self,
        Decision { program: Program { run, about }, now, rows }: Decision<T, A, B, C, D>,
        tree: Tree<A, B, C, D>,
    ) -> Computed<T, A, B, C, D> {
        Computed { program: Source { about, code: Code::Decision(run, rows) }, now, tree }
    }
}

/// Evaluates `$of_formula` or `$of_decision`, with `$name` as what `$computed` was made from.
macro_rules! as_source {
    ($computed:expr, |$name:ident| $either:expr) => {
        as_source!($computed, |$name| $either, $either)
    };
    ($computed:expr, |$name:ident| $of_formula:expr, $of_decision:expr) => {{
        let Computed { program: Source { about, code }, now, .. } = *$computed;
        match code {
            Code::Formula(run) => {
                let $name = Formula { program: Program { run, about }, now };
                $of_formula
            }
            Code::Decision(run, rows) => {
                let $name = Decision { program: Program { run, about }, now, rows };
                $of_decision
            }
        }
    }};
}

macro_rules! methods {
    ([$($generics:tt)*] [$($types:ident),*] ($($name:ident: $type:ident),*) $subjects:expr) => {
        impl<T, $($generics)*> Computed<T, $($types),*> {
            /// Computes the value.
            ///
            /// # Errors
            ///
            /// As the `eval` of a [`Formula`] or a [`Decision`].
            #[cfg_attr(optimized, inline(always))]
            pub fn eval(&self, $($name: &$type),*) -> Result<T, Error> {
                as_source!(self, |source| source.eval($($name),*))
            }

            /// Like `eval`, but `None` if a row or an inner decision that is left open could have changed the answer.
            ///
            /// # Errors
            ///
            /// As `eval`, but never for missing data that leaves no row.
            #[cfg_attr(optimized, inline(always))]
            pub fn verdict(&self, $($name: &$type),*) -> Result<Option<T>, Error> {
                as_source!(
                    self,
                    |source| source.program.evaluate(source.now, OpenAs::Unknown, $subjects),
                    source.verdict($($name),*)
                )
            }

            /// The names of the rows that give `eval` its value.
            ///
            /// # Errors
            ///
            /// As `eval`.
            pub fn fired(&self, $($name: &$type),*) -> Result<Vec<&'static str>, Error> {
                as_source!(self, |source| source.eval($($name),*).map(|_| Vec::new()), source.fired($($name),*))
            }

            /// Which rows fire for none of these `inputs`. With several subjects, each input is a tuple.
            #[allow(unused_parens)] // One subject needs no tuple.
            pub fn coverage<'s>(&self, inputs: impl IntoIterator<Item = ($(&'s $type),*)>) -> Coverage
            where
                $($type: 's),*
            {
                let inputs = inputs.into_iter().map(|($($name),*)| $subjects);
                as_source!(
                    self,
                    |source| coverage::of_rows((&source.program, &NO_ROWS), source.now, inputs),
                    coverage::of_rows((&source.program, source.rows), source.now, inputs)
                )
            }

            /// Computes the value, and records its steps or the rows that were tried.
            #[must_use]
            pub fn explain(&self, $($name: &$type),*) -> Trace {
                as_source!(self, |source| source.explain($($name),*))
            }
        }
    };
}

for_each_arity!(methods);

sql_method! {
    /// The expression whose value for each row is what `eval` gives, given the other subjects. It is null where `eval`
    /// gives `None` or fails.
    ///
    /// # Errors
    ///
    /// With the kind [`Sql`](crate::ErrorKind::Sql) if the dialect cannot give the same values, if the expression
    /// passes one of its limits, or if `T` is a struct, which needs [`field`](Self::field). With another kind if a part
    /// that does not read the row fails, and no row has a value without reaching it.
    Computed<T>
}

sql_method! {
    /// The expression for this field. It is null where `eval` gives no struct, or one whose field is `None`.
    ///
    /// # Errors
    ///
    /// As the `sql` of a [`Computed`], and if the struct has no such field.
    ComputedField
}

impl<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Computed<T, A, B, C, D> {
    /// The field `name` of the struct `T`, whose `sql` is the expression for that field.
    #[must_use]
    pub fn field(&self, name: &str) -> ComputedField<A, B, C, D> {
        self.whole().field(name)
    }

    fn whole(&self) -> ComputedField<A, B, C, D> {
        ComputedField { now: self.now, tree: self.tree, path: Vec::new() }
    }

    fn write_sql(&self, dialect: Dialect, known: (&B, &C, &D)) -> Result<Sql, Error> {
        self.whole().write_sql(dialect, known)
    }
}

impl<A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> ComputedField<A, B, C, D> {
    /// The field `name` of this field, if that is a struct too.
    #[must_use]
    pub fn field(&self, name: &str) -> Self {
        Self { path: [self.path.as_slice(), &[name.into()]].concat(), ..*self }
    }

    fn write_sql(&self, dialect: Dialect, (b, c, d): (&B, &C, &D)) -> Result<Sql, Error> {
        let (whole, failure) =
            Builder::build((self.now, OpenAs::Evaluated), |builder| (self.tree)(builder, None, b, c, d));
        write::expression(dialect, &self.path.iter().fold(whole, |term, name| term.field(name)), failure)
    }
}

impl<A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> fmt::Debug for ComputedField<A, B, C, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ComputedField").field(&self.path.join(".")).finish()
    }
}

applicable!(Computed<T> -> T, |computed, site, subjects, findings, sink| {
    as_source!(computed, |source| source.run(site, subjects, findings, sink))
});

#[diagnostic::do_not_recommend]
impl<T, A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> OverRow for Computed<T, A, B, C, D> {
    const IS_FILTER: bool = false;

    fn term(&self, builder: Builder<'_>, (b, c, d): (&B, &C, &D)) -> Term {
        (self.tree)(builder, None, b, c, d)
    }
}
