//! Decides which cells of a table are data, and gives the others their conditions.
//!
//! A stored cell has no code for the compiler to check. So one of each sort in its column gets a condition too, which
//! is checked and never run.

use std::collections::HashSet;

use rule_core::question::Class;

use super::cells::condition;
use crate::diagnostic::Report;
use crate::syntax::cells::{WORDS, family, json_group, sort};
use crate::syntax::tree::{Cell, Comparison, Condition, Decision, Literal, Relation};

/// Up to this size, code is faster than a look-up and compiles about as fast.
const MOST_ROWS_OF_CODE: usize = 32;
const MOST_TESTS_OF_CODE: usize = 256;
/// Each different cell or result that is not data costs as much to compile as a small rule.
const MOST_COMPUTED: usize = 5000;

/// `None` if a limit is passed.
pub fn choose(decision: &mut Decision, report: &mut Report) -> Option<()> {
    let Decision { rows, conditions, outcomes, table: Some(table), .. } = decision else { return Some(()) };
    let tests = |number: &usize| conditions[*number].cell.as_ref().map_or(0, |cell| cell.parts.len());
    table.is_large = rows.len() > MOST_ROWS_OF_CODE
        || rows.iter().flat_map(|row| &row.conditions).map(tests).sum::<usize>() > MOST_TESTS_OF_CODE;
    let mut columns: Vec<Vec<_>> = table.headings.iter().map(|_| Vec::new()).collect();
    for Condition { tree, cell } in conditions.iter_mut() {
        if let Some(cell) = cell {
            columns[cell.heading].push((cell, tree));
        }
    }
    let formulas = outcomes.iter().filter(|outcome| outcome.operand.literal.is_none());
    let mut computed: Vec<_> = formulas.map(|outcome| outcome.operand.value.place).collect();
    for (heading, column) in table.headings.iter_mut().zip(&mut columns).filter(|_| table.is_large) {
        let class = class_of_keys(column.iter().map(|(cell, _)| &**cell));
        column.iter_mut().for_each(|(cell, _)| cell.is_stored = can_be_stored(cell, class));
        if class == Class::Text {
            keep_namesakes_as_code(column.iter_mut().map(|(cell, _)| &mut **cell).collect());
        }
        // A column that only tests for null may be of any type.
        heading.class =
            column.iter().any(|(cell, _)| cell.is_stored && cell.literals().next().is_some()).then_some(class);
        column.iter_mut().for_each(|(cell, _)| cell.is_stored &= heading.class.is_some());
        computed.extend(column.iter().filter(|(cell, _)| !cell.is_stored).map(|(cell, _)| cell.place));
    }
    if computed.len() > MOST_COMPUTED && report.is_clean() {
        let message = "this table has more than the limit of 5,000 different cells that need code, as this one does; \
            write plain values and ranges of one kind, and move what varies in a formula to a column of its own";
        return report.refuse(computed[0], message);
    }
    for (heading, column) in table.headings.iter().zip(columns) {
        let mut sorts = HashSet::new();
        for (cell, tree) in column {
            let mut is_new = |(literal, is_ordered): (&Literal, bool)| {
                sorts.insert((literal.class, is_ordered, literal.text.is_some(), literal.hint.is_some()))
            };
            if !cell.is_stored || cell.literals().fold(false, |found, literal| is_new(literal) | found) {
                *tree = Some(condition(cell, &heading.value));
            }
        }
    }
    Some(())
}

/// Takes `"7"` out of the data of a column that also has `7`. Beside text they are one literal, and beside JSON two.
fn keep_namesakes_as_code(mut cells: Vec<&mut Cell>) {
    let text = |literal: &Literal| literal.text.as_deref().unwrap_or_default().to_ascii_lowercase();
    let literals = cells.iter().flat_map(|cell| cell.literals()).map(|(literal, _)| literal);
    let parsed: HashSet<_> = literals.filter(|literal| json_group(literal) != WORDS).map(text).collect();
    for cell in cells.iter_mut().filter(|_| !parsed.is_empty()) {
        let is_namesake = |(literal, _): (&Literal, _)| json_group(literal) == WORDS && parsed.contains(&text(literal));
        let has_namesake = cell.literals().any(is_namesake);
        cell.is_stored &= !has_namesake;
    }
}

/// The family by which a column's literals are sorted, or `Text` if nothing else could be equal to them all.
fn class_of_keys<'c>(cells: impl Iterator<Item = &'c Cell>) -> Class {
    let (mut first, mut sorts) = (None, (None, true));
    for (literal, is_ordered) in cells.flat_map(Cell::literals) {
        if literal.key.is_some() && literal.class != Class::Mixed {
            if is_ordered || literal.text.is_none() {
                return family(literal.class);
            }
            first.get_or_insert(family(literal.class));
        }
        sorts.1 &= *sorts.0.get_or_insert(sort(literal.class)) == sort(literal.class);
    }
    match sorts {
        (Some(only), true) => first.unwrap_or(only),
        _ => Class::Text,
    }
}

fn can_be_stored(cell: &Cell, class: Class) -> bool {
    let is_lower = |relation: &Relation| matches!(relation, Relation::Greater | Relation::AtLeast);
    let is_interval = |part: &Vec<Comparison>| match part.as_slice() {
        [Comparison::Holds(_)] => false,
        [Comparison::Unequal(_) | Comparison::NotNull] => cell.parts.len() == 1,
        [Comparison::Order(first, _), Comparison::Order(second, _)] => is_lower(first) != is_lower(second),
        comparisons => comparisons.len() == 1,
    };
    cell.parts.iter().all(is_interval)
        && cell.operands().all(|(operand, is_ordered)| match &operand.literal {
            Some(literal) if class == Class::Text => literal.text.is_some() && !is_ordered,
            Some(literal) => literal.key.is_some() && family(literal.class) == class,
            None => false,
        })
}
