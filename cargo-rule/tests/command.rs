//! The command as a shell sees it: its arguments, its two streams and its exit code.

use std::fs;
use std::process::Command;

/// One workbook in three formats, which the project's other tests describe.
const WORKBOOKS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/integration/rules/workbooks");

/// The exit code, stdout and stderr of `cargo rule` in a folder with three tables.
fn run(arguments: &[&str]) -> (i32, String, String) {
    let folder = tempfile::tempdir().unwrap();
    for (name, price) in [("old.csv", "1"), ("new.csv", "2"), ("broken.csv", "#REF!")] {
        fs::write(folder.path().join(name), format!("Weight,Price\n< 5,{price}\n< 9,3\n")).unwrap();
    }
    fs::write(folder.path().join("ours.md"), "| grams | -> |\n|-|-|\n| < 5 | 1 |\n| [5..9) | 3 |").unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_cargo-rule"));
    let output = command.arg("rule").args(arguments).current_dir(folder.path()).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), stdout, stderr)
}

const READ: &str = r#"with { "Weight": grams, "Price": -> }"#;

#[test]
fn diff_exits_with_0_for_no_change_and_1_for_a_change() {
    let (code, stdout, stderr) = run(&["diff", "old.csv", "ours.md", "--read-old", READ]);
    assert_eq!((code, stdout.lines().next(), &*stderr), (0, Some("No answer changes."), ""));
    let (code, stdout, stderr) = run(&["diff", "old.csv", "new.csv", "--read", READ]);
    assert_eq!((code, &*stderr), (1, ""));
    assert!(stdout.starts_with("| grams | -> old | -> new |\n|---|---|---|\n| < 5 | 1 | 2 |\n\n"), "{stdout}");
    assert!(run(&["diff", "--collect", "old.csv", "new.csv", "--read", READ]).1.contains("| < 5 | [1, 3] | [2, 3] |"));
}

#[test]
fn an_error_goes_to_stderr_and_exits_with_2() {
    for (arguments, message) in [
        (&["diff", "old.csv", "broken.csv", "--read", READ][..], "error: broken.csv:2:5 (row 2, column B): `#REF!`"),
        (&["diff", "ours.md", "gone.md"], "error: cannot read `gone.md`"),
        (&["show", "old.csv"], "note: --read takes"),
        (&["diff", "old.csv"], "Usage: cargo rule diff"),
    ] {
        let (code, stdout, stderr) = run(arguments);
        assert!(code == 2 && stdout.is_empty() && stderr.contains(message), "{arguments:?} gave {code}: {stderr}");
    }
    let (code, stdout, _) = run(&["--help"]);
    assert!(code == 0 && stdout.contains("show") && stdout.contains("diff"), "{stdout}");
}

#[test]
fn a_workbook_prints_sheet_by_sheet_unless_it_is_told_how_to_read_a_table() {
    let path = |name: &str| format!("{WORKBOOKS}/{name}");
    let sheets = |name| {
        let (code, stdout, stderr) = run(&["show", &path(name)]);
        assert_eq!((code, &*stderr), (0, ""));
        stdout
    };
    for name in ["libreoffice.xlsx", "libreoffice.xls", "sheetjs.xlsb"] {
        let text = sheets(name);
        let titles = Vec::from_iter(text.lines().filter(|line| line.starts_with("##")).take(4));
        assert_eq!(titles, ["## `Freight`", "## `Factors`", "## `Values`", "## `Faults`"]);
        assert!(text.contains("\n| Basic | under 25 | 1.8 | 2.1 | N/A |\n"), "{text}");
    }
    assert!(sheets("openpyxl.xlsx").contains("| 1 | 4.5 (unreadable) |"));
    // Its only visible sheet is in our layout.
    assert!(sheets("1904.xlsx").starts_with("| n | -> |\n|---|---|\n| 0 | 0.3 |\n"));

    let (code, stdout, _) =
        run(&["show", &path("openpyxl.xlsx"), "--read", r#"sheet "Faults" after "Struck" before "Raised""#]);
    assert_eq!((code, &*stdout), (2, ""));
    assert_eq!(run(&["show", &path("encrypted.xlsx")]).0, 2);
}
