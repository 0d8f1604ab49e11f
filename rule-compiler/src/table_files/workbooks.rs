//! Workbooks as programs save them, and damaged, oversized and unusual ones.

use std::io::{Cursor, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::{assert_refused, read};

const ALL: [&str; 4] = ["openpyxl.xlsx", "libreoffice.xlsx", "libreoffice.xls", "sheetjs.xlsb"];
const SHEET: &str = "xl/worksheets/sheet1.xml";

fn saved(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../tests/integration/rules/workbooks/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn of(name: &str, selection: &str) -> Result<String, String> {
    read(name, saved(name), selection)
}

/// The workbook `name`, with each part as `change` leaves it.
fn changed(name: &str, change: impl Fn(&str, &mut Vec<u8>)) -> Vec<u8> {
    let (mut old, mut new) =
        (ZipArchive::new(Cursor::new(saved(name))).unwrap(), ZipWriter::new(Cursor::new(Vec::new())));
    for index in 0..old.len() {
        let (mut part, mut bytes) = (old.by_index(index).unwrap(), Vec::new());
        part.read_to_end(&mut bytes).unwrap();
        let name = part.name().unwrap().to_string();
        change(&name, &mut bytes);
        new.start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored)).unwrap();
        new.write_all(&bytes).unwrap();
    }
    new.finish().unwrap().into_inner()
}

/// Reads a sheet with the headings `n` and `->` in A1 and B1, these further `cells`, and `merges`.
///
/// Each cell is its address, and either a number, a text, or the rest of its XML from the first attribute or `>`.
fn sheet(cells: &[(&str, &str)], merges: &str) -> Result<String, String> {
    let cell = |(at, content): &(&str, &str)| match content.parse::<f64>() {
        _ if content.contains("</") => format!("<row><c r='{at}' {content}</c></row>"),
        Ok(_) => format!("<row><c r='{at}'><v>{content}</v></c></row>"),
        Err(_) => format!("<row><c r='{at}' t='inlineStr'><is><t>{content}</t></is></c></row>"),
    };
    let rows = String::from_iter([("A1", "n"), ("B1", "->")].iter().chain(cells).map(cell));
    let merges = String::from_iter(merges.split_whitespace().map(|merge| format!("<mergeCell ref='{merge}'/>")));
    let xml = format!("<worksheet><sheetData>{rows}</sheetData><mergeCells>{merges}</mergeCells></worksheet>");
    let workbook = changed("openpyxl.xlsx", |name, bytes| {
        if name == SHEET {
            *bytes = xml.clone().into_bytes();
        }
    });
    read("a.xlsx", workbook, r#"sheet "freight""#)
}

#[test]
fn each_value_is_what_the_spreadsheet_shows() {
    let values = "0.3|12.5%|100%|15|4.456|-1250000|01234|007|TRUE|2027-01-31|2027-01-31 00:00:00|2027-01-31 17:30:00|\
                  09:05|PT129600S|Münster Süd|東京";
    let rows = String::from_iter(values.split('|').enumerate().map(|(n, value)| format!("| {n} | {value} |")));
    for name in ALL {
        assert_eq!(of(name, r#"sheet "Values""#), Ok(format!("| n | -> |{rows}")), "{name}");
    }
    // These count days from 1904, and their other sheets are hidden.
    for name in ["1904.xlsx", "1904.xls"] {
        assert_eq!(of(name, ""), Ok(format!("| n | -> |{rows}")), "{name}");
    }
}

#[test]
fn a_number_has_fifteen_digits() {
    for (stored, shown) in [
        ("0.30000000000000004", "0.3"),
        ("2.9999999999999996", "3"),
        ("1e-7", "0.0000001"),
        ("1e20", "1E+20"),
        ("-0", "0"),
    ] {
        assert_eq!(sheet(&[("A2", "1"), ("B2", stored)], ""), Ok(format!("| n | -> || 1 | {shown} |")));
    }
    assert_refused(sheet(&[("A2", "4111111111111111"), ("B2", "1")], ""), &["Freight!A2", "long number"]);
}

#[test]
fn merged_cells_count_in_each_cell_and_hidden_rows_count_too() {
    let road = r#"sheet "Freight" after "Road" before "Sea" with {
        "Region": region, "Load (kg)": kg >=, "Load (kg)": kg <=, "Chilled": chilled, "Rate": ->, "Comment": #,
    }"#;
    let rows = "| North | 0 | 999 | No | 40 || North | 0 | 999 | Yes | 55.5 || North | 1000 | - | - | 90 |\
                | South | - | - | - | 120 |";
    let grid = "| cover | age by class | 1-10 | 11 – 20 | 21+ || Basic | under 25 | 1.8 | 2.1 | N/A |\
                | Basic | 25 or more | 1 | 1.255 | 1.6 || Full | - | 250% | 250% | 3 |";
    for name in ALL {
        assert_eq!(of(name, road), Ok(format!("| region | kg >= | kg <= | chilled | -> |{rows}")), "{name}");
        let lower_headings = road.replacen("Load (kg)", "From", 1).replace("Load (kg)", "To");
        assert_eq!(of(name, &lower_headings), of(name, road));
        assert_eq!(of(name, r#"sheet "Factors" with { "Cover": cover, "Age / class": age by class }"#).unwrap(), grid);
    }
}

#[test]
fn a_merged_note_is_no_row_and_a_value_under_a_merge_is_not_read() {
    assert_refused(
        sheet(&[("A2", "1"), ("B2", "2"), ("A3", "No VAT")], "A3:B3"),
        &["Freight!A3", "`before \"No VAT\"`"],
    );
    assert_eq!(
        sheet(&[("A2", "1"), ("B2", "2"), ("A3", "3"), ("B3", "9")], "B2:B3").unwrap(),
        "| n | -> || 1 | 2 || 3 | 2 |"
    );
    assert_refused(sheet(&[("A2", "1"), ("B2", "2"), ("C2", "3")], "B1:C1"), &["Freight!C2", "no heading of its own"]);
}

#[test]
fn a_tall_row_is_one_row_and_a_cell_that_ends_early_starts_another() {
    let tall = [("C1", "#"), ("A2", "1"), ("B2", "2"), ("C2", "one"), ("C3", "two"), ("A5", "3"), ("B5", "4")];
    assert_eq!(sheet(&tall, "A2:A4 B2:B4").unwrap(), "| n | -> || 1 | 2 || 3 | 4 |");
    let bounded = [("C1", "m >="), ("A2", "1"), ("B2", "2"), ("C2", "5")];
    assert_eq!(sheet(&bounded, "A2:A9 B2:B9 C2:C4").unwrap(), "| n | -> | m >= || 1 | 2 | 5 || 1 | 2 | - |");
}

#[test]
fn a_formula_is_its_saved_result() {
    let sea = r#"sheet "Freight" after "Sea" with { "Region": region, "Rate": -> }"#;
    for name in &ALL[1..] {
        assert_eq!(of(name, sea).unwrap(), "| region | -> || North | 300 || South | 450 |");
    }
    assert_refused(of("openpyxl.xlsx", sea), &["openpyxl.xlsx, Freight!C16", "no saved result", "recalculate"]);
    // The workbook asks to be computed when it is opened, so its 0 only holds the place of a result.
    assert_refused(sheet(&[("A2", "1"), ("B2", "><f>A2*2</f><v>0</v>")], ""), &["Freight!B2", "no saved result"]);
    assert_refused(sheet(&[("A2", "1"), ("B2", "><f t='shared' si='0'/><v></v>")], ""), &["no saved result"]);
    assert_eq!(sheet(&[("A2", "1"), ("B2", "t='str'><f>\"\"</f><v></v>")], "").unwrap(), "| n | -> || 1 | null |");
    assert_refused(sheet(&[("A2", "1"), ("B2", "t='e'><v>#SPILL!</v>"), ("A3", "2")], ""), &["Freight!B2", "#SPILL!"]);
}

#[test]
fn what_looks_other_than_it_reads_is_refused() {
    // SheetJS saves neither fonts nor error values.
    for name in &ALL[1..3] {
        let fault = |selection: &str| of(name, &format!("sheet \"Faults\" {selection}"));
        assert_refused(fault(r#"before "Raised""#), &["Faults!C4", "struck through"]);
        assert_refused(fault(r#"after "Raised" before "Error""#), &["Faults!C7", "raised"]);
        assert_refused(fault(r#"after "Error" before "Currencies""#), &["Faults!C10", "#DIV/0!"]);
        assert_refused(fault(r#"after "Currencies" before "Disguised""#), &["Faults!C14", "`$`", "`€`"]);
        assert_refused(fault(r#"after "Disguised""#), &["Faults!B17", "shows more than its number"]);
        assert_eq!(fault(r#"after "Disguised" with { "n": n >=, "->": -> }"#).unwrap(), "| n >= | -> || 500 | 1 |");
    }
    assert_refused(of("openpyxl.xlsx", r#"sheet "Faults" after "Raised" before "Error""#), &["Faults!C7", "raised"]);
    assert_refused(sheet(&[("A2", "> 1.250"), ("B2", "4.5")], ""), &["Freight!A2", "thousands"]);
}

#[test]
fn the_records_of_an_xlsb_file_that_calamine_passes_over_are_not_lost() {
    let with_record = |record: &'static [u8]| {
        let workbook = changed("sheetjs.xlsb", |name, bytes| {
            if name == "xl/worksheets/sheet3.bin" {
                let end_of_cells = bytes.windows(3).rposition(|found| found == [0x92, 1, 0]).unwrap();
                // A row 19, with the number 1 in column B.
                let row = [[0, 4, 18, 0, 0, 0].as_slice(), &[2, 12, 1, 0, 0, 0, 0, 0, 0, 0, 6, 0, 0, 0], record];
                bytes.splice(end_of_cells..end_of_cells, row.concat());
            }
        });
        read("a.xlsb", workbook, r#"sheet "Values""#)
    };
    assert_refused(with_record(&[11, 9, 2, 0, 0, 0, 0, 0, 0, 0, 0x2A]), &["Values!C19", "spreadsheet's error"]);
    assert_refused(with_record(&[13, 8, 0, 0, 0, 0, 6, 0, 0, 0]), &["unusual format", "`.xlsx`"]);
}

/// SheetJS saves one plain font and no rich text, so this changes that font, and gives the text `007` a run of it.
#[test]
fn the_fonts_of_an_xlsb_file_are_read() {
    let with_font = |offset: usize, value: u8| {
        let workbook = changed("sheetjs.xlsb", |name, bytes| {
            let find = |wanted: &[u8]| bytes.windows(wanted.len()).position(|found| found == wanted).unwrap();
            if name == "xl/styles.bin" {
                // The list of one font starts, and then come that font's type and length.
                let font = find(&[0xE3, 4, 4, 1, 0, 0, 0]) + 9;
                bytes[font + offset] = value;
            } else if name == "xl/worksheets/sheet3.bin" {
                let cell = find(b"\x03\0\0\x000\x000\x007\0") - 10;
                let shared = [&[7, 12], &bytes[cell + 2..cell + 10], &[0; 4]].concat();
                bytes.splice(cell..cell + 20, shared);
            }
        });
        let mut archive = ZipWriter::new_append(Cursor::new(workbook)).unwrap();
        archive.start_file("xl/sharedStrings.bin", SimpleFileOptions::default()).unwrap();
        let rich = b"\x13\x13\x01\x03\0\0\x000\x000\x007\0\x01\0\0\0\x02\0\0\0";
        archive.write_all(&[&[0x9F, 1, 8, 1, 0, 0, 0, 1, 0, 0, 0], &rich[..], &[0xA0, 1, 0]].concat()).unwrap();
        read("a.xlsb", archive.finish().unwrap().into_inner(), r#"sheet "Values""#)
    };
    assert!(with_font(6, 0).unwrap().contains("| 7 | 007 |"));
    assert_refused(with_font(6, 1), &["Values!C10", "raised"]);
    assert_refused(with_font(2, 8), &["Values!B2", "struck through"]);
}

#[test]
fn a_sheet_is_named_unless_only_one_is_visible() {
    for name in ALL {
        assert_refused(of(name, ""), &["\"Freight\", \"Factors\", \"Values\" and \"Faults\"", "`sheet \"Freight\"`"]);
        assert_refused(of(name, r#"sheet "Factor""#), &["no sheet \"Factor\"", "`sheet \"Factors\"`"]);
    }
    assert!(
        of("1904.xlsx", r#"sheet "Freight" after "Sea" before "South" with { "Region": region, "Rate": -> }"#).is_ok()
    );
}

#[test]
fn a_file_that_is_no_readable_workbook_says_why() {
    assert_refused(of("encrypted.xlsx", ""), &["encrypted.xlsx", "password"]);
    for (content, words) in
        [("", "no Excel workbook"), ("<html>", "no Excel workbook"), ("version https://git-lfs", "git lfs pull")]
    {
        assert_refused(read("a.xls", content, ""), &["a.xls", words]);
    }
    for name in ALL {
        let whole = saved(name);
        assert_refused(read(name, &whole[..whole.len() / 2], ""), &[name, "damaged"]);
    }
    let boastful = changed("libreoffice.xlsx", |name, bytes| {
        if name == "xl/sharedStrings.xml" {
            *bytes = String::from_utf8_lossy(bytes).replace("uniqueCount=\"", "uniqueCount=\"9999999999").into_bytes();
        }
    });
    assert_refused(read("a.xlsx", boastful, ""), &["damaged"]);
}

#[test]
fn a_workbook_past_a_limit_is_refused() {
    assert_refused(sheet(&[("XFD1048576", "1")], ""), &["Freight!XFD1048576", "2,000,000 cells"]);
    assert_refused(sheet(&[("XFD2", "1"), ("A500", "1")], ""), &["Freight!XFD2 and Freight!A500"]);
    assert_refused(sheet(&[("A2", "1"), ("B2", "2")], "C1:D1048576"), &["merged cells Freight!C1:D1048576"]);
    assert_refused(sheet(&[("A2", &"x".repeat(30_000))], "A2:B5000"), &["64 MiB"]);
    let with_size = |size: u32| {
        let mut bytes = saved("openpyxl.xlsx");
        // The part's name follows the 46 bytes of its entry in the archive's directory.
        let entry = bytes.windows(13).rposition(|found| found == b"xl/styles.xml").unwrap() - 46;
        bytes[entry + 24..entry + 28].copy_from_slice(&size.to_le_bytes());
        let local = u32::from_le_bytes(bytes[entry + 42..entry + 46].try_into().unwrap()) as usize;
        bytes[local + 22..local + 26].copy_from_slice(&size.to_le_bytes());
        read("a.xlsx", bytes, r#"sheet "Values""#)
    };
    assert_refused(with_size(1 << 30), &["a.xlsx", "64 MiB"]);
    // A part cannot get round the limit by stating less than its size.
    assert_refused(with_size(10), &["damaged"]);
    let mut old = saved("1904.xls");
    let number = old.windows(4).position(|found| found == [0x7E, 2, 10, 0]).unwrap();
    old[number + 4..number + 8].copy_from_slice(&[0xFF, 0xFF, 0xFF, 0]);
    assert_refused(read("a.xls", old, ""), &["IV65536", "2,000,000 cells"]);
}

/// Each damaged copy is read or refused. A zip archive has checksums, so its parts are damaged inside it.
#[test]
fn no_damage_stops_the_compiler() {
    let count = if std::env::var_os("THOROUGH").is_some() { 1500 } else { 100 };
    let damage = |bytes: &mut Vec<u8>, seed: u64| {
        let [place, value] = [1, 2].map(|step| rule_core::hash::text_key(&format!("{seed} {step}")));
        let place = place as usize % bytes.len();
        bytes[place] = [0, 0xFF, b'9', (value >> 8) as u8][value as usize % 4];
    };
    let (mut refused, selection) = (0, r#"sheet "Values""#);
    for seed in 0..count {
        let mut old = saved("libreoffice.xls");
        (0..4).for_each(|step| damage(&mut old, 4 * seed + step));
        let [xlsx, xlsb] = ["libreoffice.xlsx", "sheetjs.xlsb"].map(|name| {
            let part = ["sheet3.", "workbook.", "styles.", "sharedStrings."][seed as usize % 4];
            changed(name, |name, bytes| {
                if name.contains(part) {
                    damage(bytes, seed)
                }
            })
        });
        refused += [old, xlsx, xlsb].iter().filter(|bytes| read("a.xlsx", bytes, selection).is_err()).count();
    }
    assert!((count as usize / 10..3 * count as usize).contains(&refused), "too lopsided to show much: {refused}");
}
