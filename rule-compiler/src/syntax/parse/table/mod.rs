//! A decision as a table. Each cell is read once, however many rows have it.

mod bare_range;
mod cell;
mod damage;
mod headings;
mod numbers;
mod plain;
mod prose;
mod range;
mod rows;
mod scan;
#[cfg(test)]
mod tests;
mod value;

use std::collections::{HashMap, HashSet};

use cell::{CellParser, Shared};
use headings::{Column, Layout};
use rows::{Above, fits, is_any, otherwise};
use rule_core::quoting::escape_controls;
use scan::excerpt;

use super::cursor::Parser;
use super::rows::AFTER_OTHERWISE;
use crate::input::{Header, Host, Sheet, output_type};
use crate::syntax::tree::{Decision, Definition, Outcome, Row, Table};

/// What must be known of the whole table before a cell is read.
fn shared(sheet: &Sheet, header: &Header, layout: &Layout) -> Shared {
    let cells = sheet.rows.iter().flat_map(|row| row.iter().zip(&layout.columns));
    let values = cells.filter(|(_, column)| matches!(column, Column::Input(_) | Column::Result(_)));
    let subjects = match &header.subjects {
        Some(subjects) => subjects.iter().flat_map(|subject| [subject.name(), subject.type_name.clone()]).collect(),
        // Without a header, each path starts with its subject.
        None => layout.headings.iter().filter_map(|heading| Some(heading.written.split_once('.')?.0.into())).collect(),
    };
    Shared {
        notation: sheet.notation,
        point_may_group: numbers::point_may_group(sheet.notation, values.map(|(cell, _)| cell.text.as_str())),
        subjects,
        may_be_optional: layout.constructor.is_some()
            || output_type::inside("Option", &output_type::item(header)).is_some(),
        gives_lists: output_type::listed(&output_type::item(header)).is_some(),
        has_fields: layout.constructor.is_some(),
        bare_ranges: Vec::new(),
    }
}

pub fn parse(
    host: Host,
    sheet: &Sheet,
    header: &Header,
    parser: &mut Parser<'_>,
) -> Option<(Vec<Definition>, Decision)> {
    parser.heads_mut().has_table = true;
    let (definitions, others) = parser.entries();
    if let Some(other) = others.first() {
        parser.confine(other.tokens.clone());
        parser.expected("a sentence, a named value, or the table, whose lines start with `|`");
    }
    let layout = headings::read(sheet, header, definitions, parser)?;
    let mut table = shared(sheet, header, &layout);
    let Layout { columns, headings, definitions, constructor, titles } = layout;
    let mut above = Above::new(columns.len(), sheet.notation, header.options.empty_is_above);
    let mut decision = Decision::default();
    let (mut known, mut names) = (vec![HashMap::<&str, usize>::new(); columns.len()], HashSet::new());
    let (mut inputs, mut text) = (Vec::new(), String::new());
    titles.iter().for_each(|title| print_cell(title, &mut text));
    text.push('|');
    for cells in &sheet.rows {
        if !fits(cells, &columns, sheet.notation, parser.report)? {
            continue;
        }
        let (mut name, mut conditions, mut outcomes) = (None, Vec::new(), Vec::new());
        let (place, otherwise) = (cells.first()?.place, otherwise(cells, &columns));
        if decision.rows.last().is_some_and(|last| last.is_otherwise) {
            return parser.report.fatal(place, AFTER_OTHERWISE);
        }
        text.push('\n');
        for (index, column) in columns.iter().enumerate() {
            // A cell that a short row lacks is empty, and its errors point at the row's last cell.
            let (cell, is_given) = cells.get(index).map_or((cells.last()?, false), |cell| (cell, true));
            let is_input = matches!(column, Column::Input(_)) && otherwise.is_none();
            let cell = if is_input { above.next(index, cell, parser.report)? } else { cell };
            let words = if is_given { cell.text.as_str() } else { "" };
            // An editor must see each name where it is written.
            let earlier = known[index].get(words).copied().filter(|_| cell.place.position.is_some() || !host.is_editor);
            let printed = match *column {
                Column::Unused | Column::Remarks => continue,
                Column::Name if damage::is_surely_error(words) => {
                    let message = format!("`{}` is a spreadsheet's error; mend the cell", excerpt(words, 60));
                    return parser.report.fatal(cell.place, message);
                }
                Column::Name => {
                    name = Some(Vec::from_iter(words.split_whitespace()).join(" ")).filter(|name| !name.is_empty());
                    if let Some(name) = name.as_ref().filter(|&name| !names.insert(name.clone())) {
                        let message = format!("the name `{}` is used twice; give each row its own", excerpt(name, 60));
                        parser.report.error(cell.place, message);
                    }
                    name.as_deref().unwrap_or_default()
                }
                Column::Input(_) if otherwise == Some(index) => "otherwise",
                Column::Input(_) if is_any(words) => "-",
                Column::Input(heading) => {
                    let number = earlier.unwrap_or_else(|| {
                        inputs.push(CellParser::new(cell, words, &mut table, parser).input(heading));
                        *known[index].entry(words).insert_entry(inputs.len() - 1).get()
                    });
                    conditions.push(number);
                    &inputs[number].written
                }
                Column::Result(field) => {
                    let number = earlier.unwrap_or_else(|| {
                        let (operand, written) = CellParser::new(cell, words, &mut table, parser).result();
                        decision.outcomes.push(Outcome { operand, field, written });
                        *known[index].entry(words).insert_entry(decision.outcomes.len() - 1).get()
                    });
                    outcomes.push(number);
                    &decision.outcomes[number].written
                }
            };
            print_cell(printed, &mut text);
        }
        text.push('|');
        decision.rows.push(Row { name, place, is_otherwise: otherwise.is_some(), conditions, outcomes });
        if parser.report.is_full() {
            return None;
        }
    }
    if decision.rows.is_empty() {
        let last = sheet.headings.iter().rfind(|heading| !heading.text.is_empty())?;
        let message = "this table has no rows; write each on a line of its own, under the headings";
        return parser.report.fatal(last.place, message);
    }
    bare_range::check_bare_ranges(&table.bare_ranges, &inputs, parser.report);
    decision.table = Some(Table { headings, cells: inputs, constructor, text });
    Some((definitions, decision))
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
