//! The rows of `decision!`, from a list or a table. Rows share the cells and results that are written alike.

use rule_core::grid::{Band, Key};
use rule_core::language::{KindId, Relation};

use super::{Constructor, Expr};
use crate::diagnostic::{Ambiguity, Place};

#[derive(Default)]
pub struct Decision {
    pub rows: Vec<Row>,
    /// The `when` of each row of a list. A table has cells in their place.
    pub conditions: Vec<Expr>,
    pub outcomes: Vec<Outcome>,
    /// The condition of `#[covers(...)]`.
    pub covers: Option<Expr>,
    /// `None` for a list.
    pub table: Option<Table>,
}

pub struct Row {
    pub name: Option<String>,
    /// What it is called if it has no `name`, and its number would not find it: its cell in a workbook or a grid.
    pub address: Option<String>,
    /// Where the row starts, or in a grid where its result is.
    pub place: Place,
    pub is_otherwise: bool,
    /// Indexes of what must all hold: a list row's `when`, or each cell of a table row that is not `-`.
    pub conditions: Vec<usize>,
    /// Indexes into [`Decision::outcomes`]: one for each `-> field` column, or one for the whole result.
    pub outcomes: Vec<usize>,
}

pub struct Table {
    pub headings: Vec<Heading>,
    pub cells: Vec<Cell>,
    /// The struct that the `-> field` columns make, if there are any.
    pub constructor: Option<Constructor>,
    /// How the table prints.
    pub text: String,
}

pub struct Heading {
    /// A path of fields, or a reference to a definition.
    pub value: Expr,
    pub written: String,
}

/// A row's result, or one field of it.
pub struct Outcome {
    pub operand: Operand,
    /// The index of its `-> field` column, or 0.
    pub field: usize,
    pub written: String,
}

/// An input cell. It holds if all the comparisons of any one part hold. `is_negated` inverts that.
pub struct Cell {
    pub heading: usize,
    pub written: String,
    pub place: Place,
    pub is_negated: bool,
    pub parts: Vec<Vec<Comparison>>,
    /// The ends of its parts that are written as bands, such as `700-719`.
    pub bands: Vec<Band>,
}

/// A test that a cell makes of its column's value.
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

/// The ways in which a literal can be read. The kind of its column picks one.
pub struct Literal {
    /// Its reading as text or as the name of a variant, if it has one.
    pub text: Option<String>,
    /// The other kind that it parses as, or `Text` if there is none.
    pub kind: KindId,
    /// Its value of that kind, if the value fits a key.
    pub key: Option<Key>,
    /// Its ends, if it is a band of numbers. It then has no `key`.
    pub band: Option<Box<Band>>,
    /// A further kind that it has in a column of just that kind: `1` can be a boolean, and a midnight a date.
    pub coarse: Option<KindId>,
    /// The error message for a column of another kind, if naming the two kinds would not explain enough.
    pub hint: Option<String>,
    /// Whether it starts the words at the end of a column of other values, and so may be a note below the table.
    pub is_at_end: bool,
    /// The columns in which it has two likely readings.
    pub ambiguities: Vec<Ambiguity>,
}

impl Operand {
    /// The value, unless it is a literal.
    pub fn formula(&self) -> Option<&Expr> {
        self.literal.is_none().then_some(&self.value)
    }

    /// What it is as text or as the name of a variant, if it can be one.
    pub fn text(&self) -> Option<&str> {
        self.literal.as_ref()?.text.as_deref()
    }

    /// The error to report and its place, for each sort of column in which the operand has two likely readings.
    pub fn ambiguities(&self) -> impl Iterator<Item = (&Ambiguity, Place)> {
        self.literal.iter().flat_map(|literal| &literal.ambiguities).map(|ambiguity| (ambiguity, self.value.place))
    }
}

impl Cell {
    /// Each operand, with whether it is compared by order (`> 5`) and not for equality.
    pub fn operands(&self) -> impl Iterator<Item = (&Operand, bool)> + Clone {
        let operands = self.parts.iter().flatten().flat_map(|comparison| match comparison {
            Comparison::Equal(only) | Comparison::Unequal(only) => [Some((only, false)), None],
            Comparison::Order(_, only) => [Some((only, true)), None],
            Comparison::Range(ends) => ends.each_ref().map(|(end, _)| Some((end, true))),
            _ => [None, None],
        });
        operands.flatten()
    }

    /// The [`operands`](Self::operands) that are literals.
    pub fn literals(&self) -> impl Iterator<Item = (&Literal, bool)> + Clone {
        self.operands().filter_map(|(operand, is_ordered)| Some((operand.literal.as_ref()?, is_ordered)))
    }
}
