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
    let _ = decision!(<Bill> -> i64, when fee < 900 then fee; otherwise limit;);
}
