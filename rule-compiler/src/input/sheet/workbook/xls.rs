//! `.xls` files: a compound file with one stream of the records of Microsoft's [MS-XLS].
//!
//! calamine gives their values but not their formats and fonts. It also lays out every sheet in memory as it opens the
//! file, so their sizes are checked first.

use std::collections::HashMap;
use std::io::{Cursor, Read, Write};
use std::ops::Range;

use calamine::{Reader, Xls, XlsOptions};
use cfb::CompoundFile;

use super::binary::{bytes_at, run_fonts, u16_at, u32_at};
use super::cells::{At, MAX_CELLS, address, area};
use super::refusal::Refusal;
use super::sheets::Wanted;
use super::shown::{Font, Style, shown, uncomputed};
use crate::input::file::MAX_MIB_OF_A_TABLE;

const STREAM: &str = "Workbook";
const UTF_16: u16 = 1200;

const FORMULA: u16 = 0x06;
const END: u16 = 0x0A;
const PASSWORD: u16 = 0x2F;
const FONT: u16 = 0x31;
const CONTINUATION: u16 = 0x3C;
const SHEET: u16 = 0x85;
const NUMBERS: u16 = 0xBD;
const CELL_STYLE: u16 = 0xE0;
const TEXTS: u16 = 0xFC;
const SHARED_TEXT_CELL: u16 = 0xFD;
const DIMENSIONS: u16 = 0x200;
const FORMAT: u16 = 0x41E;
const START: u16 = 0x809;
/// The other records that start with a row, a column and a style: three for text, two for numbers, one for the rest.
const CELLS: [u16; 6] = [0xD6, SHARED_TEXT_CELL, 0x204, 0x203, 0x27E, 0x205];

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

/// What all the sheets share.
#[derive(Default)]
struct Globals {
    /// The name and the start of each sheet.
    sheets: Vec<(String, usize)>,
    fonts: Vec<Font>,
    styles: Vec<Style>,
    /// The length of each shared text, and whether one of its runs has a marked font.
    texts: Vec<(usize, bool)>,
}

/// The style of each cell, or `None` for a formula whose result is empty, as it is before it is computed.
type Styled = HashMap<At, Option<Style>>;

impl Globals {
    fn read(stream: &[u8]) -> Result<Self, Refusal> {
        let (mut globals, mut formats, records) = (Self::default(), Vec::new(), records(stream, 0)?);
        for (index, (kind, data)) in records.iter().enumerate() {
            let data = &stream[data.clone()];
            let rest = |offset| text(data.get(offset..).unwrap_or_default());
            match *kind {
                PASSWORD => return Err(Refusal::Encrypted),
                SHEET => globals.sheets.push((rest(7), u32_at(data, 0)? as usize)),
                FORMAT => formats.push((u16_at(data, 0)?, rest(4))),
                FONT => globals.fonts.push(Font::new(u16_at(data, 2)?, u16_at(data, 8)?)),
                CELL_STYLE => {
                    let font = globals.font(u16_at(data, 0)?.into());
                    globals.styles.push(Style::numbered(u16_at(data, 2)?, &formats, font.is_struck));
                }
                TEXTS => {
                    let later = records[index + 1..].iter().take_while(|(kind, _)| *kind == CONTINUATION);
                    globals.read_texts(&Vec::from_iter(
                        [data].into_iter().chain(later.map(|(_, data)| &stream[data.clone()])),
                    ))?;
                }
                _ => {}
            }
        }
        Ok(globals)
    }

    fn font(&self, number: usize) -> Font {
        // No font has the number 4.
        self.fonts.get(number - usize::from(number > 4)).copied().unwrap_or_default()
    }

    /// Reads the shared texts. Where their characters go on in the next of `parts`, it says anew how wide they are.
    fn read_texts(&mut self, parts: &[&[u8]]) -> Result<(), Refusal> {
        let ends = Vec::from_iter(
            parts.iter().scan(0, |end, part| Some(std::mem::replace(end, *end + part.len()) + part.len())),
        );
        let (data, mut at) = (parts.concat(), 8);
        while at < data.len() {
            let (length, [mut flags]) = (usize::from(u16_at(&data, at)?), bytes_at(&data, at + 2)?);
            let (has_runs, has_sounds) = (flags & 8 != 0, flags & 4 != 0);
            let runs = if has_runs { usize::from(u16_at(&data, at + 3)?) } else { 0 };
            at += 3 + 2 * usize::from(has_runs);
            let sounds = if has_sounds { u32_at(&data, at)? as usize } else { 0 };
            at += 4 * usize::from(has_sounds);
            let mut left = length;
            while left > 0 {
                let mut part = ends.partition_point(|end| *end < at);
                if ends.get(part) == Some(&at) {
                    ([flags], at, part) = (bytes_at(&data, at)?, at + 1, part + 1);
                }
                let count = left.min(ends.get(part).map_or(0, |end| end.saturating_sub(at)) >> (flags & 1));
                (at, left) = (
                    at + (count << (flags & 1)),
                    left.checked_sub(count).filter(|_| count > 0).ok_or_else(Refusal::damaged)?,
                );
            }
            let is_marked = run_fonts(&data[at..]).take(runs).any(|font| self.font(font).is_marked());
            self.texts.push((length, is_marked));
            at = at.saturating_add(4 * runs).saturating_add(sounds);
        }
        Ok(())
    }

    /// The cells of the sheet at `start`. Adds the length of their shared texts to `characters`.
    ///
    /// It clears the size that the sheet claims, for which calamine sets memory aside.
    fn cells(&self, stream: &mut [u8], start: usize, characters: &mut u64) -> Result<Styled, Refusal> {
        let mut cells = Styled::new();
        for (kind, data) in records(stream, start)? {
            let data = &mut stream[data];
            if kind == DIMENSIONS {
                data.fill(0);
            } else if kind == NUMBERS || kind == FORMULA || CELLS.contains(&kind) {
                let (row, first) = (u32::from(u16_at(data, 0)?), u32::from(u16_at(data, 2)?));
                let is_empty = kind == FORMULA && matches!(bytes_at::<8>(data, 6)?, [3, .., 0xFF, 0xFF]);
                let (length, is_marked) = match kind {
                    SHARED_TEXT_CELL => *self.texts.get(u32_at(data, 6)? as usize).ok_or_else(Refusal::damaged)?,
                    _ => (0, false),
                };
                *characters += length as u64;
                for index in 0..if kind == NUMBERS { data.len().saturating_sub(6) / 6 } else { 1 } {
                    let mut style =
                        self.styles.get(usize::from(u16_at(data, 4 + 6 * index)?)).copied().unwrap_or_default();
                    style.is_marked = is_marked;
                    cells.insert((row, first + index as u32), (!is_empty).then_some(style));
                }
            }
        }
        Ok(cells)
    }
}

/// A sound compound file that holds `stream`. calamine's own reader of them can hang on a damaged one.
fn repacked(stream: &[u8]) -> Result<Cursor<Vec<u8>>, Refusal> {
    let mut file = CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new()))?;
    file.create_stream(STREAM)?.write_all(stream)?;
    file.flush()?;
    Ok(Cursor::new(file.into_inner().into_inner()))
}

pub fn read(bytes: &[u8], wanted: Wanted<'_>) -> Result<(), Refusal> {
    let (mut file, mut stream) = (CompoundFile::open(Cursor::new(bytes))?, Vec::new());
    match [STREAM, "EncryptedPackage", "Book"].map(|name| file.is_stream(name)) {
        [true, ..] => file.open_stream(STREAM)?.take(bytes.len() as u64).read_to_end(&mut stream)?,
        [_, true, _] => return Err(Refusal::Encrypted),
        [.., true] => return Err(Refusal::Unusual),
        _ => return Err(Refusal::NoWorkbook),
    };
    let (globals, mut styled, mut size, mut characters) = (Globals::read(&stream)?, HashMap::new(), 0, 0);
    for (name, start) in &globals.sheets {
        let cells = globals.cells(&mut stream, *start, &mut characters)?;
        if characters > MAX_MIB_OF_A_TABLE << 20 {
            return Err(Refusal::TooLarge);
        }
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
    wanted.read(workbook.sheets_metadata().to_vec(), |cells| {
        let (values, styled) =
            (workbook.worksheet_range(&cells.sheet)?, styled.get(&cells.sheet).ok_or_else(Refusal::damaged)?);
        let (top, left) = values.start().unwrap_or_default();
        for (row, column, value) in values.used_cells() {
            let at = (top + row as u32, left + column as u32);

            let found = styled.get(&at).ok_or_else(Refusal::damaged)?;
            cells.add(at, found.map_or_else(uncomputed, |style| shown(value.clone(), style)))?;
        }
        cells.merge(workbook.merge_cells_by_sheet_name(&cells.sheet)?)
    })
}
