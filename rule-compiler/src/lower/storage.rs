//! Decides which cells of a table are data, and gives the others their conditions.
//!
//! A stored cell has no code for rustc to check. So one sample of each kind of cell in a column gets a condition too,
//! which is checked and never run.

use std::collections::HashSet;

use rule_core::language::{KindId, Relation};

use super::cells::condition;
use crate::diagnostic::Report;
use crate::syntax::cells::{column_kind, family};
use crate::syntax::tree::{Cell, Comparison, Decision, Expr, Literal, Table};

/// Up to this size, code is faster than a look-up and compiles about as fast.
const MOST_ROWS_OF_CODE: usize = 32;
const MOST_TESTS_OF_CODE: usize = 256;
/// Each different cell or result that is not data costs as much to compile as a small rule.
const MOST_COMPUTED: usize = 5000;

/// How a table is compiled. A list of rows has the default.
#[derive(Default)]
pub struct Storage {
    /// Whether its rows are data, and not code.
    pub is_large: bool,
    /// For each heading, the kind by which its stored literals are sorted, if it has any.
    pub key_kinds: Vec<Option<KindId>>,
    /// For each cell, whether it is data.
    pub is_stored: Vec<bool>,
    /// For each cell, its condition if it is code or a sample.
    pub trees: Vec<Option<Expr>>,
}

impl Storage {
    /// `None` if a limit is passed.
    pub fn choose(decision: &Decision, report: &mut Report) -> Option<Self> {
        let Decision { rows, outcomes, table: Some(Table { headings, cells, .. }), .. } = decision else {
            return Some(Self::default());
        };
        let tests = rows.iter().flat_map(|row| &row.conditions).map(|cell| cells[*cell].parts.len());
        let is_large = rows.len() > MOST_ROWS_OF_CODE || tests.sum::<usize>() > MOST_TESTS_OF_CODE;
        let (mut key_kinds, mut is_stored) = (vec![None; headings.len()], vec![false; cells.len()]);
        let formulas = outcomes.iter().filter_map(|outcome| outcome.operand.formula());
        let mut computed = Vec::from_iter(formulas.map(|formula| formula.place));
        if is_large {
            let mut columns = vec![Vec::new(); headings.len()];
            cells.iter().enumerate().for_each(|(index, cell)| columns[cell.heading].push((index, cell)));
            for (key_kind, column) in key_kinds.iter_mut().zip(&columns) {
                *key_kind = store_column(column, &mut is_stored);
                computed.extend(column.iter().filter(|(index, _)| !is_stored[*index]).map(|(_, cell)| cell.place));
            }
        }
        if computed.len() > MOST_COMPUTED && report.is_clean() {
            let message = "this table has more than the limit of 5,000 different cells that need code, as this one does; \
                write plain values and ranges of one kind, and move what varies in a formula to a column of its own";
            return report.abort(computed[0], message);
        }
        let mut sampled = HashSet::new();
        let trees = cells.iter().zip(&is_stored).map(|(cell, is_stored)| {
            let mut is_new = |(literal, is_ordered): (&Literal, bool)| {
                let Literal { kind, text, hint, coarse, .. } = literal;
                sampled.insert((cell.heading, *kind, is_ordered, text.is_some(), hint.is_some(), coarse.is_some()))
            };
            let needs_tree = !is_stored || cell.literals().fold(false, |found, literal| is_new(literal) | found);
            needs_tree.then(|| condition(cell, &headings[cell.heading].value))
        });
        Some(Self { is_large, key_kinds, trees: trees.collect(), is_stored })
    }
}

/// Marks the cells of a column that can be data, and gives the kind by which their literals are sorted.
fn store_column(column: &[(usize, &Cell)], is_stored: &mut [bool]) -> Option<KindId> {
    let cells = || column.iter().map(|(_, cell)| *cell);
    let kind = kind_of_keys(cells());
    // Beside text `7` and `"7"` are one literal, and beside JSON two. A column that has both keeps `"7"` as code.
    let text = |literal: &Literal| literal.text.as_deref().unwrap_or_default().to_ascii_lowercase();
    let literals = cells().filter(|_| kind == KindId::Text).flat_map(Cell::literals).map(|(literal, _)| literal);
    let parsed: HashSet<_> = literals.filter(|literal| !literal.is_text_under_json()).map(text).collect();
    let is_also_parsed = |(literal, _): (&Literal, _)| literal.is_text_under_json() && parsed.contains(&text(literal));
    // Beside JSON `true` is a boolean and `Yes` is text. A column of booleans that has both keeps `Yes` as code.
    let is_spelt = |(literal, _): (&Literal, _)| literal.is_text_under_json();
    let keeps_spelt = kind == KindId::Boolean
        && cells().flat_map(Cell::literals).any(|(other, _)| other.kind == kind && !other.is_text_under_json());
    let is_data = |cell: &Cell| {
        can_be_stored(cell, kind)
            && (parsed.is_empty() || !cell.literals().any(is_also_parsed))
            && !(keeps_spelt && cell.literals().any(is_spelt))
    };
    let stored = Vec::from_iter(column.iter().filter(|(_, cell)| is_data(cell)));
    // A column that only tests for null may be of any type.
    stored.iter().find(|(_, cell)| cell.literals().next().is_some())?;
    stored.iter().for_each(|(index, _)| is_stored[*index] = true);
    Some(kind)
}

/// The kind by which a column's literals are sorted, or `Text` if no other kind could be compared with them all.
fn kind_of_keys<'c>(cells: impl Iterator<Item = &'c Cell>) -> KindId {
    let (mut first, mut common, mut is_uniform) = (None, [None; 2], [true; 2]);
    for (literal, is_ordered) in cells.flat_map(Cell::literals) {
        if literal.has_keys() && literal.kind != KindId::Mixed {
            if is_ordered || literal.text.is_none() {
                return family(literal.kind);
            }
            first.get_or_insert(family(literal.kind));
        }
        for (reading, kind) in [literal.kind, literal.coarsest()].map(column_kind).into_iter().enumerate() {
            is_uniform[reading] &= *common[reading].get_or_insert(kind) == kind;
        }
    }
    common[0].filter(|_| is_uniform.contains(&true)).map_or(KindId::Text, |common| first.unwrap_or(common))
}

fn can_be_stored(cell: &Cell, kind: KindId) -> bool {
    let is_lower = |relation: &Relation| matches!(relation, Relation::Greater | Relation::AtLeast);
    let is_interval = |part: &Vec<Comparison>| match part.as_slice() {
        [Comparison::Holds(_)] => false,
        [Comparison::Unequal(_) | Comparison::NotNull] => cell.parts.len() == 1,
        [Comparison::Order(first, _), Comparison::Order(second, _)] => is_lower(first) != is_lower(second),
        comparisons => comparisons.len() == 1,
    };
    cell.parts.iter().all(is_interval)
        && cell.operands().all(|(operand, is_ordered)| match &operand.literal {
            Some(literal) if kind == KindId::Text => literal.text.is_some() && !is_ordered,
            Some(literal) => literal.has_keys() && family(literal.kind) == kind,
            None => false,
        })
}
