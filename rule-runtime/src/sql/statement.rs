//! A finished condition or expression.

use std::fmt;
use std::sync::Arc;

use super::dialect::Dialect;
use super::parameter::Parameter;
use crate::fact::REDACTED;

/// The condition of a [`Filter`](crate::Filter), or the expression of a [`Computed`](crate::Computed) value.
///
/// Send [`text`](Self::text) with [`parameters`](Self::parameters), or else [`with_values`](Self::with_values).
/// The text, `Display` and `Debug` show nothing of a redacted value.
///
/// A condition needs no brackets beside an `AND`. It may be false where the rule is unknown or fails, so to select
/// the opposite put `not` in the filter, and no `NOT` before the text.
#[derive(Clone, PartialEq)]
pub struct Sql {
    pub(super) dialect: Dialect,
    pieces: Arc<[Piece]>,
    parameters: Arc<[Parameter]>,
    /// The names of tables and columns that it has, from which an alias must differ.
    names: Arc<[&'static str]>,
    table: Option<String>,
    first_number: Option<usize>,
    text: String,
}

#[derive(PartialEq)]
pub(super) enum Piece {
    Text(String),
    /// The name of one of the row's columns, which is qualified if the row's table has a name.
    Column(&'static str),
    /// The alias of this number.
    Alias(usize),
    /// The next parameter.
    Placeholder(Placeholder),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Placeholder {
    pub is_redacted: bool,
    /// Whether the engine infers the parameter's type from the other operand, so that no cast is needed.
    pub has_type: bool,
}

/// A parameter, with its index among all.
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
    pub(super) fn new(
        dialect: Dialect,
        (pieces, parameters): (Vec<Piece>, Vec<Parameter>),
        names: Vec<&'static str>,
        table: Option<&str>,
    ) -> Self {
        let (pieces, parameters, names, table) =
            (pieces.into(), parameters.into(), names.into(), table.map(String::from));
        Self { dialect, pieces, parameters, names, table, first_number: None, text: String::new() }.with_text()
    }

    /// The SQL, with a placeholder for each parameter.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The values to bind, in the order of their placeholders.
    #[must_use]
    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    /// The same SQL, with the row's own columns taken from the table or alias `name`, whatever `#[rule(table)]` says.
    #[must_use]
    pub fn on_table(&self, name: &str) -> Self {
        Self { table: Some(name.into()), ..self.clone() }.with_text()
    }

    /// The same SQL, whose first placeholder has this number. Without this call SQLite's placeholders are a bare
    /// `?`, as Spark's always are.
    #[must_use]
    pub fn numbered_from(&self, first: usize) -> Self {
        Self { first_number: Some(first), ..self.clone() }.with_text()
    }

    /// The SQL with every value written in and escaped, for a job that cannot bind parameters.
    ///
    /// That includes redacted values. For a log, use `to_string()`.
    #[must_use]
    pub fn with_values(&self) -> String {
        self.render(Values::Written, |bound| self.dialect.literal(bound.parameter))
    }

    fn with_text(mut self) -> Self {
        self.text = self.render(Values::Bound, |bound| {
            let number = self.first_number.unwrap_or(1).saturating_add(bound.index);
            (self.dialect.syntax().placeholder)(number, self.first_number.is_some())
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

    /// What stands before the number of each alias: `t`, with underscores if one of the user's names is like that.
    fn alias_prefix(&self) -> String {
        let underscores = |name: &str| {
            let rest = name.strip_prefix(['t', 'T'])?;
            let number = rest.trim_start_matches('_');
            number.starts_with(|first: char| first.is_ascii_digit()).then(|| rest.len() - number.len())
        };
        let taken = Vec::from_iter(self.names.iter().copied().chain(self.table.as_deref()).filter_map(underscores));
        format!("t{}", "_".repeat((0..taken.len()).find(|count| !taken.contains(count)).unwrap_or(taken.len())))
    }

    /// Gives `visit` each piece of text, and the parameter that follows it, if any.
    pub(super) fn each(&self, values: Values, mut visit: impl FnMut(&str, Option<Bound<'_>>)) {
        let mut parameters = self.parameters.iter().enumerate();
        let (table, prefix) = (self.table.as_ref().map(|table| self.dialect.name(table)), self.alias_prefix());
        for piece in self.pieces.iter() {
            match (piece, &table) {
                (Piece::Alias(number), _) => visit(&format!("{prefix}{number}"), None),
                (Piece::Text(text), _) => visit(text, None),
                (&Piece::Placeholder(Placeholder { is_redacted, has_type }), _) => {
                    let Some((index, parameter)) = parameters.next() else { continue };
                    let bound = Some(Bound { index, parameter, is_redacted });
                    if values == Values::Bound && !has_type && (self.dialect.syntax().needs_cast)(is_redacted) {
                        visit("CAST(", bound);
                        visit(&format!(" AS {})", self.dialect.type_name(parameter)), None);
                    } else {
                        visit("", bound);
                    }
                }
                (Piece::Column(name), Some(table)) => visit(&format!("{table}.{}", self.dialect.name(name)), None),
                (Piece::Column(name), None) => visit(&(self.dialect.syntax().bare_name)(name), None),
            }
        }
    }
}

/// The SQL with its values written in, and `[redacted]`, which no engine accepts, for each that is redacted.
impl fmt::Display for Sql {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Values::Written, |bound| match bound.is_redacted {
            true => REDACTED.into(),
            false => self.dialect.literal(bound.parameter),
        }))
    }
}

/// The parameters are left out, as they may come from redacted fields.
impl fmt::Debug for Sql {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sql").field("dialect", &self.dialect).field("text", &self.text).finish_non_exhaustive()
    }
}

/// Gives a type the method `sql` for each number of subjects. It calls the type's `write_sql`.
macro_rules! sql_method {
    ($(#[$doc:meta])* $name:ident $(<$output:ident>)?) => {
        sql_method!(@ $(#[$doc])* $name [$($output)?] [A] () (NOBODY, NOBODY, NOBODY));
        sql_method!(@ $(#[$doc])* $name [$($output)?] [A, B] (second: B) (second, NOBODY, NOBODY));
        sql_method!(@ $(#[$doc])* $name [$($output)?] [A, B, C] (second: B, third: C) (second, third, NOBODY));
        sql_method! {
            @ $(#[$doc])* $name [$($output)?] [A, B, C, D] (second: B, third: C, fourth: D) (second, third, fourth)
        }
    };
    (
        @ $(#[$doc:meta])* $name:ident [$($output:ident)?] [A $(, $others:ident)*]
        ($($parameter:ident: $type:ident),*) $known:expr
    ) => {
        impl<$($output,)? A: ?Sized, $($others),*> $name<$($output,)? A, $($others),*> {
            $(#[$doc])*
            pub fn sql(&self, dialect: Dialect, $($parameter: &$type),*) -> Result<Sql, Error> {
                self.write_sql(dialect, $known)
            }
        }
    };
}
pub(super) use sql_method;
