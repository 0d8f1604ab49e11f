//! How the cells of a row relate to the headings and to the rows above.

use rule_core::quoting::quoted;

use super::headings::Column;
use crate::diagnostic::{Report, excerpt};
use crate::input::{Notation, SheetCell, SheetRow};

/// The last filled cell of each input column, which gives an empty one below it its meaning.
pub struct Above<'s> {
    cells: Vec<Option<&'s SheetCell>>,
    /// Whether an empty cell repeats the cell above. `None` if the user must say: a spreadsheet saves a merged cell as
    /// one filled cell and empty ones, but a row of totals has empty inputs too.
    is_repeated: Option<bool>,
}

impl<'s> Above<'s> {
    /// `option` is what `#[empty = ...]` says.
    pub fn new(columns: usize, notation: Notation, option: Option<bool>) -> Self {
        Self { cells: vec![None; columns], is_repeated: option.or((!notation.is_spreadsheet()).then_some(false)) }
    }

    /// The cell to read for the next `cell` of an input column: itself, or the cell above. `None` after a mistake.
    pub fn next(&mut self, column: usize, cell: &'s SheetCell, report: &mut Report) -> Option<&'s SheetCell> {
        if !cell.text.is_empty() {
            self.cells[column] = Some(cell);
            return Some(cell);
        }
        match (self.cells[column], self.is_repeated) {
            (Some(above), Some(true)) => Some(above),
            (Some(_), None) => {
                let message = "this empty cell could hold for any value, or repeat the cell above\n\
                    for any value, write `-` in it, or put `#[empty = any]` before the subject\n\
                    for merged cells, put `#[empty = above]` there\n\
                    for a row of totals or notes, end the table above it with `before \"its text\"` after the path\n\
                     for a column of remarks, start its heading with `#`";
                report.fatal(cell.place, message)
            }
            _ => Some(cell),
        }
    }
}

/// Whether `cells` is a real row, and not blank or only remarks. `None` if they do not match the headings.
pub fn fits(cells: &[SheetCell], columns: &[Column], notation: Notation, report: &mut Report) -> Option<bool> {
    let (mut has_name, mut has_input, mut has_result) = (false, false, false);
    for (index, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.text.is_empty()) {
        match columns.get(index).unwrap_or(&Column::Unused) {
            Column::Unused if cell.traits.repeats_left => {}
            Column::Unused if notation == Notation::Workbook => {
                let message = "this cell has no heading of its own; give its column one, or if the table ends above \
                               it, add `before \"its text\"` after the path";
                return report.fatal(cell.place, message);
            }
            Column::Unused => {
                let advice = match notation {
                    Notation::Commas | Notation::Tabs => "put quotes round a cell that holds a comma",
                    Notation::Semicolons => "put quotes round a cell that holds a semicolon",
                    _ => "write a bar in a cell as `\\|`",
                };
                let message = format!(
                    "this cell has no heading, so its row has too many; {advice}, or for remarks add a heading that starts with `#`"
                );
                return report.fatal(cell.place, message);
            }
            Column::Name => has_name = true,
            Column::Input(_) => has_input = true,
            Column::Result(_) => has_result = true,
            Column::Remarks => {}
        }
    }
    let last = cells.last()?.place;
    if !has_input && !has_result {
        let message = "this row has a name and nothing else; fill it in, or move the text to a column of remarks";
        return if has_name { report.fatal(cells.first()?.place, message) } else { Some(false) };
    }
    // Files may leave out the empty cells at the end of a row. In any other short row the cells may have shifted.
    let may_be_left_out = |column: &Column| match column {
        Column::Input(_) => false,
        Column::Result(_) => has_result && notation != Notation::Pipes,
        _ => notation != Notation::Pipes,
    };
    if !columns.iter().skip(cells.len()).all(may_be_left_out) {
        let (found, wanted) = (cells.len(), columns.iter().rposition(|column| *column != Column::Unused)? + 1);
        let advice = if last.position.is_none() {
            "`| |` ends a row, so write `-` or `null` in an empty cell"
        } else {
            "write `-` or `null` in those that it lacks"
        };
        return report.fatal(last, format!("this row has {found} of the table's {wanted} cells; {advice}"));
    }
    Some(true)
}

/// Whether `row` is only the lower part of the row `above` it, with which all its inputs and results are merged.
pub fn continues(row: &SheetRow, above: &SheetRow, columns: &[Column]) -> bool {
    let cells = row.cells.iter().zip(&above.cells).zip(columns);
    let mut read = cells.filter(|(_, column)| !matches!(column, Column::Unused | Column::Remarks));
    row.cells.iter().any(|cell| cell.traits.repeats_above)
        && read.all(|((cell, above), _)| cell.traits.repeats_above || cell.text.is_empty() && above.text.is_empty())
}

/// Refuses a title or a note below a table that has no marked end. `may_be_none` says if a row could lack a result.
pub fn check_is_row(row: &SheetRow, columns: &[Column], may_be_none: bool, report: &mut Report) -> Option<()> {
    let is_result = |index: usize| matches!(columns.get(index), Some(Column::Result(_)));
    let is_read = |index: &usize| matches!(columns.get(*index), Some(Column::Input(_) | Column::Result(_)));
    let filled =
        Vec::from_iter((0..row.cells.len()).filter(|index| !row.cells[*index].text.is_empty()).filter(is_read));
    let Some(first) = filled.first().map(|index| &row.cells[*index]) else { return Some(()) };
    let origin = |index: usize| (0..=index).rfind(|index| !row.cells[*index].traits.repeats_left);
    let is_input = |column: &Column| matches!(column, Column::Input(_));
    let has_several_inputs = || columns.iter().filter(|column| is_input(column)).nth(1).is_some();
    let is_alone = || filled.iter().all(|index| origin(*index) == origin(filled[0]));
    let (cause, remedy) =
        if filled.iter().any(|index| origin(*index).is_none_or(|origin| is_result(origin) != is_result(*index))) {
            ("is merged across inputs and results", "remove it")
        } else if !filled.iter().copied().any(is_result)
            && (row.is_after_blank || is_alone() && (has_several_inputs() || !may_be_none))
        {
            ("has no result", if may_be_none { "give it one, or `null`" } else { "give it one" })
        } else if row.is_after_blank && filled.iter().copied().all(is_result) && columns.iter().any(is_input) {
            ("stands apart and has no inputs", "to give it for any input, write `-` in those")
        } else {
            return Some(());
        };
    let text = excerpt(&first.text, 60);
    let end =
        if is_alone() { quoted(&Vec::from_iter(first.text.split_whitespace()).join(" ")) } else { "\"...\"".into() };
    let message = format!(
        "`{text}` {cause}, so it is no row\n{remedy}; or if the table ends above it, add `before {}` after the path",
        excerpt(&end, 200)
    );
    report.fatal(first.place, message)
}

/// Whether an input cell with this text holds for any value.
pub fn is_any(text: &str) -> bool {
    matches!(text, "" | "-" | "–" | "—" | "−")
}

/// The index of the first input cell, if that is `otherwise` and the other inputs test nothing.
pub fn otherwise(cells: &[SheetCell], columns: &[Column]) -> Option<usize> {
    let mut inputs =
        cells.iter().zip(columns).enumerate().filter(|(_, (_, column))| matches!(column, Column::Input(_)));
    let (index, (first, _)) = inputs.next()?;
    (first.text.eq_ignore_ascii_case("otherwise") && inputs.all(|(_, (cell, _))| is_any(&cell.text))).then_some(index)
}
