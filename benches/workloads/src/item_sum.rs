//! Quantity times price, summed over the items that pass a test.

use rule_runtime::{Facts, Rule, rule};

use crate::seeded;

#[derive(Facts)]
pub struct Invoice {
    pub lines: Vec<Line>,
}

#[derive(Facts)]
pub struct Line {
    pub quantity: u32,
    pub cents: i64,
    pub taxable: bool,
}

pub const RULE: Rule<Invoice> =
    rule!(<Invoice> sum(line.quantity * line.cents for line in lines where (line.taxable)) > 8000);

/// No invoice that fits in memory could overflow this sum.
#[inline]
pub fn by_hand(invoice: &Invoice) -> bool {
    let taxable = invoice.lines.iter().filter(|line| line.taxable);
    taxable.map(|line| i128::from(line.quantity) * i128::from(line.cents)).sum::<i128>() > 8000
}

pub fn records() -> Vec<Invoice> {
    seeded(|rng| Invoice {
        lines: (0..rng.usize(..=8))
            .map(|_| Line { quantity: rng.u32(1..5), cents: rng.i64(100..2_200), taxable: rng.u8(..5) > 0 })
            .collect(),
    })
}
