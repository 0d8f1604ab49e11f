//! Enums with data, and enums with an order.

use chrono::{Month, Weekday};
use rule_runtime::{ErrorKind, Facts, rule};

use crate::support::{Unknown, assert_mentions, assert_omits};

#[derive(Facts)]
enum Method {
    Cash,
    Card {
        last4: String,
        #[rule(redact)]
        holder: &'static str,
    },
    #[rule(rename = "gift card")]
    Voucher(u32),
    Split(u32, Box<Method>),
    Crypto(#[rule(skip)] ()),
}

#[derive(Facts, Clone, Copy)]
#[rule(ordered, methods(hours: u8))]
enum Triage {
    Low,
    Medium,
    High,
}

impl Triage {
    fn hours(self) -> u8 {
        [72, 24, 1][self as usize]
    }
}

#[derive(Facts)]
struct Sale {
    method: Method,
    refund: Option<Method>,
    earlier: Vec<Method>,
    triage: Triage,
    alerts: Vec<Triage>,
}

fn card() -> Method {
    Method::Card { last4: "4242".into(), holder: "Ada" }
}

fn sale(method: Method) -> Sale {
    let earlier = vec![Method::Cash, Method::Voucher(5), card(), Method::Voucher(7), Method::Crypto(())];
    Sale { method, refund: None, earlier, triage: Triage::Medium, alerts: vec![Triage::Low, Triage::High] }
}

#[test]
fn the_variant_is_tested_whatever_it_holds() {
    answers! { [<Sale>] on (&sale(card())):
        (method is Method::Card and method is "card" and Method::Card == method) => true,
        (method in [Method::Cash, Method::Voucher, Method::Split]) => false,
        (method not in ["cash", "gift card"]) => true,
        (earlier contains Method::Crypto and earlier contains any of ["split", "cash"]) => true,
        (count(earlier where (it is "gift card")) == 2) => true,
        (refund is Method::Card) => Unknown,
        ((refund ?? Method::Cash) is "cash" and (refund ?? method).card exists) => true,
        (toString(method) == "Card" and toString(earlier[1]) == "gift card") => true,
        (method == "cash" or method == "split" or method == "crypto" or method == "gift card" or method == "CASH"
            or method == "card") => true,
    }
}

#[test]
fn a_path_reads_into_the_data_and_is_null_for_another_variant() {
    answers! { [<Sale>] on (&sale(card())):
        (method.card.last4 == "4242") => true,
        (the __last4__ of the __card__ of the __method__ of the **Sale** is "4242") => true,
        (["==", "$method.card.last4", "4242"]) => true,
        (method.gift_card > 1) => Unknown,
        (method.split.0 > 1) => Unknown,
        (method.card exists and method.split is null) => true,
        (sum(earlier.gift_card) == 12 and earlier.card.last4 contains "4242") => true,
    }
    answers! { [<Sale>] on (&sale(Method::Split(3, Box::new(Method::Voucher(4))))):
        (method.split.0 + method.split.1.gift_card == 7) => true,
    }
    assert_eq!(rule!(<Sale> method.gift_card > 1).explain(&sale(card())).missing(), ["Sale.method.gift_card"]);
}

#[test]
fn a_trace_shows_the_variant_and_keeps_its_secrets() {
    let trace = rule!(<Sale> method is "card" and method.card.holder == "Bob").explain(&sale(card()));
    assert_mentions(&trace, &["Card == Card", "[redacted]"]);
    assert_omits(&trace, &["Ada", "4242"]);
}

#[test]
fn an_enum_may_be_the_subject_and_may_borrow() {
    #[derive(Facts)]
    #[rule(ordered)]
    enum Caller<'a, T> {
        Guest,
        Named(&'a str),
        Keyed { key: T },
    }
    #[derive(Facts)]
    enum Only<'a> {
        Name(&'a str),
    }
    let name = String::from("ann");
    let known = rule!(<caller: Caller<u8>> caller > "guest" and (caller.named == "ann" or caller.keyed.key == 1));
    let answers = [Caller::Guest, Caller::Named(&name), Caller::Keyed { key: 1 }].map(|caller| known.eval(&caller));
    assert_eq!(answers, [Ok(false), Ok(true), Ok(true)]);
    assert_eq!(rule!(<only: Only> only is Only::Name and name == "ann").eval(&Only::Name(&name)), Ok(true));
}

#[test]
fn an_ordered_enum_goes_as_declared() {
    answers! { [<Sale>] on (&sale(Method::Cash)):
        (triage > Triage::Low and triage >= "medium" and triage < "high") => true,
        (triage between "low" and "medium" and triage not in Triage::Low..Triage::Medium) => true,
        (max(alerts) is "high" and min(alerts) is Triage::Low and max(triage, "low") is "medium") => true,
        (triage.hours == 24 and min(alerts.hours) == 1) => true,
    }
}

#[test]
fn weekdays_and_months_are_ordered_variants() {
    #[derive(Facts)]
    struct Shop {
        closed: std::collections::HashSet<Weekday>,
        market: Weekday,
        sale: Month,
    }
    let shop = Shop { closed: [Weekday::Sun].into(), market: Weekday::Wed, sale: Month::September };
    answers! { [<Shop>] on (&shop):
        (market is "wednesday" and market is Weekday::Wed and market between "monday" and "friday") => true,
        ("sunday" in closed and market not in closed and weekday(2027-01-03) in closed) => true,
        (sale is "september" and sale > Month::August and sale in ["january", "december"]) => false,
        (toString(market) + toString(sale) == "WednesdaySeptember") => true,
    }
    values! { [<Shop>] on (&shop):
        (Weekday, max(market, "friday")) => Weekday::Fri,
        (Month, sale) => Month::September,
        (Weekday, min(closed where (false))) => ErrorKind::Null,
    }
}

#[test]
fn a_digit_does_not_split_the_name_of_a_variant() {
    #[derive(Facts)]
    enum Level {
        Tier1,
        V2,
        #[rule(rename = "v 2")]
        Other,
    }
    let among =
        rule!(<l: Level> l == "tier 1" or l == "v 2" or l == "TIER_1" or l == "Tier 1" or l == "V 2" or l == "v_2");
    assert_eq!(
        [Level::Tier1, Level::V2, Level::Other].map(|level| among.eval(&level)),
        [Ok(true), Ok(false), Ok(true)]
    );
}
