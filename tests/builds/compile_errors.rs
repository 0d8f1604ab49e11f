//! The compile errors that users get. Each file in `ui/` makes one mistake.
//!
//! After changing a message, run this with `TRYBUILD=overwrite` and read the snapshots that changed.

use std::fs;
use std::path::{Path, PathBuf};

fn files_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

#[rustversion::attr(not(stable(1.95)), ignore = "rustc words a part of each error, and the snapshots are from 1.95")]
#[test]
fn each_mistake_has_its_message() {
    // `include_rule!` looks in the package that it is compiled in, which here is trybuild's.
    let rules = Path::new(env!("CARGO_TARGET_TMPDIR")).join("../tests/trybuild/rule-workspace/rules");
    fs::create_dir_all(&rules).unwrap();
    for file in files_in(Path::new("tests/ui/files/rules")) {
        fs::copy(&file, rules.join(file.file_name().unwrap())).unwrap();
    }
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/readme.rs");
    cases.compile_fail("tests/ui/*/*.rs");
}

#[test]
fn one_mistake_gives_one_error() {
    let folders = files_in(Path::new("tests/ui")).filter(|path| path.is_dir());
    let snapshots: Vec<_> = folders
        .flat_map(|folder| files_in(&folder))
        .filter(|file| file.extension() == Some("stderr".as_ref()))
        .collect();
    assert!(snapshots.len() >= 50);
    for snapshot in snapshots {
        let errors = fs::read_to_string(&snapshot).unwrap().lines().filter(|line| line.starts_with("error")).count();
        let mistakes = if snapshot.ends_with("several.stderr") { 4 } else { 1 };
        assert_eq!(errors, mistakes, "{}", snapshot.display());
    }
}
