//! A decision as a table. Each cell is read once, however many rows have it.

mod cell;
mod headings;
mod numbers;
mod scan;
mod value;

use std::collections::{HashMap, HashSet};

use cell::Reading;
use headings::{Column, Layout};
use rule_core::quoting::defused;

use super::cursor::Parser;
use crate::ast::{Condition, Decision, Definition, Header, Outcome, Row, Table};
use crate::diagnostic::{Report, shortened};
use crate::host::Host;
use crate::source::{Notation, Sheet, SheetCell};

pub fn parse(sheet: &Sheet, header: &Header, parser: &mut Parser<'_>) -> Option<(Vec<Definition>, Decision)> {
    if !parser.rest().is_empty() {
        parser.expected("the table, whose lines start with `|`", Vec::new());
    }
    let Layout { columns, headings, definitions, shape, titles } = headings::read(sheet, header, parser)?;
    let mut decision = Decision { shapes: vec![shape], ..Decision::default() };
    let (mut known, mut names) = (vec![HashMap::<&str, usize>::new(); columns.len()], HashSet::new());
    let mut text = String::new();
    titles.iter().for_each(|title| print_cell(title, &mut text));
    text.push('|');
    for cells in &sheet.rows {
        if !fits(cells, &columns, sheet.notation, parser.report)? {
            continue;
        }
        let place = cells.first()?.place;
        let mut row =
            Row { name: None, place, is_otherwise: false, conditions: Vec::new(), shape: 0, outcomes: Vec::new() };
        text.push('\n');
        for (place, column) in columns.iter().enumerate() {
            // What a short row lacks is empty, and is said to be where the row ends.
            let (cell, is_given) = cells.get(place).map_or((cells.last()?, false), |cell| (cell, true));
            let words = if is_given { cell.text.as_str() } else { "" };
            // An editor must see each name where it is written.
            let earlier = known[place]
                .get(words)
                .copied()
                .filter(|_| cell.place.position.is_some() || Host::current() == Host::Compiler);
            let printed = match *column {
                Column::Unused | Column::Remarks => continue,
                Column::Name => {
                    row.name =
                        Some(words.split_whitespace().collect::<Vec<_>>().join(" ")).filter(|name| !name.is_empty());
                    if let Some(name) = row.name.clone().filter(|name| !names.insert(name.clone())) {
                        let name = defused(&shortened(&name, 60)).into_owned();
                        parser
                            .report
                            .error(cell.place, format!("the name `{name}` is used twice; give each row its own"));
                    }
                    row.name.as_deref().unwrap_or_default()
                }
                Column::Input(_) if matches!(words, "" | "-" | "–" | "—" | "−") => "-",
                Column::Input(heading) => {
                    let number = earlier.unwrap_or_else(|| {
                        decision.conditions.push(Condition {
                            tree: None,
                            cell: Some(Reading::new(cell, words, sheet.notation, parser).input(heading)),
                        });
                        *known[place].entry(words).insert_entry(decision.conditions.len() - 1).get()
                    });
                    row.conditions.push(number);
                    decision.conditions[number].cell.as_ref().map_or("", |cell| &cell.written)
                }
                Column::Result(field) => {
                    let number = earlier.unwrap_or_else(|| {
                        let (operand, written) = Reading::new(cell, words, sheet.notation, parser).result();
                        decision.outcomes.push(Outcome { operand, shape: 0, field, written });
                        *known[place].entry(words).insert_entry(decision.outcomes.len() - 1).get()
                    });
                    row.outcomes.push(number);
                    &decision.outcomes[number].written
                }
            };
            print_cell(printed, &mut text);
        }
        text.push('|');
        decision.rows.push(row);
        if parser.report.is_full() {
            return None;
        }
    }
    if decision.rows.is_empty() {
        let last = sheet.headings.iter().rfind(|heading| !heading.text.is_empty())?;
        return parser
            .report
            .fatal(last.place, "this table has no rows; write each on a line of its own, under the headings");
    }
    decision.table = Some(Table { headings, text, is_large: false });
    Some((definitions, decision))
}

fn print_cell(cell: &str, text: &mut String) {
    text.push_str("| ");
    if cell.bytes().all(|byte| matches!(byte, b' '..=b'{')) {
        text.push_str(cell);
    } else {
        text.push_str(&defused(&cell.replace(['\n', '\t'], " ")).replace('|', "\\|"));
    }
    text.push(' ');
}

/// Whether a row is one, and more than remarks. `None` if its cells do not match the headings.
fn fits(cells: &[SheetCell], columns: &[Column], notation: Notation, report: &mut Report) -> Option<bool> {
    let column = |place: usize| columns.get(place).copied().unwrap_or(Column::Unused);
    let (mut has_name, mut has_input, mut has_result) = (false, false, false);
    for (place, cell) in cells.iter().enumerate().filter(|(_, cell)| !cell.text.is_empty()) {
        match column(place) {
            Column::Unused => {
                let advice = match notation {
                    Notation::Spreadsheet => "put quotes round a cell that holds a comma",
                    Notation::DecimalCommas => "put quotes round a cell that holds a semicolon",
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
