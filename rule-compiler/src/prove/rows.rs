//! A decision's gaps, overlaps and hidden rows.

use rule_core::quoting::escape_controls;

use super::conditions::Source;
use super::findings::{Fault, Findings, Sample};
use super::model::Model;
use super::search::{Formula, TRUE, Witness, minimize};
use super::values::Assume;
use crate::diagnostic::lint::Lint;
use crate::diagnostic::{Place, Report, enumerated, shortened};
use crate::input::Hits;
use crate::lower::Decision;
use crate::syntax::print;

/// A message names at most this many of the rows that hide another.
const MOST_LISTED: usize = 6;
const ON_OVERLAP: &str =
    "under `#[unique]` only one may; narrow one of them, or remove `#[unique]` to let the first win";

pub struct Rows<'r, 'c> {
    pub decision: &'r Decision,
    pub hits: Hits,
    pub model: &'r mut Model<'c>,
    pub findings: &'r mut Findings<'c>,
    pub report: &'r Report,
}

/// What a message puts before and after an input.
fn quotes(input: &[Sample]) -> [&'static str; 2] {
    if input.is_empty() { ["any input", ""] } else { ["`", "`"] }
}

impl Rows<'_, '_> {
    pub fn formulas(&self) -> Vec<Formula> {
        self.model.conditions.rows.iter().map(|row| self.model.sides[*row].holds).collect()
    }

    /// Allows enough work to go through the rows `passes` times, as the search before may have used it all.
    fn allow_passes(&mut self, passes: usize) {
        self.model.search.allow(passes * (self.decision.rows.len() + 10_000));
    }

    /// A row's name, with its line or its cell if the rule is in a string or a file.
    fn label(&self, number: usize) -> String {
        let (row, name) = (&self.decision.rows[number], shortened(&self.decision.name(number), 60));
        let name = if row.name.is_some() || row.is_otherwise { format!("`{name}`") } else { name };
        let is_cell = row.name.is_none() && !row.is_otherwise && self.report.cell_address(row.place).is_some();
        let label = match self.report.line_of(row.place) {
            Some(line) if !is_cell => format!("{name} ({line})"),
            _ => name,
        };
        escape_controls(&label).into_owned()
    }

    /// What starts a message about `row`, if its label does not name the file: the name of its workbook.
    pub fn workbook(&self, row: usize) -> String {
        let file = self.report.cell_address(self.decision.rows[row].place).and(self.report.file());
        file.map(|file| format!("{}: ", escape_controls(file))).unwrap_or_default()
    }

    pub fn labels(&self, rows: &[usize]) -> String {
        let labels = rows.iter().take(MOST_LISTED).map(|row| self.label(*row));
        enumerated(labels.collect(), rows.len().saturating_sub(MOST_LISTED))
    }

    /// The place of a row's first token, so that a long row is not quoted whole.
    fn place(&self, row: usize) -> Place {
        let place = self.decision.rows[row].place;
        Place { last: place.first, ..place }
    }

    /// The variables that must keep the first `count` rows apart, even if they are computed: those that a table's
    /// literal cells test, or without a table those that every row compares with literals.
    fn columns(&self, count: usize) -> Vec<usize> {
        let conditions = &self.model.conditions;
        if self.decision.table.is_some() {
            let is_cell = |number: &usize| matches!(conditions.list[*number].source, Source::Cell(..));
            return self.model.variables_in(&Vec::from_iter((0..conditions.list.len()).filter(is_cell)));
        }
        let mut shared = Vec::from_iter(0..conditions.variables.list.len());
        for row in &conditions.rows[..count] {
            if !shared.is_empty() {
                let tested = self.model.variables_in(&[*row]);
                shared.retain(|variable| tested.binary_search(variable).is_ok());
            }
        }
        shared
    }

    pub fn find_overlaps(&mut self) {
        let mut formulas = self.formulas();
        formulas.truncate(self.decision.rows.iter().take_while(|row| !row.is_otherwise).count());
        let (columns, mut counted) = (self.columns(formulas.len()), self.model.free.clone());
        columns.iter().for_each(|variable| counted[*variable] = true);
        let has_computed_column = counted != self.model.free;
        let found = self.model.search.overlaps(&formulas, &counted);
        self.findings.are_rows_apart =
            !found.is_partial && !counted.contains(&false) && (self.decision.table.is_some() || found.list.is_empty());
        for witness in found.list {
            let rows = self.workbook(witness.rows[0]) + &self.labels(&witness.rows);
            let place = self.place(witness.rows[1]);
            // Outside the columns, two rows may be kept apart by what the build cannot see, such as a method's body.
            let is_in_columns = witness.settings.iter().all(|setting| columns.binary_search(&setting.variable).is_ok());
            let witness = self.findings.input(self.model, &witness);
            let [open, close] = quotes(&witness);
            let words = [format!("{rows} both hold for {open}"), format!("{close}\n{ON_OVERLAP}")];
            let uncertain_words = (self.decision.table.is_some() || has_computed_column || is_in_columns).then(|| {
                let after = format!("{close}, which the build cannot rule out\n{ON_OVERLAP}");
                [format!("{rows} would both hold for {open}"), after]
            });
            let fault = Fault { place, witness, words, uncertain_words, is_assumed_of_unknown_types: false };
            self.findings.faults.push(fault);
        }
    }

    /// How to give a result for the inputs that no row takes.
    fn last_resort(&self) -> &'static str {
        match self.decision.table {
            None => "end with `otherwise ...;`",
            Some(_) => "end with a row that has `otherwise` for its first input, and `-` for the others",
        }
    }

    pub fn find_gaps(&mut self) {
        let (formulas, last_resort) = (self.formulas(), self.last_resort());
        let covered = self.model.conditions.covers.map(|inputs| self.model.sides[inputs].holds);
        let narrow = if covered.is_some() { " leave it out of `#[covers(...)]`," } else { "" };
        let row_for_it = format!("add a row for that,{narrow} or {last_resort}");
        let last = formulas.len().saturating_sub(1);
        let file = self.report.file().map(|file| format!("{}: ", escape_controls(file))).unwrap_or_default();
        self.model.search.include_null(|variable| self.model.answers_null[variable]);
        let (found, _) =
            self.model.search.last_hits(&[formulas.as_slice(), &[covered.unwrap_or(TRUE)]].concat(), Assume::Nothing);
        self.allow_passes(40);
        for mut witness in found.list {
            self.drop_needless_values(&mut witness, &formulas);
            let (rows, input) = (self.beside(&witness, &formulas), self.findings.input(self.model, &witness));
            let [open, close] = quotes(&input);
            let default = self.default_in(&witness).unwrap_or_default();
            let beside = ["", ", next to ", ", between "][rows.len()].to_owned() + &self.labels(&rows);
            let words = [format!("{file}no row holds for {open}"), format!("{close}{beside}{default}\n{row_for_it}")];
            let uncertain_words = Some([
                format!("{file}the build cannot prove that a row always holds: none would for {open}"),
                format!("{close}{default}\n{row_for_it}"),
            ]);
            self.add_gap(rows.last().copied().unwrap_or(last), input, words, uncertain_words);
        }
        self.model.search.include_null(|_| true);
        if found.is_partial && !found.is_certain {
            let cause = format!("{file}there are too many cases to prove that a row always holds\n");
            self.add_gap(last, Vec::new(), [cause, last_resort.into()], None);
        }
    }

    fn add_gap(&mut self, row: usize, witness: Vec<Sample>, words: [String; 2], uncertain_words: Option<[String; 2]>) {
        let place = self.place(row);
        self.findings.faults.push(Fault { place, witness, words, uncertain_words, is_assumed_of_unknown_types: true });
    }

    /// A line about the default that a null in `witness` stands for, if one does.
    fn default_in(&self, witness: &Witness) -> Option<String> {
        let (domains, variables) = (&self.model.search.domains, &self.model.conditions.variables.list);
        let mut nulls = witness.settings.iter().filter(|setting| setting.range[1] > domains[setting.variable].null);
        let value = nulls.find_map(|setting| variables.get(setting.variable)?.with_default)?;
        Some(format!("\nthe default of `{}` counts too", escape_controls(&print::short(value))))
    }

    /// Leaves out the computed values that make no difference, so that the input is sure to occur.
    fn drop_needless_values(&mut self, witness: &mut Witness, formulas: &[Formula]) {
        for index in (0..witness.settings.len()).rev() {
            if self.model.free[witness.settings[index].variable] || self.model.search.is_spent() {
                continue;
            }
            let others = witness.settings.iter().enumerate().filter(|(other, _)| *other != index);
            let ranges = others.map(|(_, setting)| (setting.variable, setting.range));
            if self.model.search.first_possible(formulas, ranges).is_none() {
                witness.settings.remove(index);
            }
        }
    }

    /// The rows on either side of a gap among numbers or dates.
    fn beside(&mut self, witness: &Witness, formulas: &[Formula]) -> Vec<usize> {
        let search = &mut self.model.search;
        let latest = witness.settings.iter().find(|setting| Some(setting.variable) == witness.latest);
        let on_line = latest.filter(|latest| search.domains[latest.variable].is_line() && !search.is_spent());
        let Some(latest) = on_line else { return Vec::new() };
        let ([start, end], null) = (latest.range, search.domains[latest.variable].null);
        let pieces = [start.checked_sub(1).filter(|_| start < null), (end < null).then_some(end)].into_iter().flatten();
        let mut rows = Vec::from_iter(pieces.filter_map(|piece| {
            let ranges = witness.settings.iter().map(|setting| (setting.variable, setting.range));
            search.first_possible(formulas, ranges.chain([(latest.variable, [piece, piece + 1])]))
        }));
        rows.dedup();
        rows
    }

    pub fn find_hidden(&mut self) {
        let formulas = self.formulas();
        // A row without conditions is defensive: it is there for what should not happen.
        let assume = |row: usize| {
            if self.decision.rows[row].conditions.is_empty() { Assume::Defensive } else { Assume::Naturals }
        };
        let assumptions = Vec::from_iter((0..formulas.len()).map(|row| (row > 0).then(|| assume(row))));
        let found = self.model.search.first_hits(&formulas, &assumptions);
        let mut suspects = Vec::from_iter((1..formulas.len()).filter(|row| !found[*row].is_settled()));
        suspects.sort_by_key(|row| !found[*row].list.is_empty());
        self.allow_passes(300);
        for row in suspects {
            if !self.model.search.is_spent() && self.findings.wants(Lint::Unreachable, found[row].list.is_empty()) {
                self.warn_of_hidden(row, &formulas, assumptions[row].unwrap_or(Assume::Defensive));
            }
        }
    }

    fn warn_of_hidden(&mut self, row: usize, formulas: &[Formula], assume: Assume) -> Option<usize> {
        let search = &mut self.model.search;
        let (found, mut hiders) = search.last_hits(&formulas[..=row], assume);
        // A row that never holds has a warning of its own.
        (!found.is_settled() && !search.satisfying(vec![formulas[row]], assume).are_within(&found)).then_some(())?;
        minimize(&mut hiders, &found, |rest| {
            let rows = Vec::from_iter(rest.iter().chain([&row]).map(|row| formulas[*row]));
            (!search.is_spent()).then(|| search.last_hits(&rows, assume).0)
        });
        let verb = if hiders.len() == 1 { "holds" } else { "hold" };
        let advice = match hiders.len() {
            _ if self.hits == Hits::Unique || self.decision.rows[row].conditions.is_empty() => {
                "remove it, or check the values"
            }
            1 => "move it above that row, or remove it",
            _ => "move it above those rows, or remove it",
        };
        let words =
            format!("{} is never reached: {} {verb} wherever it does\n{advice}", self.label(row), self.labels(&hiders));
        let conditions = Vec::from_iter(hiders.iter().chain([&row]).map(|row| self.model.conditions.rows[*row]));
        let claim = self.findings.claim(self.model, &conditions, &found)?;
        self.findings.warn(Lint::Unreachable, self.place(row), &words, claim, self.report)
    }
}
