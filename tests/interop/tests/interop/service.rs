//! The model of a car-sharing service, written as it would be without rules, and twenty rules over it.

use std::collections::{BTreeSet, HashMap};
use std::marker::PhantomData;
use std::net::IpAddr;
use std::sync::Arc;
use std::time::Duration;

use jiff_1::civil::{Date, Time};
use jiff_1::{Timestamp, ZonedDateTime};
use rule_runtime::{Facts, Rule, rule};
use rust_decimal::Decimal;
use semver::Version;
use url::Url;
use uuid::Uuid;

use crate::support::{instant, parsed};

#[derive(Facts)]
struct Id<T>(Uuid, PhantomData<fn() -> T>);

#[derive(Facts)]
#[rule(ordered)]
enum Class {
    City,
    Estate,
    Van,
}

#[derive(Facts)]
enum Drive {
    Electric { charge_percent: u8, range_km: u16 },
    Petrol(f32),
}

#[derive(Facts)]
enum Payer {
    Card { expires: Date, country: String },
    Company(Arc<Company>),
    Credit,
}

#[derive(Facts)]
struct Company {
    monthly_limit: Decimal,
    spent: Decimal,
    drivers: BTreeSet<Uuid>,
}

#[derive(Facts)]
struct Licence {
    #[rule(redact)]
    number: String,
    issued: Date,
    scan: Option<Url>,
}

#[derive(Facts)]
struct Claim {
    on: Date,
    at_fault: bool,
}

#[derive(Facts)]
#[rule(methods(rating: Option<f64>))]
struct Member {
    id: Id<Member>,
    born: Date,
    licence: Licence,
    highest_class: Class,
    claims: Vec<Claim>,
    stars: Vec<u8>,
    blocked_at: Option<Timestamp>,
}

impl Member {
    fn rating(&self) -> Option<f64> {
        let total: f64 = self.stars.iter().copied().map(f64::from).sum();
        (!self.stars.is_empty()).then(|| total / self.stars.len() as f64)
    }
}

#[derive(Facts)]
struct Car {
    class: Class,
    drive: Drive,
    parked_at: (f64, f64),
    last_serviced: Date,
    modem: Option<Box<dyn Fn() -> bool + Send + Sync>>,
}

#[derive(Facts)]
struct Extra {
    code: String,
    quantity: u32,
    per_day: Decimal,
}

#[derive(Facts)]
struct Booking {
    member: Member,
    car: Car,
    payer: Payer,
    starts: ZonedDateTime,
    ends: ZonedDateTime,
    planned_km: u32,
    pickup_at: (f64, f64),
    extras: Vec<Extra>,
    stock: HashMap<String, u32>,
    rent: Decimal,
    deposit: Decimal,
    grace: Duration,
    desk_hours: (Time, Time),
    app: Version,
    client_ip: IpAddr,
}

fn km_between(north: f64, east: f64, other_north: f64, other_east: f64) -> f64 {
    111.2 * (north - other_north).hypot((east - other_east) * north.to_radians().cos())
}

fn has_check_digit(number: &str) -> bool {
    number.bytes().filter(u8::is_ascii_digit).map(|digit| u32::from(digit - b'0')).sum::<u32>().is_multiple_of(10)
}

/// Each with its answer for [`booking`].
const RULES: [(Rule<Booking>, bool); 20] = [
    (rule!(<Booking> age(member.born) >= 21 or car.class is Class::City), true),
    (rule!(<Booking> yearsBetween(member.licence.issued, toDateOnly(starts)) >= 2), false),
    (rule!(<Booking> car.class <= member.highest_class), true),
    (rule!(<Booking> member.blocked_at is null and member.licence.scan starts with "https://"), true),
    (rule!(#[functions(has_check_digit)] <Booking> has_check_digit(member.licence.number)), true),
    (rule!(<Booking> count(member.claims where (at_fault and on is within 3 years)) < 2), true),
    (rule!(<Booking> (member.rating ?? 5) >= 4.5), false),
    (
        rule!(<Booking> car.drive is not Drive::Electric or car.drive.electric.range_km >= 120 percent of planned_km),
        false,
    ),
    (rule!(<Booking> car.drive.electric.charge_percent >= 30 or car.drive.petrol >= 10), true),
    (rule!(<Booking> car.modem exists and monthsBetween(car.last_serviced, today()) < 12), true),
    (
        rule!(#[functions(km_between)] <Booking> km_between(pickup_at.0, pickup_at.1, car.parked_at.0, car.parked_at.1) < 2),
        true,
    ),
    (
        rule!(<Booking> payer is not "card" or payer.card.expires >= endOfMonth(ends) and payer.card.country != "XX"),
        true,
    ),
    (rule!(<Booking> payer is Payer::Company and member.id in payer.company.drivers), true),
    (rule!(<Booking> payer.company.spent + rent <= payer.company.monthly_limit), false),
    (rule!(<Booking> all extra in extras where (extra.quantity <= (stock[extra.code] ?? 0))), true),
    (
        rule!(<Booking> sum(extra.quantity * extra.per_day for extra in extras) * daysBetween(starts, ends) <= deposit),
        true,
    ),
    (
        rule!(<Booking> weekday(starts) not in ["saturday", "sunday"] and toTimeOnly(starts) between desk_hours.0 and desk_hours.1),
        true,
    ),
    (rule!(<Booking> (ends + grace - starts) / 1h <= 72), true),
    (rule!(<Booking> app >= "4.12.0" and client_ip not in ["203.0.113.0/24", "2001:db8::/32"]), false),
    (rule!(<Booking> left(first(extras).code, 5) == "SEAT-" and hour(inZone(starts, "America/New_York")) < 6), true),
];

fn booking() -> Booking {
    let id = Uuid::from_u128(7);
    let company = Company { monthly_limit: parsed("1000"), spent: parsed("900.50"), drivers: [id].into() };
    let extra = |code: &str, quantity, per_day| Extra { code: code.into(), quantity, per_day: parsed(per_day) };
    Booking {
        member: Member {
            id: Id(id, PhantomData),
            born: parsed("2006-03-20"),
            licence: Licence {
                number: "B-1234".into(),
                issued: parsed("2025-03-27"),
                scan: Some(parsed("https://example.org/7")),
            },
            highest_class: Class::Van,
            claims: vec![
                Claim { on: parsed("2026-01-05"), at_fault: true },
                Claim { on: parsed("2023-01-05"), at_fault: true },
            ],
            stars: vec![5, 4, 4],
            blocked_at: None,
        },
        car: Car {
            class: Class::Estate,
            drive: Drive::Electric { charge_percent: 80, range_km: 350 },
            parked_at: (52.52, 13.40),
            last_serviced: parsed("2026-03-21"),
            modem: Some(Box::new(|| true)),
        },
        payer: Payer::Company(Arc::new(company)),
        starts: parsed("2027-03-26T09:00:00+01:00[Europe/Berlin]"),
        ends: parsed("2027-03-29T09:00:00+02:00[Europe/Berlin]"),
        planned_km: 300,
        pickup_at: (52.53, 13.41),
        extras: vec![extra("SEAT-CHILD", 2, "7.50"), extra("CHAINS", 1, "5")],
        stock: [("SEAT-CHILD".into(), 2), ("CHAINS".into(), 4)].into(),
        rent: parsed("180"),
        deposit: parsed("60"),
        grace: Duration::from_secs(3600),
        desk_hours: (parsed("08:00"), parsed("18:00")),
        app: parsed("4.9.3"),
        client_ip: parsed("198.51.100.7"),
    }
}

#[test]
fn every_rule_gives_its_answer() {
    let (booking, now) = (booking(), instant("2027-03-20T12:00:00Z"));
    for (rule, expected) in RULES {
        assert_eq!(rule.at(now).verdict(&booking), Ok(Some(expected)), "\n{}", rule.at(now).explain(&booking));
    }
}

#[test]
fn other_variants_take_the_other_branches() {
    let mut booking = booking();
    booking.car.drive = Drive::Petrol(4.0);
    for (payer, is_accepted) in
        [(Payer::Credit, true), (Payer::Card { expires: parsed("2027-03-30"), country: "DE".into() }, false)]
    {
        booking.payer = payer;
        let answers = [7, 8, 11, 12].map(|place| RULES[place].0.eval(&booking));
        assert_eq!(answers, [Ok(true), Ok(false), Ok(is_accepted), Ok(false)]);
    }
}
