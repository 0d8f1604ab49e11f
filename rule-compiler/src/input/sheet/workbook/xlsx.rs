//! `.xlsx` and `.xlsm` files, whose parts are XML.

use std::collections::HashSet;
use std::io::Cursor;

use calamine::{DataRef, DataType, Reader, Xlsx, XlsxError};
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use super::cells::{At, Cells};
use super::package::Package;
use super::refusal::Refusal;
use super::shown::{Style, shown, uncomputed};
use crate::input::sheet::selection::{Label, key};

type Workbook<'b> = Xlsx<Cursor<&'b [u8]>>;

/// What the XML says, and calamine does not.
#[derive(Default)]
struct Markup {
    /// Whether the program that wrote the file leaves its formulas to the next that opens it. It saves 0 for them.
    is_uncomputed: bool,
    /// The [`key`] of each rich text with a raised or struck part, such as `4.50¹`, which would read as 4.501.
    marked: HashSet<String>,
}

impl Markup {
    fn of(mut package: Package<'_>) -> Result<Self, Refusal> {
        let mut markup = Self::default();
        for name in package.names(".xml") {
            let Ok(xml) = String::from_utf8(package.part(&name)?) else { continue };
            if name.ends_with("workbook.xml") {
                markup.is_uncomputed =
                    ["1", "true"].iter().any(|yes| xml.contains(&format!("fullCalcOnLoad=\"{yes}\"")));
            }
            // calamine sets memory aside for as many texts as the file claims to have.
            let claim = name.ends_with("sharedStrings.xml").then(|| xml.split_once("uniqueCount=")).flatten();
            let count = claim.and_then(|(_, rest)| rest.split(['"', '\'']).nth(1)?.parse::<usize>().ok());
            if count.is_some_and(|count| count > xml.len()) {
                return Err(Refusal::damaged());
            }
            if xml.contains("rPr>") {
                markup.find_marked(&xml)?;
            }
        }
        Ok(markup)
    }

    fn find_marked(&mut self, xml: &str) -> Result<(), Refusal> {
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
                    self.marked.insert(key(&text));
                }
                Event::Eof => return Ok(()),
                _ => {}
            }
        }
    }
}

/// Each cell that has a style, in order.
fn styles(workbook: &mut Workbook<'_>, sheet: &str) -> Result<Vec<(At, Style)>, Refusal> {
    let (mut reader, mut cells) = (workbook.worksheet_cells_reader(sheet)?, Vec::new());
    let styles = Vec::from_iter(reader.styles().iter().map(|style| {
        let format = style.number_format.as_ref().map_or("", |format| &format.format_code);
        Style::new(format, style.font.as_ref().is_some_and(|font| font.strikethrough))
    }));
    while let Some((row, column, style)) = reader.next_style_id()? {
        cells.push(((row, column), styles[style]));
    }
    cells.sort_by_key(|(at, _)| *at);
    Ok(cells)
}

pub fn read(bytes: &[u8], package: Package<'_>, sheet: Option<&Label>) -> Result<Cells, Refusal> {
    let markup = Markup::of(package)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes))?;
    let mut cells = Cells::of_sheet(workbook.sheets_metadata(), sheet)?;
    let name = cells.sheet.clone();
    let styles = styles(&mut workbook, &name)?;
    // `errors` has each newer error value, such as `#SPILL!`, with the index of its cell. calamine fails on those.
    let (mut reader, mut errors) = (workbook.worksheet_cells_reader(&name)?, Vec::new());
    for index in 0_usize.. {
        let cell = match reader.next_cell_with_formula_metadata() {
            Err(XlsxError::CellError(error)) => {
                errors.push((index, error));
                continue;
            }
            other => other?,
        };
        let Some(cell) = cell else { break };
        let is_unsaved = cell.value == DataRef::Empty || markup.is_uncomputed && is_zero(&cell.value);
        let found = styles.binary_search_by_key(&cell.pos, |(at, _)| *at);
        let mut style = found.map_or_else(|_| Style::default(), |found| styles[found].1);
        style.is_marked =
            !markup.marked.is_empty() && cell.value.get_string().is_some_and(|text| markup.marked.contains(&key(text)));
        let content = match cell.formula {
            Some(calamine::XlsxFormulaMetadata::Normal { formula }) if is_unsaved => uncomputed(&formula),
            Some(_) if is_unsaved => uncomputed(""),
            _ => shown(cell.value.into(), style),
        };
        cells.add(cell.pos, content)?;
    }
    drop(reader);
    let (mut reader, mut read) = (workbook.worksheet_cells_reader(&name)?, 0);
    for (index, error) in errors {
        let cell = std::iter::from_fn(|| reader.next_formula().transpose())
            .nth(index - read)
            .ok_or_else(Refusal::damaged)??;
        cells.add(cell.get_position(), (error, Default::default()))?;
        read = index + 1;
    }
    drop(reader);
    cells.merge(workbook.merge_cells_by_sheet_name(&name)?)?;
    Ok(cells)
}

fn is_zero(value: &DataRef<'_>) -> bool {
    matches!(value, DataRef::Float(0.0)) || matches!(value, DataRef::DateTime(time) if time.as_f64() == 0.0)
}
