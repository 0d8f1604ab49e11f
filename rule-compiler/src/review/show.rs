//! A table as the build reads it, or all the cells of a workbook.

use super::markdown;
use super::output::{Errors, Review};
use super::source::{HOST, Source, Version};
use crate::diagnostic::column_name;
use crate::input::{MAX_MIB_OF_A_TABLE, SheetCell, SheetRow, cell_texts, each_sheet, workbook_at};

/// The table of `source`, in Markdown that `include` reads back.
///
/// If nothing says how to read a workbook, and it cannot be read as a table, this gives all its sheets.
///
/// # Errors
///
/// The mistakes that a build would find without knowing the types, or why the file cannot be read.
pub fn show(source: Source<'_>) -> Result<Review, Errors> {
    let input = source.input();
    let is_our_layout = input.is_ok();
    let errors = match input.and_then(|input| source.parse(input)) {
        Ok(version) => return Ok(Review { markdown: table(&version), ..Review::default() }),
        Err(errors) => errors,
    };
    // As git's `textconv`, it must print every version of a workbook, even one that had a mistake.
    match source.read.trim().is_empty().then(|| workbook_at(HOST, source.path)).flatten() {
        Some(bytes) => sheets(source.path, &bytes, if is_our_layout { errors } else { Vec::new() }),
        None => Err(errors),
    }
}

fn table(version: &Version) -> String {
    let (mut text, mut lines) = (String::new(), version.table.text.lines().map(cell_texts));
    markdown::headings(&Vec::from_iter(lines.next().into_iter().flatten()), &mut text);
    lines.for_each(|cells| markdown::row(cells, &mut text));
    if !version.preamble.is_empty() {
        text += "\nA call that includes this table needs:\n";
        text += &markdown::block(&version.preamble);
    }
    text
}

fn sheets(path: &str, bytes: &[u8], warnings: Errors) -> Result<Review, Errors> {
    let mut review = Review { warnings, ..Review::default() };
    let read = each_sheet(path, bytes, |name, is_hidden, page| {
        let text = &mut review.markdown;
        let (gap, hidden) = (if text.is_empty() { "" } else { "\n" }, if is_hidden { " (hidden)" } else { "" });
        *text += &format!("{gap}## {}{hidden}\n", markdown::code(name));
        match page {
            Ok(page) => sheet(&page.rows, text),
            Err(errors) => {
                *text += &markdown::block(&errors.join("\n"));
                review.warnings.extend(errors);
            }
        }
        text.len() as u64 <= MAX_MIB_OF_A_TABLE << 20
    });
    read.map(|()| review).map_err(|message| vec![message])
}

/// Appends the rows of a sheet. They have no numbers, so that adding one changes one line.
fn sheet(rows: &[SheetRow], out: &mut String) {
    let width = rows.iter().filter_map(|row| row.cells.iter().rposition(|cell| !cell.text.is_empty())).max();
    let (Some(first), Some(last)) = (rows.first(), width) else { return };
    let letter = |cell: &SheetCell| cell.place.position.and_then(|at| at.cell).map(|[_, column]| column_name(column));
    out.push('\n');
    markdown::headings(&Vec::from_iter(first.cells.iter().take(last + 1).flat_map(letter)), out);
    for (index, row) in rows.iter().enumerate() {
        if row.is_after_blank && index > 0 {
            markdown::row(vec![""; last + 1], out);
        }
        markdown::row(row.cells.iter().take(last + 1).map(shown), out);
    }
}

/// A cell's text, with what its format adds that a build would heed.
fn shown(cell: &SheetCell) -> String {
    let currency = String::from_iter(cell.traits.currency);
    format!("{currency}{}{}", cell.text, if cell.traits.fault.is_some() { " (unreadable)" } else { "" })
}
