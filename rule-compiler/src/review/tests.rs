//! What a reviewer is shown. `tests/builds/review.rs` compiles that, and judges it by trying every input.

use expect_test::expect;
use pulldown_cmark::{Event, Options, Parser, Tag};

use super::{Errors, Review, Source, diff, show};

/// Runs `command` on files that have these texts.
fn run<const N: usize>(
    name: &str,
    texts: [&str; N],
    read: &str,
    command: impl FnOnce([Source<'_>; N]) -> Result<Review, Errors>,
) -> Result<Review, Errors> {
    let folders = texts.map(|text| {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join(name), text).unwrap();
        folder
    });
    let paths = folders.each_ref().map(|folder| folder.path().join(name).to_str().unwrap().to_owned());
    command(paths.each_ref().map(|path| Source { path, read, collects: false }))
}

fn compared(name: &str, old: &str, new: &str, read: &str) -> Review {
    run(name, [old, new], read, |[old, new]| diff(old, new)).unwrap()
}

/// The rows of the diff of two tables. Their rows are parted by `;`, and `{}` in the old one is replaced for the new.
fn rows(table: &str, old: &str, new: &str) -> Vec<String> {
    let file = |part| String::from_iter(table.replace("{}", part).split(';').map(|row| format!("| {row} |\n")));
    let review = compared("a.rule", &file(old), &file(new), "");
    let rows = review.markdown.lines().filter(|line| line.starts_with('|')).skip(2);
    let rows = Vec::from_iter(rows.map(|row| row.trim_matches(['|', ' ']).to_owned()));
    assert_eq!((review.has_changes, review.warnings), (!rows.is_empty(), Vec::new()));
    rows
}

#[test]
fn rows_that_are_moved_split_merged_or_respelt_are_no_change() {
    for (old, new) in [
        ("z | n | ->; EU | < 5 | 1; UK | - | 2", "z | n | ->; UK | - | 2; EU | < 5 | 1"),
        ("z | n | ->; EU, UK | [0..10] | 1", "n | z | ->; [0..4) | UK, EU | 1; 4-10 | EU | 1; [4..10] | \"UK\" | 1"),
        ("n | ->; < 5 | 1; - | 2", "n | ->; >= 5, null | 2; < 5.0 | 1"),
        ("n | ->; [1..9] | 4.50", "n >= | n <= | ->; 1 | 9 | €4.5"),
        ("a by b | x | y; < 1 | 1 | 2", "b | a | ->; x | < 1 | 1; y | < 1 | 2"),
        ("d | ->; [2027-01-01..2027-02-28] | 1", "d | ->; [2027-01-01..2027-01-31] | 1; [1 Feb 2027..2027/02/28] | 1"),
        ("on | ->; true | TRUE; false | null", "on | ->; TRUE | true"),
        ("on | ->; true | 1; false | 1", "on | ->; != null | 1"),
        ("t | ->; Tier::Gold | 1", "t | ->; Gold | 1"),
        ("n+1 | ->; > limit | (n*2)", "n plus 1 | ->; >limit | (n times 2)"),
        ("# name | n | -> | # why; a | 1 | 1 | old", "n | ->; 1 | 1; 1 | 2"),
        ("n | -> a | -> b; 1 | 2 | x", "n | -> b | -> a; 1 | \"x\" | 2"),
    ] {
        assert_eq!(rows("{}", old, new), [""; 0], "{old}");
    }
}

#[test]
fn a_change_lists_just_its_inputs() {
    for (table, old, new, changed) in [
        ("z | n | ->; EU, UK | 1-9 | {}; US | - | 3", "1", "2", &["EU, UK | 1-9 | 1 | 2"][..]),
        ("n | ->; <= {} | 1; - | 2", "500", "600", &["(500..600] | 2 | 1"]),
        ("n | ->; {}", "< 5 | 1; < 9 | 2", "< 9 | 2; < 5 | 1", &["< 5 | 1 | 2"]),
        ("z | ->; EU | 1{}", "", "; \"a, b\", \"Any\" | 2", &["\"a, b\", \"Any\" | null | 2"]),
        ("z | ->; EU | 1; != null | {}", "2", "3", &["not(EU) | 2 | 3"]),
        ("on | ->; true | 1; - | {}", "2", "3", &["false, null | 2 | 3"]),
        ("at | ->; [{}..06:00) | 1", "22:00", "23:00", &["[22:00:00..23:00:00) | 1 | null"]),
        ("ip | ->; 10.0.0.0/8 | {}", "1", "2", &["10.0.0.0/8 | 1 | 2"]),
        ("n | ->; 1 | {}", "(n + 1)", "(1 + n)", &["1 | (n + 1) | (1 + n)"]),
    ] {
        assert_eq!(rows(table, old, new), changed, "{table}");
    }
}

#[test]
fn what_only_some_types_would_change_is_listed() {
    for (table, old, new, changed) in [
        ("n | ->; {}", "0-9 | 1; 10-20 | 1", "0-20 | 1", &["(9..10) | null | 1"][..]),
        ("n | ->; {}", "- | 1", "< 5 | 1; >= 5 | 1", &["null | 1 | null"]),
        ("code | ->; {} | 1", "007", "7", &["007 | 1 | null", "7 | null | 1"]),
        ("code | ->; {} | 1", "1.10", "1.1", &["1.10 | 1 | null", "1.1 | null | 1"]),
        ("t | ->; {} | 1", "Gold", "gold", &["Gold | 1 | null", "gold | null | 1"]),
        ("t | ->; {}", "Gold | 1; gold | 2", "gold | 2; Gold | 1", &["= \"gold\" and = \"Gold\" | 1 | 2"]),
        ("n | ->; 1 | {}", "007", "7", &["1 | 007 | 7"]),
        ("n | ->; 1 | {}", "€5", "$5", &["1 | €5 | $5"]),
        ("n | ->; 1 | {}; 2 | 2a", "1.10", "1.1", &["1 | 1.10 | 1.1"]),
        ("on | ->; N | 2; {} | 1", "Y", "not(N)", &["not(N, Y) | null | 1"]),
        ("s | ->; 9:00 | {}; 2027-01-31 | 3", "1", "2", &["9:00 | 1 | 2"]),
        ("n | ->; 1 | {}", "Y", "Yes", &["1 | Y | Yes"]),
        ("t | ->; >= \"Gold\" | {}", "1", "2", &[">= \"Gold\" | 1 | 2"]),
    ] {
        assert_eq!(rows(table, old, new), changed, "{table}");
    }
}

#[test]
fn a_diff_has_a_pair_of_columns_for_each_field_and_says_what_it_assumes() {
    let [old, new] =
        ["zone,grams,-> price,-> days\nEU,<= 500,4.50,2\n", "zone,grams,-> price,-> days\nEU,<= 600,4.5,2\n"];
    expect![[r#"
        | zone | grams | -> old_price | -> new_price | -> old_days | -> new_days |
        |---|---|---|---|---|---|
        | EU | (500..600] | null | 4.5 | null | 2 |

        The types are not known here, so numbers are taken to have fractions.

        Results such as `4.50` and `4.5` are taken for the same number, and not for text.
    "#]]
    .assert_eq(&compared("a.csv", old, new, "").markdown);
}

#[test]
fn a_diff_says_if_only_fractions_and_missing_values_are_affected() {
    let says_so = |new| compared("a.csv", "n,->\n-,1\n", new, "").markdown.contains("if the numbers are whole");
    assert!(says_so("n,->\n<= 4,1\n>= 5,1\n") && !says_so("n,->\n< 4,1\n>= 5,1\n"));
}

#[test]
fn options_and_named_values_count() {
    let [old, new] = ["z,n,->\nEU,1,1\n,2,2\n", "z,n,->\nEU,1,1\neu,2,2\n"];
    assert!(!compared("a.csv", old, new, "#[empty = above] #[ignore_case]").has_changes);
    assert!(compared("a.csv", old, new, "#[empty = above]").has_changes);

    let file = |rate: u8| format!("#[collect]\nrate := n * {rate}.\n| n | -> |\n| > 1 | @rate |\n| > 2 | 7 |");
    expect![[r#"
        | n | -> old | -> new |
        |---|---|---|
        | (1..2] | `[@rate]` | `[@rate]` |
        | > 2 | `[@rate, 7]` | `[@rate, 7]` |

        The types are not known here, so numbers are taken to have fractions.

        Before the old table stands:

        ```text
        #[collect]
        rate := n * 2.
        ```

        Before the new table stands:

        ```text
        #[collect]
        rate := n * 3.
        ```
    "#]]
    .assert_eq(&compared("a.rule", &file(2), &file(3), "").markdown);

    let call = "#[functions(risk)] <order: Order> -> u8, kilos := grams / 1000. include \"any.csv\"";
    let table = "@kilos,risk({order.id}),->\n> 1,2,3\n";
    assert!(compared("a.csv", table, &table.replace(",3", ",4"), call).markdown.contains("| > 1 | 2 | 3 | 4 |"));
}

#[test]
fn one_price_of_a_large_table_is_one_row() {
    let table = |odd_price: usize| {
        let row = |row: usize| {
            let price = if row == 4321 { odd_price } else { row % 90 };
            format!("\"Z{0}, Y{0}\",[{1}..{2}),{3}\n", row / 100, row % 100 * 10, row % 100 * 10 + 10, price)
        };
        format!("zone,grams,->\n{}-,-,0\n", String::from_iter((0..10_000).map(row)))
    };
    let markdown = compared("a.csv", &table(7), &table(8), "").markdown;
    assert!(markdown.contains("|---|\n| Z43, Y43 | [210..220) | 7 | 8 |\n\n"), "{markdown}");
}

#[test]
fn a_pair_that_is_too_hard_says_so_and_still_lists_every_change() {
    const PAIRS: usize = 24;
    // Each row tests two values of its own, so that the inputs with no row take 2^24 rows to list.
    let row = |row| Vec::from_iter((0..2 * PAIRS).map(|at| if at / 2 == row { "true" } else { "-" })).join(",");
    let headings = String::from_iter((0..2 * PAIRS).map(|at| format!("b{at},")));
    let old = format!("{headings}->\n{}", String::from_iter((0..PAIRS).map(|at| row(at) + ",1\n")));
    let review = compared("a.csv", &old, &format!("{old}{},2\n", row(PAIRS)), "");
    assert!(review.has_changes && review.warnings[0].contains("too many cases"), "{:?}", review.warnings);
    assert!(review.markdown.contains("**Incomplete:**"));
    for first in 0..1 << 8 {
        let is_true = |at: usize| at % 2 == (first >> (at / 6) & 1);
        let holds = |row: &&str| {
            let mut cells = row.split('|').skip(1).take(2 * PAIRS).enumerate();
            cells.all(|(at, cell)| cell == " - " || cell.contains(&is_true(at).to_string()))
        };
        assert_eq!(review.markdown.lines().filter(|line| line.starts_with('|')).filter(holds).count(), 1);
    }
}

#[test]
fn text_from_a_cell_stays_text() {
    let texts = [
        "<img src=x onerror=alert(1)>",
        "![a](https://shop.example/a.png)",
        "**bold** and _this_ ~~too~~",
        "a | b \\| c",
        "`` ` code",
        "&lt; &amp;",
        "ping @team about #12 :tada:",
        "two  spaces \\d",
    ];
    let table =
        |offset| format!("n,->\n{}", String::from_iter((offset..).zip(texts).map(|(n, text)| format!("{n},{text}\n"))));
    let shown = run("a.csv", [&table(0)], "", |[file]| show(file)).unwrap().markdown;
    for markdown in [&shown, &compared("a.csv", &table(0), &table(100), "").markdown] {
        let mut spans = Vec::new();
        for event in Parser::new_ext(markdown, Options::all() - Options::ENABLE_SMART_PUNCTUATION) {
            match event {
                Event::Code(code) => spans.push(code.into_string()),
                Event::Start(Tag::Table(_) | Tag::TableHead | Tag::TableRow | Tag::TableCell | Tag::Paragraph) => {}
                other => assert!(matches!(other, Event::Text(_) | Event::End(_)), "{other:?} in {markdown}"),
            }
        }
        assert_eq!(spans[..texts.len()], texts);
    }
    assert_eq!(run("a.md", [&shown], "", |[file]| show(file)).unwrap().markdown, shown);
}

#[test]
fn a_table_is_shown_in_cells_that_read_alike_in_markdown() {
    let shown = |name, text| run(name, [text], "", |[file]| show(file)).unwrap().markdown;
    assert_eq!(shown("a.rule", "| n | -> |\n| 1,5 | 1,5 |"), "| n | -> |\n|---|---|\n| 1, 5 | 1,5 |\n");
    assert_eq!(
        shown("a.csv", "Tariff\n\nn;s;# why;->\n> 1,5;\"\"\"a\nb\"\",\nc\";x;\"one\ntwo\"\n"),
        "| n | s | -> |\n|---|---|---|\n| > 1.5 | `\"a\\nb\", c` | `\"one\\ntwo\"` |\n"
    );
}

#[test]
fn mistakes_name_the_file_and_the_cell() {
    let error = |name, text, read| run(name, [text], read, |[file]| show(file)).unwrap_err().concat();
    assert!(error("a.csv", "n,->\n1,#REF!\n", "").contains("a.csv:2:3 (row 2, column B): `#REF!`"));
    assert!(error("a.csv", "n,->\n1,1\n", "shet \"a\"").contains("a.csv: did you mean `sheet`?"));
    assert!(error("a.csv", "n,->\n1,1\n", "with {").contains("not closed"));
    assert!(error("a.rule", "otherwise 1;", "").contains("holds no table"));
    assert!(error("a.xlsx", "n,->", "").contains("no Excel workbook"));
}
