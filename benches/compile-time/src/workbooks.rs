//! Large tables as an analyst keeps them, each as a workbook and as a CSV file with the same cells.

use rust_xlsxwriter::{Format, Workbook};

use crate::Result;
use crate::tables::ROWS;

pub const TYPES: &str =
    "#[derive(rule_runtime::Facts)] pub struct Input { pub zone: String, pub grams: u32, pub age: u32 }";

pub struct Table {
    pub name: &'static str,
    /// What follows the path in `include`.
    selection: &'static str,
    output: &'static str,
    rows: Vec<Vec<String>>,
}

/// A price in euros that few other cells have.
fn price(number: usize) -> String {
    format!("{}.{:02}", 4 + number * 7 % 997, 1 + number % 99)
}

/// The band of this number among `count`, of which the last has no upper end.
fn band(number: usize, count: usize) -> String {
    if number + 1 == count { format!("{}+", 10 * number) } else { format!("{}-{}", 10 * number, 10 * number + 9) }
}

pub fn tables() -> [Table; 3] {
    let side = ROWS.isqrt();
    let with_headings = |headings: &[&str], row: &dyn Fn(usize) -> Vec<String>| {
        [Vec::from_iter(headings.iter().map(|heading| heading.to_string()))]
            .into_iter()
            .chain((0..ROWS).map(row))
            .collect()
    };
    let bounds = |row: usize| {
        let from = row % side * 50;
        vec![format!("Z{}", row / side), from.to_string(), (from + 49).to_string(), price(row), "checked".into()]
    };
    let grid_row =
        |row: usize| [band(row, side)].into_iter().chain((0..side).map(|column| price(row * side + column))).collect();
    let corner = ["Weight".to_owned()].into_iter().chain((0..side).map(|column| band(column, side))).collect();
    [
        Table {
            name: "10,000 rows with two bounds",
            selection: r#"with { "Zone": zone, "From": grams >=, "To": grams <=, "Price": ->, "Notes": # }"#,
            output: "Option<f64>",
            rows: with_headings(&["Zone", "From", "To", "Price", "Notes"], &bounds),
        },
        Table {
            name: "10,000 different bands",
            selection: r#"with { "Weight": grams, "Price": -> }"#,
            output: "f64",
            rows: with_headings(&["Weight", "Price"], &|row| vec![band(row, ROWS), price(row)]),
        },
        Table {
            name: "A grid of 100 by 100 bands",
            selection: r#"with { "Weight": grams by age }"#,
            output: "f64",
            rows: [corner].into_iter().chain((0..side).map(grid_row)).collect(),
        },
    ]
}

impl Table {
    /// A program that includes the table from `file`.
    pub fn program(&self, file: &str) -> String {
        let Self { selection, output, .. } = self;
        format!(
            "{TYPES}
            static TABLE: rule_runtime::Decision<{output}, Input> =
                rule_runtime::decision!(<Input> -> {output}, include {file:?} {selection});
            fn main() {{ std::hint::black_box(&TABLE); }}"
        )
    }

    pub fn csv(&self) -> String {
        self.rows.iter().map(|row| row.join(",") + "\n").collect()
    }

    pub fn workbook(&self) -> Result<Vec<u8>> {
        let (mut workbook, format) = (Workbook::new(), Format::new().set_num_format("#,##0.00"));
        let sheet = workbook.add_worksheet();
        for (row, cells) in (0..).zip(&self.rows) {
            for (column, cell) in (0..).zip(cells) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write_number_with_format(row, column, number, &format)?,
                    Err(_) => sheet.write_string(row, column, cell)?,
                };
            }
        }
        Ok(workbook.save_to_buffer()?)
    }
}
