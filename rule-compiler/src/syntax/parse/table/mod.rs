//! A decision as a table. Each cell is read once, however many rows have it.

mod band;
mod bare_range;
mod builder;
mod cell;
mod currency;
mod damage;
mod dates;
mod headings;
mod neighbours;
mod numbers;
mod plain;
mod prose;
mod range;
mod rows;
mod scan;
#[cfg(test)]
mod tests;
mod value;

use builder::Builder;
use cell::Shared;
use headings::{Column, Layout};

use super::cursor::Parser;
use crate::input::{Header, Host, Sheet, output_type};
use crate::syntax::tree::{Decision, Definition};

/// Whether `text` is sure to be read as that text if an input cell has it without quotes, alone or in a list.
#[cfg(feature = "review")]
pub fn needs_no_quotes(text: &str) -> bool {
    let is_word = |word: &str| !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "-_/&".contains(c));
    let is_keyword = ["true", "false", "yes", "no", "y", "n"].iter().any(|word| text.eq_ignore_ascii_case(word));
    let has_band_word = text.contains(' ') && text.contains(|c: char| c.is_ascii_digit());
    text.starts_with(char::is_alphabetic)
        && text.split(' ').all(is_word)
        && !(is_keyword || has_band_word || text.eq_ignore_ascii_case("null"))
        && plain::ambiguity(text, None).is_none()
}

/// What must be known of the whole table before a cell is read.
fn shared(sheet: &Sheet, header: &Header, layout: &Layout) -> Shared {
    let cells = sheet.rows.iter().flat_map(|row| row.cells.iter().zip(&layout.columns));
    let cells = cells.chain(sheet.headings.iter().zip(&layout.columns).filter(|_| layout.across.is_some()));
    let values =
        cells.filter(|(cell, column)| !cell.traits.is_number && matches!(column, Column::Input(_) | Column::Result(_)));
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
        currencies: Default::default(),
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
    let table = shared(sheet, header, &layout);
    let mut builder = Builder::new(host, sheet, layout, table, header.options.empty_is_above, parser);
    builder.headings()?;
    for (index, row) in sheet.rows.iter().enumerate() {
        builder.row(row, sheet.rows[..index].last())?;
    }
    builder.finish()
}
