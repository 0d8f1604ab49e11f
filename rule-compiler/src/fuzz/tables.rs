//! Checks, rows, cells and table files.

use std::fs;

use proc_macro2::{Literal, TokenStream};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use quote::quote;

use super::{VALUES, as_text, bodies, entries, round_trip, run, soup};
use crate::expand;
use crate::input::{Host, Macro};
use crate::review::{self, Source};

const KEYWORDS: &str = r#"require require when when then then otherwise ; ; ; : name: for x in lines where (a) if else
    n := 1. @n > , . "a{n}" "{{" "{" "{'}'}" "{{N}}" Rate {a:1} {a,b:n} {a:1,a:2} A::B satisfies {R} null
    warn warn at at with with m=1 m=n "{m+1}" "q.r": (i,x) i {R}(n,Order) {R}() .a A::B(n) Rate(1) [1,n] []"#;

const HUGE: &str = "99999999999999999999999999999999999999999";
const DATE: &str = "2027-01-31";
const NETWORK: &str = "10.0.0.0/8";
const OTHERWISE: &str = "otherwise";
const CELL_PARTS: &[&str] = &[
    " ",
    " ",
    ",",
    ", ",
    ";",
    "\"",
    "'",
    "“",
    "”",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "..",
    "..=",
    ".",
    "-",
    "−",
    ">",
    "<=",
    "!=",
    "=",
    "≥",
    " and ",
    " or ",
    "not",
    "not(",
    "it",
    " in ",
    "null",
    "TRUE",
    "1",
    "1",
    "250",
    "0",
    "1.5",
    "1e9",
    "E+11",
    "%",
    HUGE,
    "1e-60",
    DATE,
    "9:00",
    "30d",
    "1m",
    NETWORK,
    "::1",
    "A::B",
    "gold",
    "é",
    "\u{a0}",
    "\u{202e}",
    "\\",
    "|",
    "#",
    "->",
    "*",
    "`",
    "\t",
    "\n",
    OTHERWISE,
    "{R}",
    "{R}(n)",
    "@n",
    "$",
    "€",
    "+",
    " to ",
    "under ",
    " or more",
    "Yes",
    "N/A",
    " by ",
    " 00:00",
    "2027/01/31",
];

/// Expands `body`, and gives its [`round_trip`].
fn survives(called: Macro, body: &TokenStream) -> Option<String> {
    let header = if called == Macro::Checks { quote!(<Order>) } else { quote!(<Order> -> Rate,) };
    assert!(!expand::expand(Host::COMPILER, called, quote!(#header #body)).is_empty());
    assert!(!expand::expand(Host::COMPILER, called, quote!(#[sql] #header #body)).is_empty());
    round_trip(called, &header, body)
}

fn survives_as_file(name: &str, bytes: &[u8]) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, bytes).unwrap();
    let path = Literal::string(path.to_str().unwrap());
    survives(Macro::Decision, &quote!(include #path))
}

fn cells() -> impl Strategy<Value = String> {
    vec(select(CELL_PARTS), 0..6).prop_map(|parts| parts.concat())
}

fn csv_cell(cell: &str) -> String {
    format!("\"{}\"", cell.replace('"', "\"\""))
}

#[test]
fn entries_in_any_order() {
    let words = KEYWORDS.split_whitespace().chain(entries(VALUES).into_iter().take(12)).collect();
    let start = select(
        &["", "require ", "when n then ", "for x in n ", "n := 1. when @n ", "require n then ", "otherwise "][..],
    );
    run(1200, (start, soup(words)).prop_map(|(start, rest)| format!("{start}{rest}")), |source| {
        for body in bodies(source) {
            survives(Macro::Checks, &body);
            survives(Macro::Decision, &body);
        }
    });
}

#[test]
fn cells_of_any_text() {
    run(1500, cells(), |cell| {
        let quoted = csv_cell(cell);
        for table in [
            format!("| n | -> |\n| {cell} | 1 |"),
            format!("| n | -> |\n| 1 | {cell} |"),
            format!("| {cell} | -> |\n| 1 | 1 |"),
            format!("| n <= by m | {cell} |\n| {cell} | 1 |"),
        ] {
            bodies(&table).for_each(|body| _ = survives(Macro::Decision, &body));
        }
        // So many rows make it a large table.
        let rows = "1;2\n".repeat(33);
        survives_as_file("a.csv", format!("n;->\n{quoted};1\n{rows}").as_bytes());
        survives_as_file("a.csv", format!("n,->\n1,{quoted}\n").as_bytes());
    });
}

/// Any two tables that can be shown can be compared, and what is shown is no change to the file.
#[test]
fn reviews_of_any_cells() {
    let folder = tempfile::tempdir().unwrap();
    let paths = ["old.csv", "new.csv", "printed.md"].map(|name| folder.path().join(name).to_str().unwrap().to_owned());
    // No type lets an input have a control character outside quotes, so the table need not print that faithfully.
    let cells = vec(cells(), 2).prop_map(|cells| cells.join("\0").replace(['\u{202e}', '\t', '\n'], " "));
    run(1000, cells, |cells| {
        let [old, new, printed] = paths.each_ref().map(|path| Source { path, read: "", collects: false });
        for row in ["{},1", "1,{}"] {
            for (cell, path) in cells.split('\0').zip(&paths) {
                fs::write(path, format!("n,->\n{}\n-,0\n", row.replace("{}", &csv_cell(cell)))).unwrap();
            }
            let Ok(shown) = review::show(old) else { continue };
            fs::write(printed.path, &shown.markdown).unwrap();
            let again = review::diff(old, printed);
            assert!(again.as_ref().is_ok_and(|again| !again.has_changes), "{}\n{again:?}", shown.markdown);
            assert_eq!(review::diff(old, new).is_ok(), review::show(new).is_ok());
        }
    });
}

#[test]
fn files_of_any_text() {
    let start = select(&["", "n,->\n", "sep=;\nn;-> a;# name\n", "| n | -> |\n|-|-|\n", "n | ->\n", "\u{feff}\""][..]);
    let files = (
        start,
        vec(prop_oneof![cells(), select(&[",", ";", "|", "\n", "\r", "\"", "```"][..]).prop_map(String::from)], 0..10),
    );
    run(1000, files.prop_map(|(start, rest)| format!("{start}{}", rest.concat())), |text| {
        for name in ["a.csv", "a.md", "a.rule"] {
            survives_as_file(name, text.as_bytes());
        }
        survives_as_file("a.tsv", &text.as_bytes()[..text.len() / 2]);
    });
}

/// However a spreadsheet saves a table, it is the same table.
#[test]
fn every_way_to_save_a_table_reads_alike() {
    const TABLE: [[&str; 5]; 4] = [
        ["# name", "zone", "max(n, 1)", "-> price", "-> carrier"],
        ["a; b", "EU, UK", "[0.5..500)", "4.5", "Müller \"Express\""],
        ["", "not(\"A\", B)", "-", "(n * 2)", ""],
        ["last", "(it starts with \"I\")", "> 1.5 and <= 9", "-12.25", "01"],
    ];
    let clean: Vec<_> = TABLE.iter().map(|row| format!("| {} |", row.join(" | "))).collect();
    let expected = survives(Macro::Decision, &as_text(&clean.join("\n")));
    assert!(expected.is_some());
    let choices = vec(0..6_u8, 12).prop_map(|choices| choices.iter().map(u8::to_string).collect());
    run(400, choices, |choices| {
        let choice = |index: usize, count: usize| usize::from(choices.as_bytes()[index] - b'0') % count;
        let (delimiter, line_end) = ([",", ";", "\t"][choice(0, 3)], ["\n", "\r\n", "\r"][choice(1, 3)]);
        let (padding, extra) = (["", " ", "\u{a0}"][choice(2, 3)], delimiter.repeat(choice(3, 3)));
        let cell = |cell: &&str| {
            let has_decimal_commas = delimiter == ";" && choice(4, 2) == 1;
            let cell = if has_decimal_commas {
                cell.replace(".5", ",5").replace(".25", ",25").replace(".,5", "..5")
            } else {
                (*cell).into()
            };
            let needs_quotes = cell.contains(delimiter) || cell.contains('"') || choice(5, 2) == 1;
            let cell = format!("{padding}{cell}{padding}");
            if needs_quotes { csv_cell(&cell) } else { cell }
        };
        let mut lines = Vec::from_iter((choice(6, 2) == 1).then(|| format!("sep={delimiter}")));
        lines.extend(["Postage, 2027; draft".into(), extra.clone()].into_iter().take(choice(7, 3)));
        for row in &TABLE {
            lines.push(
                delimiter.repeat(choice(8, 2)) + &row.iter().map(cell).collect::<Vec<_>>().join(delimiter) + &extra,
            );
            lines.extend((choice(9, 2) == 1).then(|| extra.clone()));
        }
        let text = lines.join(line_end) + [line_end, ""][choice(10, 2)];
        let with_bom = format!("\u{feff}{text}");
        let bytes = match choice(11, 4) {
            0 => text.into_bytes(),
            1 => with_bom.into_bytes(),
            2 => with_bom.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            _ => with_bom.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        };
        assert_eq!(survives_as_file("a.csv", &bytes), expected);
    });
}
