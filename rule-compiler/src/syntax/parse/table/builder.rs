//! Turns the rows of a sheet into those of a decision. A row of a grid becomes one for each of its results.

use std::collections::{HashMap, HashSet};

use rule_core::quoting::escape_controls;

use super::bare_range::check_bare_ranges;
use super::cell::{CellParser, Shared};
use super::damage::is_surely_error;
use super::headings::{Column, Layout};
use super::neighbours::{mark_words_at_end, settle_not_applicable};
use super::rows::{Above, check_is_row, continues, fits, is_any, otherwise};
use crate::diagnostic::{Place, excerpt};
use crate::input::{Host, MAX_ROWS, Sheet, SheetCell, SheetRow};
use crate::syntax::parse::cursor::Parser;
use crate::syntax::parse::rows::AFTER_OTHERWISE;
use crate::syntax::tree::{Cell, Decision, Definition, Outcome, Row, Table};

pub struct Builder<'s, 'p, 't> {
    host: Host,
    sheet: &'s Sheet,
    layout: Layout,
    table: Shared,
    parser: &'p mut Parser<'t>,
    above: Above<'s>,
    /// For each heading and then each field, the index of the cell or the outcome that a text has been parsed to.
    known: Vec<HashMap<&'s str, usize>>,
    names: HashSet<String>,
    inputs: Vec<Cell>,
    /// In a grid, the test over each column of results, unless that is `-`.
    across: Vec<Option<usize>>,
    decision: Decision,
    /// How the table prints so far.
    text: String,
}

fn print_cell(cell: &str, text: &mut String) {
    text.push_str("| ");
    if cell.bytes().all(|byte| matches!(byte, b' '..=b'{')) {
        text.push_str(cell);
    } else {
        text.push_str(&escape_controls(&cell.replace(['\n', '\t'], " ")).replace('|', "\\|"));
    }
    text.push(' ');
}

impl<'s, 'p, 't> Builder<'s, 'p, 't> {
    /// `empty_is_above` is what `#[empty = ...]` says.
    pub fn new(
        host: Host,
        sheet: &'s Sheet,
        layout: Layout,
        table: Shared,
        empty_is_above: Option<bool>,
        parser: &'p mut Parser<'t>,
    ) -> Self {
        let above = Above::new(layout.columns.len(), sheet.notation, empty_is_above);
        let known = vec![HashMap::new(); layout.headings.len() + layout.columns.len()];
        let (names, inputs, across, decision, text) = Default::default();
        Self { host, sheet, layout, table, parser, above, known, names, inputs, across, decision, text }
    }

    /// Prints the headings, and reads the tests among them if the table is a grid.
    pub fn headings(&mut self) -> Option<()> {
        for (index, cell) in self.sheet.headings.iter().enumerate() {
            match (&self.layout.titles[index], self.layout.columns[index], self.layout.across) {
                (Some(title), ..) => print_cell(title, &mut self.text),
                (None, Column::Result(_), Some(heading)) => {
                    let test = self.input(heading, cell)?;
                    self.across.push(test);
                }
                _ => {}
            }
        }
        self.text.push('|');
        if self.across.len() * self.sheet.rows.len() > MAX_ROWS {
            let message = "this grid has more than the limit of 100,000 results; split it, or keep its data in a map";
            return self
                .parser
                .report
                .abort(self.sheet.rows[MAX_ROWS / self.across.len()].cells.first()?.place, message);
        }
        Some(())
    }

    /// Refuses what a workbook shows to be wrong with a cell that is read.
    fn check(&mut self, cell: &SheetCell, column: Column) -> Option<()> {
        match cell.traits.fault.map(str::to_owned).or_else(|| self.table.currencies.note(column, cell.traits.currency))
        {
            Some(message) => self.parser.report.fatal(cell.place, message),
            None => Some(()),
        }
    }

    /// What `words` has been parsed to, among the texts at this index of `known`.
    fn earlier(&self, index: usize, cell: &SheetCell, words: &str) -> Option<usize> {
        // An editor must see each name where it is written.
        self.known[index].get(words).copied().filter(|_| cell.place.position.is_some() || !self.host.is_editor)
    }

    /// Reads and prints an input cell. Gives its index, unless it holds for any value.
    fn input(&mut self, heading: usize, cell: &'s SheetCell) -> Option<Option<usize>> {
        let (column, bound, words) = (Column::Input(heading), self.layout.bounds[heading], cell.text.as_str());
        self.check(cell, column)?;
        if cell.traits.is_disguised && bound.is_none() {
            let message = "this cell's format shows more than its number, which alone would be tested\n\
                           type what it shows as text; or for a bound, end the heading as in `grams >=`";
            return self.parser.report.fatal(cell.place, message);
        }
        if is_any(words) {
            print_cell("-", &mut self.text);
            return Some(None);
        }
        let number = self.earlier(heading, cell, words).unwrap_or_else(|| {
            let parser = CellParser::new(cell, column, words, &mut self.table, self.parser);
            self.inputs.push(match bound {
                Some(relation) => parser.bound(heading, relation),
                None => parser.input(heading),
            });
            *self.known[heading].entry(words).insert_entry(self.inputs.len() - 1).get()
        });
        let written = self.inputs[number].written.as_str();
        // A bound prints without the operator of its heading.
        print_cell(bound.and_then(|_| written.split_once(' ')).map_or(written, |(_, value)| value), &mut self.text);
        Some(Some(number))
    }

    /// Reads and prints a result cell, whose text is `words`. Gives the index of its outcome.
    fn result(&mut self, field: usize, cell: &'s SheetCell, words: &'s str) -> Option<usize> {
        let (column, index) = (Column::Result(field), self.layout.headings.len() + field);
        self.check(cell, column)?;
        let number = self.earlier(index, cell, words).unwrap_or_else(|| {
            let (operand, written) = CellParser::new(cell, column, words, &mut self.table, self.parser).result();
            self.decision.outcomes.push(Outcome { operand, field, written });
            *self.known[index].entry(words).insert_entry(self.decision.outcomes.len() - 1).get()
        });
        print_cell(&self.decision.outcomes[number].written, &mut self.text);
        Some(number)
    }

    /// Reads and prints a row's name, whose text is `words`. Gives it unless it is empty.
    fn name(&mut self, cell: &SheetCell, words: &str) -> Option<Option<String>> {
        self.check(cell, Column::Name)?;
        if is_surely_error(words) {
            let message = format!("`{}` is a spreadsheet's error; mend the cell", excerpt(words, 60));
            return self.parser.report.fatal(cell.place, message);
        }
        let name = Vec::from_iter(words.split_whitespace()).join(" ");
        if !name.is_empty() && !self.names.insert(name.clone()) {
            let message = format!("the name `{}` is used twice; give each row its own", excerpt(&name, 60));
            self.parser.report.error(cell.place, message);
        }
        print_cell(&name, &mut self.text);
        Some(Some(name).filter(|name| !name.is_empty()))
    }

    /// `None` after a mistake that leaves the rest unreadable.
    pub fn row(&mut self, row: &'s SheetRow, above: Option<&SheetRow>) -> Option<()> {
        let (cells, columns) = (&row.cells, &self.layout.columns);
        if above.is_some_and(|above| continues(row, above, columns)) {
            return Some(());
        }
        if self.sheet.may_run_on {
            check_is_row(row, columns, self.table.may_be_optional, self.parser.report)?;
        }
        if !fits(cells, columns, self.sheet.notation, self.parser.report)? {
            return Some(());
        }
        let place = cells.get(columns.iter().position(|column| *column != Column::Unused)?)?.place;
        let otherwise = otherwise(cells, columns).filter(|_| self.layout.across.is_none());
        if self.decision.rows.last().is_some_and(|last| last.is_otherwise) {
            return self.parser.report.fatal(place, AFTER_OTHERWISE);
        }
        self.text.push('\n');
        let (mut name, mut conditions, mut results) = (None, Vec::new(), Vec::new());
        for index in 0..self.layout.columns.len() {
            // A cell that a short row lacks is empty, and its errors point at the row's last cell.
            let (cell, words) = cells.get(index).map_or((cells.last()?, ""), |cell| (cell, cell.text.as_str()));
            match self.layout.columns[index] {
                Column::Unused | Column::Remarks => {}
                Column::Name => name = self.name(cell, words)?,
                Column::Input(_) if otherwise == Some(index) => print_cell("otherwise", &mut self.text),
                Column::Input(heading) => {
                    let may_repeat = otherwise.is_none() && self.layout.bounds[heading].is_none();
                    let cell = if may_repeat { self.above.next(index, cell, self.parser.report)? } else { cell };
                    conditions.extend(self.input(heading, cell)?);
                }
                Column::Result(field) => results.push((self.result(field, cell, words)?, cell.place)),
            }
        }
        self.text.push('|');
        if self.layout.across.is_some() {
            self.add_grid_rows(name.as_deref(), &conditions, &results);
        } else {
            let address = self.parser.report.cell_address(results.first()?.1);
            let outcomes = results.into_iter().map(|(outcome, _)| outcome).collect();
            self.decision.rows.push(Row {
                name,
                address,
                place,
                is_otherwise: otherwise.is_some(),
                conditions,
                outcomes,
            });
        }
        (!self.parser.report.is_full()).then_some(())
    }

    /// Adds a row for each of `results`, which has the test over its column beside the row's own `conditions`.
    fn add_grid_rows(&mut self, name: Option<&str>, conditions: &[usize], results: &[(usize, Place)]) {
        let number = self.decision.rows.len() / self.across.len() + 1;
        for ((column, test), &(outcome, place)) in (1..).zip(&self.across).zip(results) {
            let address =
                self.parser.report.cell_address(place).or_else(|| Some(format!("row {number}, column {column}")));
            self.decision.rows.push(Row {
                name: name.map(|name| format!("{name}, column {column}")),
                address,
                place,
                is_otherwise: false,
                conditions: [conditions, test.as_slice()].concat(),
                outcomes: vec![outcome],
            });
        }
    }

    pub fn finish(mut self) -> Option<(Vec<Definition>, Decision)> {
        if self.decision.rows.is_empty() {
            let message = "this table has no rows; write each on a line of its own, under the headings";
            return self.parser.report.fatal(self.sheet.place, message);
        }
        for heading in (0..self.layout.headings.len()).filter(|_| self.sheet.may_run_on) {
            mark_words_at_end(heading, &self.decision.rows, &mut self.inputs);
        }
        settle_not_applicable(&mut self.decision.outcomes);
        check_bare_ranges(&self.table.bare_ranges, &self.inputs, self.parser.report);
        let Layout { headings, definitions, constructor, .. } = self.layout;
        self.decision.table = Some(Table { headings, cells: self.inputs, constructor, text: self.text });
        Some((definitions, self.decision))
    }
}
