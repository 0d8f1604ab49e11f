//! What stands round the rows of a table: named values, `otherwise` and `#[covers(...)]`.

use rule_runtime::{Decision, ErrorKind, Facts, decision};
use rust_decimal::Decimal;

use crate::support::{assert_mentions, decimal};

#[derive(Facts, Debug, PartialEq)]
enum Size {
    Small,
    Large,
}

#[derive(Facts)]
struct Crate {
    width: u32,
    depth: u32,
    fill: Decimal,
    zone: Option<String>,
}

fn square(side: u32) -> Crate {
    Crate { width: side, depth: side, fill: decimal("75.004"), zone: Some("north".into()) }
}

#[test]
fn named_values_and_sentences_stand_before_a_table() {
    let inline = decision! { <Crate> -> u32,
        area := width * depth.
        wide. A **Crate** is wide if width > 5.
        | @area | $wide | ->          |
        | < 10  | -     | 1           |
        | -     | true  | (2 * @area) |
        | -     | -     | @area       |
    };
    let text = decision!(<Crate> -> u32, "
        area := width * depth.
        wide. A **Crate** is wide if width > 5.
        | @area | $wide | ->          |
        | < 10  | -     | 1           |
        | -     | true  | (2 * @area) |
        | -     | -     | @area       |
    ");
    let file = decision! { <Crate> -> u32,
        area := width * depth.
        wide. A **Crate** is wide if width > 5.
        include "tests/integration/rules/tables/areas.csv"
    };
    for table in [inline, text, file] {
        assert_eq!([3, 4, 6].map(|side| table.eval(&square(side))), [Ok(1), Ok(16), Ok(72)]);
        assert_eq!(table.to_string(), inline.to_string());
    }
}

#[test]
fn otherwise_is_the_default_of_unique_and_collect() {
    let unique = decision!(#[unique] <Crate> -> u8, | width | depth | -> | | < 5 | - | 1 | | Otherwise | - | 9 |);
    assert_eq!([1, 7].map(|side| unique.eval(&square(side))), [Ok(1), Ok(9)]);
    assert_eq!(unique.fired(&square(7)), Ok(vec!["otherwise"]));

    let collect = decision!(#[collect] <Crate> -> Vec<u8>, | width | -> | | < 5 | 1 | | < 3 | 2 | | otherwise | 9 |);
    assert_eq!([1, 4, 7].map(|side| collect.eval(&square(side)).unwrap()), [vec![1, 2], vec![1], vec![9]]);
}

#[test]
fn otherwise_in_quotes_is_text_and_a_missing_value_leaves_it_open() {
    let table = decision!(<Crate> -> u8, | zone | -> | | "otherwise" | 1 | | otherwise | 9 |);
    assert_eq!(table.eval(&Crate { zone: Some("otherwise".into()), ..square(1) }), Ok(1));
    let nowhere = Crate { zone: None, ..square(1) };
    assert_eq!((table.eval(&nowhere), table.verdict(&nowhere)), (Ok(9), Ok(None)));
}

#[test]
fn a_large_table_has_otherwise_and_newtypes_too() {
    #[derive(Facts, Debug, PartialEq)]
    struct Cents(u32);
    let unique = decision!(#[unique] <Crate> -> Cents, include "tests/integration/rules/tables/widths.csv");
    let collect = decision!(#[collect] <Crate> -> Vec<u32>, include "tests/integration/rules/tables/widths.csv");
    assert_eq!([1, 40, 41].map(|side| unique.eval(&square(side)).unwrap()), [Cents(10), Cents(400), Cents(999)]);
    assert_eq!([40, 41].map(|side| collect.eval(&square(side)).unwrap()), [[400], [999]]);
    assert_eq!(unique.fired(&square(41)), Ok(vec!["otherwise"]));
    assert_mentions(unique.explain(&square(41)), &["otherwise", "999"]);
    assert_eq!(unique.verdict(&square(41)), Ok(Some(Cents(999))));
}

#[test]
fn outside_what_it_covers_a_decision_needs_no_row() {
    let plain = decision!(#[covers(width <= 20)] <Crate> -> u8, | width | -> | | < 10 | 1 | | [10..20] | 2 |);
    assert_eq!(plain.eval(&square(20)), Ok(2));
    assert_eq!(plain.eval(&square(21)).unwrap_err().kind(), ErrorKind::NoRow);
    assert!(plain.to_string().starts_with("#[covers(width <= 20)]"), "{plain}");

    let optional = decision!(#[covers(width < 5 and depth > 0)] <Crate> -> Option<u8>, when width < 5 then 1;);
    assert_eq!([4, 5].map(|side| optional.eval(&square(side))), [Ok(Some(1)), Ok(None)]);
    assert_eq!(optional.fields(), ["Crate.width"]);

    let list = decision!(<Crate> -> Vec<u8>, "#[collect] #[covers(width < 5)] when width < 5 then 1;");
    assert_eq!(list.eval(&square(5)), Ok(vec![]));
}

#[test]
fn proofs_know_the_types_of_results_and_the_places_of_a_rounded_number() {
    const SIZE: Decision<Size, Crate> = decision!(<Crate> -> Size, | width | -> | | < 5 | small | | >= 5 | large |);
    fn volume(width: u32) -> u8 {
        width.min(6).pow(3) as u8
    }
    let tables = [
        decision!(<Crate> -> u8, | {SIZE} | -> | | small | 1 | | large | 2 |),
        decision!(<Crate> -> u8, | {SIZE}(Crate) | -> | | small | 1 | | large | 2 |),
        decision!(#[functions(volume)] <Crate> -> u8, | volume(width) | -> | | [0..99] | 1 | | [100..255] | 2 |),
        decision!(<Crate> -> u8, | round(fill, 2) | -> | | <= 75.00 | 1 | | >= 75.01 | 2 |),
        decision!(<Crate> -> u8, | roundHalfEven(fill, 1) | -> | | <= 75.0 | 1 | | >= 75.1 | 2 |),
    ];
    assert_eq!(tables.map(|table| table.eval(&square(2))), [const { Ok(1) }; 5]);
}
