//! The time crate's types.

use rule_runtime::{ErrorKind, Facts};
use time::macros::{date, datetime, time, utc_datetime};
use time::{Date, Duration, Month, OffsetDateTime, PrimitiveDateTime, Time, UtcDateTime, Weekday};

#[derive(Facts)]
struct Bill {
    paid: OffsetDateTime,
    seen: UtcDateTime,
    local: PrimitiveDateTime,
    due: Date,
    cutoff: Time,
    grace: Duration,
    endless: Duration,
    month: Month,
}

const BILL: Bill = Bill {
    paid: datetime!(2027-01-01 00:30 +02:00),
    seen: utc_datetime!(2026-12-31 22:30),
    local: datetime!(2027-01-01 09:00),
    due: date!(2027 - 01 - 31),
    cutoff: time!(17:00),
    grace: Duration::milliseconds(-1500),
    endless: Duration::MAX,
    month: Month::December,
};

#[test]
fn they_mix_with_chronos() {
    answers! { [<Bill>] on (&BILL):
        (paid == seen and paid == "2026-12-31T22:30:00Z" and year(paid) == 2027 and year(seen) == 2026) => true,
        (due == 2027-01-31 and toDateOnly(local) < due and cutoff > "16:59" and grace == -(1500ms)) => true,
        (month is "december" and month > Month::June) => true,
        (endless > 1h) => ErrorKind::Overflow,
    }
}

#[test]
fn a_formula_gives_them_if_they_fit() {
    values! { [<Bill>] on (&BILL):
        (Date, due + 1 month) => date!(2027 - 02 - 28),
        (OffsetDateTime, paid + 1d) => datetime!(2027-01-02 00:30 +02:00),
        (UtcDateTime, paid) => BILL.seen,
        (PrimitiveDateTime, local - 1h) => datetime!(2027-01-01 08:00),
        (Time, cutoff + 30min) => time!(17:30),
        (Duration, grace * 3) => Duration::milliseconds(-4500),
        (Weekday, weekday(due)) => Weekday::Sunday,
        (Month, month) => Month::December,
        (Date, due + 9000 years) => ErrorKind::Conversion,
        (OffsetDateTime, paid - 20000 years) => ErrorKind::Conversion,
        (Duration, 1m) => ErrorKind::Conversion,
    }
}
