//! `15 percent`, and `15 percent of price`.

use rule_runtime::Facts;
use rust_decimal::Decimal;

use crate::support::{Unknown, decimal};

#[derive(Facts)]
struct Sale {
    price: Decimal,
    rate: u8,
    percent: Option<u8>,
    share: f32,
}

#[test]
fn a_percentage_is_an_exact_fraction() {
    let sale = Sale { price: decimal("80.00"), rate: 25, percent: None, share: 0.15 };
    answers! { [<Sale>] on (&sale):
        (15 percent == 0.15 and 12.5 percent == 1 / 8 and share == 15 percent) => true,
        (15 percent of 200 - 3 == 27 and 3 + 50 percent of 10 * 2 == 13 and -10 percent of 50 == -5) => true,
        (rate percent of price == 20 and (rate + 25) percent of 50 percent of 8 == 2) => true,
        (the __price__ of the **Sale** is more than 10 percent of the __rate__ of the **Sale**) => true,
        (**Sale.rate** percent of price == 20 and round **Sale.price** to 2 places == 80) => true,
        (percent percent of price > 0) => Unknown,
    }
    values! { [<Sale>] on (&sale):
        (Decimal, round(price - 15 percent of price, 2)) => decimal("68.00"),
    }
    displays! { [<Sale>]:
        (price > (rate + 1) percent of price) => "price > (rate + 1) percent * price",
    }
}
