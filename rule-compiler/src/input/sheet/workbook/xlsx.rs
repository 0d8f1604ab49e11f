//! `.xlsx` and `.xlsm` files, whose parts are XML.
//!
//! Cargo does not optimize a macro, so each pass of calamine over a large sheet takes a good part of a second. It makes
//! one for the values, and a second only if a formula may lack its result. The rest is read from the XML here.

use std::collections::HashSet;
use std::io::Cursor;

use calamine::{Data, DataRef, DataType, Dimensions, Reader, Xlsx, XlsxError};
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use super::cells::{At, Cells, MAX_CELLS};
use super::package::{Package, attributes};
use super::refusal::Refusal;
use super::sheets::Wanted;
use super::shown::{Style, shown, uncomputed};
use crate::input::sheet::selection::key;

type Workbook<'b> = Xlsx<Cursor<&'b [u8]>>;

/// The cell that `D14` names.
fn position(address: &str) -> Result<At, Refusal> {
    let (letters, row) = address.split_at(address.bytes().take(3).take_while(u8::is_ascii_uppercase).count());
    let column = letters.bytes().fold(0, |column, letter| 26 * column + u32::from(letter - b'A') + 1);
    row.parse::<u32>()?.checked_sub(1).zip(column.checked_sub(1)).ok_or_else(Refusal::damaged)
}

/// The merged ranges, which follow the cells of a sheet.
fn merges(sheet: &str) -> Result<Vec<Dimensions>, Refusal> {
    let ranges = attributes(sheet.rsplit("sheetData>").next().unwrap_or(sheet), "mergeCell", ["ref"])?;
    let range = |[range]: &[String; 1]| {
        let (start, end) = range.split_once(':').unwrap_or((range, range));
        Ok(Dimensions::new(position(start)?, position(end)?))
    };
    ranges.iter().map(range).collect()
}

/// Adds the [`key`] of each rich text with a raised or struck part, such as `4.50¹`, which would read as 4.501.
fn find_marked(xml: &str, marked: &mut HashSet<String>) -> Result<(), Refusal> {
    if !xml.contains("rPr>") {
        return Ok(());
    }
    let value =
        |tag: &BytesStart<'_>| tag.try_get_attribute("val").ok().flatten().map(|found| found.value.into_owned());
    let (mut reader, mut text, mut is_marked) = (quick_xml::Reader::from_str(xml), String::new(), false);
    reader.config_mut().expand_empty_elements = true;
    loop {
        match reader.read_event()? {
            Event::Start(tag) => match tag.local_name().as_ref() {
                "si" | "is" => (text, is_marked) = (String::new(), false),
                "strike" => is_marked |= !matches!(value(&tag).as_deref(), Some("0" | "false")),
                "vertAlign" => is_marked |= value(&tag).as_deref() == Some("superscript"),
                // How the text is pronounced is no part of it.
                "rPh" => _ = reader.read_to_end(tag.name())?,
                _ => {}
            },
            Event::Text(part) => text.push_str(&part.xml10_content()),
            Event::GeneralRef(entity) => {
                text.extend(entity.resolve_char_ref()?);
                text.extend(resolve_predefined_entity(&entity));
            }
            Event::End(tag) if is_marked && matches!(tag.local_name().as_ref(), "si" | "is") => {
                marked.insert(key(&text));
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// The XML of the shared texts of the workbook whose main part is `main`.
fn shared_texts(package: &mut Package<'_>, main: &str) -> Result<String, Refusal> {
    let texts = package.xml(&format!("{}sharedStrings.xml", main.trim_end_matches(|character| character != '/')))?;
    // calamine sets memory aside for as many texts as the file claims to have.
    let claim =
        texts.split_once("uniqueCount").and_then(|(_, rest)| rest.split(['"', '\'']).nth(1)?.parse::<usize>().ok());
    if claim.is_some_and(|count| count > texts.len()) { Err(Refusal::damaged()) } else { Ok(texts) }
}

/// The cells of a sheet that have a formula.
fn formulas(workbook: &mut Workbook<'_>, sheet: &str) -> Result<HashSet<At>, Refusal> {
    let (mut reader, mut formulas) = (workbook.worksheet_cells_reader(sheet)?, HashSet::new());
    loop {
        match reader.next_cell_with_formula_metadata() {
            Ok(Some(cell)) => formulas.extend(cell.formula.map(|_| cell.pos)),
            Ok(None) => return Ok(formulas),
            Err(XlsxError::CellError(_)) => {}
            Err(other) => return Err(other.into()),
        }
    }
}

/// What the pass over the values leaves to be looked into.
#[derive(Default)]
struct Doubtful {
    /// The cells without a value. If one has a formula, its result was not saved.
    empty: Vec<At>,
    /// The cells whose 0 may only hold the place of a formula's result.
    zeros: Vec<(At, Data, Style)>,
    /// Each newer error value, such as `#SPILL!`, with the index of its cell. calamine gives no position for those.
    errors: Vec<(usize, String)>,
}

/// Adds the sheet's values to `cells`. With `zero_is_unsaved`, a formula's 0 only holds the place of its result.
fn add_values(
    workbook: &mut Workbook<'_>,
    cells: &mut Cells,
    marked: &HashSet<String>,
    zero_is_unsaved: bool,
) -> Result<Doubtful, Refusal> {
    let (mut reader, mut doubtful) = (workbook.worksheet_cells_reader(&cells.sheet.clone())?, Doubtful::default());
    let styles = Vec::from_iter(reader.styles().iter().map(|style| {
        let format = style.number_format.as_ref().map_or("", |format| &format.format_code);
        Style::new(format, style.font.as_ref().is_some_and(|font| font.strikethrough))
    }));
    for index in 0.. {
        let (cell, style) = match reader.next_cell_with_style_id() {
            // Empty cells that only have a format cost time too.
            Ok(Some(_)) if index as u64 > 2 * MAX_CELLS => return Err(Refusal::TooLarge),
            Ok(Some(found)) => found,
            Ok(None) => break,
            Err(XlsxError::CellError(error)) => {
                doubtful.errors.push((index, error));
                continue;
            }
            Err(other) => return Err(other.into()),
        };
        let (at, value, mut style) =
            (cell.get_position(), cell.get_value(), styles.get(style).copied().unwrap_or_default());
        style.is_marked = !marked.is_empty() && value.get_string().is_some_and(|text| marked.contains(&key(text)));
        let is_zero =
            matches!(value, DataRef::Float(0.0)) || value.get_datetime().is_some_and(|time| time.as_f64() == 0.0);
        match value.clone().into() {
            Data::Empty => doubtful.empty.push(at),
            zero if is_zero && zero_is_unsaved => doubtful.zeros.push((at, zero, style)),
            value => cells.add(at, shown(value, style))?,
        }
    }
    Ok(doubtful)
}

pub fn read(bytes: &[u8], mut package: Package<'_>, wanted: Wanted<'_>) -> Result<(), Refusal> {
    let main = package.linked("", |_, kind| kind.ends_with("/officeDocument"))?;
    let (settings, mut marked) = (package.xml(&main)?, HashSet::new());
    let sheets = attributes(&settings, "sheet", ["name", "id"])?;
    if sheets.is_empty() {
        return Err(Refusal::NoWorkbook);
    }
    find_marked(&shared_texts(&mut package, &main)?, &mut marked)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes))?;
    // A program that computes no formulas says so, and may save 0 for each.
    let is_uncomputed =
        attributes(&settings, "calcPr", ["fullCalcOnLoad"])?.iter().any(|[yes]| yes == "1" || yes == "true");
    wanted.read(workbook.sheets_metadata().to_vec(), |cells| {
        let [_, id] = sheets.iter().find(|[name, _]| *name == cells.sheet).ok_or_else(Refusal::damaged)?;
        let xml = package.linked(&main, |own, _| own == id).and_then(|name| package.xml(&name))?;
        find_marked(&xml, &mut marked)?;

        let Doubtful { empty, zeros, errors } = add_values(&mut workbook, cells, &marked, is_uncomputed)?;
        let has_formulas = || ["<f>", "<f ", "<f/", ":f>", ":f "].iter().any(|tag| xml.contains(tag));
        let formulas = if empty.len() + zeros.len() > 0 && has_formulas() {
            formulas(&mut workbook, &cells.sheet)?
        } else {
            HashSet::new()
        };
        for at in empty.into_iter().filter(|at| formulas.contains(at)) {
            cells.add(at, uncomputed())?;
        }
        for (at, value, style) in zeros {
            cells.add(at, if formulas.contains(&at) { uncomputed() } else { shown(value, style) })?;
        }
        let addresses = if errors.is_empty() { Vec::new() } else { attributes(&xml, "c", ["r"])? };
        for (index, error) in errors {
            let [address] = addresses.get(index).ok_or_else(Refusal::damaged)?;
            cells.add(position(address)?, (error, Default::default()))?;
        }
        cells.merge(merges(&xml)?)
    })
}
