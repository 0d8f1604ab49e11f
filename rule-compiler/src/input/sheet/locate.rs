//! Finds the headings and the rows of the selected table in a page.

use std::ops::Range;

use super::cell::SheetCell;
use super::grid::{check_one_level, grid_corner, is_result};
use super::page::{MAX_ROWS, Notation, Page, Sheet, SheetRow, TOO_LONG, is_underline};
use super::rename::{Renamed, missing_heading, rename};
use super::selection::{Label, Selection, shown};
use crate::diagnostic::{Report, nearest};

const BAD_QUOTES: &str =
    r#"a cell that starts with `"` must end with one; double each quote inside it, as in `"(it == ""a"")"`"#;

impl Selection {
    /// How much `row` looks like the headings: by how many of those in `with` it has, or else by a `->` or a grid.
    pub(super) fn likeness(&self, row: &SheetRow) -> usize {
        match &self.with[..] {
            _ if row.is_prose => 0,
            [] if row.filled().nth(1).is_none() => 0,
            [] if row.cells.iter().any(is_result) => 2,
            [] => grid_corner(row.cells.iter()).is_some().into(),
            with => with.iter().filter(|(theirs, _)| row.cells.iter().any(|cell| theirs.names(cell))).count(),
        }
    }
}

impl Page {
    /// The rows from `start` on with a cell that `label` names. If some of them have nothing else, as a title has, it
    /// gives only those, and `true`.
    fn rows_with(&self, label: &Label, start: usize) -> (Vec<usize>, bool) {
        let rows = (start..self.rows.len()).filter(|row| self.rows[*row].originals().any(|cell| label.names(cell)));
        let (titles, others): (Vec<_>, Vec<_>) = rows.partition(|row| self.rows[*row].filled().nth(1).is_none());
        if titles.is_empty() { (others, false) } else { (titles, true) }
    }

    /// The row that `after` or `before` names, from `start` on. `word` says which of the two `label` follows.
    fn labelled_row(&self, word: &str, label: &Label, start: usize, report: &mut Report) -> Option<usize> {
        let (source, text) = (report.source(), shown(&label.text));
        let side = if word == "after" { "above" } else { "below" };
        let message = match self.rows_with(label, start) {
            (rows, are_titles) if rows.len() == 1 || are_titles && word == "before" => return Some(rows[0]),
            (rows, _) if rows.is_empty() => {
                let texts = self.rows[start..].iter().flat_map(SheetRow::originals).map(|cell| cell.text.as_str());
                let advice = match nearest(&label.text, texts) {
                    Some(similar) => format!("did you mean `{word} {}`?", shown(similar)),
                    None => format!("write the whole text of a cell {side} the table"),
                };
                let within = if start == 0 { "" } else { " below the headings" };
                format!("{source} has no cell {text}{within}; {advice}")
            }
            (rows, _) => {
                let cells = rows.iter().flat_map(|row| self.rows[*row].originals().find(|cell| label.names(cell)));
                let lines = Vec::from_iter(cells.take(2).flat_map(|cell| report.line_of(cell.place))).join(" and ");
                format!("{source} has {text} more than once, at {lines}; name a text that stands only {side} the table")
            }
        };
        report.fatal(label.place, message)
    }

    /// The first row of headings from `start` on.
    fn headings_row(&self, selection: &Selection, start: usize, report: &mut Report) -> Option<usize> {
        let is_searched = self.notation.is_spreadsheet() || !selection.with.is_empty();
        let end = selection.before.as_ref().and_then(|before| match self.rows_with(before, start) {
            (titles, true) => titles.into_iter().find(|title| *title > start),
            _ => None,
        });
        let (rows, mut best) = (start..end.unwrap_or(self.rows.len()), None);
        let wanted = if selection.with.is_empty() { 2 } else { selection.with.len() };
        for index in rows.filter(|index| !self.rows[*index].is_prose) {
            let likeness = if is_searched { selection.likeness(&self.rows[index]) } else { wanted };
            if likeness == wanted {
                return Some(index);
            }
            if likeness > best.map_or(0, |(_, most)| most) {
                best = Some((index, likeness));
            }
        }
        let source = report.source() + if start > 0 { " has below that cell" } else { " has" };
        let message = match best.map(|(index, _)| index) {
            best if !selection.with.is_empty() => {
                let (place, message) = missing_heading(&selection.with, best.map(|row| &self.rows[row]), report)?;
                return report.fatal(place, message);
            }
            Some(grid) => return Some(grid),
            None if is_searched => format!(
                "{source} no row of headings in which a result starts with `->`, as in `-> price`\n\
                 to keep its own headings, say what each stands for: `with {{ \"Weight\": grams, \"Price\": -> }}`\n\
                 or write ours in it; a spreadsheet needs `'-> price`, or takes that for a formula"
            ),
            None => format!("{source} no table; write one, with headings such as `| grams | -> price |`"),
        };
        report.fatal(selection.after.as_ref().map_or(self.place, |after| after.place), message)
    }

    /// The one table that `selection` means, with our headings.
    pub fn table(mut self, selection: &Selection, report: &mut Report) -> Option<Sheet> {
        let start = selection
            .after
            .as_ref()
            .map_or(Some(0), |after| Some(self.labelled_row("after", after, 0, report)? + 1))?;
        let first = self.headings_row(selection, start, report)?;
        if let Some(before) = &selection.before {
            let end = self.labelled_row("before", before, first + 1, report)?;
            self.rows.truncate(end);
        }
        let mut rows = self.rows.split_off(first);
        rows.retain(|row| !row.is_prose);
        if let Some(place) = rows.iter().find_map(|row| row.bad_quotes) {
            return report.fatal(place, BAD_QUOTES);
        }
        if let Some(other) = rows[1..].iter().find(|row| row.is_after_blank && self.notation == Notation::Markdown) {
            let message = "a second table starts here; to read one, name the line above or below it, as in \
                           `include \"rates.md\" after \"Parcels\" before \"Pallets\"`, or join them";
            return report.fatal(other.cells.first()?.place, message);
        }
        let Renamed { headings, columns, depth } = match &selection.with[..] {
            [] => own_headings(&rows, report)?,
            with => rename(with, &rows, report)?,
        };
        // In a text file, a cell after the last column shows that a delimiter in some cell has shifted the others.
        let end = columns.end.saturating_add(usize::from(self.notation != Notation::Workbook));
        let titles = rows.drain(..depth).next()?;
        let rows = body(rows, columns.start..end);
        let may_run_on =
            self.notation == Notation::Workbook || self.notation.is_spreadsheet() && selection.place().is_some();
        if may_run_on {
            check_no_other_table(&rows, titles.cells.get(columns.start..).unwrap_or_default(), report)?;
        }
        if let Some(excess) = rows.get(MAX_ROWS) {
            return report.abort(excess.filled().next()?.place, TOO_LONG);
        }
        let place = titles.cells.iter().take(columns.end).rfind(|heading| !heading.text.is_empty())?.place;
        Some(Sheet { notation: self.notation, may_run_on, place, headings, rows })
    }
}

/// The headings of a table that is written in our layout.
fn own_headings(rows: &[SheetRow], report: &mut Report) -> Option<Renamed> {
    let is_merged_down = |row: &&SheetRow| row.cells.iter().any(|cell| cell.traits.repeats_above);
    let depth = 1 + rows[1..].iter().take_while(is_merged_down).count();
    let mut headings = rows[0].cells.clone();
    if let Some((corner, _)) = grid_corner(headings.iter()) {
        check_one_level(&rows[..depth], corner + 1..headings.len(), report)?;
        headings.splice(corner + 1.., rows[depth - 1].cells.iter().skip(corner + 1).cloned());
    }
    for heading in headings.iter_mut().filter(|heading| heading.traits.repeats_left) {
        heading.text = if heading.text.starts_with('#') { "#".into() } else { String::new() };
    }
    Some(Renamed { headings, columns: 0..usize::MAX, depth })
}

/// These `columns` of `rows`, without the rows that have nothing in them, or that only underline the headings.
fn body(rows: Vec<SheetRow>, columns: Range<usize>) -> Vec<SheetRow> {
    let (mut body, mut is_after_blank) = (Vec::with_capacity(rows.len()), false);
    for mut row in rows {
        row.cells.truncate(columns.end);
        row.cells.drain(..columns.start.min(row.cells.len()));
        let is_empty = row.cells.iter().all(|cell| cell.text.is_empty());
        is_after_blank |= row.is_after_blank || is_empty;
        let underlines = body.is_empty() && row.cells.iter().all(|cell| is_underline(&cell.text));
        if !is_empty && !underlines {
            body.push(SheetRow { is_after_blank: std::mem::take(&mut is_after_blank), ..row });
        }
    }
    body
}

/// Refuses a row that repeats two of the file's own `headings`. Under text, they would pass for values.
fn check_no_other_table(rows: &[SheetRow], headings: &[SheetCell], report: &mut Report) -> Option<()> {
    let is_word =
        |heading: &SheetCell| heading.is_original() && heading.text.starts_with(|c: char| !c.is_ascii_digit());
    let words = Vec::from_iter(headings.iter().enumerate().filter(|(_, heading)| is_word(heading)));
    for (index, row) in rows.iter().enumerate().filter(|_| !words.is_empty()) {
        let repeats = |(column, heading): &(usize, &SheetCell)| {
            row.cells.get(*column).is_some_and(|cell| cell.text == heading.text)
        };
        if repeats(&words[0]) && words[1..].iter().any(repeats) {
            let title = rows[..index].last().filter(|above| above.filled().nth(1).is_none());
            let title =
                title.and_then(|above| above.filled().next()).map_or("\"...\"".into(), |title| shown(&title.text));
            let message =
                format!("another table starts here; to end the first above it, add `before {title}` after the path");
            return report.fatal(row.cells[words[0].0].place, message);
        }
    }
    Some(())
}
