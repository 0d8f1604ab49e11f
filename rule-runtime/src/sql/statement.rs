//! A finished condition.

use std::fmt;
use std::sync::Arc;

use super::dialect::{Dialect, enclosed};
use super::parameter::Parameter;
use crate::fact::REDACTED;

/// The condition of a `WHERE` clause, made by [`Filter::sql`](crate::Filter).
///
/// Send [`text`](Self::text) with [`parameters`](Self::parameters), or else [`with_values`](Self::with_values).
/// The text, `Display` and `Debug` show nothing of a redacted value.
///
/// The condition needs no brackets beside an `AND`. It may be false where the rule is unknown or fails, so to select
/// the opposite put `not` in the filter, and no `NOT` before the text.
#[derive(Clone, PartialEq)]
pub struct Sql {
    pub(super) dialect: Dialect,
    pieces: Arc<[Piece]>,
    parameters: Arc<[Parameter]>,
    table: Option<String>,
    first_number: Option<usize>,
    text: String,
}

#[derive(PartialEq)]
pub(super) enum Piece {
    Text(String),
    /// A column's name, which is qualified if [`Sql::on_table`] has named a table.
    Column(&'static str),
    /// The next parameter.
    Placeholder(Placeholder),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Placeholder {
    pub is_redacted: bool,
    /// Whether the engine infers the parameter's type from the other operand, so that no cast is needed.
    pub has_type: bool,
}

/// A parameter, with its index among those of the condition.
pub(super) struct Bound<'s> {
    index: usize,
    pub parameter: &'s Parameter,
    is_redacted: bool,
}

/// How the values get to the engine.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Values {
    Bound,
    Written,
}

impl Sql {
    pub(super) fn new(dialect: Dialect, pieces: Vec<Piece>, parameters: Vec<Parameter>) -> Self {
        let (pieces, parameters) = (pieces.into(), parameters.into());
        Self { dialect, pieces, parameters, table: None, first_number: None, text: String::new() }.with_text()
    }

    /// The condition, with a placeholder for each parameter.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The values to bind, in the order of their placeholders.
    #[must_use]
    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    /// The same condition, with the row's own columns taken from the table or alias `name`.
    #[must_use]
    pub fn on_table(&self, name: &str) -> Self {
        Self { table: Some(self.dialect.name(name)), ..self.clone() }.with_text()
    }

    /// The same condition, whose first placeholder has this number. Without this call SQLite's placeholders are a bare
    /// `?`, as Spark's always are.
    #[must_use]
    pub fn numbered_from(&self, first: usize) -> Self {
        Self { first_number: Some(first), ..self.clone() }.with_text()
    }

    /// The condition with every value written in and escaped, for a job that cannot bind parameters.
    ///
    /// That includes redacted values. For a log, use `to_string()`.
    #[must_use]
    pub fn with_values(&self) -> String {
        self.render(Values::Written, |bound| bound.parameter.written(self.dialect))
    }

    fn with_text(mut self) -> Self {
        self.text = self.render(Values::Bound, |bound| {
            let number = self.first_number.unwrap_or(1).saturating_add(bound.index);
            match (self.dialect, self.first_number) {
                (Dialect::Postgres, _) => format!("${number}"),
                (Dialect::Sqlite, Some(_)) => format!("?{number}"),
                _ => "?".into(),
            }
        });
        self
    }

    /// The text, where `value` gives what stands for a parameter.
    fn render(&self, values: Values, value: impl Fn(Bound<'_>) -> String) -> String {
        let mut text = String::new();
        self.each(values, |before, bound| {
            text.push_str(before);
            text.extend(bound.map(&value));
        });
        text
    }

    /// Gives `visit` each piece of text, and the parameter that follows it, if any.
    pub(super) fn each(&self, values: Values, mut visit: impl FnMut(&str, Option<Bound<'_>>)) {
        let mut parameters = self.parameters.iter().enumerate();
        for piece in self.pieces.iter() {
            match (piece, &self.table) {
                (Piece::Text(text), _) => visit(text, None),
                (&Piece::Placeholder(Placeholder { is_redacted, has_type }), _) => {
                    let Some((index, parameter)) = parameters.next() else { continue };
                    let bound = Some(Bound { index, parameter, is_redacted });
                    // PostgreSQL infers types from the text alone. Spark infers them from values that are not null.
                    let needs_type = self.dialect == Dialect::Postgres || self.dialect == Dialect::Spark && is_redacted;
                    if values == Values::Bound && needs_type && !has_type {
                        visit("CAST(", bound);
                        visit(&format!(" AS {})", parameter.type_name(self.dialect)), None);
                    } else {
                        visit("", bound);
                    }
                }
                (Piece::Column(name), Some(table)) => visit(&format!("{table}.{}", self.dialect.name(name)), None),
                // Alone in double quotes, a name that is no column would be text to SQLite, and raise no error.
                (Piece::Column(name), None) if self.dialect == Dialect::Sqlite => visit(&enclosed(name, '`'), None),
                (Piece::Column(name), None) => visit(&self.dialect.name(name), None),
            }
        }
    }
}

/// The condition with its values written in, and `[redacted]`, which no engine accepts, for each that is redacted.
impl fmt::Display for Sql {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Values::Written, |bound| match bound.is_redacted {
            true => REDACTED.into(),
            false => bound.parameter.written(self.dialect),
        }))
    }
}

/// The parameters are left out, as they may come from redacted fields.
impl fmt::Debug for Sql {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sql").field("dialect", &self.dialect).field("text", &self.text).finish_non_exhaustive()
    }
}
