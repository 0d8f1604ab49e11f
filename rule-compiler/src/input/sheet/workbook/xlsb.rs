//! `.xlsb` files, whose parts are the records of Microsoft's [MS-XLSB].
//!
//! calamine gives their values, but not their formats, their fonts, their merged cells or a formula's error.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{Dimensions, Reader, Xlsb};

use super::binary::{run_fonts, u16_at, u32_at};
use super::package::Package;
use super::refusal::Refusal;
use super::sheets::Wanted;
use super::shown::{Font, Style, shown};

pub const WORKBOOK: &str = "xl/workbook.bin";
const STYLES: &str = "xl/styles.bin";
const TEXTS: &str = "xl/sharedStrings.bin";

const ROW: usize = 0;
const FIRST_CELL: usize = 2;
const SHARED_TEXT_CELL: usize = 7;
const FORMULA_WITH_ERROR: usize = 11;
/// Excel does not write these cells, which leave out their column.
const FIRST_SHORT_CELL: usize = 12;
const LAST_SHORT_CELL: usize = 18;
const TEXT: usize = 19;
const FONT: usize = 43;
const FORMAT: usize = 44;
const CELL_STYLE: usize = 47;
const RICH_CELL: usize = 62;
const SHEET: usize = 156;
const MERGE: usize = 176;
const START_OF_CELL_STYLES: usize = 617;

/// The type and the data of each record of a part.
fn records(mut part: &[u8]) -> Result<Vec<(usize, &[u8])>, Refusal> {
    let number = |part: &mut &[u8]| {
        let length = 1 + part.iter().take(4).position(|byte| *byte < 0x80)?;
        Some(part.split_off(..length)?.iter().rfold(0, |number, byte| number << 7 | usize::from(byte & 0x7F)))
    };
    let mut records = Vec::new();
    while !part.is_empty() {
        let (kind, length) = number(&mut part).zip(number(&mut part)).ok_or_else(Refusal::damaged)?;
        records.push((kind, part.split_off(..length).ok_or_else(Refusal::damaged)?));
    }
    Ok(records)
}

/// The text at `offset`, and the offset after it.
fn text_at(data: &[u8], offset: usize) -> Result<(String, usize), Refusal> {
    let end = (u32_at(data, offset)? as usize).saturating_mul(2).saturating_add(offset + 4);
    let units = data.get(offset + 4..end).ok_or_else(Refusal::damaged)?;
    Ok((encoding_rs::UTF_16LE.decode_without_bom_handling(units).0.into_owned(), end))
}

fn styles(part: &[u8]) -> Result<(Vec<Style>, Vec<Font>), Refusal> {
    let (mut formats, mut fonts, mut styles) = (Vec::new(), Vec::new(), Vec::new());
    for (kind, data) in records(part)? {
        match kind {
            FORMAT => formats.push((u16_at(data, 0)?, text_at(data, 2)?.0)),
            FONT => fonts.push(Font::new(u16_at(data, 2)?, u16_at(data, 6)?)),
            START_OF_CELL_STYLES => styles.clear(),
            CELL_STYLE => {
                let is_struck = fonts.get(usize::from(u16_at(data, 4)?)).is_some_and(|font| font.is_struck);
                styles.push(Style::numbered(u16_at(data, 2)?, &formats, is_struck));
            }
            _ => {}
        }
    }
    Ok((styles, fonts))
}

/// For each shared text, whether one of its runs has a marked font.
fn marked_texts(part: &[u8], fonts: &[Font]) -> Result<Vec<bool>, Refusal> {
    let is_marked = |(_, data): (usize, &[u8])| {
        if data.first().is_none_or(|flags| flags & 1 == 0) {
            return Ok(false);
        }
        let (_, end) = text_at(data, 1)?;
        let count = u32_at(data, end)? as usize;
        Ok(run_fonts(&data[end + 4..]).take(count).any(|font| fonts.get(font).is_some_and(|font| font.is_marked())))
    };
    records(part)?.into_iter().filter(|(kind, _)| *kind == TEXT).map(is_marked).collect()
}

/// The part that holds `sheet`. `main` has the records of the workbook's own part.
fn sheet_part(package: &mut Package<'_>, main: &[(usize, &[u8])], sheet: &str) -> Result<Vec<u8>, Refusal> {
    let mut id = None;
    for (_, data) in main.iter().filter(|(kind, _)| *kind == SHEET) {
        let Ok((found, end)) = text_at(data, 8) else { continue };
        id = id.or((text_at(data, end)?.0 == sheet).then_some(found));
    }
    let name = package.linked(WORKBOOK, |own, _| Some(own) == id.as_deref())?;
    package.part(&name)
}

pub fn read(bytes: &[u8], mut package: Package<'_>, wanted: Wanted<'_>) -> Result<(), Refusal> {
    // calamine sets memory aside for the length that a record claims to have, so each part is walked before it looks.
    let main = package.part(WORKBOOK)?;
    let main = records(&main)?;

    let (styles, fonts) = styles(&package.part(STYLES)?)?;
    let marked = marked_texts(&package.part(TEXTS)?, &fonts)?;
    let mut workbook = Xlsb::new(Cursor::new(bytes))?;
    wanted.read(workbook.sheets_metadata().to_vec(), |cells| {
        let (mut row, mut styled, mut merges) = (0, HashMap::new(), Vec::new());
        for (kind, data) in records(&sheet_part(&mut package, &main, &cells.sheet)?)? {
            match kind {
                ROW => row = u32_at(data, 0)?,
                FIRST_CELL..FORMULA_WITH_ERROR => {
                    let mut style = styles.get(u32_at(data, 4)? as usize & 0xFF_FFFF).copied().unwrap_or_default();
                    style.is_marked = kind == SHARED_TEXT_CELL && marked.get(u32_at(data, 8)? as usize) == Some(&true);
                    styled.insert((row, u32_at(data, 0)?), style);
                }
                FORMULA_WITH_ERROR => cells.add((row, u32_at(data, 0)?), ("#ERROR!".into(), Default::default()))?,
                FIRST_SHORT_CELL..=LAST_SHORT_CELL | RICH_CELL => return Err(Refusal::Unusual),
                MERGE => {
                    let [top, bottom, left, right] =
                        [u32_at(data, 0)?, u32_at(data, 4)?, u32_at(data, 8)?, u32_at(data, 12)?];
                    merges.push(Dimensions::new((top, left), (bottom, right)));
                }
                _ => {}
            }
        }
        let mut reader = workbook.worksheet_cells_reader(&cells.sheet.clone())?;
        while let Some(cell) = reader.next_cell()? {
            let at = cell.get_position();
            cells.add(at, shown(cell.get_value().clone().into(), styled.get(&at).copied().unwrap_or_default()))?;
        }
        cells.merge(merges)
    })
}
