//! Decides what to do with each order in a JSON file.
//!
//! ```text
//! cargo run --example orders                 # the bundled orders
//! cargo run --example orders -- orders.json  # your own
//! ```

use std::{env, fs, path::Path, process::ExitCode};

use chrono::NaiveDate;
use rule_runtime::{Error, Facts, Formula, Rule, formula, rule};
use rust_decimal::Decimal;
use serde::Deserialize;

#[derive(Deserialize, Facts)]
struct Order {
    id: String,
    placed: NaiveDate,
    deliver_by: Option<NaiveDate>,
    subtotal: Decimal,
    discount: Option<Decimal>,
    tax_percent: Decimal,
    units: u32,
    country: String,
    customer: Customer,
}

#[derive(Deserialize, Facts)]
struct Customer {
    tier: Tier,
    joined: NaiveDate,
    credit_limit: Option<Decimal>,
}

#[derive(Deserialize, Facts)]
#[serde(rename_all = "snake_case")]
enum Tier {
    Standard,
    Gold,
}

const TOTAL: Formula<Decimal, Order> = formula! { <Order> -> Decimal,
    round((subtotal - (discount ?? 0)) * (1 + tax_percent / 100), 2)
};

// The three notations have one meaning, so each rule is written the way it reads best.
const RULES: [(&str, Rule<Order>); 5] = [
    (
        "free shipping",
        rule! { <Order>
            country in ["DE", "FR", "NL"] and (subtotal >= 49.90 or customer.tier is "gold")
        },
    ),
    (
        "express",
        rule! { <Order>
            deliver_by exists and deliver_by is within 2 days of placed
        },
    ),
    (
        "pay by invoice",
        rule! {
            the __subtotal__ of the **Order** is at most the __credit limit__ of the __customer__
        },
    ),
    (
        "fraud review",
        rule! { <Order>
            customer.joined + 1 month > placed and subtotal / units > 250
        },
    ),
    (
        "bulk freight",
        rule! { <Order>
            ["AND", [">=", "$units", 50], ["NOT IN", "$country", ["IS", "MT"]]]
        },
    ),
];

fn main() -> ExitCode {
    let orders = match env::args_os().nth(1) {
        Some(path) => read(Path::new(&path)),
        None => parse("orders.json", include_bytes!("orders.json")),
    };
    match orders {
        Ok(orders) => {
            orders.iter().for_each(print_decisions);
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn read(path: &Path) -> Result<Vec<Order>, String> {
    let name = path.display().to_string();
    let json = fs::read(path).map_err(|error| format!("{name}: {error}"))?;
    parse(&name, &json)
}

fn parse(name: &str, json: &[u8]) -> Result<Vec<Order>, String> {
    // Some Windows editors start a file with a byte-order mark, which JSON does not allow.
    let json = json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json);
    // serde_json's message ends with the line and column.
    serde_json::from_slice(json).map_err(|error| format!("{name}: {error}"))
}

fn print_decisions(order: &Order) {
    let total = TOTAL.eval(order).map_or_else(|error| error.to_string(), |total| total.to_string());
    println!("{}, total {total}", order.id);
    for (name, rule) in RULES {
        let decision = decide(rule, order).unwrap_or_else(|error| format!("error: {error}"));
        println!("  {name:<16}{decision}");
    }
}

fn decide(rule: Rule<Order>, order: &Order) -> Result<String, Error> {
    Ok(match rule.verdict(order)? {
        Some(true) => "yes".into(),
        Some(false) => "no".into(),
        None => format!("unknown without {}", rule.explain(order).missing().join(", ")),
    })
}
