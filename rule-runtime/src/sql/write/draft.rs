//! Placeholders that stand in the text for values, columns and aliases, until it is known which are used and how often.
//!
//! A placeholder is a letter and a number between two NULs, such as `\0p3\0`. No name or keyword has a NUL.

use std::collections::HashMap;

use crate::sql::dialect::Dialect;
use crate::sql::parameter::Parameter;
use crate::sql::statement::{Piece, Placeholder, Sql};

#[derive(Default)]
pub struct Draft {
    parameters: Vec<(Slot, Placeholder)>,
    /// The names of the row's columns, and all others that an alias could hide.
    names: Vec<&'static str>,
    /// The placeholders of the texts that are not redacted, so that equal tests have equal SQL.
    texts: HashMap<(String, bool), String>,
    aliases: usize,
    /// What `#[rule(table)]` calls the row's table.
    pub table: Option<&'static str>,
}

/// Stands for the row's table if a join needs its name and nothing has given one. An engine quotes it in its error.
const UNNAMED_TABLE: &str = "a join needs #[rule(table)] on the row, or on_table";

const TOO_DEEP: &str = "a subquery there can read only the query just round it, and this one reads one further out; \
                        compare with a known value, or test the outer value outside the inner list";

/// A part of the text in which some aliases have a meaning.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    /// A subquery of tables, whose columns could hide the row's.
    Tables,
    /// A subquery of one array.
    Array,
    Lambda,
}

impl Scope {
    const LETTERS: [(Self, &str); 3] = [(Self::Tables, "T"), (Self::Array, "A"), (Self::Lambda, "L")];

    /// `text`, marked as the scope of `aliases`.
    pub fn round(self, aliases: &[Alias], text: &str) -> String {
        let numbers = Vec::from_iter(aliases.iter().map(|alias| alias.0.to_string())).join(" ");
        format!("\0{}{numbers}\0{text}\0)\0", Self::LETTERS[self as usize].1)
    }
}

/// The name of a table in a subquery, or of the parameter of a lambda. It prints as its placeholder.
#[derive(Clone, Copy, PartialEq)]
pub struct Alias(usize);

impl std::fmt::Display for Alias {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "\0a{}\0", self.0)
    }
}

impl Alias {
    /// The placeholder of an item of the array that has this alias, whether a subquery or a lambda goes through it.
    pub fn item(self) -> String {
        format!("\0e{}\0", self.0)
    }
}

/// The placeholders in `text`, each as its letter and what follows that.
fn placeholders(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split('\0').skip(1).step_by(2).filter_map(|placeholder| placeholder.split_at_checked(1))
}

/// For each column that `text` reads, whether its table has one of these aliases.
pub fn are_read_from(text: &str, aliases: &[Alias]) -> Vec<bool> {
    let reads = placeholders(text).filter(|(letter, _)| ["c", "a", "e"].contains(letter));
    reads
        .map(|(letter, number)| letter != "c" && number.parse().is_ok_and(|own| aliases.contains(&Alias(own))))
        .collect()
}

/// Whether `text` is sure not to be null, as it is made only of literals and of parameters that are not redacted.
pub fn is_constant(text: &str) -> bool {
    placeholders(text).all(|(letter, _)| letter == "i" || letter == "p")
        && !text.contains("NULL")
        && !text.contains("CASE")
}

pub fn has_subquery(text: &str) -> bool {
    placeholders(text).any(|(letter, _)| letter == "T" || letter == "A")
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

/// Whether `text` is what [`integer`] gives.
pub fn is_placeholder(text: &str) -> bool {
    text.starts_with("\0i")
}

impl Draft {
    pub fn parameter(&mut self, parameter: Parameter, placeholder: Placeholder) -> String {
        self.parameters.push((Slot::Unused(parameter), placeholder));
        format!("\0{}{}\0", if placeholder.is_redacted { 's' } else { 'p' }, self.parameters.len() - 1)
    }

    /// [`Self::parameter`], with one placeholder for all the uses of a text that is not redacted.
    pub fn shared_parameter(&mut self, parameter: Parameter, placeholder: Placeholder) -> String {
        let (Parameter::Text(text), false) = (&parameter, placeholder.is_redacted) else {
            return self.parameter(parameter, placeholder);
        };
        let key = (text.clone(), placeholder.has_type);
        self.texts.get(&key).cloned().unwrap_or_else(|| {
            let text = self.parameter(parameter, placeholder);
            self.texts.entry(key).or_insert(text).clone()
        })
    }

    /// The placeholder of a column of the row's table.
    pub fn column(&mut self, name: &'static str) -> String {
        format!("\0c{}\0", self.reserve(name))
    }

    /// Keeps aliases from having the name of one of the user's tables. Gives the index of the name.
    pub fn reserve(&mut self, name: &'static str) -> usize {
        self.names.iter().position(|known| *known == name).unwrap_or_else(|| {
            self.names.push(name);
            self.names.len() - 1
        })
    }

    pub fn alias(&mut self) -> Alias {
        self.aliases += 1;
        Alias(self.aliases)
    }

    /// The SQL, or why the dialect cannot take it.
    pub fn finish(mut self, dialect: Dialect, text: &str) -> Result<Sql, String> {
        let (mut pieces, mut parameters) = (Vec::new(), Vec::new());
        // The open scopes, and the number that each alias gets, so that those which were not needed leave no gaps.
        let (mut scopes, mut numbers) = (Vec::<(Scope, &str)>::new(), HashMap::new());
        for (index, part) in text.split('\0').enumerate() {
            let (letter, number) = part.split_at_checked(1).unwrap_or_default();
            let at = || number.parse::<usize>().ok();
            match letter {
                _ if index % 2 == 0 => pieces.push(Piece::Text(part.into())),
                "c" | "a" | "e" => {
                    let declares =
                        |(_, aliases): &(_, &str)| letter != "c" && aliases.split(' ').any(|own| own == number);
                    let own = scopes.iter().rposition(declares);
                    let crossed = scopes[own.map_or(0, |own| own + 1)..].iter().map(|(scope, _)| *scope);
                    let subqueries = crossed.clone().filter(|scope| *scope != Scope::Lambda).count();
                    if subqueries > 1 && !dialect.syntax().reads_far_outward {
                        return Err(TOO_DEEP.into());
                    }
                    if letter == "c" {
                        let needs_table = crossed.into_iter().any(|scope| scope == Scope::Tables);
                        self.table = self.table.or(needs_table.then_some(UNNAMED_TABLE));
                        pieces.extend(at().and_then(|at| self.names.get(at)).map(|name| Piece::Column(name)));
                        continue;
                    }
                    let next = numbers.len() + 1;
                    let alias = *numbers.entry(number).or_insert(next);
                    if letter == "e" && own.is_some_and(|own| scopes[own].0 != Scope::Lambda) {
                        pieces.extend([Piece::Alias(alias), Piece::Text(".".into())]);
                    }
                    pieces.push(Piece::Alias(alias));
                }
                "p" | "s" => {
                    pieces.extend(at().and_then(|at| self.parameters.get_mut(at)).map(|(slot, placeholder)| {
                        parameters.extend(slot.take(&parameters));
                        Piece::Placeholder(*placeholder)
                    }))
                }
                "i" | "r" => {
                    let null = |_| Parameter::Null(Box::new(Parameter::Integer(0)));
                    parameters.push(number.parse().map_or_else(null, Parameter::Integer));
                    pieces.push(Piece::Placeholder(Placeholder { is_redacted: letter == "r", has_type: false }));
                }
                _ => match Scope::LETTERS.iter().find(|(_, own)| *own == letter) {
                    Some((scope, _)) => scopes.push((*scope, number)),
                    None => _ = scopes.pop(),
                },
            }
        }
        let (count, limit) = (parameters.len(), dialect.syntax().most_parameters);
        if count > limit {
            return Err(format!("it needs {count} parameters, and {dialect} has a limit of {limit}"));
        }

        Ok(Sql::new(dialect, (pieces, parameters), self.names, self.table))
    }
}
