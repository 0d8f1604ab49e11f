//! What a newtype mixes with. `tests/builds/diagnostics/newtypes.rs` has what it does not.

use std::marker::PhantomData;

use chrono::NaiveDate;
use rule_runtime::{Dialect, Facts, decision, filter};

use crate::support::{Unknown, date};

#[derive(Facts)]
struct Cents(i64);

#[derive(Facts)]
struct Tip(Cents);

#[derive(Facts)]
struct Euros(i64);

#[derive(Facts)]
struct Id<T>(u32, PhantomData<T>);

#[derive(Facts)]
struct Name(&'static str);

#[derive(Facts)]
struct Title(&'static str);

#[derive(Facts)]
struct Names(Vec<&'static str>);

#[derive(Facts)]
struct Due(NaiveDate);

#[derive(Facts)]
struct Point((i8, i8));

#[derive(Facts)]
struct Size(u8, u8);

#[derive(Facts)]
struct Bill {
    id: Id<Self>,
    parent: Option<Id<self::Bill>>,
    fee: Cents,
    fees: Vec<Cents>,
    tip: Tip,
    refund: Option<Cents>,
    limit: Euros,
    plain: i64,
    name: Name,
    title: Title,
    guests: Names,
    due: Due,
    table: Point,
    size: Size,
}

fn bill() -> Bill {
    Bill {
        id: Id(1, PhantomData),
        parent: Some(Id(1, PhantomData)),
        fee: Cents(300),
        fees: vec![Cents(100), Cents(200)],
        tip: Tip(Cents(50)),
        refund: None,
        limit: Euros(3),
        plain: 300,
        name: Name("Ida"),
        title: Title("Dr"),
        guests: Names(vec!["Ida"]),
        due: Due(date("2027-01-31")),
        table: Point((4, 5)),
        size: Size(6, 7),
    }
}

const LEAST: Cents = Cents(100);

#[test]
fn a_newtype_mixes_with_itself_with_what_it_wraps_and_with_plain_values() {
    answers! { [<Bill>] on (&bill()):
        (fee == sum(fees) and fee > {LEAST} and id == parent) => true,
        (fee + tip == 350 and tip < fee) => true,
        (fee == plain and fee in [1, plain] and plain > limit) => true,
        (name in guests and due + 1 day > due and due - due == 0 days) => true,
    }
}

#[test]
fn a_product_a_quotient_and_joined_text_are_plain() {
    answers! { [<Bill>] on (&bill()):
        (fee / 100 == limit and limit * 100 == fee and count(fees) < limit) => true,
        (title + " " + name == "Dr Ida" and not name starts with title) => true,
    }
}

#[test]
fn dot_zero_unwraps_a_newtype_unless_it_wraps_a_tuple() {
    answers! { [<Bill>] on (&bill()):
        (fee.0 > limit and tip.0 < fee and tip.0.0 > limit) => true,
        ((fee - 297).0 == limit and sum(fees).0 > limit and limit not in fees.0) => true,
        ([">", "$fee.0", "$limit"]) => true,
        (refund.0 > limit) => Unknown,
        (table.0 == 4 and table.1 == 5 and size.0 == 6) => true,
    }
    let lesser = decision!(<Bill> -> i64, when plain < 5 then fee; otherwise limit.0;);
    assert_eq!(lesser.eval(&bill()), Ok(3));
}

#[test]
fn in_a_filter_dot_zero_is_the_same_column() {
    let sql = filter!(<Bill, Euros> fee.0 > Euros and tip.0.0 > limit).sql(Dialect::Postgres, &Euros(2)).unwrap();
    assert_eq!(sql.text(), r#""fee" > $1 AND "tip" > "limit""#);
}
