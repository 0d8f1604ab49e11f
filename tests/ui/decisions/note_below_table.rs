use rule_runtime::{Facts, decision};

#[derive(Facts)]
struct Parcel {
    zone: String,
    grams: u32,
}

fn main() {
    let _ = decision! { <Parcel> -> Option<u32>,
        include "rules/own_headings.csv" with { "Zone": zone, "Weight (g)": grams, "Price": -> }
    };
}
