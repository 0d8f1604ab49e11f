//! The cells and results of a decision.

use rule_core::question::{Ask, Class, Question};

use super::{Asker, Operand, question};
use crate::ast::{self, Decision, Node};
use crate::names::variant_hash;
use crate::{cells, output, print};

impl Asker<'_> {
    pub(super) fn decision(&mut self, decision: &Decision) {
        let headings = decision.headings();
        self.hint = "\nif the column holds remarks, start its heading with `#`";
        // A heading may be an `Option` that rules cannot read, if its cells only test it for null.
        let columns: Vec<_> = headings.iter().map(|heading| self.tested_for_null(&heading.value)).collect();
        self.hint = "";
        for condition in &decision.conditions {
            let Some(tree) = &condition.tree else { continue };
            for (cell, (operand, _)) in
                condition.cell.iter().flat_map(|cell| cell.operands().map(move |operand| (cell, operand)))
            {
                self.cell(operand, columns[cell.heading], &headings[cell.heading].written);
            }
            self.condition(tree);
        }
        self.outcomes(decision);
        for (number, heading) in headings.iter().enumerate() {
            for operand in cells::stored_names(decision, number) {
                self.cell(operand, columns[number], &heading.written);
            }
        }
    }

    /// What a value in a cell is read as under `column`, which is called `heading`.
    pub(super) fn cell(&mut self, operand: &ast::Operand, column: Operand, heading: &str) -> Operand {
        let (Some(literal), true) = (&operand.literal, column.is_known()) else { return Operand::UNKNOWN };
        let key = literal.text.as_deref().map_or(0, |text| variant_hash(text).max(1));
        let asked = Question { key, ..question(Ask::Cell, [column, Operand::of(literal.class)]) };
        self.put(asked, 0, Some(operand.value.place), || {
            let written = match &operand.value.node {
                // Only digits that were quoted are text.
                Node::Text(text) if literal.doubt.is_some() || text.parse::<f64>().is_err() => text.clone(),
                _ => print::short(&operand.value),
            };
            [String::new(), heading.to_owned(), String::new(), written, literal.doubt.clone().unwrap_or_default()]
        })
    }

    /// Only a whole result has a type that a constant can name. The fields of a struct are left to the compiler.
    fn outcomes(&mut self, decision: &Decision) {
        let item = output::item(&self.checked.program.header);
        let is_whole = |shape: usize| decision.shapes[shape].path.is_none();
        let wanted = if (0..decision.shapes.len()).any(is_whole) { self.wanted(&item) } else { Operand::UNKNOWN };
        let mut names = 0;
        for ast::Outcome { operand: ast::Operand { value, literal }, shape, .. } in &decision.outcomes {
            match literal {
                None if is_whole(*shape) => self.gives(value, wanted, &item),
                None => _ = self.value(value),
                Some(literal) if literal.class == Class::Text && is_whole(*shape) && names < cells::MOST_NAMES => {
                    names += 1;
                    self.quoted(value, wanted, Class::Text, true);
                }
                Some(_) => {}
            }
        }
    }
}
