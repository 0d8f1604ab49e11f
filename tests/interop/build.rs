//! Generates what the tests read: prost's structs, a rule file and tables.

#[path = "tests/interop/tables/model.rs"]
#[allow(dead_code)] // The test uses the rest.
mod model;

use std::error::Error;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=proto");
    prost_build::Config::new()
        .type_attribute(".", "#[derive(rule_runtime::Facts)]")
        .message_attribute("shop.Order", "#[rule(methods(status: Status))]")
        .field_attribute("shop.Order.previous", "#[rule(with = crate::protobuf::known_status)]")
        .compile_fds(protox::compile(["shop.proto"], ["proto"])?)?;
    let folder = PathBuf::from(std::env::var("OUT_DIR")?);
    let (mut decisions, allow) = (String::new(), "#[allow(unreachable, never_holds, always_holds)]");
    for (number, table) in model::tables().iter().enumerate() {
        std::fs::write(folder.join(format!("{number}.csv")), table.csv())?;
        let (variant, header) = match table.hits {
            model::Hits::First => ("One", "<Subject> -> Option<u32>"),
            model::Hits::Unique => ("One", "#[unique] <Subject> -> Option<u32>"),
            model::Hits::Collect => ("Every", "#[collect] <Subject> -> Vec<u32>"),
        };
        decisions += &format!("Compiled::{variant}(decision!({allow} {header}, include \"$OUT_DIR/{number}.csv\")),");
    }
    std::fs::write(folder.join("tables.rs"), format!("[{decisions}]"))?;
    Ok(std::fs::write(folder.join("total.rule"), "sum(line.quantity * line.unit_cents for line in lines)")?)
}
