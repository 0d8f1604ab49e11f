//! Generates what the tests read: a rule file and tables.

#[path = "tests/interop/tables/model.rs"]
#[allow(dead_code)] // The test uses the rest.
mod model;
#[path = "tests/interop/tables/twins.rs"]
mod twins;

use std::error::Error;
use std::path::PathBuf;

const ALLOW: &str = "#[allow(unreachable, never_holds, always_holds)]";

/// An array with a small decision and a large one for each column. Set `TABLE_SEED` for other cells.
fn twins() -> Result<String, Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=TABLE_SEED");
    let mut rng = fastrand::Rng::with_seed(std::env::var("TABLE_SEED").map_or(Ok(1), |seed| seed.parse())?);
    let pairs = twins::COLUMNS.iter().map(|column| {
        let decision = |table| format!("decision!({ALLOW} {} <Subject> -> Option<u32>, {table:?})", column.options);
        format!("[{}],\n", column.tables(&mut rng).map(decision).join(", "))
    });
    Ok(format!("[{}]", String::from_iter(pairs)))
}

#[cfg(feature = "generator")]
fn compare_with_prost(folder: &std::path::Path) -> Result<(), Box<dyn Error>> {
    prost_build::Config::new()
        .type_attribute(".", "#[derive(rule_runtime::Facts)]")
        .message_attribute("shop.Order", "#[rule(methods(status: Status))]")
        .field_attribute("shop.Order.previous", "#[rule(with = crate::protobuf::known_status)]")
        .compile_fds(protox::compile(["shop.proto"], ["proto"])?)?;
    let generated = folder.join("shop.rs");
    let is_current = std::fs::read_to_string(&generated)?.lines().eq(include_str!("proto/shop.rs").lines());
    if is_current { Ok(()) } else { Err(format!("copy {} to proto/shop.rs", generated.display()).into()) }
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=proto");
    let folder = PathBuf::from(std::env::var("OUT_DIR")?);
    #[cfg(feature = "generator")]
    compare_with_prost(&folder)?;
    let mut decisions = String::new();
    for (number, table) in model::tables().iter().enumerate() {
        std::fs::write(folder.join(format!("{number}.csv")), table.csv())?;
        let (variant, header) = match table.hits {
            model::Hits::First => ("One", "<Subject> -> Option<u32>"),
            model::Hits::Unique => ("One", "#[unique] <Subject> -> Option<u32>"),
            model::Hits::Collect => ("Every", "#[collect] <Subject> -> Vec<u32>"),
        };
        decisions += &format!(
            "Compiled::{variant}(decision!({ALLOW} #[empty = any] {header}, include \"$OUT_DIR/{number}.csv\")),"
        );
    }
    std::fs::write(folder.join("tables.rs"), format!("[{decisions}]"))?;
    std::fs::write(folder.join("twins.rs"), twins()?)?;
    Ok(std::fs::write(folder.join("total.rule"), "sum(line.quantity * line.unit_cents for line in lines)")?)
}
