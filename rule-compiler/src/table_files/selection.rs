//! Which table `after`, `before` and `with` pick from a text file, and what they refuse.

use super::{assert_refused, read};

const TWO: &str = "Rates,,\nRoad,,\nZone,Max  KG,Price\nnorth,5,1\n,,\nsouth,,2\n,,\nSea,,\nZone,Price,\nnorth,3,\n";
const ROAD: &str = r#"with { "zone": zone, "Max kg": kg <=, "PRICE": -> }"#;

#[test]
fn the_same_table_is_found_in_any_file() {
    let expected = Ok("| zone | kg <= | -> || north | 5 | 1 || south | - | 2 |".to_owned());
    let selection = format!(r#"after "Road" before "Sea" {ROAD}"#);
    for delimiter in [",", ";", "\t"] {
        assert_eq!(read("a.csv", TWO.replace(',', delimiter), &selection), expected);
    }
    let table = "| Zone | *Max kg* | Price |\n|-|-|-|\n| north | 5 | 1 |\n| south | | 2 |\n";
    let page = format!("| a | b |\n|-|-|\n\n## Road\n\nSome prose.\n\n{table}\n## **Sea** ##\n\n{table}");
    assert_eq!(read("a.md", page, &selection), expected);
    assert_eq!(read("a.rule", table.replace('*', ""), ROAD), expected);
}

#[test]
fn columns_may_move_and_other_tables_may_stand_beside() {
    let text = "x,,Price,Notes,Zone,,Zone2\n1,,4,new,north,,b\n2,,,,,,c\n";
    let selection = r#"with { "Zone": zone, "Notes": #, "Price": -> price, }"#;
    assert_eq!(read("a.csv", text, selection).unwrap(), "| -> price | zone || 4 | north |");
}

#[test]
fn a_heading_that_is_gone_new_or_repeated_is_refused() {
    let road = |headings: &str| read("a.csv", format!("Road\n{headings}\nnorth,5,1\n"), ROAD);
    assert_refused(road("Zone,Weight,Price"), &["no heading \"Max kg\"", "a.csv:2", "\"Weight\""]);
    assert_refused(road("Zone,Max kg,Price,Tracked"), &["column D", "`\"Tracked\": tracked`", "`\"Tracked\": #`"]);
    assert_refused(road("Tracked,Zone,Max kg,Price"), &["column A", "Tracked"]);
    assert_refused(road("Zone,,Tracked,,Max kg,Price"), &["column C", "Tracked"]);
    assert_refused(road("Zone,Max kg,Price,,Price"), &["column E", "another column"]);
    assert_refused(read("a.csv", "Zone,Max kg,Price\n", ROAD), &["a.csv:1", "no rows"]);
    let twice = r#"with { "Zone": zone, "Zone": home, "Price": -> }"#;
    assert_refused(read("a.csv", "Zone,Price\na,1\n", twice), &["listed more often"]);
    assert_refused(read("a.csv", "Zone,Max kg,Price\nnorth,1,5,1\n", ROAD), &["has too many"]);
}

#[test]
fn what_follows_a_table_is_never_read_as_its_rows() {
    assert_refused(read("a.csv", TWO, ROAD), &["`before \"Sea\"`"]);
    assert_refused(read("a.csv", "Zone,Max kg,Price\nnorth,5,1\n\n,,99\n", ROAD), &["`99`", "no inputs", "before"]);
    let names = r#"with { "Zone": zone, "Carrier": -> }"#;
    assert_refused(
        read("a.csv", "Zone,Carrier\na,van\n\nWithout VAT\n", names),
        &["no row", "`before \"Without VAT\"`"],
    );
    assert_refused(read("a.csv", "Zone,Carrier\na,van\nZone,Carrier\nb,air\n", names), &["another table", "before"]);
    assert_refused(
        read("a.md", "# A\n| n | -> |\n| 1 | 2 |\n\n| n | -> |\n", r#"after "A""#),
        &["second table", "before"],
    );
}

#[test]
fn a_title_is_preferred_to_a_value_and_one_that_is_unclear_is_refused() {
    let text = "n,->\nSea,1\nAir,2\nSea\nn,->\nAir,3\n";
    assert_eq!(read("a.csv", text, r#"before "Sea""#).unwrap(), "| n | -> || Sea | 1 || Air | 2 |");
    assert_eq!(read("a.csv", text, r#"after "sea""#).unwrap(), "| n | -> || Air | 3 |");
    assert_refused(read("a.csv", text, r#"before "Air""#), &["more than once", "a.csv:3", "a.csv:6"]);
    assert_refused(read("a.csv", text, r#"after "Seas""#), &["no cell \"Seas\"", "`after \"Sea\"`"]);
    assert_refused(read("a.csv", text, r#"after "Sea" before "Sea""#), &["below the headings"]);
}

#[test]
fn a_malformed_selection_says_what_to_write() {
    for (selection, words) in [
        (r#"sheet "A""#, "no workbook"),
        ("sheet 2027", "text in quotes"),
        (r#"befor "A""#, "did you mean `before`"),
        (r#"after "A" after "B""#, "twice"),
        (r#"after " ""#, "empty text"),
        ("with { n: n }", "in quotes, a colon"),
        (r#"with { "n" => n }"#, "in quotes, a colon"),
        (r#"with { "n": n "m": -> }"#, "expected a comma"),
        ("with {}", "in quotes, a colon"),
    ] {
        assert_refused(read("a.csv", "n,->\n1,2\n", selection), &[words]);
    }
    assert_refused(read("a.rule", "otherwise 1;", r#"after "A""#), &["holds no table"]);
}

#[test]
fn a_grid_is_found_by_its_corner() {
    let grid = "| kind | n by m | 1-5 | 6+ || a | 1 | 2 | 3 |";
    assert_eq!(read("a.csv", "Rates by size\nkind,n by m,1-5,6+,# why\na,1,2,3,new\n", "").unwrap(), grid);
    let selection = r#"with { "Kind": kind, "N": n by m, "Why": # }"#;
    assert_eq!(read("a.csv", "Kind,N,1-5,6+,Why\na,1,2,3,new\n", selection).unwrap(), grid);
    assert_refused(read("a.csv", "N,1-5,Why,Kind\n1,2,new,a\n", selection), &["right of the grid"]);
    assert_refused(read("a.csv", "Kind,N,Why\na,1,new\n", selection), &["no results"]);
    assert_eq!(
        read("a.csv", "Rates by size,2027\nn divided by 2,->\n1,2\n", "").unwrap(),
        "| n divided by 2 | -> || 1 | 2 |"
    );
    assert_eq!(
        read("a.rule", "| n divided by 2 by m | 1 |\n| 1 | 2 |", "").unwrap(),
        "| n divided by 2 by m | 1 || 1 | 2 |"
    );
    let codes = "| n by colour | #FFF | #12 || 1 | 2 | 3 |";
    assert_eq!(read("a.csv", "n by colour,#FFF,#12,#\n1,2,3,new\n", "").unwrap(), codes);
    assert_eq!(read("a.csv", "N,#FFF,#12\n1,2,3\n", r#"with { "N": n by colour }"#).unwrap(), codes);
    assert_refused(read("a.csv", "n by m,#REF!\n1,2\n", ""), &["spreadsheet's error"]);
    let wide = format!("n by m{}\n{}", ",1".repeat(1000), "1,1\n".repeat(101));
    assert_refused(read("a.csv", wide, ""), &["100,000 results"]);
}

#[test]
fn a_bound_is_one_value() {
    for (cell, words) in
        [("> 5", "remove the `>`"), ("null", "no bound"), ("1-5", "one number"), ("\"1,000\"", "write `1000`")]
    {
        assert_refused(read("a.csv", format!("n >=,->\n{cell},1\n"), ""), &[words]);
    }
}
