//! The rows of `decision!`, from a list or a table. Rows share the cells and results that are written alike.

use rule_core::grid::Key;
use rule_core::question::Class;

use super::{Expr, Name, Relation};
use crate::diagnostic::{Doubt, Place};
use crate::input::Rust;

#[derive(Default)]
pub struct Decision {
    pub rows: Vec<Row>,
    pub conditions: Vec<Condition>,
    pub outcomes: Vec<Outcome>,
    pub shapes: Vec<Shape>,
    /// `None` for a list.
    pub table: Option<Table>,
}

pub struct Row {
    pub name: Option<String>,
    /// Where it starts.
    pub place: Place,
    pub is_otherwise: bool,
    /// All must hold. A list's row has one, and a table's one for each cell that is not `-`.
    pub conditions: Vec<usize>,
    pub shape: usize,
    /// One for each field of the shape, or else one.
    pub outcomes: Vec<usize>,
}

pub struct Table {
    pub headings: Vec<Heading>,
    /// As it prints.
    pub text: String,
    /// Whether, once checked, its rows are data and not code.
    pub is_large: bool,
}

pub struct Heading {
    /// A path of fields, or a reference to a definition.
    pub value: Expr,
    pub written: String,
    /// What the keys of its stored cells stand for, once checked. `None` if it has no such cells.
    pub class: Option<Class>,
}

/// How a row's result is put together: as a struct, or without a path as one value.
#[derive(Default)]
pub struct Shape {
    pub path: Option<Rust>,
    pub fields: Vec<Name>,
}

/// A row's result, or one field of it.
pub struct Outcome {
    pub operand: Operand,
    pub shape: usize,
    pub field: usize,
    pub written: String,
}

pub struct Condition {
    /// A cell gets one when it is checked, unless it is stored and others of its sort stand for it.
    pub tree: Option<Expr>,
    pub cell: Option<Cell>,
}

/// An input cell. It holds if all the comparisons of any one part do, or if it is negated, otherwise.
pub struct Cell {
    pub heading: usize,
    pub written: String,
    pub place: Place,
    pub is_negated: bool,
    pub parts: Vec<Vec<Comparison>>,
    /// Whether, once checked, it is data of a large table.
    pub is_stored: bool,
}

/// What a cell asks of its column's value.
pub enum Comparison {
    Null,
    NotNull,
    Equal(Operand),
    Unequal(Operand),
    /// `>`, `>=`, `<` or `<=`.
    Order(Relation, Operand),
    /// The two ends, each with whether it is included.
    Range(Box<[(Operand, bool); 2]>),
    /// Any condition, in which `it` is the value.
    Holds(Expr),
}

pub struct Operand {
    pub value: Expr,
    pub literal: Option<Literal>,
}

/// What a value that is written out can be read as.
pub struct Literal {
    /// As text or the name of a variant, if it can be.
    pub text: Option<String>,
    /// What else it parses as, or `Text`.
    pub class: Class,
    /// That, if it fits a key.
    pub key: Option<Key>,
    /// What to say if it does not suit its column's kind, where that is more than the kinds alone tell.
    pub hint: Option<String>,
    /// Where it has two likely readings.
    pub doubt: Option<Box<Doubt>>,
}

impl Decision {
    /// A list has none.
    pub fn headings(&self) -> &[Heading] {
        self.table.as_ref().map_or(&[], |table| &table.headings)
    }

    /// The results that are not written out.
    pub fn computed_results(&self) -> impl Iterator<Item = &Expr> {
        let operands = self.outcomes.iter().map(|outcome| &outcome.operand);
        operands.filter(|operand| operand.literal.is_none()).map(|operand| &operand.value)
    }

    /// All that is evaluated, or checked as if it were.
    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        let headings = self.headings().iter().map(|heading| &heading.value);
        headings.chain(self.conditions.iter().flat_map(|condition| &condition.tree)).chain(self.computed_results())
    }

    /// What a row is called.
    pub fn name(&self, number: usize) -> String {
        match &self.rows[number] {
            Row { name: Some(name), .. } => name.clone(),
            Row { is_otherwise: true, .. } => "otherwise".into(),
            _ => format!("row {}", number + 1),
        }
    }
}

impl Cell {
    /// Each operand, with whether its order counts.
    pub fn operands(&self) -> impl Iterator<Item = (&Operand, bool)> {
        self.parts
            .iter()
            .flatten()
            .flat_map(|comparison| match comparison {
                Comparison::Equal(only) | Comparison::Unequal(only) => [Some((only, false)), None],
                Comparison::Order(_, only) => [Some((only, true)), None],
                Comparison::Range(ends) => ends.each_ref().map(|(end, _)| Some((end, true))),
                _ => [None, None],
            })
            .flatten()
    }

    /// Those that are written out.
    pub fn literals(&self) -> impl Iterator<Item = (&Literal, bool)> {
        self.operands().filter_map(|(operand, is_ordered)| Some((operand.literal.as_ref()?, is_ordered)))
    }
}
