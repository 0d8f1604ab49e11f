//! Measures `cargo rule diff` on generated tables, and prints a Markdown table.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use fastrand::Rng;
use generate::markdown::print_table;
use generate::tariff::{Row, Shape, csv};
use wait4::Wait4;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Builds the command as `cargo install` would, in `folder`, and gives its path.
fn build(folder: &Path) -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--quiet", "--release", "-p", "cargo-rule", "--target-dir"]).arg(folder);
    let status = cargo.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../..")).status()?;
    if status.success() { Ok(folder.join("release/cargo-rule")) } else { Err("cargo-rule does not build".into()) }
}

/// The seconds and the MiB that one diff takes, and the rows that it prints.
fn measure(command: &Path, label: String, tables: [String; 2]) -> Result<Vec<String>> {
    let [old, new, printed] = ["old.csv", "new.csv", "diff.md"].map(|name| command.with_file_name(name));
    [&old, &new].into_iter().zip(tables).try_for_each(|(path, table)| fs::write(path, table))?;
    let (mut diff, start) = (Command::new(command), Instant::now());
    let used =
        diff.arg("diff").args([old, new]).stdout(File::create(&printed)?).stderr(Stdio::null()).spawn()?.wait4()?;
    let (seconds, printed) = (start.elapsed().as_secs_f64(), fs::read_to_string(printed)?);
    let rows = match used.status.code() {
        Some(1) if printed.contains("Incomplete") => "gives up".into(),
        Some(0 | 1) => printed.lines().filter(|line| line.starts_with('|')).skip(2).count().to_string(),
        _ => return Err(format!("the diff of {label} has failed").into()),
    };
    Ok(vec![label, format!("{seconds:.1}"), (used.rusage.maxrss >> 20).to_string(), rows])
}

/// Two tables of booleans with the same rows in different orders. Each row tests eight of 60 columns.
fn hard_pair(count: usize) -> [String; 2] {
    const COLUMNS: usize = 60;
    let mut rng = Rng::with_seed(1);
    let mut rows = Vec::from_iter((0..count).map(|result| {
        let mut cells = ["-"; COLUMNS];
        (0..8).for_each(|_| cells[rng.usize(..COLUMNS)] = if rng.bool() { "true" } else { "false" });
        format!("{},{result}\n", cells.join(","))
    }));
    let headings = String::from_iter((0..COLUMNS).map(|column| format!("b{column},"))) + "->\n";
    [(); 2].map(|()| {
        rng.shuffle(&mut rows);
        headings.clone() + &rows.concat()
    })
}

fn main() -> Result<()> {
    let command = build(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../target/review"))?;
    let mut results = Vec::new();
    for count in [10_000, 100_000] {
        let old = Shape::Grid.rows(count);
        let mut edited = |what: &str, edit: fn(&mut [Row])| {
            let mut new = old.clone();
            // The last row holds for anything.
            edit(&mut new[..old.len() - 1]);
            measure(&command, format!("{count} rows, {what}"), [csv(&old), csv(&new)])
                .map(|result| results.push(result))
        };
        edited("one price", |rows| rows[rows.len() / 2].cents += 1)?;
        edited("reversed", <[Row]>::reverse)?;
        edited("every price", |rows| rows.iter_mut().for_each(|row| row.cents += 1))?;
    }
    results.push(measure(&command, "10000 rows, made to be hard".into(), hard_pair(10_000))?);
    print_table("Comparing tables", &["Tables", "seconds", "peak MiB", "rows printed"], &results);
    Ok(())
}
