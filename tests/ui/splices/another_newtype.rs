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

const MOST: Euros = Euros(9);
const CHEAP: Rule<Bill> = rule!(<Bill> fee <= {MOST});

fn main() {
    let _ = CHEAP;
}
