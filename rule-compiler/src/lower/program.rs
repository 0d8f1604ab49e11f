//! A whole lowered rule.

use proc_macro2::TokenStream;
use rule_core::language::KindId;

use super::results::Part;
use super::tree::{Expr, Lowered, Node, Text};
use crate::diagnostic::Place;
use crate::input::{Options, Rust, Subject};
use crate::syntax::tree::{self, Cell, Constructor, Operand, Row};

pub type Definition = tree::Definition<Lowered>;

/// The input of a macro, lowered. Each mistake that has been reported is a [`Node::Invalid`] in it.
pub struct Program {
    pub options: Options,
    /// Where `rule-runtime` is, if not at its usual path.
    pub runtime: Option<TokenStream>,
    pub subjects: Vec<Subject>,
    /// The type that a formula or a decision gives.
    pub output: Option<TokenStream>,
    /// A policy's sentences and named values, as written.
    pub definitions: Vec<Definition>,
    /// The index of each definition, after those that it refers to.
    pub order: Vec<usize>,
    /// The number of references to each definition.
    pub uses: Vec<usize>,
    pub form: Form,
    pub place: Place,
}

/// What a program has beside its definitions.
pub enum Form {
    /// A rule or a formula. If its result is not written, it is a reference to the definition that no other uses.
    Single {
        result: Box<Expr>,
        is_written: bool,
    },
    /// The tree of each entry.
    Checks(Vec<Expr>),
    Decision(Box<Decision>),
}

/// The rows of `decision!`. Each has the indexes of its conditions and outcomes, which rows of a table share.
pub struct Decision {
    pub rows: Vec<Row>,
    pub conditions: Vec<Condition>,
    pub outcomes: Vec<Outcome>,
    /// The condition of `#[covers(...)]`.
    pub covers: Option<Expr>,
    /// `None` for a list of rows.
    pub table: Option<Table>,
    /// The type of one row's result.
    pub result_type: TokenStream,
}

pub struct Table {
    pub headings: Vec<Heading>,
    /// The struct that the `-> field` columns make, if there are any.
    pub constructor: Option<Constructor>,
    /// How the table prints.
    pub text: String,
    /// Whether its rows are compiled to data, and not to code.
    pub is_large: bool,
}

pub struct Heading {
    /// A path of fields, or a reference to a definition.
    pub value: Expr,
    pub written: String,
    /// The kind by which the literals of its stored cells are sorted. `None` if it has no stored cells.
    pub key_kind: Option<KindId>,
}

/// The `when` of a row in a list, or an input cell of a table.
pub struct Condition {
    /// `None` for a stored cell, unless the type check needs this one as a sample of its column.
    pub tree: Option<Expr>,
    /// `None` in a list of rows.
    pub cell: Option<Cell>,
    /// Whether it is compiled to data of a large table.
    pub is_stored: bool,
    /// Under `#[sql]`, the condition of a stored cell. Only the code for SQL reads it.
    #[cfg_attr(not(feature = "sql"), expect(dead_code, reason = "without the feature it is always `None`"))]
    pub stored_tree: Option<Expr>,
}

/// A row's result, or one field of it.
pub struct Outcome {
    /// The value as it was parsed.
    pub operand: Operand,
    /// The value, unless it is a literal.
    pub formula: Option<Expr>,
    /// The index of its `-> field` column, or 0.
    pub field: usize,
    pub written: String,
}

impl Program {
    /// The value of each definition, and then [`Self::outside_definitions`].
    pub fn expressions(&self) -> impl Iterator<Item = &Expr> {
        self.definitions.iter().map(|definition| &definition.value).chain(self.outside_definitions())
    }

    /// The result as it is written, or the expressions of the checks or rows.
    pub fn outside_definitions(&self) -> Vec<&Expr> {
        match &self.form {
            Form::Single { result, is_written } => Vec::from_iter(is_written.then_some(&**result)),
            Form::Checks(checks) => checks.iter().collect(),
            Form::Decision(decision) => {
                let headings = decision.headings().iter().map(|heading| &heading.value);
                let conditions = decision.conditions.iter().flat_map(|condition| &condition.tree);
                headings.chain(conditions).chain(decision.formulas()).chain(&decision.covers).collect()
            }
        }
    }

    /// The condition of a decision's `#[covers(...)]`.
    pub fn covers(&self) -> Option<&Expr> {
        if let Form::Decision(decision) = &self.form { decision.covers.as_ref() } else { None }
    }

    /// Whether `rust` names a subject, and so has no value outside an evaluation.
    pub fn needs_subject(&self, rust: &Rust) -> bool {
        self.subjects.iter().flat_map(|subject| &subject.binding).any(|name| rust.uses(name))
    }

    /// The type of a formula's result, or of one row's.
    pub fn result_type(&self) -> Option<&TokenStream> {
        if let Form::Decision(decision) = &self.form { Some(&decision.result_type) } else { self.output.as_ref() }
    }

    /// What `expr` stands for, through any references to definitions.
    pub fn resolved<'p>(&'p self, mut expr: &'p Expr) -> &'p Expr {
        while let Node::Reference { definition, .. } = expr.node {
            expr = &self.definitions[definition].value;
        }
        expr
    }

    /// The quoted literals that `expr` chooses among with `if` and `??`. `None` if it has any other value but null.
    pub fn quoted_branches<'p>(&'p self, expr: &'p Expr) -> Option<Vec<(&'p Text, Place)>> {
        let (mut pending, mut found, mut seen) = (vec![expr], Vec::new(), vec![false; self.definitions.len()]);
        while let Some(next) = pending.pop() {
            match &next.node {
                Node::Null => {}
                Node::Text(text) => found.push((text, next.place)),
                Node::If(parts) => pending.extend([&parts[2], &parts[1]]),
                Node::Fallback(parts) => pending.extend(parts.iter().rev()),
                Node::Reference { definition, .. } if std::mem::replace(&mut seen[*definition], true) => {}
                Node::Reference { definition, .. } => pending.push(&self.definitions[*definition].value),
                _ => return None,
            }
        }
        Some(found).filter(|found| !found.is_empty())
    }
}

/// How many names of one column or list are checked as variants one by one, so that an error underlines the name. The
/// rest are checked together, because an incremental build takes space by the square of this number.
pub const MOST_NAMES: usize = 1000;

impl Decision {
    /// The headings of the input columns. A list has none.
    pub fn headings(&self) -> &[Heading] {
        self.table.as_ref().map_or(&[], |table| &table.headings)
    }

    /// The struct that a table's `-> field` columns make.
    pub fn constructor(&self) -> Option<&Constructor> {
        self.table.as_ref()?.constructor.as_ref()
    }

    /// The part of the result that each result column gives. A list has one, which is the whole.
    pub fn columns(&self) -> Vec<Part> {
        let count = self.constructor().map_or(1, |constructor| constructor.fields.len());
        (0..count).map(|index| Part::of_column(self.constructor(), index)).collect()
    }

    /// The results that are not literals.
    pub fn formulas(&self) -> impl Iterator<Item = &Expr> {
        self.outcomes.iter().flat_map(|outcome| &outcome.formula)
    }

    /// What the row at `index` is called in traces and errors.
    pub fn name(&self, index: usize) -> String {
        match &self.rows[index] {
            Row { name: Some(name), .. } => name.clone(),
            Row { is_otherwise: true, .. } => "otherwise".into(),
            Row { address: Some(address), .. } => address.clone(),
            _ => format!("row {}", index + 1),
        }
    }

    /// The cells under a heading, each with whether it is stored.
    fn cells_under(&self, heading: usize) -> impl Iterator<Item = (&Cell, bool)> {
        let cells =
            self.conditions.iter().filter_map(|condition| Some((condition.cell.as_ref()?, condition.is_stored)));
        cells.filter(move |(cell, _)| cell.heading == heading)
    }

    /// The values in the cells under a heading.
    pub fn inputs(&self, heading: usize) -> impl Iterator<Item = &Operand> {
        self.cells_under(heading).flat_map(|(cell, _)| cell.operands()).map(|(operand, _)| operand)
    }

    /// The different words in the stored cells under a heading, which an enum must have as variants, and how many of
    /// them to check one by one.
    pub fn stored_names(&self, heading: usize) -> (impl Iterator<Item = &Operand>, usize) {
        let mut seen = std::collections::HashSet::new();
        let stored = self.cells_under(heading).filter(|(_, is_stored)| *is_stored);
        let names = stored
            .flat_map(|(cell, _)| cell.operands())
            .filter_map(move |(operand, is_ordered)| (!is_ordered && seen.insert(operand.text()?)).then_some(operand));
        // Few enums have names that all read as numbers or dates.
        let is_text = self.headings()[heading].key_kind == Some(KindId::Text);
        (names, if is_text { MOST_NAMES } else { MOST_NAMES / 10 })
    }
}
