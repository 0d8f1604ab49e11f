//! Evaluation allocates nothing unless the rule builds text or fails.
//!
//! This is a binary of its own because it replaces the global allocator.

use std::collections::{BTreeSet, HashMap};

use chrono::{DateTime, NaiveDate, Utc};
use chrono_tz::Tz;
use rule_runtime::{Checks, Decision, Facts, Period, Rule, checks, decision, formula, rule};
use rust_decimal::Decimal;
use serde_json::{Value, json};

#[derive(Facts)]
enum Channel {
    Web,
}

#[derive(Facts)]
struct Line {
    sku: String,
    qty: u32,
    price: Decimal,
    weight: Option<f64>,
    bins: Vec<u8>,
}

#[derive(Facts)]
struct Basket {
    visits: u32,
    points: Option<i64>,
    credit: Decimal,
    score: f64,
    city: String,
    coupon: Option<String>,
    day_text: String,
    channel: Channel,
    opened: NaiveDate,
    seen: DateTime<Tz>,
    hold: Period,
    lines: Vec<Line>,
    tags: BTreeSet<String>,
    limits: HashMap<String, u8>,
    extra: Value,
}

fn basket() -> Basket {
    let line = |sku: &str, qty, cents, weight| Line {
        sku: sku.into(),
        qty,
        price: Decimal::new(cents, 2),
        weight,
        bins: vec![1, 2],
    };
    Basket {
        visits: 7,
        points: None,
        credit: Decimal::new(1250, 2),
        score: 0.75,
        city: "Málaga".into(),
        coupon: None,
        day_text: "2020-01-31".into(),
        channel: Channel::Web,
        opened: NaiveDate::from_ymd_opt(2020, 1, 31).unwrap(),
        seen: DateTime::<Utc>::UNIX_EPOCH.with_timezone(&Tz::Europe__Madrid),
        hold: "1m".parse().unwrap(),
        lines: vec![line("A1", 2, 110, Some(0.5)), line("B2", 0, 220, None)],
        tags: ["new".into()].into(),
        limits: [("daily".into(), 5)].into(),
        extra: json!({"kind": "gift", "sizes": [1, 2.5]}),
    }
}

fn allocations(action: impl FnOnce()) -> u64 {
    allocation_counter::measure(action).count_total
}

/// Each rule must hold, which shows that no clause of its `and` was skipped.
macro_rules! hold_without_allocating {
    ($(($($rule:tt)+))+) => {$(
        let (rule, facts) = (rule!(<Basket> $($rule)+), basket());
        assert_eq!(allocations(|| assert_eq!(rule.eval(&facts), Ok(true), "{rule}")), 0, "{rule}");
    )+};
}

#[test]
fn the_counter_sees_a_rule_that_builds_text() {
    let (label, basket) = (formula!(<Basket> -> String, city + visits), basket());
    assert!(allocations(|| assert!(label.eval(&basket).is_ok())) > 0);
}

#[test]
fn numbers() {
    hold_without_allocating! {
        (visits * 3 - 1 == 20 and visits % 4 == 3 and visits ^ 2 between 40 and 50)
        (visits / 2 > 1.5 and 1 / visits + 1 / 3 < 1 and (1 / visits) ^ 60 < 1)
        (credit * 1.21 - 0.125 == 15 and round(credit / 3, 2) == 4.17)
        (sqrt(score) > score and clamp(visits, 1, 5) in 1..=5 and min(credit, score) < 1)
        (points + 1 > 0 or points ?? 0 == 0)
    }
}

#[test]
fn text_and_enums() {
    hold_without_allocating! {
        (city == "Málaga" and city starts with "Má" and city ends with "ga" and city contains "lag")
        (city == "MÁLAGA" ignoring case and city contains "ÁLA" ignoring case)
        (city starts with "MÁ" ignoring case and city ends with "GA" ignoring case)
        (city in ["Bilbao", "Málaga"] and city in ["BILBAO", "MÁLAGA"] ignoring case)
        (length(city) == 6 and trim(city) == city and substr(city, 0, 2) == "Má")
        (coupon is empty and coupon ?? city == city and (if visits > 1 then city else "") != "")
        (channel == "web" and channel in [Channel::Web])
    }
}

#[test]
fn a_pattern_is_built_once() {
    let (rule, basket) = (rule!(<Basket> city matches r"^M\w+a$"), basket());
    assert_eq!(rule.eval(&basket), Ok(true));
    assert_eq!(allocations(|| assert_eq!(rule.eval(&basket), Ok(true))), 0);
}

#[test]
fn dates() {
    hold_without_allocating! {
        (opened + hold == 2020-02-29 and opened - 2020-01-01 > visits days)
        (opened is older than 1 year and seen + 1d is in the past and seen < now("Asia/Tokyo"))
        (toDateOnly(day_text) == opened and toInteger(substr(day_text, 0, 4)) == 2020)
    }
}

#[test]
fn lists_and_maps() {
    hold_without_allocating! {
        (any lines where (qty > 1) and all lines where (price > 1) and none lines where (sku == ""))
        (count(lines where (qty < Basket.visits)) == 2 and sum((lines where (qty > 0)).price) == 1.1)
        (sum(lines.price) == 3.3 and avg(lines.qty) == 1 and max(lines.weight) == 0.5)
        ("B2" in lines.sku and lines.sku contains all of ["A1", "B2"] and lines.weight has null)
        (sum(lines.bins) == 6 and all lines where (any bins where (it == 2)))
        (visits in [1, points, visits] and lines[1].sku == "B2" and tags overlaps ["new", city])
        ("new" in tags and limits["daily"] == 5 and limits[city] is null)
        (extra["kind"] == "gift" and sum(extra["sizes"]) == 3.5)
    }
}

#[test]
fn policies_inner_rules_and_arrays() {
    const STOCKED: Rule<Line> = rule!(<Line> qty > 0);
    hold_without_allocating! {
        (A **Basket** ships if $paid and @total < 9 and lines[0] satisfies {STOCKED}.
         paid. A **Basket** is paid if credit > @total.
         total := sum(lines.price).)
        (["AND", ["!=", "$points", 1], ["IN", "$city", ["Málaga"]], [">", ["/", "$visits", 2], 3]])
    }
}

#[test]
fn sets_of_newtypes_and_dates() {
    #[derive(Facts, PartialEq, Eq, PartialOrd, Ord)]
    struct Id(u64);
    #[derive(Facts, PartialEq, Eq, PartialOrd, Ord)]
    struct Code(String);
    #[derive(Facts)]
    struct Sets {
        ids: BTreeSet<Id>,
        codes: BTreeSet<Code>,
        days: BTreeSet<NaiveDate>,
    }
    let sets = Sets {
        ids: (0..99).map(Id).collect(),
        codes: (0..99).map(|n| Code(n.to_string())).collect(),
        days: basket().opened.iter_days().take(99).collect(),
    };
    let rule = rule!(<Sets> 7 in ids and "7" in codes and 2020-02-29 in days);
    // The first look-up of a `String` newtype on a thread makes the buffer that later ones use.
    assert_eq!(rule.eval(&sets), Ok(true));
    assert_eq!(allocations(|| assert_eq!(rule.eval(&sets), Ok(true))), 0);
}

#[test]
fn named_items_and_parts_of_dates() {
    hold_without_allocating! {
        (sum(line.qty * line.price for line in lines where (line.qty > 0)) == 2.2)
        (any line in lines where (any bin in line.bins where (bin == line.qty)) and last(lines).qty == 0)
        ([line.qty + 1 for line in lines] == [3, 1] and left(city, 2) == "Má" and 8 percent of credit == 1)
        (weekday(opened) is "friday" and age(opened) > 1 and hour(inZone(seen, "Asia/Tokyo")) == 9)
        ((endOfMonth(opened + 1d) - opened) / 1d == 29 and monthsBetween(opened, 2020-02-29) == 1)
    }
}

#[test]
fn enums_with_data_methods_functions_and_addresses() {
    #[derive(Facts)]
    enum Method {
        Card { last4: String },
    }
    #[derive(Facts)]
    #[rule(methods(port: u16))]
    struct Payment {
        method: Method,
        #[rule(with = std::net::SocketAddr::ip)]
        peer: std::net::SocketAddr,
    }
    impl Payment {
        fn port(&self) -> u16 {
            self.peer.port()
        }
    }
    fn tail(text: &str, from: usize) -> Result<&str, &'static str> {
        text.get(from..).ok_or("too short")
    }
    let payment = Payment { method: Method::Card { last4: "4242".into() }, peer: "10.1.2.3:443".parse().unwrap() };
    let rule = rule! { #[functions(tail)] <Payment>
        method is Method::Card and tail(method.card.last4, 2) == "42" and port == 443 and peer in ["::1", "10.0.0.0/8"]
    };
    assert_eq!(allocations(|| assert_eq!(rule.eval(&payment), Ok(true))), 0);
}

#[test]
fn explaining_more_items_takes_no_more_memory() {
    let rule = rule! { <Basket>
        heavy. A **Basket** is heavy if any lines where (weight > 9).
        A **Basket** ships if all lines where ($heavy or weight < 1) and count(lines where ($heavy)) == 0.
    };
    let [few, many] = [100, 10_000].map(|count| {
        let basket = Basket { lines: (0..count).flat_map(|_| basket().lines.pop()).collect(), ..basket() };
        allocation_counter::measure(|| assert_eq!(rule.explain(&basket).missing(), ["Basket.lines.weight"])).bytes_max
    });
    assert!(many < 2 * few, "{few} bytes, then {many}");
}

#[test]
fn checks_that_pass() {
    const LINE: Checks<Line> = checks!(<Line> require price > 1 otherwise "{sku} costs {price}";);
    let checks = checks! { <Basket>
        units := sum(lines.qty).
        require @units > 1 otherwise "{upper(city)} needs {2 - @units} more";
        when points exists require points > 0;
        for line in lines require line satisfies {LINE};
        for line in lines for bin in line.bins require bin > 0;
        for limit in limits require limit == 5;
    };
    let basket = basket();
    assert_eq!(allocations(|| assert!(checks.check(&basket).passed() && checks.validate(&basket).is_ok())), 0);
}

#[test]
fn tables_small_and_large() {
    #[derive(Facts)]
    struct Parcel {
        stage: &'static str,
        grams: u32,
        parts: u32,
        ratio: f32,
        word: &'static str,
    }
    struct Rate {
        cents: u32,
        stage: &'static str,
        note: Option<&'static str>,
    }
    let small =
        decision!(<Parcel> -> &'static str, | stage | grams * 2 | -> | | draft | > 9 | heavy | | - | - | light |);
    let large =
        decision!(#[ignore_case] #[empty = any] <Parcel> -> Rate, include "tests/integration/rules/tables/large.csv");
    let parcel = Parcel { stage: "draft", grams: 125, parts: 1, ratio: 1.0, word: "Any" };
    let found = |rate: Rate| (rate.cents, rate.stage, rate.note);
    let evaluate = || (small.eval(&parcel), large.eval(&parcel).map(found));
    assert_eq!(allocations(|| assert_eq!(evaluate(), (Ok("heavy"), Ok((12, "in review", Some("n12")))))), 0);
}

#[test]
fn rules_applied_to_items_and_sums_of_collected_rows() {
    #[derive(Facts)]
    struct Rate {
        cents: u32,
        plan: &'static str,
    }
    const RATE: Decision<Rate, Line> = decision! { <Line> -> Rate,
        | qty  | -> cents | -> plan |
        | < 99 | 10       | bulk    |
        | -    | 0        | one     |
    };
    const POINTS: Decision<Vec<i32>, Line> = decision! { #[collect] <Line> -> Vec<i32>,
        when qty < 99 then 4;
        when qty < 999 then -1;
    };
    const PRICED: Checks<Line> = checks! { <Line>
        require {RATE}.cents > 0 then warn {RATE}.plan == "bulk" with plan = {RATE}.plan;
    };
    let basket = basket();
    let count = basket.lines.len() as i64;
    let evaluate = || {
        assert_eq!(formula!(<Basket> -> i64, sum({RATE}(line).cents for line in lines)).eval(&basket), Ok(10 * count));
        assert_eq!(rule!(<Basket> all line in lines where ({RATE}(line).plan == "bulk")).eval(&basket), Ok(true));
        assert_eq!(formula!(<Line> -> i64, sum({POINTS})).eval(&basket.lines[0]), Ok(3));
        assert_eq!(formula!(<Basket> -> i64, sum(sum({POINTS}(line)) for line in lines)).eval(&basket), Ok(3 * count));
        assert!(checks!(<Basket> for (n, line) in lines when n < 9 require {PRICED}(line);).check(&basket).passed());
    };
    assert_eq!(allocations(evaluate), 0);
}
