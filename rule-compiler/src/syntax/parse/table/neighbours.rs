//! What the other cells of its column tell about a cell, once all of them have been read.

use std::collections::HashSet;

use rule_core::language::KindId;

use crate::syntax::tree::{Cell, Comparison, Node, Outcome, Row};

/// Marks the first of the words that end a column of other values, such as `Total` below numbers.
pub fn mark_words_at_end(heading: usize, rows: &[Row], cells: &mut [Cell]) {
    let is_words = |cell: &usize| cells[*cell].literals().next().is_some_and(|(first, _)| first.kind == KindId::Text);
    let conditions = rows.iter().flat_map(|row| &row.conditions).copied();
    let column = Vec::from_iter(conditions.filter(|cell| cells[*cell].heading == heading));
    let first = column.iter().rposition(|cell| !is_words(cell)).and_then(|last| column.get(last + 1));
    let comparison = first.and_then(|cell| cells[*cell].parts.first_mut()?.first_mut());
    if let Some(Comparison::Equal(operand) | Comparison::Order(_, operand)) = comparison {
        operand.literal.iter_mut().for_each(|literal| literal.is_at_end = true);
    }
}

/// Makes `N/A` null in each column that gives structs, variants or lists, as that cannot be a column of text.
pub fn settle_not_applicable(outcomes: &mut [Outcome]) {
    let is_built = |node: &Node| matches!(node, Node::Built(..) | Node::List(_) | Node::Variant(_));
    let built = outcomes.iter().filter(|outcome| is_built(&outcome.operand.value.node));
    let fields = HashSet::<_>::from_iter(built.map(|outcome| outcome.field));
    for Outcome { operand, .. } in outcomes.iter_mut().filter(|outcome| fields.contains(&outcome.field)) {
        if operand.literal.take_if(|literal| literal.is_not_applicable()).is_some() {
            operand.value.node = Node::Null;
        }
    }
}
