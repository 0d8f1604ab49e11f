//! `decision!` as a table: its cells and its results.

use std::cell::Cell;
use std::net::IpAddr;

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta};
use rule_runtime::{Decision, ErrorKind, Facts, Period, decision};
use rust_decimal::Decimal;
use serde_json::json;

use crate::support::{date, decimal, parsed};

#[derive(Facts, Debug, PartialEq)]
enum Stage {
    Draft,
    InReview,
    True,
}

#[derive(Facts)]
enum Coverage {
    Any,
    None,
    NotSet,
}

#[derive(Facts)]
struct One<T> {
    value: T,
}

/// Requires that under a heading of this type each cell holds for the first values and not for the others.
macro_rules! cells {
    ($type:ty: $($table:literal => [$($held:expr),*] [$($other:expr),*];)+) => {{
        #[derive(Facts)]
        struct Subject { value: Option<$type>, limit: u32 }
        $(
            let table = decision!(<Subject> -> Option<u8>, $table);
            let holds = |value| table.eval(&Subject { value, limit: 10 }).unwrap().is_some();
            $(assert!(holds($held.into()), "{table} on {}", stringify!($held));)*
            $(assert!(!holds($other.into()), "{table} on {}", stringify!($other));)*
        )+
    }};
}

#[test]
fn cells_beside_numbers() {
    cells! { i32:
        "| value | -> |\n|  | 1 |" => [0, None] [];
        "| value | -> |\n| 012, -3, 4.0 | 1 |" => [12, -3, 4] [3, None];
        "| value | -> |\n| 4.50E+01, > 1.225E+03 | 1 |" => [45, 1226] [4, 1225];
        "| value | -> |\n| not(1, null) | 1 |" => [2] [1, None];
        "| value | -> |\n| != null | 1 |" => [2] [None];
        "| value | -> |\n| 1..10 | 1 |" => [1, 9] [0, 10];
        "| value | -> |\n| 1..=10 | 1 |" => [1, 10] [0, 11];
        "| value | -> |\n| (-1..10], ]20..30[ | 1 |" => [0, 10, 21] [-1, 20, 30];
        "| value | -> |\n| ..0, 100.. | 1 |" => [-1, 100] [0, 99];
        "| value | -> |\n| > 5 and ≤ 10 or = 0 | 1 |" => [6, 10, 0] [5, 11];
        "| value | -> |\n| >= 1 && <= 10 | 1 |" => [1, 10] [0, 11];
        "| value | -> |\n| [limit..limit * 2), <> 15 and > 99 | 1 |" => [10, 19, 100] [9, 20];
        "| value * 2 | -> |\n| (it % 4 == 0 || it in 1..3) | 1 |" => [2, 1] [3, None];
    }
    cells!(Decimal: "| value | -> |\n| 15%, > 99.5 % | 1 |" => [decimal("0.150"), decimal("1")] [decimal("15e-3"), decimal("0.995")];);
}

#[test]
fn an_unquoted_value_takes_its_columns_kind() {
    cells! { &'static str:
        "| value | -> |\n| 01234, 15%, TRUE, 2027-01-31 | 1 |" => ["01234", "15%", "TRUE", "2027-01-31"] ["1234", "true"];
        "| value | -> |\n| O'Brien, 'a, b', \"null\", 'not started', 1,250 | 1 |" => ["O'Brien", "a, b", "null", "not started", "250"] ["a", None];
        "| value | -> |\n| 'a\\|b' | 1 |" => ["a|b"] ["a"];
        "| value | -> |\n| shop.example, limit.max, 1.250 | 1 |" => ["shop.example", "limit.max", "1.250"] ["1.25"];
        "#[ignore_case]\n| value | -> |\n| Straße, 1e3 | 1 |" => ["STRASSE", "1E3"] ["1000"];
    }
    cells!(Stage: "| value | -> |\n| in review, true | 1 |" => [Stage::InReview, Stage::True] [Stage::Draft];);
    cells!(Stage: "| value | -> |\n| Stage::Draft | 1 |" => [Stage::Draft] [Stage::True];);
    cells!(Coverage: "| value | -> |\n| Any, not set | 1 |" => [Coverage::Any, Coverage::NotSet] [Coverage::None, None];);
    cells!(TimeDelta: "| value | -> |\n| > PT2H | 1 |" => [TimeDelta::minutes(121)] [TimeDelta::hours(2)];);
    cells! { NaiveTime:
        "| value | -> |\n| [18:00..24:00) | 1 |" => [parsed::<NaiveTime>("18:00:00"), parsed::<NaiveTime>("23:59:59.9")] [NaiveTime::MIN];
        "| value | -> |\n| > 18:00 and <= 24:00 | 1 |" => [parsed::<NaiveTime>("23:59:59.9")] [parsed::<NaiveTime>("18:00:00")];
        "| value | -> |\n| [0:00..24:00] | 1 |" => [NaiveTime::MIN, parsed::<NaiveTime>("12:00:00")] [None];
    }
    cells!(bool: "| value | -> |\n| FALSE | 1 |" => [false] [true, None];);
    cells!(NaiveDate: "| value | -> |\n| [2027-01-01..2027-02-01) | 1 |" => [date("2027-01-31")] [date("2027-02-01")];);
    cells!(NaiveTime: "| value | -> |\n| (22:00..6:00] | 1 |" => [parsed::<NaiveTime>("23:00:00"), parsed::<NaiveTime>("06:00:00")] [parsed::<NaiveTime>("22:00:00")];);
    cells!(NaiveDateTime: "| value | -> |\n| 2027-01-31 9:30 | 1 |" => [parsed::<NaiveDateTime>("2027-01-31T09:30:00")] [None];);
    cells!(IpAddr: "| value | -> |\n| 10.0.0.0/8, ::1 | 1 |" => [parsed::<IpAddr>("10.9.9.9"), parsed::<IpAddr>("::1")] [parsed::<IpAddr>("11.0.0.0")];);
    cells!(serde_json::Value: "| value | -> |\n| 12, > 99 | 1 |" => [json!(12.0), json!(100)] [json!(13)];);
    let generic = decision!(<One<&str>> -> Option<u8>, | value | -> | | 012 | 1 |);
    assert_eq!(["012", "12"].map(|value| generic.eval(&One { value })), [Ok(Some(1)), Ok(None)]);
}

#[derive(Debug, PartialEq)]
struct Everything {
    code: &'static str,
    name: String,
    stage: Option<Stage>,
    count: i8,
    rate: Decimal,
    share: f32,
    open: bool,
    day: NaiveDate,
    at: DateTime<FixedOffset>,
    wait: TimeDelta,
    term: Period,
}

#[test]
fn a_result_takes_its_fields_kind() {
    let table = decision! { <One<u8>> -> Everything,
        | value | -> code | -> name           | -> stage  | -> count    | -> rate | -> share | -> open | -> day     | -> at                       | -> wait | -> term |
        | 1     | 01.50   | Smith, Jones & Co | in review | -128        | 2.50%   | 0.1      | TRUE    | 2027-01-31 | "2027-01-31T09:00:00+02:00" | 90min   | P1Y2M   |
        | -     | "null"  | ("no. " + value)  | null      | (value * 2) | 3       | 1        | false   | 2027-01-31 | "2027-01-31T09:00:00Z"      | 2 days  | 1 year  |
    };
    let first = table.eval(&One { value: 1 }).unwrap();
    let expected = Everything {
        code: "01.50",
        name: "Smith, Jones & Co".into(),
        stage: Some(Stage::InReview),
        count: -128,
        rate: decimal("0.0250"),
        share: 0.1,
        open: true,
        day: date("2027-01-31"),
        at: parsed("2027-01-31T09:00:00+02:00"),
        wait: TimeDelta::minutes(90),
        term: parsed("P14M"),
    };
    assert_eq!((&first, first.at.offset()), (&expected, expected.at.offset()));
    let other = table.eval(&One { value: 7 }).unwrap();
    assert_eq!((other.code, other.name.as_str(), other.stage, other.count), ("null", "no. 7", None, 14));
    assert_eq!(table.eval(&One { value: 64 }).unwrap_err().kind(), ErrorKind::Conversion);
}

#[derive(Facts)]
#[rule(methods(total: u32))]
struct Basket {
    parts: u32,
    #[rule(skip)]
    calls: Cell<u32>,
    coupon: Option<Cell<u8>>,
}

impl Basket {
    fn total(&self) -> u32 {
        self.calls.set(self.calls.get() + 1);
        60
    }
}

fn basket(parts: u32) -> Basket {
    Basket { parts, calls: Cell::new(0), coupon: None }
}

#[test]
fn a_false_cell_wins_over_an_error_in_its_row() {
    let table = decision! { <Basket> -> u8,
        | total / parts | parts | coupon | -> |
        | > 50          | > 0   | -      | 1  |
        | > 20          | > 0   | -      | 2  |
        | -             | 0     | null   | 3  |
        | -             | -     | -      | 4  |
    };
    let baskets = [0, 2, 60].map(basket);
    assert_eq!(
        baskets.each_ref().map(|basket| (table.eval(basket), basket.calls.get())),
        [(Ok(3), 1), (Ok(2), 1), (Ok(4), 1)]
    );
    let unguarded = decision!(<Basket> -> u8, | 1 / parts | parts | -> | | 1 | < 5 | 1 | | - | - | 2 |);
    assert_eq!(unguarded.eval(&basket(0)).unwrap_err().kind(), ErrorKind::DivisionByZero);
}

const SHARE: Decision<u32, Basket> = decision! { #[unique] <Basket> -> u32,
    | # name | total / 2 | parts  | # why  | ->          |
    |--------|-----------|--------|--------|-------------|
    | few    | 30        | < 2    | simple | 0           |
    | many   | 30        | 2..=9  | -      | (parts * 2) |
    | most   | -         | > 9    | -      | 1           |
    | odd    | != 30     | <= 9   | -      | 2           |
};

#[test]
fn a_trace_shows_the_cells_that_were_tested() {
    let expected = "\
= the one row that holds   6
├─ ✗ few
│  ├─ ✓ total / 2 == 30    30 == 30
│  └─ ✗ parts < 2          3 < 2
├─ ✓ many
│  ├─ ✓ total / 2 == 30    30 == 30
│  ├─ ✓ parts in 2..=9     3 in 2..=9
│  └─ = (parts * 2)        6
├─ ✗ most
│  └─ ✗ parts > 9          3 > 9
└─ ✗ odd
   └─ ✗ total / 2 != 30    30 != 30";
    assert_eq!(SHARE.explain(&basket(3)).to_string(), expected);
    assert_eq!(SHARE.fields(), ["Basket.total", "Basket.parts"]);
}

#[test]
fn a_table_prints_as_text_that_reads_back() {
    macro_rules! reads_back {
        ($text:literal) => {
            assert_eq!([SHARE.to_string(), decision!(<Basket> -> u32, $text).to_string()], [$text; 2])
        };
    }
    reads_back!(
        "#[unique]
| # name | total / 2 | parts | -> |
| few | 30 | < 2 | 0 |
| many | 30 | 2..=9 | (parts * 2) |
| most | - | > 9 | 1 |
| odd | != 30 | <= 9 | 2 |"
    );
}

#[test]
fn another_macro_can_write_the_cells() {
    macro_rules! table {
        ($stage:expr, $limit:expr) => {
            decision!(<One<i32>> -> Stage, | value | -> | | > $limit | $stage | | - | in review |)
        };
    }
    assert_eq!(
        [0, -9].map(|value| table!(Stage::Draft, -5).eval(&One { value })),
        [Ok(Stage::Draft), Ok(Stage::InReview)]
    );
}

#[test]
fn it_is_the_heading_although_an_item_has_that_name() {
    #[derive(Facts)]
    struct Order {
        qty: u8,
        limits: Vec<u8>,
    }
    const FITS: Decision<bool, Order> = decision! { <Order> -> bool,
        | qty                                  | ->    |
        | (any qty in limits where (qty > it)) | true  |
        | -                                    | false |
    };
    assert_eq!([4, 5].map(|qty| FITS.eval(&Order { qty, limits: vec![2, 5] })), [Ok(true), Ok(false)]);
}

#[test]
fn an_empty_cell_can_repeat_the_one_above() {
    const FEE: Decision<Option<u32>, Basket> = decision!(#[empty = above] <Basket> -> Option<u32>, "
        | parts | total | -> |
        | 1     | < 50  | 10 |
        |       | >= 50 | 20 |
        | 2     |       | 30 |");
    assert_eq!([1, 2, 3].map(|parts| FEE.eval(&basket(parts))), [Ok(Some(20)), Ok(Some(30)), Ok(None)]);
}

#[test]
fn two_spellings_of_a_variant_do_not_shift_the_others() {
    let stage = decision! { <One<u8>> -> Stage,
        | value | ->                                                                          |
        | -     | (if value == 0 then "Draft" else if value == 1 then "draft" else "true") |
    };
    assert_eq!(
        [0, 1, 2].map(|value| stage.eval(&One { value })),
        [Ok(Stage::Draft), Ok(Stage::Draft), Ok(Stage::True)]
    );
}
