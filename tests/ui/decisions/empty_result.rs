use rule_runtime::{Facts, decision};

#[derive(Facts)]
struct Parcel {
    zone: String,
    grams: u32,
}

fn main() {
    let _ = decision!(<Parcel> -> u32, "| grams by zone | Home | - |\n| - | 450 | |");
}
