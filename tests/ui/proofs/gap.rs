use rule_runtime::{Facts, decision};

#[derive(Facts)]
struct Parcel { zone: String, grams: u32 }

fn main() {
    let _ = decision! { <Parcel> -> u32,
        | zone        | grams | ->   |
        | not(EU, UK) | -     | 2500 |
        | EU, UK      | < 500 | 450  |
        | EU, UK      | > 500 | 900  |
    };
}
