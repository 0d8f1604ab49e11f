//! A table of 1,000 rows and a hand-written `CASE`, over ten million rows in Spark.

use std::error::Error;
use std::io::Write;
use std::process::{Command, Stdio};

use generate::markdown::print_table;
use rule_runtime::{Computed, Dialect, Facts, decision};

#[derive(Facts)]
struct Parcel {
    zone: String,
    express: bool,
    grams: u32,
}

const TARIFF: Computed<Option<u32>, Parcel> =
    decision!(#[sql] #[unique] <Parcel> -> Option<u32>, include "$OUT_DIR/tariff.csv");

const SHUFFLED: Computed<Option<u32>, Parcel> =
    decision!(#[sql] #[unique] <Parcel> -> Option<u32>, include "$OUT_DIR/shuffled.csv");

const BY_HAND: &str = include_str!(concat!(env!("OUT_DIR"), "/tariff.sql"));

pub fn print(python: &str) -> Result<(), Box<dyn Error>> {
    let contenders = [
        ("by hand", BY_HAND.into()),
        ("`#[sql]`", TARIFF.sql(Dialect::Spark)?.with_values()),
        ("`#[sql]`, rows shuffled", SHUFFLED.sql(Dialect::Spark)?.with_values()),
    ];
    let mut command = Command::new(python);
    command.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/pricing.py")).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut spark = command.spawn()?;
    spark
        .stdin
        .take()
        .ok_or("no pipe")?
        .write_all(contenders.each_ref().map(|(_, text)| text.as_str()).join("\n").as_bytes())?;
    let output = String::from_utf8(spark.wait_with_output()?.stdout)?;
    let times = output.lines().map(str::parse).collect::<Result<Vec<f64>, _>>()?;
    let by_hand = times.first().ok_or("Spark has failed")?;
    let row = |((name, text), time): ((&str, String), &f64)| {
        vec![name.into(), (text.len() / 1000).to_string(), format!("{time:.1}"), format!("{:.2}", time / by_hand)]
    };
    let rows = Vec::from_iter(contenders.into_iter().zip(&times).map(row));
    print_table("Pricing ten million parcels", &["Expression", "KB", "seconds", "ratio"], &rows);
    Ok(())
}
