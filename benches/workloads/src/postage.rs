//! A table of ten rows.

use rule_runtime::{Decision, Facts, decision};

use crate::seeded;

#[derive(Facts, Clone, Copy, Debug)]
pub enum Zone {
    Home,
    Europe,
    Islands,
    World,
}

#[derive(Facts)]
pub struct Parcel {
    pub zone: Zone,
    pub grams: u32,
    pub express: bool,
}

#[derive(PartialEq, Debug)]
pub struct Rate {
    pub cents: u32,
    pub carrier: &'static str,
}

pub const TABLE: Decision<Rate, Parcel> = decision! { <Parcel> -> Rate,
    | zone            | grams       | express | -> cents | -> carrier |
    | Home            | <= 500      | false   | 290      | post       |
    | Home            | <= 500      | true    | 590      | courier    |
    | Home            | [501..2000] | -       | 690      | post       |
    | Home            | -           | -       | 1190     | van        |
    | Europe, Islands | <= 500      | false   | 650      | post       |
    | Europe          | <= 2000     | -       | 1450     | courier    |
    | Europe          | -           | -       | 2400     | van        |
    | Islands         | -           | -       | 2900     | ferry      |
    | World           | <= 2000     | true    | 4900     | air        |
    | -               | -           | -       | 3500     | freight    |
};

#[inline]
pub fn by_hand(parcel: &Parcel) -> Rate {
    let (cents, carrier) = match (parcel.zone, parcel.grams, parcel.express) {
        (Zone::Home, ..=500, false) => (290, "post"),
        (Zone::Home, ..=500, true) => (590, "courier"),
        (Zone::Home, 501..=2000, _) => (690, "post"),
        (Zone::Home, ..) => (1190, "van"),
        (Zone::Europe | Zone::Islands, ..=500, false) => (650, "post"),
        (Zone::Europe, ..=2000, _) => (1450, "courier"),
        (Zone::Europe, ..) => (2400, "van"),
        (Zone::Islands, ..) => (2900, "ferry"),
        (Zone::World, ..=2000, true) => (4900, "air"),
        _ => (3500, "freight"),
    };
    Rate { cents, carrier }
}

/// The rows as zen-engine writes them.
pub const ZEN_ROWS: [[&str; 5]; 10] = [
    ["'Home'", "<= 500", "false", "290", "'post'"],
    ["'Home'", "<= 500", "true", "590", "'courier'"],
    ["'Home'", "[501..2000]", "", "690", "'post'"],
    ["'Home'", "", "", "1190", "'van'"],
    ["'Europe', 'Islands'", "<= 500", "false", "650", "'post'"],
    ["'Europe'", "<= 2000", "", "1450", "'courier'"],
    ["'Europe'", "", "", "2400", "'van'"],
    ["'Islands'", "", "", "2900", "'ferry'"],
    ["'World'", "<= 2000", "true", "4900", "'air'"],
    ["", "", "", "3500", "'freight'"],
];

pub fn records() -> Vec<Parcel> {
    let zones = [Zone::Home, Zone::Europe, Zone::Islands, Zone::World];
    seeded(|rng| Parcel { zone: zones[rng.usize(..4)], grams: rng.u32(1..3000), express: rng.bool() })
}
