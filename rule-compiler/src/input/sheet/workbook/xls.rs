//! `.xls` files: a compound file with one stream of the records of Microsoft's [MS-XLS].
//!
//! calamine gives their values but not their formats. It also lays out every sheet in memory as it opens the file, so
//! their sizes are checked first.

use std::collections::HashMap;
use std::io::{Cursor, Read, Write};
use std::ops::Range;

use calamine::{Reader, Xls, XlsOptions};
use cfb::CompoundFile;

use super::binary::{bytes_at, u16_at, u32_at};
use super::cells::{At, Cells, MAX_CELLS, address, area};
use super::refusal::Refusal;
use super::shown::{Style, shown, uncomputed};
use crate::input::sheet::selection::Label;

const STREAM: &str = "Workbook";
const UTF_16: u16 = 1200;

const FORMULA: u16 = 0x06;
const END: u16 = 0x0A;
const PASSWORD: u16 = 0x2F;
const FONT: u16 = 0x31;
const SHEET: u16 = 0x85;
const NUMBERS: u16 = 0xBD;
const CELL_STYLE: u16 = 0xE0;
const DIMENSIONS: u16 = 0x200;
const FORMAT: u16 = 0x41E;
const START: u16 = 0x809;
/// The other records that start with a row, a column and a style: three for text, two for numbers, one for the rest.
const CELLS: [u16; 6] = [0xD6, 0xFD, 0x204, 0x203, 0x27E, 0x205];

/// The type of each record from `start` to the end of that sheet, and where its data is. It leaves out inner charts.
fn records(stream: &[u8], mut start: usize) -> Result<Vec<(u16, Range<usize>)>, Refusal> {
    let (mut records, mut depth) = (Vec::new(), 0);
    loop {
        let (kind, data) = (u16_at(stream, start)?, start + 4..start + 4 + usize::from(u16_at(stream, start + 2)?));
        start = stream.get(data.clone()).map(|_| data.end).ok_or_else(Refusal::damaged)?;
        match (kind, depth) {
            (START, _) => depth += 1,
            (_, 0) => return Err(Refusal::damaged()),
            (END, 1) => return Ok(records),
            (END, _) => depth -= 1,
            (_, 1) => records.push((kind, data)),
            _ => {}
        }
    }
}

/// The text whose first byte says whether its characters have one byte or two.
fn text(data: &[u8]) -> String {
    match data {
        [flags, units @ ..] if flags & 1 == 1 => {
            encoding_rs::UTF_16LE.decode_without_bom_handling(units).0.into_owned()
        }
        _ => data.iter().skip(1).copied().map(char::from).collect(),
    }
}

/// The name and the start of each sheet, and the styles.
fn globals(stream: &[u8]) -> Result<(Vec<(String, usize)>, Vec<Style>), Refusal> {
    let (mut sheets, mut formats, mut struck, mut styles) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (kind, data) in records(stream, 0)? {
        let data = &stream[data];
        let rest = |offset| text(data.get(offset..).unwrap_or_default());
        match kind {
            PASSWORD => return Err(Refusal::Encrypted),
            SHEET => sheets.push((rest(7), u32_at(data, 0)? as usize)),
            FORMAT => formats.push((u16_at(data, 0)?, rest(4))),
            FONT => struck.push(u16_at(data, 2)? & 8 != 0),
            CELL_STYLE => {
                // No font has the number 4.
                let font = usize::from(u16_at(data, 0)?);
                let is_struck = struck.get(font - usize::from(font > 4)) == Some(&true);
                styles.push(Style::numbered(u16_at(data, 2)?, &formats, is_struck));
            }
            _ => {}
        }
    }
    Ok((sheets, styles))
}

/// The index of each cell's style, or `None` for a formula whose result is empty, as it is before it is computed.
type Styled = HashMap<At, Option<u16>>;

/// The cells of the sheet at `start`. It clears the size that the sheet claims, for which calamine sets memory aside.
fn sheet_cells(stream: &mut [u8], start: usize) -> Result<Styled, Refusal> {
    let mut cells = Styled::new();
    for (kind, data) in records(stream, start)? {
        let data = &mut stream[data];
        if kind == DIMENSIONS {
            data.fill(0);
        } else if kind == NUMBERS || kind == FORMULA || CELLS.contains(&kind) {
            let (row, first) = (u32::from(u16_at(data, 0)?), u32::from(u16_at(data, 2)?));
            let is_empty = kind == FORMULA && matches!(bytes_at::<8>(data, 6)?, [3, .., 0xFF, 0xFF]);
            for index in 0..if kind == NUMBERS { data.len().saturating_sub(6) / 6 } else { 1 } {
                cells.insert((row, first + index as u32), Some(u16_at(data, 4 + 6 * index)?).filter(|_| !is_empty));
            }
        }
    }
    Ok(cells)
}

/// A sound compound file that holds `stream`. calamine's own reader of them can hang on a damaged one.
fn repacked(stream: &[u8]) -> Result<Cursor<Vec<u8>>, Refusal> {
    let mut file = CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new()))?;
    file.create_stream(STREAM)?.write_all(stream)?;
    file.flush()?;
    Ok(Cursor::new(file.into_inner().into_inner()))
}

pub fn read(bytes: &[u8], sheet: Option<&Label>) -> Result<Cells, Refusal> {
    let (mut file, mut stream) = (CompoundFile::open(Cursor::new(bytes))?, Vec::new());
    match [STREAM, "EncryptedPackage", "Book"].map(|name| file.is_stream(name)) {
        [true, ..] => file.open_stream(STREAM)?.take(bytes.len() as u64).read_to_end(&mut stream)?,
        [_, true, _] => return Err(Refusal::Encrypted),
        [.., true] => return Err(Refusal::Unusual),
        _ => return Err(Refusal::NoWorkbook),
    };
    let ((sheets, styles), mut styled, mut size) = (globals(&stream)?, HashMap::new(), 0);
    for (name, start) in sheets {
        let cells = sheet_cells(&mut stream, start)?;
        size += area(cells.keys().fold((0, 0), |last, at| (last.0.max(at.0), last.1.max(at.1))));
        if size > MAX_CELLS {
            let farthest = cells.into_keys().max_by_key(|at| (area(*at), *at)).unwrap_or_default();
            return Err(Refusal::TooWide(format!("{name}!{}", address(farthest))));
        }
        styled.insert(name, cells);
    }
    let mut options = XlsOptions::default();
    // Since Excel 97 all text is Unicode, whatever code page the file names.
    options.force_codepage = Some(UTF_16);
    let mut workbook = Xls::new_with_options(repacked(&stream)?, options)?;
    let mut cells = Cells::of_sheet(workbook.sheets_metadata(), sheet)?;
    let (values, styled) =
        (workbook.worksheet_range(&cells.sheet)?, styled.get(&cells.sheet).ok_or_else(Refusal::damaged)?);
    let (top, left) = values.start().unwrap_or_default();
    for (row, column, value) in values.used_cells() {
        let at = (top + row as u32, left + column as u32);
        let style = |index: u16| styles.get(usize::from(index)).copied().unwrap_or_default();
        let found = styled.get(&at).ok_or_else(Refusal::damaged)?;
        cells.add(at, found.map_or_else(|| uncomputed(""), |index| shown(value.clone(), style(index))))?;
    }
    cells.merge(workbook.merge_cells_by_sheet_name(&cells.sheet)?)?;
    Ok(cells)
}
