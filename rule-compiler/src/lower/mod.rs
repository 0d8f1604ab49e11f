//! Turns the tree as it was parsed into the tree that all later stages read.
//!
//! It finds the subjects, orders the definitions, turns cells into conditions, resolves paths, and works out what each
//! literal and operator means where it stands. None of that needs the types of the fields.

pub mod cells;
mod expressions;
pub mod fingerprint;
mod order;
pub mod print;
mod priority;
mod program;
mod resolve;
mod results;
mod settle;
pub mod size;
mod storage;
mod subjects;
mod tree;

use expressions::Lowerer;
pub use priority::Priority;
pub use program::{Condition, Decision, Definition, Form, Heading, MOST_NAMES, Outcome, Program, Table};
pub use results::{Link, Part};
use storage::Storage;
pub use tree::{Assertion, Each, Expr, Factor, Id, Node, Path, Root, Step, Test, Text};

use crate::diagnostic::Report;
use crate::input::{Header, output_type};
use crate::syntax::tree as raw;

/// The most rows of a decision under `#[sql]`. An engine tries them in turn for each row of its own.
pub const MOST_ROWS_IN_SQL: usize = 2000;

/// Lowers a program. `None` if its subjects are not known, or it passes a limit.
pub fn lower(mut program: raw::Program, report: &mut Report) -> Option<Program> {
    let storage = match &program.form {
        raw::Form::Decision(decision) => Storage::choose(decision, report)?,
        _ => Storage::default(),
    };
    let outside = outside_definitions(&program.form, &storage);
    let subjects = subjects::find(&program.header, &program.definitions, &outside, report)?;
    let has_result = !matches!(program.form, raw::Form::Single(None));
    let order::Order { order, uses, last } = order::arrange(&mut program.definitions, &outside, has_result, report)?;

    let raw::Program { header, definitions, form, place } = program;
    let mut lowerer = Lowerer::new(&subjects, header.options, definitions.len(), report);
    let definitions = lowerer.definitions(definitions, &order);
    let form = match form {
        raw::Form::Single(body) => Form::Single {
            is_written: body.is_some(),
            result: lowerer.tree(body.or(last).unwrap_or_else(|| raw::Node::Invalid(Vec::new()).at(place))).into(),
        },
        raw::Form::Checks(checks) => Form::Checks(checks.into_iter().map(|check| lowerer.tree(check)).collect()),
        raw::Form::Decision(raw) => Form::Decision(Box::new(decision(*raw, storage, &header, &mut lowerer))),
    };
    let Header { options, runtime, output, .. } = header;
    Some(Program { options, runtime, subjects, output, definitions, order, uses, form, place })
}

/// The expressions of a program that are no part of a definition.
fn outside_definitions<'p>(form: &'p raw::Form, storage: &'p Storage) -> Vec<&'p raw::Expr> {
    match form {
        raw::Form::Single(body) => body.iter().collect(),
        raw::Form::Checks(checks) => checks.iter().collect(),
        raw::Form::Decision(decision) => {
            let raw::Decision { conditions, outcomes, covers, table, .. } = &**decision;
            let headings = table.iter().flat_map(|table| &table.headings).map(|heading| &heading.value);
            let formulas = outcomes.iter().filter_map(|outcome| outcome.operand.formula());
            headings.chain(conditions).chain(storage.trees.iter().flatten()).chain(formulas).chain(covers).collect()
        }
    }
}

fn decision(raw: raw::Decision, storage: Storage, header: &Header, lowerer: &mut Lowerer<'_>) -> Decision {
    let raw::Decision { rows, conditions, outcomes, covers, table } = raw;
    let when = |tree| Condition { tree: Some(lowerer.tree(tree)), cell: None, is_stored: false, stored_tree: None };
    let mut conditions = Vec::from_iter(conditions.into_iter().map(when));
    let table = table.map(|raw::Table { headings, cells, constructor, text }| {
        let has_sql = header.options.sql == Some(true) && rows.len() <= MOST_ROWS_IN_SQL;
        let stored_trees = cells.iter().zip(&storage.is_stored).map(|(cell, is_stored)| {
            (has_sql && *is_stored).then(|| cells::condition(cell, &headings[cell.heading].value))
        });
        let mut stored_trees = Vec::from_iter(stored_trees).into_iter();
        let headings = headings.into_iter().zip(storage.key_kinds);
        let headings = Vec::from_iter(headings.map(|(raw::Heading { value, written }, key_kind)| Heading {
            value: lowerer.tree(value),
            written,
            key_kind,
        }));
        for ((cell, tree), is_stored) in cells.into_iter().zip(storage.trees).zip(storage.is_stored) {
            let [tree, stored_tree] = [tree, stored_trees.next().flatten()].map(|tree| Some(lowerer.tree(tree?)));
            conditions.push(Condition { tree, cell: Some(cell), is_stored, stored_tree });
        }
        Table { headings, constructor, text, is_large: storage.is_large }
    });
    let outcomes = outcomes.into_iter().map(|raw::Outcome { operand, field, written }| {
        let formula = operand.formula().map(|value| lowerer.tree(value.clone()));
        Outcome { operand, formula, field, written }
    });
    let (outcomes, result_type) = (outcomes.collect(), output_type::item(header));
    Decision { rows, conditions, outcomes, covers: covers.map(|inputs| lowerer.tree(inputs)), table, result_type }
}
