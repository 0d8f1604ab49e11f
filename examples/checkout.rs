//! A checkout that tells the customer everything that is wrong at once, and which input to mark for each.

use rule_runtime::{Checks, Facts, checks};

#[derive(Facts)]
struct Address {
    country: &'static str,
    postcode: Option<&'static str>,
}

#[derive(Facts)]
struct Line {
    sku: &'static str,
    qty: u32,
    stock: u32,
    cents: u32,
}

#[derive(Facts)]
struct Order {
    age: u8,
    business: bool,
    vat_id: Option<&'static str>,
    ship_to: Address,
    lines: Vec<Line>,
}

const ADDRESS: Checks<Address> = checks! { <Address>
    country: require country in ["DE", "FR", "NL"] otherwise "We do not deliver to {country}";
    postcode: require postcode is not empty otherwise "Enter a postcode";
};

const CHECKOUT: Checks<Order> = checks! { <Order>
    euros := sum(line.qty * line.cents for line in lines) / 100;

    adult: require age >= 18 otherwise "You must be 18 or over, not {age}";
    vat: when business require vat_id exists otherwise "A business needs a VAT number";
    address: require ship_to satisfies {ADDRESS};
    stock: for line in lines require line.qty <= line.stock otherwise "Only {line.stock} of {line.sku} left";
    minimum: require @euros >= 25 otherwise "Add {25 - @euros} euros to reach the minimum";
};

fn main() {
    let order = Order {
        age: 17,
        business: true,
        vat_id: None,
        ship_to: Address { country: "CH", postcode: None },
        lines: vec![
            Line { sku: "TEA", qty: 1, stock: 9, cents: 450 },
            Line { sku: "MUG", qty: 3, stock: 2, cents: 600 },
        ],
    };
    for failure in CHECKOUT.check(&order).failures() {
        println!("{:<40}{}", failure.message(), failure.fields().join(", "));
    }
}
