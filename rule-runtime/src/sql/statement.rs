//! A finished condition.

use std::fmt;
use std::sync::Arc;

use super::dialect::{Dialect, enclosed};
use super::parameter::Parameter;

/// The condition of a `WHERE` clause, made by [`Filter::sql`](crate::Filter).
///
/// Send [`text`](Self::text) with [`parameters`](Self::parameters), or else `to_string()`, which has the values written
/// in and escaped. It needs no brackets beside an `AND`. It may be false where the rule is unknown, so to select the
/// opposite put `not` in the filter, and no `NOT` before the text.
#[derive(Clone, PartialEq)]
pub struct Sql {
    pub(super) dialect: Dialect,
    pieces: Arc<[Piece]>,
    parameters: Arc<[Parameter]>,
    table: Option<String>,
    first_number: usize,
    text: String,
}

/// A stretch of a condition.
#[derive(PartialEq)]
pub(super) enum Piece {
    Text(String),
    /// A name that goes after the table's, if that is given.
    Column(&'static str),
    /// The next parameter.
    Placeholder,
}

impl Sql {
    pub(super) fn new(dialect: Dialect, pieces: Vec<Piece>, parameters: Vec<Parameter>) -> Self {
        let (pieces, parameters) = (pieces.into(), parameters.into());
        Self { dialect, pieces, parameters, table: None, first_number: 1, text: String::new() }.with_text()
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

    /// The same condition, whose first placeholder has this number. Spark's have none.
    #[must_use]
    pub fn numbered_from(&self, first: usize) -> Self {
        Self { first_number: first, ..self.clone() }.with_text()
    }

    fn with_text(mut self) -> Self {
        self.text = self.spelt(|place, _| match (self.dialect, self.first_number.saturating_add(place)) {
            (Dialect::Postgres, number) => format!("${number}"),
            (Dialect::Sqlite, number) => format!("?{number}"),
            (Dialect::Spark, _) => "?".into(),
        });
        self
    }

    /// The text, where `value` gives what stands for the parameter at a place.
    fn spelt(&self, value: impl Fn(usize, &Parameter) -> String) -> String {
        let mut text = String::new();
        self.each(|before, parameter| {
            text.push_str(before);
            text.extend(parameter.map(|(place, parameter)| value(place, parameter)));
        });
        text
    }

    /// Gives `visit` each stretch of text, and the parameter that follows it with its place, if one does.
    pub(super) fn each(&self, mut visit: impl FnMut(&str, Option<(usize, &Parameter)>)) {
        let mut parameters = self.parameters.iter().enumerate();
        for piece in self.pieces.iter() {
            match (piece, &self.table) {
                (Piece::Text(text), _) => visit(text, None),
                (Piece::Placeholder, _) => visit("", parameters.next()),
                (Piece::Column(name), Some(table)) => visit(&format!("{table}.{}", self.dialect.name(name)), None),
                // Alone in double quotes, a name that is no column would be text to SQLite, and raise no error.
                (Piece::Column(name), None) if self.dialect == Dialect::Sqlite => visit(&enclosed(name, '`'), None),
                (Piece::Column(name), None) => visit(&self.dialect.name(name), None),
            }
        }
    }
}

impl fmt::Display for Sql {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelt(|_, parameter| parameter.written(self.dialect)))
    }
}

/// It leaves the parameters out, as they may come from redacted fields.
impl fmt::Debug for Sql {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sql").field("dialect", &self.dialect).field("text", &self.text).finish_non_exhaustive()
    }
}
