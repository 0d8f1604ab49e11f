//! Large decision tables, and what trying each of their rows gives.

use std::fmt::Write;
use std::ops::Range;

use fastrand::Rng;

pub const FEW_ROWS: usize = 100;
pub const MANY_ROWS: usize = 10_000;

const SERVICES: [&str; 2] = ["standard", "express"];

/// The subject and the result of every table.
pub const TYPES: &str = "
    #[derive(rule_runtime::Facts)]
    pub struct Parcel { pub postcode: String, pub service: String, pub grams: u32, pub length: u32 }
    pub struct Rate { pub cents: u32, pub carrier: &'static str }";

#[derive(Clone, Copy)]
pub enum Shape {
    /// A postcode in each row.
    Equality,
    /// A band of weights in each row.
    Ranges,
    /// Each combination of a postcode, a service, a weight band and a length band.
    Grid,
    /// Bands of weight and of length that overlap, half of them for any service.
    Overlapping,
}

pub const SHAPES: [Shape; 4] = [Shape::Equality, Shape::Ranges, Shape::Grid, Shape::Overlapping];

#[derive(Clone, Default)]
pub struct Row {
    postcode: Option<String>,
    service: Option<&'static str>,
    grams: Option<Range<u32>>,
    length: Option<Range<u32>>,
    pub cents: u32,
}

pub struct Input {
    pub postcode: String,
    pub service: String,
    pub grams: u32,
    pub length: u32,
}

impl Shape {
    pub fn name(self) -> &'static str {
        match self {
            Self::Equality => "equality",
            Self::Ranges => "ranges",
            Self::Grid => "grid",
            Self::Overlapping => "overlapping",
        }
    }

    /// In no order, but that the last holds for any parcel.
    pub fn rows(self, count: usize) -> Vec<Row> {
        let (mut rng, any) = (Rng::with_seed(5), Row::default);
        let (band, side) = (|place: u32, width: u32| Some(place * width..(place + 1) * width), (count as u32).isqrt());
        let postcode = |number: u32| Some(format!("PC{}", number * 7 + 10_000));
        let row = |number: u32| {
            let row = match self {
                Self::Equality => Row { postcode: postcode(number), ..any() },
                Self::Ranges => Row { grams: band(number, 50), ..any() },
                Self::Grid => Row {
                    postcode: postcode(number / 20),
                    service: Some(SERVICES[number as usize % 2]),
                    grams: band(number / 2 % 5, 500),
                    length: band(number / 10 % 2, 60),
                    ..any()
                },
                Self::Overlapping => {
                    let mut around = || Some(rng.u32(..side * 100)).map(|start| start..start + rng.u32(50..150));
                    Row { grams: around(), length: around(), service: SERVICES.get(rng.usize(..4)).copied(), ..any() }
                }
            };
            Row { cents: rng.u32(1..100_000), ..row }
        };
        let mut rows: Vec<_> = (0..count as u32 - 1).map(row).collect();
        rng.shuffle(&mut rows);
        rows.push(any());
        rows
    }
}

impl Row {
    pub fn holds(&self, input: &Input) -> bool {
        self.postcode.as_ref().is_none_or(|postcode| *postcode == input.postcode)
            && self.service.is_none_or(|service| service == input.service)
            && self.grams.as_ref().is_none_or(|grams| grams.contains(&input.grams))
            && self.length.as_ref().is_none_or(|length| length.contains(&input.length))
    }

    /// A parcel for which it holds.
    pub fn sample(&self, rng: &mut Rng) -> Input {
        Input {
            postcode: self.postcode.clone().unwrap_or("PC0".into()),
            service: self.service.unwrap_or(SERVICES[rng.usize(..2)]).into(),
            grams: rng.u32(self.grams.clone().unwrap_or(0..2500)),
            length: rng.u32(self.length.clone().unwrap_or(0..120)),
        }
    }
}

pub fn csv(rows: &[Row]) -> String {
    let mut text = String::from("postcode,service,grams,length,-> cents,-> carrier\n");
    for Row { postcode, service, grams, length, cents } in rows {
        let [grams, length] =
            [grams, length].map(|band| band.as_ref().map_or("-".into(), |band| format!("[{band:?})")));
        let (postcode, service) = (postcode.as_deref().unwrap_or("-"), service.unwrap_or("-"));
        let _ = writeln!(
            text,
            "{postcode},{service},{grams},{length},{cents},{}",
            ["post", "van", "ferry"][*cents as usize % 3]
        );
    }
    text
}
