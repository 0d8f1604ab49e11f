use rule_runtime::*;

#[derive(Facts)]
struct Cents(i64);

#[derive(Facts)]
struct Euros(i64);

#[derive(Facts)]
struct Bill {
    fee: Cents,
    limit: Euros,
}

fn main() {
    let _ = rule!(<Bill> fee + 50 <= limit);
}
