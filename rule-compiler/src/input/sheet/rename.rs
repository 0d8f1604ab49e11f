//! Puts the headings that `with` gives in the place of a file's own.

use std::ops::Range;

use super::cell::SheetCell;
use super::grid::{check_one_level, grid_corner};
use super::page::SheetRow;
use super::selection::{Label, shown, shown_list};
use crate::diagnostic::{Place, Report};
use crate::input::names::{is_name, snake_case};

/// A message lists at most this many headings.
const MOST_LISTED: usize = 8;

/// The headings of a table, in our layout.
pub struct Renamed {
    pub headings: Vec<SheetCell>,
    /// The columns of the page that they stand over.
    pub columns: Range<usize>,
    /// How many rows they take, which is more than one if a heading is merged downwards.
    pub depth: usize,
}

fn listed(cells: &[&SheetCell]) -> String {
    shown_list(cells.iter().map(|cell| cell.text.as_str()), MOST_LISTED)
}

/// The error for headings that no row has. `nearest` is the row that has the most of them.
pub fn missing_heading(
    with: &[(Label, SheetCell)],
    nearest: Option<&SheetRow>,
    report: &Report,
) -> Option<(Place, String)> {
    let cells = nearest.map_or(Vec::new(), |row| row.filled().collect());
    let (missing, _) = with.iter().find(|(theirs, _)| !cells.iter().any(|cell| theirs.names(cell)))?;
    let others =
        Vec::from_iter(cells.iter().copied().filter(|cell| !with.iter().any(|(theirs, _)| theirs.names(cell))));
    let advice = match (cells.first().and_then(|first| report.line_of(first.place)), others.is_empty()) {
        (None, _) => "write each heading as the file has it, and check `sheet`, `after` and `before`".to_owned(),
        (Some(line), true) => format!("the others are at {line}; add its column there, or remove it from `with`"),
        (Some(line), false) => {
            format!("the row at {line} also has {}; write the heading as the file has it now", listed(&others))
        }
    };
    Some((missing.place, format!("{} has no heading {}\n{advice}", report.source(), shown(&missing.text))))
}

/// For each cell of the row `theirs`, the heading that `with` gives it.
fn assigned<'w>(
    with: &'w [(Label, SheetCell)],
    theirs: &[SheetCell],
    report: &mut Report,
) -> Option<Vec<Option<&'w SheetCell>>> {
    let mut ours = vec![None; theirs.len()];
    for (label, _) in with {
        let given = Vec::from_iter(with.iter().filter(|(other, _)| other.key == label.key));
        let mut columns = Vec::from_iter((0..theirs.len()).filter(|column| label.names(&theirs[*column])));
        let is_remarks = matches!(given[..], [(_, only)] if only.text == "#");
        if columns.len() > given.len() && !is_remarks {
            columns.retain(|column| !theirs[*column].traits.repeats_left);
        }
        let text = shown(&label.text);
        if let Some((surplus, _)) = given.get(columns.len()) {
            return report
                .fatal(surplus.place, format!("{text} is listed more often than it heads a column; remove this"));
        }
        if let Some(surplus) = columns.get(given.len()).filter(|_| !is_remarks) {
            let message =
                format!("{text} heads another column too; list it in `with` once for each, from left to right");
            return report.fatal(theirs[*surplus].place, message);
        }
        columns.into_iter().zip(given.iter().cycle()).for_each(|(column, (_, heading))| ours[column] = Some(heading));
    }
    Some(ours)
}

/// The headings of the table that `rows` start with.
pub fn rename(with: &[(Label, SheetCell)], rows: &[SheetRow], report: &mut Report) -> Option<Renamed> {
    let mut ours = assigned(with, &rows[0].cells, report)?;
    let is_merged_down =
        |row: &&SheetRow| row.cells.iter().zip(&ours).any(|(cell, ours)| cell.traits.repeats_above && ours.is_some());
    let heading_rows = &rows[..1 + rows[1..].iter().take_while(is_merged_down).count()];
    let heading_at =
        |column: usize| heading_rows.iter().filter_map(|row| row.cells.get(column)).find(|cell| !cell.text.is_empty());
    let is_continued = |column: usize| heading_at(column).is_some_and(|cell| cell.traits.repeats_left);
    if let Some((corner, _)) = grid_corner(ours.iter().flatten().copied()) {
        let corner = (0..ours.len()).filter(|column| ours[*column].is_some()).nth(corner)?;
        if let Some(input) = ours[corner + 1..].iter().flatten().find(|heading| !heading.text.starts_with('#')) {
            return report
                .fatal(input.place, "this input stands to the right of the grid; move its column to the left");
        }
        let end = (corner + 1..ours.len()).find(|column| ours[*column].is_some() || heading_at(*column).is_none());
        let tests = corner + 1..end.unwrap_or(ours.len());
        check_one_level(heading_rows, tests.clone(), report)?;
        for column in tests {
            ours[column] = heading_rows.last()?.cells.get(column).filter(|cell| !cell.traits.repeats_left);
        }
    }
    let mut columns = ours.iter().position(Option::is_some)?..ours.iter().rposition(Option::is_some)? + 1;
    columns.start -= (0..columns.start).rev().take_while(|column| heading_at(*column).is_some()).count();
    columns.end += (columns.end..ours.len()).take_while(|column| heading_at(*column).is_some()).count();
    let unlisted = columns.clone().filter(|column| ours[*column].is_none() && !is_continued(*column));
    if let unlisted @ [first, ..] = &Vec::from_iter(unlisted.filter_map(heading_at))[..] {
        let (text, field) = (shown(&first.text), Some(snake_case(&first.text)).filter(|field| is_name(field)));
        let message = format!(
            "`with` does not list {}, which may be an input\nadd `{text}: {}` if it is one, or `{text}: #` for remarks",
            listed(unlisted),
            field.as_deref().unwrap_or("field"),
        );
        return report.fatal(first.place, message);
    }
    let heading =
        |column: usize| ours[column].cloned().unwrap_or_else(|| SheetCell::empty(rows[0].cells[column].place));
    Some(Renamed { headings: columns.clone().map(heading).collect(), columns, depth: heading_rows.len() })
}
