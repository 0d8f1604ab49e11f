//! Marks that stand in the text for values and columns, until it is known which of them are used and how often.
//!
//! A mark is a letter and a number between two NULs, which no name or keyword has.

use crate::error::{Error, ErrorKind};
use crate::sql::dialect::Dialect;
use crate::sql::parameter::Parameter;
use crate::sql::statement::{Piece, Placeholder, Sql};

#[derive(Default)]
pub struct Draft {
    parameters: Vec<(Marked, Placeholder)>,
    columns: Vec<&'static str>,
}

/// A parameter may be a long list, so it is copied only for a second use.
enum Marked {
    Unused(Parameter),
    /// It has moved to this place among the bound ones.
    Bound(usize),
}

impl Marked {
    /// The value to put after those that are `bound`.
    fn hand_out(&mut self, bound: &[Parameter]) -> Option<Parameter> {
        match std::mem::replace(self, Self::Bound(bound.len())) {
            Self::Unused(parameter) => Some(parameter),
            Self::Bound(place) => bound.get(place).cloned(),
        }
    }
}

/// The mark of an integer to bind, which needs no draft.
pub fn integer(number: i64) -> String {
    format!("\0i{number}\0")
}

/// The same for one that is redacted, and so may be null.
pub fn redacted_integer(number: Option<i64>) -> String {
    format!("\0r{}\0", number.map(|number| number.to_string()).unwrap_or_default())
}

pub fn is_mark(text: &str) -> bool {
    text.starts_with('\0')
}

impl Draft {
    pub fn parameter(&mut self, parameter: Parameter, placeholder: Placeholder) -> String {
        self.parameters.push((Marked::Unused(parameter), placeholder));
        format!("\0p{}\0", self.parameters.len() - 1)
    }

    /// A column of the row's own table.
    pub fn column(&mut self, name: &'static str) -> String {
        self.columns.push(name);
        format!("\0c{}\0", self.columns.len() - 1)
    }

    pub fn finish(mut self, dialect: Dialect, text: &str) -> Result<Sql, Error> {
        let (mut pieces, mut parameters) = (Vec::new(), Vec::new());
        for (place, part) in text.split('\0').enumerate() {
            let (letter, number) = part.split_at_checked(1).unwrap_or_default();
            let at = || number.parse::<usize>().ok();
            pieces.extend(match letter {
                _ if place % 2 == 0 => Some(Piece::Text(part.into())),
                "c" => at().and_then(|at| self.columns.get(at)).map(|name| Piece::Column(name)),
                "p" => at().and_then(|at| self.parameters.get_mut(at)).map(|(marked, placeholder)| {
                    let parameter = marked.hand_out(&parameters);
                    parameters.extend(parameter);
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
