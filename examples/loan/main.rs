//! A loan policy kept in `policy.rule`, where a colleague who writes no Rust can review it.
//!
//! Prints why an applicant was declined, and which answers are still missing.

use chrono::{DateTime, NaiveDate, Utc};
use rule_runtime::{Facts, Rule, include_rule};
use rust_decimal::Decimal;
use serde::Deserialize;

#[derive(Deserialize, Facts)]
struct Applicant {
    id: String,
    applied: DateTime<Utc>,
    date_of_birth: NaiveDate,
    employment: Employment,
    employed_since: Option<NaiveDate>,
    // Traces end up in logs, so the income and all that is computed from it stay out of them.
    #[rule(redact)]
    monthly_income: Option<Decimal>,
    credit_score: Option<u16>,
    debts: Vec<Debt>,
    amount: Decimal,
    term_months: u16,
}

#[derive(Deserialize, Facts)]
#[serde(rename_all = "snake_case")]
enum Employment {
    Employed,
    SelfEmployed,
    Retired,
}

#[derive(Deserialize, Facts)]
struct Debt {
    monthly_payment: Decimal,
    missed_payments: u8,
}

const GETS_A_LOAN: Rule<Applicant> = include_rule!(<Applicant> "examples/loan/policy.rule");

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let applicants: Vec<Applicant> = serde_json::from_str(include_str!("applicants.json"))?;
    for applicant in &applicants {
        // Judged as of the application, so that the decision can be repeated later.
        let trace = GETS_A_LOAN.at(applicant.applied).explain(applicant);
        let id = &applicant.id;
        match trace.result()? {
            Some(true) => println!("{id}: approved\n"),
            Some(false) => println!("{id}: declined\n{trace}\n"),
            None => println!("{id}: still missing {}\n", trace.missing().join(", ")),
        }
    }
    Ok(())
}
