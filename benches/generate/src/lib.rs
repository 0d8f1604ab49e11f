//! Text that both benchmarks generate: large rules, from fixed seeds, and Markdown tables.

pub mod large_or;
pub mod markdown;
pub mod membership;
pub mod tariff;

/// Quotes each string the way Rust, JSON and every language compared here do.
pub fn quoted(strings: &[String], separator: &str) -> String {
    let quoted: Vec<_> = strings.iter().map(|text| format!("{text:?}")).collect();
    quoted.join(separator)
}
