//! The cells and results of a decision.

use std::collections::HashMap;

use rule_core::question::{Ask, Class, GIVEN, Question};

use super::operands::apart;
use super::{Asker, Operand, Words, question};
use crate::diagnostic::{Doubt, Doubtful};
use crate::input::names::{field_hash, snake_case, variant_hash};
use crate::input::output_type;
use crate::syntax::tree::{self, Decision, Node};
use crate::syntax::{cells, print};

fn words(doubt: &Doubt) -> Words {
    let [cause, first, second] = doubt.lines.clone();
    [cause, first, second, String::new(), String::new()]
}

impl Asker<'_> {
    pub(super) fn decision(&mut self, decision: &Decision) {
        let headings = decision.headings();
        self.hint = "\nif the column holds remarks, start its heading with `#`";
        // A heading may be an `Option` that rules cannot read, if its cells only test it for null.
        let columns: Vec<_> = headings.iter().map(|heading| self.tested_for_null(&heading.value)).collect();
        self.hint = "";
        for (number, column) in columns.iter().enumerate() {
            self.doubts(cells::inputs(decision, number), *column);
        }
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
            let (names, checked_singly) = cells::stored_names(decision, number);
            for operand in names.into_iter().take(checked_singly) {
                self.cell(operand, columns[number], &heading.written);
            }
        }
        // These come last, as they may be many.
        let inputs = (0..headings.len()).flat_map(|number| cells::inputs(decision, number));
        self.paths_as_text(inputs.chain(decision.outcomes.iter().map(|outcome| &outcome.operand)));
    }

    /// Asks whether the doubtful cells among `cells` have one reading under `column`.
    fn doubts<'d>(&mut self, cells: impl Iterator<Item = &'d tree::Operand>, column: Operand) {
        for (doubt, place) in cells.filter_map(cells::doubt).filter(|_| column.is_known()) {
            let class = match doubt.when {
                Doubtful::UnderText => Class::Text,
                Doubtful::UnderInteger => Class::Integer,
                Doubtful::UnderJson => Class::Json,
                Doubtful::IfPath => continue,
            };
            self.put(question(Ask::Unambiguous, [column, Operand::of(class)]), 0, Some(place), || words(doubt));
        }
    }

    /// Asks whether the subject has the path that a cell such as `customer.home` spells.
    fn paths_as_text<'d>(&mut self, cells: impl Iterator<Item = &'d tree::Operand>) {
        let Some(subject) = self.subjects.first().copied().filter(|subject| subject.is_known()) else { return };
        let paths = cells.filter_map(|cell| {
            let (doubt, place) = cells::doubt(cell).filter(|(doubt, _)| doubt.when == Doubtful::IfPath)?;
            let mut names = cell.literal.as_ref()?.text.as_deref()?.split('.');
            Some((names.next()?, names.next()?, doubt, place))
        });
        let mut paths: Vec<_> = paths.collect();
        // Among many, those that end as few others do are asked about: `home.zone` before the likes of `example.com`.
        let mut endings = HashMap::<_, usize>::new();
        paths.iter().for_each(|(_, second, ..)| *endings.entry(*second).or_default() += 1);
        paths.sort_by_key(|(_, second, ..)| endings[second]);
        for (first, second, doubt, place) in paths.into_iter().take(cells::MOST_NAMES) {
            let about = |ask, owner, name| Question {
                key: field_hash(&snake_case(name)),
                ..question(ask, [owner, Operand::UNKNOWN])
            };
            let field = self.put(about(Ask::FieldIfAny, subject, first), 1, None, Words::default);
            if field.is_known() {
                self.put(about(Ask::NoField, field, second), 2, Some(place), || words(doubt));
            }
        }
    }

    /// What a value in a cell is read as under `column`, which is called `heading`.
    pub(super) fn cell(&mut self, operand: &tree::Operand, column: Operand, heading: &str) -> Operand {
        let (Some(literal), true) = (&operand.literal, column.is_known()) else { return Operand::UNKNOWN };
        let key = literal.text.as_deref().map_or(0, |text| variant_hash(text).max(1));
        let asked = Question { key, ..question(Ask::Cell, [column, Operand::of(literal.class)]) };
        self.put(asked, 0, Some(operand.value.place), || {
            let written = match &operand.value.node {
                // Only digits that were quoted are text.
                Node::Text(text) if literal.hint.is_some() || text.parse::<f64>().is_err() => text.clone(),
                _ => print::short(&operand.value),
            };
            let advice = literal
                .doubt
                .as_ref()
                .filter(|doubt| doubt.when != Doubtful::UnderInteger)
                .map(|doubt| doubt.lines[1].clone());
            [
                advice.unwrap_or_default(),
                heading.to_owned(),
                String::new(),
                written,
                literal.hint.clone().unwrap_or_default(),
            ]
        })
    }

    /// Only a whole result has a type that a constant can name. The fields of a struct are left to the compiler.
    fn outcomes(&mut self, decision: &Decision) {
        let item = output_type::item(&self.checked.program.header);
        let is_whole = |shape: usize| decision.shapes[shape].path.is_none();
        let wanted = if (0..decision.shapes.len()).any(is_whole) { self.wanted(&item) } else { Operand::UNKNOWN };
        let whole = decision.outcomes.iter().filter(|outcome| is_whole(outcome.shape));
        self.doubts(whole.map(|outcome| &outcome.operand), wanted);
        let (mut names, mut alternatives) = (0, HashMap::new());
        for tree::Outcome { operand: operand @ tree::Operand { value, literal }, shape, field, .. } in
            &decision.outcomes
        {
            match literal {
                Some(literal) if literal.hint.is_some() && is_whole(*shape) && names < cells::MOST_NAMES => {
                    names += 1;
                    self.cell(operand, wanted, "the result");
                }
                None => {
                    let own = if is_whole(*shape) { self.gives(value, wanted, &item) } else { self.value(value) };
                    let (path, name) = (&decision.shapes[*shape].path, decision.shapes[*shape].fields.get(*field));
                    let key = (path.as_ref().map(|path| &path.written), name.map(|name| &name.text));
                    // Only a value that is read, or is computed from one, can be a newtype.
                    if own.code >= GIVEN {
                        let earlier = alternatives.entry(key).or_insert(own);
                        let words = || apart(String::new(), print::short(value));
                        if *earlier != own {
                            *earlier = self.about_pair(Ask::Alternative, [*earlier, own], value.place, words);
                        }
                    }
                }
                Some(literal) if literal.class == Class::Text && is_whole(*shape) && names < cells::MOST_NAMES => {
                    names += 1;
                    self.quoted(value, wanted, Class::Text, true);
                }
                Some(_) => {}
            }
        }
    }
}
