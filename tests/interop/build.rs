//! Generates what the tests read: prost's structs, and a rule file.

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
    Ok(std::fs::write(folder.join("total.rule"), "sum(line.quantity * line.unit_cents for line in lines)")?)
}
