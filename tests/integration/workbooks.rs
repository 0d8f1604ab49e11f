//! Tables in workbooks, and the headings, bounds, grids and cells that people write in any table.

use chrono::{NaiveDate, NaiveDateTime};
use rule_runtime::{Decision, Facts, decision};
use rust_decimal::Decimal;

#[derive(Facts, Debug, PartialEq)]
enum Region {
    North,
    South,
}

#[derive(Facts)]
struct Kilograms(u32);

#[derive(Facts)]
struct Load {
    region: Region,
    kg: Kilograms,
    chilled: bool,
    cover: &'static str,
    age: u8,
    class: u8,
    value: Decimal,
    day: NaiveDate,
    extra: serde_json::Value,
}

fn load() -> Load {
    Load {
        region: Region::North,
        kg: Kilograms(999),
        chilled: true,
        cover: "Basic",
        age: 25,
        class: 11,
        value: Decimal::new(99_999, 0),
        day: NaiveDate::from_ymd_opt(2027, 1, 31).unwrap(),
        extra: "Yes".into(),
    }
}

macro_rules! road {
    ($path:literal) => {
        decision! { #[unique] <Load> -> f64,
            include $path sheet "Freight" after "Road" before "Sea" with {
                "Region": region, "From": kg >=, "To": kg <=, "Chilled": chilled, "Rate": ->, "Comment": #,
            }
        }
    };
}

const ROAD: [Decision<f64, Load>; 4] = [
    road!("tests/integration/rules/workbooks/openpyxl.xlsx"),
    road!("tests/integration/rules/workbooks/libreoffice.xlsx"),
    road!("tests/integration/rules/workbooks/libreoffice.xls"),
    road!("tests/integration/rules/workbooks/sheetjs.xlsb"),
];

const FACTOR: Decision<Option<Decimal>, Load> = decision! { <Load> -> Option<Decimal>,
    include "tests/integration/rules/workbooks/libreoffice.xlsx" sheet "Factors" with {
        "Cover": cover, "Age / class": age by class,
    }
};

#[test]
fn every_format_gives_the_same_rates_and_names_their_cells() {
    for road in ROAD {
        let loads = [
            Load { chilled: false, ..load() },
            load(),
            Load { kg: Kilograms(1000), ..load() },
            Load { region: Region::South, ..load() },
        ];
        assert_eq!(loads.each_ref().map(|load| road.eval(load).unwrap()), [40.0, 55.5, 90.0, 120.0]);
        let cells = loads.each_ref().map(|load| road.fired(load).unwrap()[0]);
        assert_eq!(cells, ["Freight!F7", "Freight!F8", "Freight!F9", "Freight!F11"]);
        assert!(road.explain(&load()).to_string().contains("✓ Freight!F8"));
    }
}

#[test]
fn a_grid_gives_the_cell_where_its_tests_meet() {
    let factor = |cover, age, class| FACTOR.eval(&Load { cover, age, class, ..load() }).unwrap().map(|f| f.to_string());
    assert_eq!(factor("Basic", 24, 10).as_deref(), Some("1.8"));
    assert_eq!(factor("Basic", 25, 11).as_deref(), Some("1.255"));
    assert_eq!(factor("Full", 0, 20).as_deref(), Some("2.50"));
    assert_eq!([factor("Basic", 24, 21), factor("Basic", 30, 0)], [None, None]);
    assert_eq!(FACTOR.fired(&load()), Ok(vec!["Factors!E5"]));
}

#[test]
fn a_grid_prints_as_one_and_numbers_its_columns() {
    let grid = decision! { <Load> -> u8,
        | # name | kg <= by chilled | Yes | No |
        | light  | 500              | 1   | 2  |
        | heavy  | -                | 3   | 4  |
    };
    assert_eq!(
        grid.to_string(),
        "| # name | kg <= by chilled | Yes | No |\n| light | 500 | 1 | 2 |\n| heavy | - | 3 | 4 |"
    );
    assert_eq!(grid.fired(&Load { kg: Kilograms(500), chilled: false, ..load() }), Ok(vec!["light, column 2"]));
    let unnamed = decision!(<Load> -> u8, | age by class | 0-10 | 11+ | | under 25 | 1 | 2 | | 25+ | 3 | 4 |);
    assert_eq!((unnamed.eval(&load()), unnamed.fired(&load())), (Ok(4), Ok(vec!["row 2, column 2"])));
    assert!(unnamed.explain(&load()).to_string().contains("✓ class is 11+"));
}

#[test]
fn a_bound_is_a_value_or_a_formula_and_an_empty_one_is_none() {
    let table = decision! { #[empty = above] <Load> -> u8, "
        | day >      | day <               | -> |
        | 2027/01/31 | 1 Mar 2027          | 1  |
        |            | 2027-01-31 00:00:00 | 2  |
        | (day - 1d) |                     | 3  |
        |            |                     | 4  |"
    };
    let on = |day: &str| table.eval(&Load { day: day.parse().unwrap(), ..load() }).unwrap();
    assert_eq!(["2027-02-01", "2027-01-30", "2027-01-31", "2027-03-01"].map(on), [1, 2, 3, 3]);
}

#[test]
fn a_currency_sign_is_passed_over_and_a_percent_sign_covers_both_ends() {
    let amounts = decision! { <Load> -> Decimal, "
        | value             | ->         |
        | under $75,000     | €1,250.50  |
        | $75,000 - 99,999  | -€3        |
        | > $99,999         | 4 €        |"
    };
    let at = |value: &str| amounts.eval(&Load { value: value.parse().unwrap(), ..load() }).unwrap().to_string();
    assert_eq!(["74999.99", "75000", "99999", "99999.01"].map(at), ["1250.50", "-3", "-3", "4"]);
    let shares = decision!(<Load> -> Option<u8>, "| value | -> |\n| 75.01 - 80% | 1 |\n| >80-85% | 2 |");
    let at = |value: &str| shares.eval(&Load { value: value.parse().unwrap(), ..load() }).unwrap();
    assert_eq!(["0.75", "0.7501", "0.8", "0.85", "80"].map(at), [None, Some(1), Some(1), Some(2), None]);
}

#[test]
fn a_result_takes_the_reading_that_its_type_has() {
    #[derive(Debug, PartialEq)]
    struct Terms {
        cents: Option<u32>,
        region: Option<Region>,
        note: Option<&'static str>,
        insured: bool,
        answer: &'static str,
        from: NaiveDate,
        at: NaiveDateTime,
    }
    let table = decision! { <Load> -> Terms, "
        | chilled | -> cents | -> region | -> note | -> insured | -> answer | -> from             | -> at               |
        | Y       | N/A      | n/a       | N/A     | 1          | Yes       | 2027-01-31 00:00:00 | 2027-01-31 00:00:00 |
        | 0       | 1        | South     | $5      | No         | 0         | 31 January 2027     | 2027/01/31 0:00     |"
    };
    let (from, at) = (load().day, load().day.into());
    let first = Terms { cents: None, region: None, note: Some("N/A"), insured: true, answer: "Yes", from, at };
    assert_eq!(table.eval(&load()), Ok(first));
    let (cents, region) = (Some(1), Some(Region::South));
    let second = Terms { cents, region, note: Some("$5"), insured: false, answer: "0", from, at };
    assert_eq!(table.eval(&Load { chilled: false, ..load() }), Ok(second));
    let lists = decision!(<Load> -> Option<Vec<u8>>, "| chilled | -> |\n| Yes | N/A |\n| No | [1] |");
    assert_eq!(lists.eval(&load()), Ok(None));
}

#[test]
fn bands_may_share_an_end_where_their_rows_cannot_both_hold() {
    let apart = decision!(<Load> -> Option<u8>, | class | chilled | -> | | 0-11 | No | 1 | | 11-20 | Yes | 2 |);
    assert_eq!(apart.eval(&load()), Ok(Some(2)));
    let labels = decision!(<Load> -> Option<u8>, | cover | -> | | 0-10 | 1 | | 10-20 | 2 |);
    assert_eq!(["10-20", "10"].map(|cover| labels.eval(&Load { cover, ..load() }).unwrap()), [Some(2), None]);
}

#[test]
fn yes_is_text_under_json_in_a_small_table_and_a_large_one() {
    macro_rules! answers {
        ($($age:literal)*) => {
            decision!(<Load> -> Option<u8>, | extra | age | -> | $(| No | $age | 0 |)* | Y | - | 1 | | Yes | - | 2 |)
        };
    }
    let large = answers!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32);
    for table in [answers!(0), large] {
        assert_eq!(table.eval(&load()), Ok(Some(2)));
        assert!(table.eval(&Load { extra: true.into(), ..load() }).is_err());
    }
}
