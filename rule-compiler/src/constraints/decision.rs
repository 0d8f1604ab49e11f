//! The cells and results of a decision.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use rule_core::language::KindId;
use rule_core::quoting::quoted;
use rule_core::typecheck::constraint::{Constraint, Goal};

use super::{Collector, TypeVar, Words, constraint};
use crate::diagnostic::{Ambiguity, Ambiguous, shortened};
use crate::input::names::{field_hash, snake_case, variant_hash};
use crate::lower::{Decision, MOST_NAMES, Outcome};
use crate::syntax::print::{self, Printable};
use crate::syntax::tree::{Expr, Literal, Node, Operand};

fn words(ambiguity: &Ambiguity) -> Words {
    let [cause, first, second] = ambiguity.lines.clone();
    [cause, first, second, String::new(), String::new()]
}

impl Collector<'_> {
    pub(super) fn decision(&mut self, decision: &Decision) {
        let headings = decision.headings();
        self.hint = "\nif the column holds remarks, start its heading with `#`";
        // A heading may be an `Option` that rules cannot read, if its cells only test it for null.
        let columns: Vec<_> = headings.iter().map(|heading| self.tested_for_null(&heading.value)).collect();
        self.hint = "";
        for (number, column) in columns.iter().enumerate() {
            self.ambiguities(decision.inputs(number), *column);
        }
        for condition in &decision.conditions {
            let Some(tree) = &condition.tree else { continue };
            let operands = condition.cell.iter().flat_map(|cell| cell.operands().map(move |operand| (cell, operand)));
            for (cell, (operand, _)) in operands {
                self.cell_operand(operand, columns[cell.heading], &headings[cell.heading].written);
            }
            self.condition(tree);
        }
        decision.covers.iter().for_each(|inputs| _ = self.condition(inputs));
        self.outcomes(decision);
        for (number, heading) in headings.iter().enumerate() {
            let (names, checked_singly) = decision.stored_names(number);
            for operand in names.into_iter().take(checked_singly) {
                self.cell_operand(operand, columns[number], &heading.written);
            }
        }
        // These come last, as they may be many.
        let inputs = (0..headings.len()).flat_map(|number| decision.inputs(number));
        self.paths_as_text(inputs.chain(decision.outcomes.iter().map(|outcome| &outcome.operand)));
    }

    /// Requires that each ambiguous cell among `cells` has only one reading under `column`.
    fn ambiguities<'d>(&mut self, cells: impl Iterator<Item = &'d Operand>, column: TypeVar) {
        for (ambiguity, place) in cells.flat_map(Operand::ambiguities).filter(|_| column.is_known()) {
            let kind = match ambiguity.when {
                Ambiguous::UnderText => KindId::Text,
                Ambiguous::UnderInteger => KindId::Integer,
                Ambiguous::UnderJson => KindId::Json,
                Ambiguous::IfPath => continue,
            };
            self.add(constraint(Goal::Unambiguous, [column, TypeVar::of(kind)]), 0, Some(place), || words(ambiguity));
        }
    }

    /// Requires that a cell such as `customer.home`, which is read as text, is not also a path of the subject.
    fn paths_as_text<'d>(&mut self, cells: impl Iterator<Item = &'d Operand>) {
        let Some(subject) = self.subjects.first().copied().filter(|subject| subject.is_known()) else { return };
        let paths = cells.filter_map(|cell| {
            let (ambiguity, place) = cell.ambiguities().find(|(ambiguity, _)| ambiguity.when == Ambiguous::IfPath)?;
            let mut names = cell.text()?.split('.');
            Some((names.next()?, names.next()?, ambiguity, place))
        });
        let mut paths: Vec<_> = paths.collect();
        // If there are too many, rare endings go first: `home.zone` before the likes of `example.com`.
        let mut endings = HashMap::<_, usize>::new();
        paths.iter().for_each(|(_, second, ..)| *endings.entry(*second).or_default() += 1);
        paths.sort_by_key(|(_, second, ..)| endings[second]);
        for (first, second, ambiguity, place) in paths.into_iter().take(MOST_NAMES) {
            let about = |goal, owner, name| Constraint {
                key: field_hash(&snake_case(name)),
                ..constraint(goal, [owner, TypeVar::UNKNOWN])
            };
            let field = self.add(about(Goal::FieldIfAny, subject, first), 1, None, Words::default);
            if field.is_known() {
                self.add(about(Goal::NoField, field, second), 2, Some(place), || words(ambiguity));
            }
        }
    }

    fn cell_operand(&mut self, Operand { value, literal }: &Operand, column: TypeVar, heading: &str) {
        if let Some(literal) = literal {
            self.cell(value, literal, column, heading);
        }
    }

    /// The type that `value`, a literal in a cell, is read as under `column`, which is called `heading`.
    pub(super) fn cell<S: Printable>(
        &mut self,
        value: &Expr<S>,
        literal: &Literal,
        column: TypeVar,
        heading: &str,
    ) -> TypeVar {
        if !column.is_known() {
            return column;
        }
        let key = literal.text.as_deref().map_or(0, |text| variant_hash(text).max(1));
        let goal = if literal.coarse.is_some() { Goal::CoarseCell } else { Goal::Cell };
        let constraint = Constraint { key, ..constraint(goal, [column, TypeVar::of(literal.kind)]) };
        self.add(constraint, 0, Some(value.place), || {
            let written = match &value.node {
                // Only digits that were quoted are text.
                Node::Text(text) if literal.hint.is_some() || text.parse::<f64>().is_err() => text.to_string(),
                _ => print::short(value),
            };
            let ambiguity = literal.ambiguities.first().filter(|_| literal.kind == KindId::Text);
            let advice = match literal.is_at_end {
                true => format!(
                    "or if the table ends above it, add `before {}` after the path",
                    quoted(&shortened(&written, 80))
                ),
                false => ambiguity.map(|ambiguity| ambiguity.lines[1].clone()).unwrap_or_default(),
            };
            [advice, heading.to_owned(), String::new(), written, literal.hint.clone().unwrap_or_default()]
        })
    }

    /// Requires that `wanted`, which is the type `written`, can hold a `result` that is empty, `null` or `N/A`.
    fn nullable(&mut self, result: &Operand, wanted: TypeVar, written: &TokenStream) {
        let may_stay = if result.literal.is_some() { TypeVar::of(KindId::Text) } else { TypeVar::UNKNOWN };
        if wanted.is_known() {
            self.add(constraint(Goal::Nullable, [wanted, may_stay]), 0, Some(result.value.place), || {
                let written =
                    written.to_string().replace(" < ", "<").replace(" >", ">").replace(" :: ", "::").replace("& ", "&");
                let [cause, first, second] = [
                    format!("this result has no value, and `{written}` needs one"),
                    "fill it in".into(),
                    format!("or for no value, make the type `Option<{written}>`"),
                ];
                [cause, first, second, String::new(), String::new()]
            });
        }
    }

    /// Only a whole result has a type that a constant can name. The literals in the fields of a struct are left to
    /// rustc.
    fn outcomes(&mut self, decision: &Decision) {
        let (item, columns, mut names) = (&decision.result_type, decision.columns(), 0);
        let is_whole = decision.constructor().is_none();
        let is_empty = |operand: &Operand| matches!(operand.value.node, Node::Null) && decision.table.is_some();
        let has_literals =
            is_whole && decision.outcomes.iter().any(|outcome| outcome.formula.is_none() || is_empty(&outcome.operand));
        let wanted = if has_literals { self.wanted(item) } else { TypeVar::UNKNOWN };
        self.ambiguities(decision.outcomes.iter().map(|outcome| &outcome.operand), wanted);
        for Outcome { operand, formula, field, .. } in &decision.outcomes {
            let checks_name = is_whole && names < MOST_NAMES;
            match (&operand.literal, formula) {
                (Some(literal), _) if literal.hint.is_some() && checks_name => {
                    names += 1;
                    self.cell_operand(operand, wanted, "the result");
                }
                (Some(literal), _) if literal.is_not_applicable() => self.nullable(operand, wanted, item),
                (_, Some(value)) => {
                    if is_empty(operand) {
                        self.nullable(operand, wanted, item);
                    }
                    self.part(value, &columns[*field], item);
                }
                (Some(Literal { kind: KindId::Text, text: Some(text), .. }), _) if checks_name => {
                    names += 1;
                    self.quoted(text, operand.value.place, wanted, KindId::Text);
                }
                _ => {}
            }
        }
    }
}
