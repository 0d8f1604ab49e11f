//! The order in which a hash map holds its entries never shows.

use std::collections::{HashMap, HashSet};

use rule_runtime::{ErrorKind::*, Facts, rule};

use crate::support::{assert_mentions, item_names};

#[derive(Facts)]
struct Depot {
    weights: HashMap<u8, f64>,
    stock: HashMap<&'static str, u8>,
    codes: HashSet<&'static str>,
    none: u8,
}

/// Equal depots. Each map has a seed of its own, and so an order of its own.
fn depots() -> impl Iterator<Item = Depot> {
    (0..50).map(|_| Depot {
        weights: [(1, 1e100), (2, 1.0), (3, -1e100), (4, 0.5)].into(),
        stock: [("nuts", 0), ("bolts", 4), ("axles", 2)].into(),
        codes: ["y", "7", "x", "z"].into(),
        none: 0,
    })
}

#[test]
fn a_sum_of_floats_is_rounded_only_once() {
    for depot in depots() {
        values! { [<Depot>] on (&depot):
            (f64, sum(weights)) => 1.5,
            (f64, avg(weights)) => 0.375,
            (f64, sum(weights where (it != 0.5))) => 1.0,
        }
    }
}

#[test]
fn an_item_that_decides_wins_over_one_that_fails() {
    for depot in depots() {
        answers! { [<Depot>] on (&depot):
            (any stock where (8 / it == 2)) => true,
            (all stock where (8 / it == 2)) => false,
            (none codes where (toInteger(it) == 7)) => false,
            (any stock where (8 / it == 3)) => DivisionByZero,
        }
    }
}

#[test]
fn of_several_failures_that_of_the_least_key_is_reported() {
    for depot in depots() {
        assert_mentions(rule!(<Depot> all codes where (toInteger(it) == 7)).eval(&depot).unwrap_err(), &[r#""x""#]);
        let counted = rule!(<Depot> count(codes where (toInteger(it) == 7)) > 0);
        assert_mentions(counted.eval(&depot).unwrap_err(), &[r#""x""#]);
    }
}

#[test]
fn a_definition_that_failed_for_one_item_fails_again_when_it_is_needed() {
    for depot in depots() {
        answers! { [<Depot>] on (&depot):
            (A **Depot** works if any stock where (it == 0 or @rate > 1). rate := 1 / Depot.none.) => true,
            (A **Depot** works if any stock where (it == 0 or @rate > 1) and @rate > 1. rate := 1 / Depot.none.)
                => DivisionByZero,
        }
    }
}

#[test]
fn a_trace_goes_by_key() {
    for depot in depots() {
        let trace = rule!(<Depot> all stock where (it < 9)).explain(&depot);
        assert_eq!(item_names(&trace), [r#"stock["axles"]"#, r#"stock["bolts"]"#, r#"stock["nuts"]"#]);
        assert_eq!(rule!(<Depot> "x" in codes).explain(&depot).root().values()[1], r#"["7", "x", "y", "z"]"#);
    }
}

#[test]
fn an_item_that_fails_is_not_passed_over_where_its_place_counts() {
    for depot in depots() {
        values! { [<Depot>] on (&depot):
            (u8, first([8 / (count - 2) for count in stock])) => DivisionByZero,
            (u8, [8 / (count - 2) for count in stock][0]) => DivisionByZero,
            (u8, sum(limit([8 / (count - 2) for count in stock], 1))) => DivisionByZero,
            (u8, first([8 / count for count in stock])) => 4,
        }
    }
}
