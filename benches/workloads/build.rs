//! Writes the rules, the tables and the lists of strings that are too large to type.

use std::path::PathBuf;
use std::{env, fs, io};

use generate::{large_or, membership, quoted, tariff};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("membership.rs"), membership_source())?;
    fs::write(out.join("tariff_types.rs"), tariff::TYPES)?;
    for shape in tariff::SHAPES {
        for (size, count) in [("few", tariff::FEW_ROWS), ("many", tariff::MANY_ROWS)] {
            fs::write(out.join(format!("{}_{size}.csv", shape.name())), tariff::csv(&shape.rows(count)))?;
        }
    }
    fs::write(out.join("smaller_or.rs"), large_or_source(large_or::SMALLER))?;
    fs::write(out.join("larger_or.rs"), large_or_source(large_or::LARGER))
}

fn membership_source() -> String {
    let mut members = membership::members();
    let list = quoted(&members, ", ");
    let text_patterns = quoted(&members, " | ");
    let byte_patterns = quoted(&members, " | b");
    members.sort();
    let sorted = quoted(&members, ", ");
    format!(
        "pub const RULE: Rule<Parcel> = rule!(<Parcel> postcode in [{list}]);
        static SORTED: &[&str] = &[{sorted}];
        static PERFECT_HASH: phf::Set<&str> = phf::phf_set! {{ {list} }};
        macro_rules! text_patterns {{ () => {{ {text_patterns} }} }}
        macro_rules! byte_patterns {{ () => {{ b{byte_patterns} }} }}"
    )
}

fn large_or_source(branch_count: usize) -> String {
    let branches: Vec<_> = large_or::branches().take(branch_count).collect();
    let rule = large_or::infix(&branches, "and", "or");
    format!("pub const RULE: Rule<Risk> = rule!(<Risk> {rule});")
}
