//! What the README and the manual show outside their Rust examples, which `src/lib.rs` runs.

use std::{fs, path::Path};

use rule_runtime::{Facts, rule};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(ROOT).join(path)).expect(path).replace("\r\n", "\n")
}

/// The contents of a page's `text` blocks.
fn text_blocks(page: &str) -> Vec<String> {
    read(page).split("```text\n").skip(1).map(|rest| rest.split("\n```").next().unwrap().to_owned()).collect()
}

fn without_spaces(code: &str) -> String {
    code.split_whitespace().collect()
}

/// Gives the value of some code, having checked that the README has that code.
macro_rules! from_readme {
    ($($code:tt)+) => {{
        let code = stringify!($($code)+);
        assert!(without_spaces(&read("README.md")).contains(&without_spaces(code)), "the README lacks `{code}`");
        $($code)+
    }};
}

#[test]
fn the_readme_shows_the_trace_of_its_example() {
    #[derive(Facts)]
    struct Order {
        subtotal: i64,
        country: String,
    }
    let rule = from_readme!(rule!(<Order> subtotal is greater than 100 and country in ["US", "CA"]));
    let order = from_readme!(Order { subtotal: 120, country: "FR".into() });
    assert_eq!(text_blocks("README.md")[0], rule.explain(&order).to_string());
}

#[test]
fn the_readme_shows_a_real_compile_error() {
    let (shown, snapshot) = (&text_blocks("README.md")[1], read("tests/ui/readme.stderr"));
    assert!(shown.starts_with("error"), "{shown}");
    // The README leaves out the line numbers.
    let unnumbered = |line: &str| line.trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit()).to_owned();
    let real: Vec<_> = snapshot.lines().map(unnumbered).collect();
    for line in shown.lines() {
        assert!(real.contains(&unnumbered(line)), "`{line}` is not in:\n{snapshot}");
    }
}

#[test]
fn the_rule_file_on_the_policies_page_is_the_one_its_example_reads() {
    assert_eq!(text_blocks("docs/policies.md")[0], read("docs/refund.rule").trim_end());
}

#[test]
fn every_page_is_listed_and_has_its_examples_run() {
    let (readme, doctests) = (read("README.md"), read("src/lib.rs"));
    let names = fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|entry| entry.unwrap().file_name());
    for page in names.map(|name| format!("docs/{}", name.display())).filter(|page| page.ends_with(".md")) {
        assert!(readme.contains(&format!("]({page})")), "the README does not link to {page}");
        assert!(doctests.contains(&page) || !read(&page).contains("```rust"), "src/lib.rs does not include {page}");
    }
}

#[test]
fn the_architecture_page_names_files_that_exist() {
    let page = read("docs/architecture.md");
    let quoted = page.lines().flat_map(|line| line.split('`').skip(1).step_by(2));
    let paths: Vec<_> = quoted.filter(|code| code.ends_with(".rs") || code.ends_with('/')).collect();
    let gone: Vec<_> = paths.iter().filter(|path| !Path::new(ROOT).join(path).exists()).collect();
    assert!(!paths.is_empty() && gone.is_empty(), "not found: {gone:?}");
}

#[test]
fn the_errors_page_shows_real_errors() {
    let snapshots =
        ["kinds/list_against_number", "files/unknown_field"].map(|name| read(&format!("tests/ui/{name}.stderr")));
    let blocks = text_blocks("docs/errors.md");
    assert_eq!(blocks.len(), snapshots.len());
    for (shown, snapshot) in blocks.iter().zip(snapshots) {
        assert!(shown.lines().all(|line| snapshot.contains(line.trim())), "{shown}\nis not in:\n{snapshot}");
    }
}

#[test]
fn the_readme_and_the_proofs_page_show_real_findings() {
    let (readme, page) = (text_blocks("README.md"), text_blocks("docs/proofs.md"));
    for (shown, name) in [(&readme[2], "gap"), (&page[0], "overlap_in_file"), (&page[1], "never_holds")] {
        // Only an error can be a snapshot, so that of a warning denies it.
        let (shown, snapshot) = (shown.replace("warning:", "error:"), read(&format!("tests/ui/proofs/{name}.stderr")));
        assert!(shown.lines().all(|line| snapshot.contains(line.trim())), "{shown}\nis not in:\n{snapshot}");
    }
}

#[test]
fn code_that_needs_a_server_is_run_by_a_test_that_has_one() {
    let pages = [
        ("docs/filters.md", "tests/sql/tests/sql/manual.rs", 2),
        ("docs/computed-values.md", "tests/sql/tests/sql/manual.rs", 2),
        ("docs/checks.md", "tests/interop/tests/interop/web.rs", 1),
    ];
    for (page, test, count) in pages {
        let (page, tested) = (read(page), without_spaces(&read(test)));
        let blocks = page.split("```rust,ignore").skip(1).map(|rest| rest.split("```").next().unwrap());
        assert_eq!(blocks.clone().count(), count);
        for block in blocks {
            assert!(tested.contains(&without_spaces(block)), "{test} lacks:{block}");
        }
    }
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let anchor =
        |heading: &str| heading.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-").replace([',', '`'], "");
    let docs = fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|entry| entry.unwrap().path());
    for page in docs
        .chain(["README.md", "CONTRIBUTING.md"].map(|page| Path::new(ROOT).join(page)))
        .filter(|path| path.extension() == Some("md".as_ref()))
    {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        for link in prose.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = fs::read(if file.is_empty() { page.clone() } else { page.with_file_name(file) });
            let has_heading = |bytes: Vec<u8>| {
                String::from_utf8_lossy(&bytes).lines().any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(target.is_ok_and(|bytes| heading.is_empty() || has_heading(bytes)), "{}: {link}", page.display());
        }
    }
}
