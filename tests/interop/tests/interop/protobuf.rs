//! Structs that prost has generated, with the attributes that `build.rs` gives them.

use prost::Message;
use rule_runtime::formula;

use crate::support::Unknown;

mod shop {
    include!("../../proto/shop.rs");
}

use shop::order::{Line, Payment};
use shop::{Card, Order, Status};

/// Unlike prost's own getter, this gives null for a number that a newer sender has added.
fn known_status(number: &i32) -> Option<Status> {
    Status::try_from(*number).ok()
}

fn received(payment: Option<Payment>, previous: i32) -> Order {
    let sent = Order {
        status: Status::OnHold.into(),
        previous,
        lines: vec![Line { quantity: 2, unit_cents: 450 }, Line { quantity: 1, unit_cents: 100 }],
        labels: [("channel".into(), "app".into())].into(),
        parent: Some(Box::default()),
        payment,
        ..Order::default()
    };
    Order::decode(sent.encode_to_vec().as_slice()).unwrap()
}

#[test]
fn a_oneof_and_an_enum_are_read() {
    let card = Payment::Card(Card { last4: "4242".into(), credit: true });
    let order = received(Some(card), Status::Open.into());
    answers! { [<Order>] on (&order):
        (status is Status::OnHold and status is "on hold" and parent.status is "unspecified") => true,
        (previous is Status::Open and previous in ["open", "on hold"]) => true,
        (payment is Payment::Card and payment is not "iban") => true,
        (payment.card.credit and payment.card.last4 == "4242") => true,
        (payment.iban starts with "DE") => Unknown,
        (labels["channel"] == "app" and coupon is null and signature is empty) => true,
    }
    answers! { [<Order>] on (&received(None, 99)):
        (payment is null and previous is null) => true,
    }
}

#[test]
fn a_file_may_come_from_the_build_script() {
    assert_eq!(formula!(<Order> -> i64, include "$OUT_DIR/total.rule").eval(&received(None, 0)), Ok(1000));
}
