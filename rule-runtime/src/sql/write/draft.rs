//! Placeholders that stand in the text for values and columns, until it is known which are used and how often.
//!
//! A placeholder is a letter and a number between two NULs, such as `\0p3\0`. No name or keyword has a NUL.

use crate::error::{Error, ErrorKind};
use crate::sql::dialect::Dialect;
use crate::sql::parameter::Parameter;
use crate::sql::statement::{Piece, Placeholder, Sql};

#[derive(Default)]
pub struct Draft {
    parameters: Vec<(Slot, Placeholder)>,
    columns: Vec<&'static str>,
}

/// A parameter may be a long list, so it is copied only for a second use.
enum Slot {
    Unused(Parameter),
    /// The parameter has moved to this index among the bound ones.
    Bound(usize),
}

impl Slot {
    /// The parameter, to be pushed onto `bound`.
    fn take(&mut self, bound: &[Parameter]) -> Option<Parameter> {
        match std::mem::replace(self, Self::Bound(bound.len())) {
            Self::Unused(parameter) => Some(parameter),
            Self::Bound(index) => bound.get(index).cloned(),
        }
    }
}

/// The placeholder of an integer to bind. It holds the number itself, so it needs no [`Draft`].
pub fn integer(number: i64) -> String {
    format!("\0i{number}\0")
}

/// The placeholder of a redacted integer, which may be null.
pub fn redacted_integer(number: Option<i64>) -> String {
    format!("\0r{}\0", number.map(|number| number.to_string()).unwrap_or_default())
}

pub fn is_placeholder(text: &str) -> bool {
    text.starts_with('\0')
}

impl Draft {
    pub fn parameter(&mut self, parameter: Parameter, placeholder: Placeholder) -> String {
        self.parameters.push((Slot::Unused(parameter), placeholder));
        format!("\0p{}\0", self.parameters.len() - 1)
    }

    /// The placeholder of a column of the row's table.
    pub fn column(&mut self, name: &'static str) -> String {
        self.columns.push(name);
        format!("\0c{}\0", self.columns.len() - 1)
    }

    pub fn finish(mut self, dialect: Dialect, text: &str) -> Result<Sql, Error> {
        let (mut pieces, mut parameters) = (Vec::new(), Vec::new());
        for (index, part) in text.split('\0').enumerate() {
            let (letter, number) = part.split_at_checked(1).unwrap_or_default();
            let at = || number.parse::<usize>().ok();
            pieces.extend(match letter {
                _ if index % 2 == 0 => Some(Piece::Text(part.into())),
                "c" => at().and_then(|at| self.columns.get(at)).map(|name| Piece::Column(name)),
                "p" => at().and_then(|at| self.parameters.get_mut(at)).map(|(slot, placeholder)| {
                    parameters.extend(slot.take(&parameters));
                    Piece::Placeholder(*placeholder)
                }),
                _ => {
                    let null = |_| Parameter::Null(Box::new(Parameter::Integer(0)));
                    parameters.push(number.parse().map_or_else(null, Parameter::Integer));
                    Some(Piece::Placeholder(Placeholder { is_redacted: letter == "r", has_type: false }))
                }
            });
        }
        let (count, limit) = (parameters.len(), dialect.most_parameters());
        if count > limit {
            let message = format!("This filter needs {count} parameters, and {dialect} has a limit of {limit}");
            return Err(Error::new(ErrorKind::Sql, message));
        }
        Ok(Sql::new(dialect, pieces, parameters))
    }
}
