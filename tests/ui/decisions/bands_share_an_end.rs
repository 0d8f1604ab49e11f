use rule_runtime::{Facts, decision};

#[derive(Facts)]
struct Parcel {
    zone: String,
    grams: u32,
}

fn main() {
    let _ = decision! { <Parcel> -> u32,
        | grams    | ->  |
        | 0-500    | 450 |
        | 500-2000 | 900 |
        | 2001+    | 990 |
    };
}
