//! A rule that is also a condition in SQL.

use std::fmt;

use chrono::{DateTime, TimeZone, Utc};

use super::dialect::Dialect;
use super::statement::{Sql, sql_method};
use super::terms::{Builder, OverRow, Term, Tree};
use super::write;
use crate::coverage::Coverage;
use crate::engine::{NOBODY, Nobody, OpenAs, Program};
use crate::error::Error;

use crate::handle::{TypeCheck, described, for_each_arity};
use crate::ops::applicable;
use crate::rule::{Rule, rule_methods};
use crate::trace::Trace;

/// A condition on a row and up to three known subjects, made by [`filter!`](crate::filter!).
///
/// It does all that a [`Rule`] does, and `sql` writes it as the condition of a `WHERE` clause.
pub struct Filter<A: ?Sized = (), B: ?Sized = Nobody, C: ?Sized = Nobody, D: ?Sized = Nobody> {
    program: Program<bool, A, B, C, D>,
    now: Option<DateTime<Utc>>,
    condition: Tree<A, B, C, D>,
}

impl<Arrays: Copy> TypeCheck<Arrays> {
    /// What `filter!` expands to.
    pub const fn filter<A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized>(
        self,
        Rule { program, now }: Rule<A, B, C, D>,
        condition: Tree<A, B, C, D>,
    ) -> Filter<A, B, C, D> {
        Filter { program, now, condition }
    }
}

described!(Filter);
for_each_arity!(rule_methods, Filter);

sql_method! {
    /// The condition that selects the rows for which `eval` gives `Ok(true)`, given the other subjects.
    ///
    /// # Errors
    ///
    /// With the kind [`Sql`](crate::ErrorKind::Sql) if the dialect cannot give the same answers, or the
    /// condition passes one of its limits. With another kind if a part that does not read the row fails, and
    /// no row can hold without reaching it.
    Filter
}

impl<A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> Filter<A, B, C, D> {
    fn write_sql(&self, dialect: Dialect, (b, c, d): (&B, &C, &D)) -> Result<Sql, Error> {
        let (term, failure) =
            Builder::build((self.now, OpenAs::Unknown), |builder| (self.condition)(builder, None, b, c, d));
        write::condition(dialect, &term, failure)
    }
}

impl<A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> From<Filter<A, B, C, D>> for Rule<A, B, C, D> {
    fn from(Filter { program, now, .. }: Filter<A, B, C, D>) -> Self {
        Self { program, now }
    }
}

applicable!(Filter -> bool, |filter, site, subjects, _, _| filter.program.nested(site, subjects, None, |holds| holds));

#[diagnostic::do_not_recommend]
impl<A: ?Sized, B: ?Sized, C: ?Sized, D: ?Sized> OverRow for Filter<A, B, C, D> {
    const IS_FILTER: bool = true;

    fn term(&self, builder: Builder<'_>, (b, c, d): (&B, &C, &D)) -> Term {
        (self.condition)(builder, None, b, c, d).answered()
    }
}
