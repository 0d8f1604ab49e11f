//! Writes a tariff of 1,000 rows, as a table and as the `CASE` that a person would write for it.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let (mut table, mut case) = (String::from("zone,express,grams >=,grams <,->\n"), String::from("CASE"));
    for row in 0..1000 {
        let (zone, is_express, low, cents) = (row / 100, row / 50 % 2 == 1, row % 50 * 500, 300 + row * 7);
        let (not, high) = (if is_express { "" } else { "NOT " }, low + 500);
        table += &format!("Z{zone},{is_express},{low},{high},{cents}\n");
        case += &format!(" WHEN zone = 'Z{zone}' AND {not}express AND grams >= {low} AND grams < {high} THEN {cents}");
    }
    let folder = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(Path::new(&folder).join("tariff.csv"), table)?;
    fs::write(Path::new(&folder).join("tariff.sql"), case + " END")
}
