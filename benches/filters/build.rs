//! Writes a tariff of 1,000 rows: as a table, as a table in no order, and as the `CASE` that a person would write.

use std::path::Path;
use std::{env, fs, io};

const ROWS: usize = 1000;

fn main() -> io::Result<()> {
    let (mut lines, mut case) = (Vec::new(), String::from("CASE"));
    for row in 0..ROWS {
        let (zone, is_express, low, cents) = (row / 100, row / 50 % 2 == 1, row % 50 * 500, 300 + row * 7);
        let (not, high) = (if is_express { "" } else { "NOT " }, low + 500);
        lines.push(format!("Z{zone},{is_express},{low},{high},{cents}\n"));
        case += &format!(" WHEN zone = 'Z{zone}' AND {not}express AND grams >= {low} AND grams < {high} THEN {cents}");
    }
    let folder = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    for (name, step) in [("tariff.csv", 1), ("shuffled.csv", 377)] {
        let rows = String::from_iter((0..ROWS).map(|row| lines[row * step % ROWS].as_str()));
        fs::write(Path::new(&folder).join(name), format!("zone,express,grams >=,grams <,->\n{rows}"))?;
    }
    fs::write(Path::new(&folder).join("tariff.sql"), case + " END")
}
