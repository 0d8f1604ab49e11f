//! Rules built from rules: a table that is applied to each item of a list, and the sum of a score card.

use rule_runtime::{Decision, Facts, Formula, decision, formula};
use rust_decimal::Decimal;

use crate::seeded;

#[derive(Facts, Clone, Copy)]
pub enum Kind {
    Liability,
    Collision,
    Theft,
    Glass,
}

#[derive(Facts)]
pub struct Cover {
    pub kind: Kind,
    pub excess: u32,
}

#[derive(Facts)]
pub struct Driver {
    pub age: u8,
    pub claims: u8,
    pub student: bool,
    pub km: u32,
}

#[derive(Facts)]
pub struct Quote {
    pub driver: Driver,
    pub covers: Vec<Cover>,
}

#[derive(Facts)]
pub struct Rate {
    pub base: u32,
    pub load: Decimal,
}

pub const RATE: Decision<Rate, Cover> = decision! { <Cover> -> Rate,
    | kind      | excess | -> base | -> load |
    | liability | -      | 21000   | 1       |
    | collision | < 500  | 18000   | 1.2     |
    | collision | >= 500 | 12500   | 1.2     |
    | theft     | < 300  | 6400    | 1.1     |
    | theft     | >= 300 | 4100    | 1.1     |
    | glass     | -      | 900     | 1.1     |
};

pub const POINTS: Decision<Vec<i32>, Driver> = decision! { #[collect] <Driver> -> Vec<i32>,
    | age  | claims | student | km      | ->  |
    | < 25 | -      | -       | -       | 40  |
    | < 25 | -      | true    | -       | -10 |
    | > 70 | -      | -       | -       | 25  |
    | -    | 0      | -       | -       | -15 |
    | -    | >= 2   | -       | -       | 60  |
    | -    | -      | -       | > 20000 | 20  |
};

pub const BASE: Formula<i64, Quote> = formula!(<Quote> -> i64, sum({RATE}(cover).base for cover in covers));

pub const SCORE: Formula<i32, Quote> = formula!(<Quote> -> i32, sum({POINTS}(driver)));

#[inline]
fn rate_by_hand(cover: &Cover) -> Rate {
    let (base, tenths) = match (cover.kind, cover.excess) {
        (Kind::Liability, _) => (21000, 10),
        (Kind::Collision, ..500) => (18000, 12),
        (Kind::Collision, _) => (12500, 12),
        (Kind::Theft, ..300) => (6400, 11),
        (Kind::Theft, _) => (4100, 11),
        (Kind::Glass, _) => (900, 11),
    };
    Rate { base, load: Decimal::new(tenths, 1) }
}

/// No quote that fits in memory could overflow this sum.
#[inline]
pub fn base_by_hand(quote: &Quote) -> i64 {
    quote.covers.iter().map(|cover| i64::from(rate_by_hand(cover).base)).sum()
}

#[inline]
pub fn score_by_hand(Quote { driver, .. }: &Quote) -> i32 {
    let points = |holds: bool, points: i32| if holds { points } else { 0 };
    points(driver.age < 25, 40)
        + points(driver.age < 25 && driver.student, -10)
        + points(driver.age > 70, 25)
        + points(driver.claims == 0, -15)
        + points(driver.claims >= 2, 60)
        + points(driver.km > 20000, 20)
}

pub fn records() -> Vec<Quote> {
    let kinds = [Kind::Liability, Kind::Collision, Kind::Theft, Kind::Glass];
    seeded(|rng| Quote {
        driver: Driver { age: rng.u8(18..90), claims: rng.u8(..4), student: rng.bool(), km: rng.u32(..30_000) },
        covers: (0..rng.usize(1..=8)).map(|_| Cover { kind: kinds[rng.usize(..4)], excess: rng.u32(..1000) }).collect(),
    })
}
