//! Quantifiers, filters, aggregates and paths through lists.

use chrono::NaiveDate;
use rule_runtime::{ErrorKind::*, Facts, rule};
use rust_decimal::Decimal;

use crate::support::{NONE, Unknown, date, decimal};

#[derive(Facts)]
struct Crate {
    label: &'static str,
    units: u8,
    value: Decimal,
    kilos: Option<f64>,
    packed: NaiveDate,
    seals: Vec<u8>,
}

#[derive(Facts)]
struct Truck {
    crates: Vec<Crate>,
    returns: Vec<Crate>,
    readings: Vec<Option<i8>>,
    grid: Vec<Vec<u8>>,
    units: u8,
}

fn truck() -> Truck {
    let packed = |label, units, value, kilos, day, seals: &[u8]| Crate {
        label,
        units,
        value: decimal(value),
        kilos,
        packed: date(day),
        seals: seals.into(),
    };
    Truck {
        crates: vec![
            packed("tea", 200, "1.50", Some(4.0), "2027-01-03", &[1, 2]),
            packed("rice", 100, "2.25", None, "2027-01-01", &[]),
            packed("salt", 0, "0.25", Some(1.0), "2027-01-02", &[3]),
        ],
        returns: vec![],
        readings: vec![Some(-4), None, Some(7)],
        grid: vec![vec![1, 2], vec![3]],
        units: 100,
    }
}

#[test]
fn quantifiers() {
    answers! { [<Truck>] on (&truck()):
        (any crates where (units == 0)) => true,
        (any crates where (units > 200)) => false,
        (all crates where (value > 0)) => true,
        (all crates where (units > 0)) => false,
        (none crates where (units > 200)) => true,
        (NONE crates WHERE (units == 0)) => false,
        (not all crates where (units > 0) and units == 100) => true,
        (any the __crates__ of the **Truck** where (label is "tea")) => true,
        (all [1, 2, units] where (it > 0)) => true,
        (all crates.value where (it < 3)) => true,
    }
}

#[test]
fn a_quantifier_is_unknown_only_if_no_item_decides_it() {
    answers! { [<Truck>] on (&truck()):
        (any crates where (kilos == 1)) => true,
        (any crates where (kilos > 9)) => Unknown,
        (all crates where (kilos > 2)) => false,
        (all crates where (kilos > 0)) => Unknown,
        (none crates where (kilos == 1)) => false,
        (none crates where (kilos > 9)) => Unknown,
        (any readings where (it is null)) => true,
    }
}

#[test]
fn a_quantifier_stops_at_the_item_that_decides_it() {
    answers! { [<Truck>] on (&truck()):
        (any crates where (100 / units == 1)) => true,
        (all crates where (100 / units < 1)) => false,
        (all crates where (100 / units > 0)) => DivisionByZero,
        (count(crates where (100 / units > 0)) > 0) => DivisionByZero,
    }
}

#[test]
fn inside_where_a_bare_name_is_the_items() {
    answers! { [<Truck>] on (&truck()):
        (count(crates where (units > Truck.units)) == 1) => true,
        (count(crates where (it.units >= $.Truck.units)) == 2) => true,
        (count(crates where (its __units__ is less than the __units__ of the **Truck**)) == 1) => true,
        (any crates where (any seals where (it == 3) and label == "salt")) => true,
        (all crates where (all seals where (it < Truck.units))) => true,
        (any crates where (sum(seals) == 3 and seals[0] == 1)) => true,
        (any crates where (value > avg(Truck.crates.value))) => true,
        (any grid where (it[0] == 3 and length(it) == 1)) => true,
    }
    answers! { [<truck: Truck>] on (&truck()):
        (count(crates where (units == truck.units)) == 1) => true,
    }
}

#[test]
fn aggregates() {
    values! { [<Truck>] on (&truck()):
        (u16, sum(crates.units)) => 300,
        (Decimal, sum(crates.value)) => decimal("4.00"),
        (Decimal, max(crates.value)) => decimal("2.25"),
        (u8, min(crates.units)) => 0,
        (u8, avg(crates.units)) => 100,
        (bool, avg(crates.value) * 3 == 4) => true,
        (NaiveDate, min(crates.packed)) => date("2027-01-01"),
        (NaiveDate, the maximum of crates.packed) => date("2027-01-03"),
        (u8, the number of crates where (units > 0)) => 2,
        (u8, length(crates where (units > 0))) => 2,
        (Decimal, sum((crates where (units > 0)).value)) => decimal("3.75"),
        (i8, sum(readings where (it < 0))) => -4,
        (u16, the sum of the __units__ of the __crates__ of the **Truck**) => 300,
    }
}

#[test]
fn aggregates_and_filters_skip_null() {
    values! { [<Truck>] on (&truck()):
        (i8, sum(readings)) => 3,
        (f64, avg(readings)) => 1.5,
        (f64, avg(crates.kilos)) => 2.5,
        (i8, min(readings)) => -4,
        (u8, count(readings)) => 2,
        (u8, length(readings)) => 3,
        (u8, count(crates.kilos)) => 2,
        (u8, count(crates where (kilos > 2))) => 1,
        (u8, count(crates where (not kilos > 2))) => 1,
    }
}

#[test]
fn over_an_empty_list() {
    values! { [<Truck>] on (&truck()):
        (bool, all returns where (units > 0) and none returns where (units > 0)) => true,
        (bool, any returns where (true)) => false,
        (u8, sum(returns.units) + sum(returns.value) + sum(returns.kilos) + count(returns)) => 0,
        (Option<u8>, min(returns.units)) => NONE,
        (Option<NaiveDate>, max(returns.packed)) => NONE,
        (Option<f64>, avg(returns.kilos)) => NONE,
        (Option<i8>, max(readings where (it > 99))) => NONE,
        (bool, returns.units overlaps []) => false,
        (bool, returns.units contains all of []) => true,
    }
}

#[test]
fn a_path_through_a_list_is_a_list() {
    answers! { [<Truck>] on (&truck()):
        ("rice" in crates.label and crates.label does not contain "ric") => true,
        (crates.label contains all of ["salt", "tea"]) => true,
        (crates.units overlaps [units, 1]) => true,
        (crates.kilos has null and not crates.units has null) => true,
        (returns.label is empty and crates where (units > 200) is empty) => true,
        (sum(crates.seals) == 6 and 3 in crates.seals) => true,
    }
}

#[test]
fn a_list_literal_holds_any_expressions_of_one_kind() {
    answers! { [<Truck>] on (&truck()):
        (200 in [units, units * 2, null]) => true,
        (units in [0.5, 100.0] and 2.5 in [1, 5 / 2, crates[0].kilos]) => true,
        ("TEA" in [upper(crates[0].label), crates[1].label, "x"]) => true,
        (2027-01-04 in [crates[0].packed + 1d, 2020-01-01]) => true,
        (true in [units < 0, units > 0]) => true,
        ([] is empty and length([1, null]) == 2 and [4, 5][1] == 5) => true,
    }
}

#[test]
fn a_long_list_of_fields_is_like_a_short_one() {
    #[derive(Facts)]
    struct Few {
        n: u8,
        half: Decimal,
        gap: Option<u8>,
    }
    macro_rules! with_lists {
        ($($list:tt)+) => {$(
            answers! { [<Few>] on (&Few { n: 3, half: decimal("0.5"), gap: None }):
                (0.5 in $list and 7 in $list and 4 not in $list and $list has null) => true,
                (max($list) == 7 and $list[0] == 0.5 and $list[99] is null and $list overlaps [9, 3]) => true,
                (all $list where (it > 0)) => Unknown,
            }
            let trace = rule!(<Few> gap + 1 in $list).explain(&Few { n: 3, half: decimal("0.5"), gap: None });
            assert_eq!(trace.missing(), ["Few.gap"]);
        )+};
    }
    with_lists!([half, n, gap, 7] [half, n, gap, 7, n, n, n, n, n, n, n, n, n, n, n, n, n, n]);
}

#[test]
fn fields_follow_the_path_into_the_items() {
    let rule = rule!(<Truck> any crates where (units > Truck.units) and sum(crates.value) > 1);
    let fields = rule.fields();
    assert!(fields.ends_with(&["Truck.crates.units", "Truck.units", "Truck.crates.value"]), "{fields:?}");
}
