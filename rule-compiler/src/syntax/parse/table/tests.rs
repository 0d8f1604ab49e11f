//! What is made of a table's cells before any type is known. `tests/ui/` has the errors that need types.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::diagnostic::{Ambiguous, Report};
use crate::input::{Host, Input, Macro};
use crate::syntax::parse::parse;
use crate::syntax::tree::{Form, Program};

/// The decision in a file of this name, or its errors.
fn read_bytes(options: TokenStream, name: &str, bytes: &[u8]) -> Result<Program, String> {
    let (folder, mut report) = (tempfile::tempdir().unwrap(), Report::default());
    let path = folder.path().join(name);
    std::fs::write(&path, bytes).unwrap();
    let path = Literal::string(path.to_str().unwrap());
    let call = quote!(#options <Order> -> Option<Rate>, include #path);
    let input = Input::read(Host::COMPILER, Macro::Decision, call, &mut report);
    let program = input.and_then(|input| parse(input, &mut report)).filter(|_| report.is_clean());
    program.ok_or_else(|| report.into_expression().to_string())
}

fn read(name: &str, text: &str) -> Result<Program, String> {
    read_bytes(quote!(), name, text.as_bytes())
}

/// The rows as they print, without the headings.
fn rows(program: Result<Program, String>) -> String {
    let Form::Decision(decision) = program.unwrap().form else { panic!("no decision") };
    decision.table.unwrap().text.split_once('\n').unwrap().1.to_owned()
}

fn error(name: &str, text: &str) -> String {
    read(name, text).err().unwrap_or_else(|| panic!("{text:?} was read"))
}

/// A CSV file with one row.
fn sheet(input: &str, result: &str) -> String {
    format!("n,->\n\"{}\",\"{}\"\n", input.replace('"', "\"\""), result.replace('"', "\"\""))
}

/// When the first ambiguous cell has two readings, and its advice.
fn ambiguity(name: &str, text: &str) -> Option<(Ambiguous, String)> {
    let Form::Decision(decision) = read(name, text).unwrap().form else { panic!("no decision") };
    let inputs = decision.table.iter().flat_map(|table| &table.cells).flat_map(|cell| cell.operands());
    let mut operands =
        inputs.map(|(operand, _)| operand).chain(decision.outcomes.iter().map(|outcome| &outcome.operand));
    operands
        .find_map(|operand| operand.ambiguities().next())
        .map(|(ambiguity, _)| (ambiguity.when, ambiguity.lines[1].clone()))
}

#[test]
fn names_and_codes_in_any_script_are_plain() {
    let cells = "D'Arcy|EC1A 1BB|ops@shop.example|AB-12/3|M&S|Smith & Sons|in transit|IT support|Portland OR|OR|IN|NA|\
        C++|C#|#12|#FFF|A+|15% off|St. Ives|3.5 t|Europe/Paris|urn:isbn|All Saints|other income|unknown|nothingness|\
        Zürich|Ελλάδα|山田\u{3000}太郎|コーヒー・紅茶|می\u{200c}خواهم|हिन्दी|€|○|\"Any\"|'EU or UK'|!= \"U*\"";
    for cell in cells.split('|') {
        assert_eq!(ambiguity("a.csv", &sheet(cell, "1")), None, "{cell}");
    }
}

#[test]
fn quoted_values_that_no_comma_parts_are_one_error() {
    for cell in [r#""EU" or "UK""#, r#""EU"; "UK""#, r#""EU" AND "UK""#] {
        let error = error("a.csv", &sheet(cell, "1"));
        assert!(error.contains(r#"write `\"EU\", \"UK\"`"#) && error.matches("compile_error").count() == 1, "{error}");
    }
    for cell in [r#""tea or \"coffee\"", "a; b""#, "‘tea or coffee’", "“tea; coffee”", "'tea or coffee'"] {
        assert_eq!(ambiguity("a.csv", &sheet(cell, "1")), None, "{cell}");
    }
}

#[test]
fn any_other_input_is_ambiguous_under_text_and_says_what_to_write() {
    for (cell, advice) in [
        ("north or south", "`north, south`"),
        ("north AND south", "`north, south`"),
        ("north; south", "`north, south`"),
        ("north\nsouth", "`north, south`"),
        ("north|south", "`north, south`"),
        ("北、南", "`北, 南`"),
        ("east, north or south", "`north, south`"),
        ("not(north or south)", "`north, south`"),
        ("one of north, south", "`north`"),
        ("Not north, south", "`not(north, south)`"),
        ("!north", "`not(north)`"),
        ("all except north", "`not(north)`"),
        ("east, not north", "`!= \"north\"`"),
        ("is not empty", "`(it is not empty)`"),
        ("is empty", "`(it is empty)`"),
        ("is null", "`null`"),
        ("not null", "`!= null`"),
        ("Some(_)", "`!= null`"),
        ("N*", "`(it starts with \"N\")`"),
        ("%th", "`(it ends with \"th\")`"),
        ("contains 'or'", "`(it contains \"or\")`"),
        ("it starts with N", "`(it starts with \"N\")`"),
        ("size(?) < 3", "(length(it) > 2)"),
        ("zone = north", "in brackets"),
        ("北（本社）", "in brackets"),
        ("〃", "in brackets"),
        ("nor\u{200b}th", "in brackets"),
        ("D’Arcy", "`D'Arcy`"),
        ("AB–12", "`AB-12`"),
        ("ANY", "`-`"),
        ("all others", "`-`"),
        ("anything else", "`-`"),
        ("*", "`-`"),
        ("north, -", "`-`"),
        ("N/A", "`null`"),
        ("$5", "in brackets"),
        ("3 or more", "must be a number"),
        ("Order.home", "`(it == Order.home)`"),
    ] {
        let (when, found) = ambiguity("a.csv", &sheet(cell, "1")).unwrap_or_else(|| panic!("{cell:?} is plain"));
        assert!(when == Ambiguous::UnderText && found.contains(advice), "{cell:?}: {found}");
    }
    assert_eq!(ambiguity("a.csv", &sheet("buyer.home", "1")).unwrap().0, Ambiguous::IfPath);
}

#[test]
fn a_result_is_text_unless_it_is_shaped_like_code() {
    let prose = "Ring them, or wait (a week).|Really?!|day(s)|401(k)|Gold (annual)|Tea / coffee|2 - 3|km/h|UTC+1|A+|\
        Spend > 100 to qualify|Say \"no\"|[draft] terms|https://shop.example/?a=b|none|n/a|not eligible|5* hotel|$5 off";
    for cell in prose.split('|') {
        assert_eq!(ambiguity("a.csv", &sheet("1", cell)), None, "{cell}");
    }
    let code = "name + \"?\"|name+'?'|first + last|n * 2|n*2|n / 2|upper(name)|names[0]|Some(\"a\")|[1, 2]|[1,2]|max(1,250)|[]|a ?? b|\
        n > 2 ? \"a\" : \"b\"|if paid then yes else no|format!(\"{} kg\", n)|None";
    for cell in code.split('|') {
        let when = ambiguity("a.csv", &sheet("1", cell)).map(|ambiguity| ambiguity.0);
        assert_eq!(when, Some(Ambiguous::UnderText), "{cell}");
    }
}

#[test]
fn mistakes_under_any_kind_say_what_to_write() {
    for (cell, advice) in [
        ("!= 'a', 'b'", "not('a', 'b')"),
        ("<> 1, <> 2", "not(1, 2)"),
        ("≠ 1, null", "not(1, null)"),
        (">20-10", "a band or a subtraction"),
        ("<10-20", "[10..20]"),
        ("> 30-60 days", "(30 days..60 days]"),
        ("> 30d-60d", "(30d..60d]"),
        (">= 9:00-17:00", "[9:00..17:00]"),
        ("> 2027-01-01 - 2027-02-01", "(2027-01-01..2027-02-01]"),
        ("10 .. 20", "[10 .. 20]"),
        ("..20", "[..20)"),
    ] {
        let error = error("a.csv", &sheet(cell, "1"));
        assert!(error.contains(advice), "{cell}: {error}");
    }
    for cell in ["< 5, > 10", "null, != 3", "= 3, 4", "> limit - 5", "> (10 - 5)", "> 2027-01-31 - 5d", "10..=20"] {
        assert_eq!(rows(read("a.csv", &sheet(cell, "1"))), format!("| {cell} | 1 |"));
    }
}

#[test]
fn a_sheets_range_needs_no_brackets_if_another_cell_starts_at_its_end() {
    assert!(read("a.csv", "n,->\n0..10,1\n10.0..limit,2\n>= limit,3\n").is_ok());
    assert!(error("a.csv", "n,->\n0..10,1\n> 10,2\n").contains("a.csv:2"));
    assert!(error("a.csv", "n,m,->\n0..10,>= 10,1\n").contains("[0..10]"));
    assert!(read("a.md", "| n | -> |\n|-|-|\n| 0..10 | 1 |").is_ok());
}

#[test]
fn error_values_are_refused_in_any_language() {
    for value in
        ["#N/A", "#NV", "#WERT!", "#¿NOMBRE?", "#DIV/0!", "#Н/Д", "#ССЫЛКА!", "#YOK", "Err:502", "Fehler:508", "#####"]
    {
        for text in [sheet(value, "1"), sheet("1", value), sheet(&format!("> {value}"), "1")] {
            assert!(error("a.csv", &text).contains("spreadsheet's error"), "{text}");
        }
    }
    assert!(error("a.csv", "#BEZUG!,n,->\n1,1,1\n").contains("heading"));
    assert!(read("a.csv", "#NOTES,n,->\n#REF!,1,1\n").is_ok());
}

#[test]
fn a_point_before_three_digits_is_decimal_where_the_file_shows_it() {
    for (name, text) in [
        ("a.csv", "n,->\n1,2.500\n"),
        ("a.tsv", "n\t->\n> 0.5\t2.500\n"),
        ("a.csv", "n;->\n> 2.500;4.25\n"),
        ("a.csv", "n;->\n> 2,500;1\n"),
        ("a.rule", "| n | -> |\n| [1.000..2.000] | 1 |"),
        ("a.rule", "| n | -> |\n| < 5% | 1 |"),
    ] {
        assert_eq!(ambiguity(name, text).unwrap().0, Ambiguous::UnderInteger, "{text}");
    }
    for text in ["n\t->\n> 2.500\t1\n", "n\t->\t# why\n> 2.500\t(n * 1.5)\t4.5\n", "n;->\n> 2.500;4.25\n1;4,5\n"] {
        assert!(error("a.csv", text).contains("write `2500`"), "{text}");
    }
    assert_eq!(ambiguity("a.md", "| n | -> |\n|-|-|\n| 2,5 | 1 |").unwrap().0, Ambiguous::UnderJson);
}

#[test]
fn an_empty_cell_below_a_filled_one_means_what_the_option_says() {
    let text = "a,b,->\n,1,1\nx,,2\n,,3\n";
    assert!(error("a.csv", text).contains("row 3, column B"));
    let with = |options| rows(read_bytes(options, "a.csv", text.as_bytes()));
    assert_eq!(with(quote!(#[empty = any])), "| - | 1 | 1 |\n| x | - | 2 |\n| - | - | 3 |");
    assert_eq!(with(quote!(#[empty = above])), "| - | 1 | 1 |\n| x | 1 | 2 |\n| x | 1 | 3 |");
    let table = "| a | -> |\n| x | 1 |\n|  | 2 |";
    assert_eq!(rows(read("a.rule", table)), "| x | 1 |\n| - | 2 |");
    assert_eq!(rows(read("a.rule", &format!("#[empty = above]\n{table}"))), "| x | 1 |\n| x | 2 |");
    assert!(error("a.rule", &format!("#[empty = below]\n{table}")).contains("#[empty = above]"));
    assert!(error("a.rule", "#[empty = any] otherwise 1;").contains("this is a list"));
}

#[test]
fn a_markdown_cell_is_what_a_renderer_shows() {
    for (cell, shown) in [
        ("**a**, _b_, `c`, ~d~", "a, b, c, ~d~"),
        ("not(***a***, `` b ``)", "not(a, b)"),
        ("[a](https://shop.example/a), [b][zones], [zones], <c@shop.example>", "a, b, zones, c@shop.example"),
        ("a,<br>b,<BR /><b>c</b><!-- new -->", "a, b, c"),
        ("&gt;= **1** and &#60; 5", ">= 1 and < 5"),
        ("Z&uuml;rich,&nbsp;New   York", "Zürich, New York"),
        (r"\[1..5\], on\_hold, on_hold_2", "[1..5], on_hold, on_hold_2"),
        ("<limit or >max", "<limit or >max"),
        ("(it > 2*3*4)", "(it > 2*3*4)"),
        (r#"(it matches "\d+\..*a.*")"#, r#"(it matches "\d+\..*a.*")"#),
    ] {
        let page =
            format!("```\n| x |\n```\n<!--\n| y |\n-->\n| n | -> |\n|-|-|\n| {cell} | 1 |\n\n[zones]: zones.md\n");
        assert_eq!(rows(read("a.md", &page)), format!("| {shown} | 1 |"));
    }
}

#[test]
fn a_files_accents_are_composed_and_its_spaces_plain() {
    for name in ["a.md", "a.rule"] {
        let table = "| n | -> |\n|-|-|\n| Mu\u{308}nster, \"La\u{a0}Paz\" | cafe\u{301} |";
        assert_eq!(rows(read(name, table)), "| Münster, \"La Paz\" | café |");
    }
}

#[test]
fn a_file_that_is_not_unicode_is_refused_with_its_cause() {
    let cause = |bytes: &[u8]| read_bytes(quote!(), "a.csv", bytes).err().unwrap();
    assert!(cause(b"n,->\r\nM\xfcnster,1").contains("line 2 is not valid UTF-8 at column 2"));
    assert!(cause(b"n\0,\0-\0>\0").contains("without a byte-order mark"));
    assert!(cause(b"\xff\xfen\0\0\xd8").contains("not valid UTF-16"));
}
