//! Adobe's paths in braces, and its functions.

use std::collections::BTreeMap;

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, Utc};
use rule_runtime::{ErrorKind, Facts};

use crate::support::*;

#[derive(Facts)]
struct Bag {
    tag: &'static str,
    kilos: u8,
    pockets: Vec<u8>,
}

#[derive(Facts)]
struct Trip {
    bags: Vec<Bag>,
    allowed: Vec<Bag>,
    item: u8,
    fares: BTreeMap<&'static str, u32>,
    #[rule(rename = "24h")]
    all_day: bool,
    seat_class: &'static str,
    remark: Option<&'static str>,
    boarded: DateTime<Utc>,
    due: NaiveDate,
}

fn trip() -> Trip {
    let bag = |tag, kilos| Bag { tag, kilos, pockets: vec![1, kilos] };
    Trip {
        bags: vec![bag("A", 9), bag("B", 23), bag("C", 23)],
        allowed: vec![bag("hold", 23)],
        item: 9,
        fares: [("child", 40), ("adult", 90)].into(),
        all_day: true,
        seat_class: "first",
        remark: None,
        boarded: instant("2027-03-10T12:00:00Z"),
        due: date("2027-03-15"),
    }
}

#[test]
fn braces_take_methods_and_odd_names() {
    answers! { [<Trip>] on (&trip()):
        (@event{Trip.seat-class} == "first" and @{Trip."24h"}) => true,
        ("@event{Trip\n.'seat-class', defaultValue: ''} == 'first'") => true,
        (@event{Trip.bags.all(currentEventField.kilos > 10).tag} == ["B", "C"]) => true,
        (@event{Trip.bags.all().last(currentEventField.kilos == @event{Trip.item}).tag} == "A") => true,
        (@event{Trip.bags.first(currentEventField.kilos == item).pockets.at(1)} == 9) => true,
        (@event{Trip.bags.first(currentEventField.pockets.last(currentEventField > 9) > 0).tag} == "B") => true,
        (@event{Trip.bags.first(currentEventField.kilos > 99).tag} == "A") => Unknown,
        (#{Trip.fares.entry("child")} == 40 and #{Trip.fares.firstEntryKey()} == "adult") => true,
        (count(#{Trip.fares.keys().all(currentDataPackField != "child")}) == 1) => true,
        (count(@event{Trip.bags.all(
            count(#{Trip.allowed.all(currentDataPackField.kilos == currentEventField.kilos)}) > 0
        )}) == 2) => true,
    }
}

#[test]
fn a_respelling_prints_as_what_it_stands_for() {
    displays! { [<Trip>]:
        (startWithIgnoreCase(@event{Trip.seatClass}, "F")) => r#"seat_class starts with "F" ignoring case"#,
        (not in(item + 1, bags.kilos)) => "not item + 1 in bags.kilos",
        (getListItem(bags, listSize(bags) - 1).kilos > avg(item, 3)) => "bags[length(bags) - 1].kilos > avg([item, 3])",
        (isEmpty(remark)) => "(length(remark) == 0) ?? false",
        (boarded > nowWithDelta(-item, "hours")) => "boarded > now() + (-item) hours",
        (inLastDays(boarded, 7)) => "inLast(boarded, 7 days)",
        (count(filter(bags, "kilos", [item])) > 0) => "count(item2 for item2 in bags where (item2.kilos in [item])) > 0",
        (@{Trip.bags.last(currentEventField.kilos > 9).tag} is empty)
            => "last(item for item in bags where (item.kilos > 9)).tag is empty",
    }
}

#[test]
fn functions_have_adobes_meaning_of_null() {
    answers! { [<Trip>] on (&trip()):
        (isEmpty(remark) or isNotEmpty(remark)) => false,
        (sum(item, length(remark)) == 9 and avg(item, length(remark)) == 9) => true,
        (countOnlyNull([remark, "a"]) == 1 and distinctCountWithNull([remark, remark, "a"]) == 2) => true,
        (concat([remark, "a", "b"]) == "ab" and concat(1, 2) == "12") => true,
        (concat(remark, "a") == "a") => Unknown,
        (toBool(remark)) => Unknown,
        (toBool(0.5) and not toBool(0) and not toBool("yes") and toInteger(true) == 1) => true,
    }
}

#[test]
fn the_last_and_the_next_days_look_one_way_and_take_in_both_ends() {
    answers! { [<Trip>] at (instant("2027-03-15T12:00:00Z")) on (&trip()):
        (inLastDays(boarded, 5) and not inLastHours(boarded, 119)) => true,
        (inNextDays(boarded, 5) or inLastYears(boarded + 6 days, 1)) => false,
        (inNextMonths(boarded + 36 days, 1) and not inNextMonths(boarded + 37 days, 1)) => true,
        (inLastDays(due, 0) and inNextDays(due, 0) and inNext(due + 2 days, 48 hours)) => true,
    }
}

#[test]
fn dates_are_made_moved_and_subtracted() {
    values! { [<Trip>] on (&trip()):
        (i64, dateDiff(toDateOnly(boarded), due)) => -5,
        (i64, dateDiff(boarded, boarded - 90 seconds)) => 90_000,
        (NaiveDate, toDateOnly(2028, 2, 29)) => date("2028-02-29"),
        (NaiveDate, toDateOnly(2027, 2, 29)) => ErrorKind::Conversion,
        (NaiveDate, toDateOnly("2027-03-15T23:30:00" + "-05:00")) => date("2027-03-15"),
        (NaiveDate, toDateOnly(-1)) => date("1969-12-31"),
        (NaiveDateTime, toDateTimeOnly(toString(due))) => parsed::<NaiveDateTime>("2027-03-15T00:00:00"),
        (NaiveDateTime, date("2027-03-15T08:00:00")) => parsed::<NaiveDateTime>("2027-03-15T08:00:00"),
        (DateTime<Utc>, setHours(inZone(boarded, "Asia/Tokyo"), 1)) => instant("2027-03-09T16:00:00Z"),
        (DateTime<Utc>, setDays(inZone(boarded, "Europe/Paris"), 31)) => instant("2027-03-31T11:00:00Z"),
        (DateTime<Utc>, setHours(boarded, 24)) => ErrorKind::Conversion,
        (NaiveDate, setDays(due + 1 month, 31)) => ErrorKind::Conversion,
        (DateTime<FixedOffset>, toDateTime("Europe/Paris", date("2027-03-28T02:30:00")))
            => parsed::<DateTime<FixedOffset>>("2027-03-28T03:30:00+02:00"),
        (DateTime<Utc>, toDateTime("Asia/Tokyo", boarded)) => instant("2027-03-10T12:00:00Z"),
        (String, toString(toDuration("p1dt2h"))) => "PT26H",
    }
}
