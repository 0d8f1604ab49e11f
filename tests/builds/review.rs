//! What `cargo rule` prints for random tables, compiled with `decision!` and judged by trying every input.

use std::fs;

use rule_compiler::review::{self, Source};

use super::generated::random::Random;
use super::scratch::Scratch;

/// Each heading, and the cells that can stand under it.
const COLUMNS: &[(&str, &[&str])] = &[
    ("zone", &["EU", "UK", "EU, US", "not(UK)", "null", "!= null", "\"a|*b*\"", "US, null", "(it starts with \"U\")"]),
    ("tier", &["Gold", "Silver", "Gold, Basic", "not(Basic)", "Tier::Silver", ">= \"Silver\""]),
    ("n", &["3", "0-2", "3-5", "4-8", "6+", "< 4", "(2..7]", "1, 7", "!= 5", "null", "> limit", "not(1, > 6)"]),
    ("x", &["1.5", "< 2", "[1..2.5)", ">= 2.5", "> 1 and <= 3", "<= 150%", "-1"]),
    ("on", &["true", "false", "null", "not(true)"]),
    ("member", &["Yes", "No"]),
    ("code", &["1", "2", "3, 4", "not(1)"]),
    ("day", &["2027-01-31", "< 2027-02-01", ">= 2027-02-01", "[2027-01-30..2027-02-02]", "1 Feb 2027"]),
    ("at", &["9:00", "[22:00..06:00)", "< 12:00", "[09:00..24:00)"]),
    ("wait", &["2h", "> 90min", "[1d..36h]", "<= 2h"]),
    ("ip", &["10.0.0.0/8", "10.1.0.0/16", "10.1.2.3", "not(10.0.0.0/8)", "::1", "::/64"]),
    ("stamp", &["< 2027-01-31T12:00:00Z", ">= 2027-01-31T13:00:00+02:00"]),
    ("code + 1", &["2", "> 3", "<= 2, 5"]),
];

#[derive(Clone)]
struct Table {
    /// Indexes into [`COLUMNS`].
    columns: Vec<usize>,
    /// The input cells of each row, and its two results.
    rows: Vec<(Vec<&'static str>, [u8; 2])>,
    otherwise: Option<[u8; 2]>,
}

fn cell(random: &Random, column: usize) -> &'static str {
    if random.below(4) == 0 { "-" } else { random.pick(COLUMNS[column].1) }
}

fn results(random: &Random) -> [u8; 2] {
    [random.below(3) as u8, random.below(2) as u8]
}

impl Table {
    fn random(random: &Random) -> Self {
        let mut columns = Vec::from_iter(0..COLUMNS.len());
        let columns = Vec::from_iter((0..1 + random.below(3)).map(|_| columns.remove(random.below(columns.len()))));
        let mut table = Self { columns, rows: Vec::new(), otherwise: (random.below(3) == 0).then(|| results(random)) };
        (0..random.pick(&[1, 3, 5, 8, 40])).for_each(|_| table.add_row(random));
        table
    }

    fn add_row(&mut self, random: &Random) {
        let cells = self.columns.iter().map(|column| cell(random, *column)).collect();
        self.rows.insert(random.below(self.rows.len() + 1), (cells, results(random)));
    }

    fn edit(&mut self, random: &Random) {
        // The later rows of a long table are seldom reached.
        let [row, other] = [0; 2].map(|_| random.below(self.rows.len().min(6)));
        let column = random.below(self.columns.len());
        match random.below(8) {
            0 => self.rows[row].1 = results(random),
            1 => self.rows.swap(row, other),
            2 => self.add_row(random),
            3 if self.rows.len() > 1 => _ = self.rows.remove(row),
            4 => self.otherwise = random.maybe(results(random)),
            5 if self.columns.len() > 1 => {
                self.columns.remove(column);
                self.rows.iter_mut().for_each(|(cells, _)| _ = cells.remove(column));
            }
            _ => self.rows[row].0[column] = cell(random, self.columns[column]),
        }
    }

    fn csv(&self, has_fields: bool) -> String {
        let line = |inputs: &[&str], [first, second]: [String; 2]| {
            let cells = inputs.iter().map(|cell| format!("\"{}\"", cell.replace('"', "\"\"")));
            Vec::from_iter(cells.chain([first]).chain(has_fields.then_some(second))).join(",") + "\n"
        };
        let headings = Vec::from_iter(self.columns.iter().map(|column| COLUMNS[*column].0));
        let default = [vec!["otherwise"], vec!["-"; headings.len() - 1]].concat();
        let rows = self.rows.iter().cloned().chain(self.otherwise.map(|results| (default, results)));
        let rows = rows.map(|(cells, results)| line(&cells, results.map(|result| result.to_string())));
        line(&headings, [if has_fields { "-> a" } else { "->" }, "-> b"].map(String::from)) + &String::from_iter(rows)
    }
}

/// Writes the files of one pair of tables, and gives the statement that judges them, and whether a change is listed.
fn pair(number: usize, random: &Random, scratch: &Scratch) -> (String, bool) {
    let (old, has_fields, collects) = (Table::random(random), number % 3 == 1, number % 3 == 2);
    let mut new = old.clone();
    (0..1 + random.below(3)).for_each(|_| new.edit(random));

    let folder = tempfile::tempdir().unwrap();
    let paths = [("old", &old), ("new", &new)].map(|(name, table)| {
        let path = folder.path().join(format!("{name}.csv"));
        fs::write(&path, table.csv(has_fields)).unwrap();
        scratch.write(&format!("{name}{number}.csv"), table.csv(has_fields));
        path.to_str().unwrap().to_owned()
    });
    let [old, new] = paths.each_ref().map(|path| Source { path, read: "", collects });
    let (diff, shown) = (review::diff(old, new).unwrap(), review::show(old).unwrap());
    scratch.write(&format!("diff{number}.md"), diff.markdown).write(&format!("shown{number}.md"), shown.markdown);

    let (options, output, change) = match (has_fields, collects) {
        (true, _) => ("", "Option<Pair>", "ChangeOfPair"),
        (_, true) => ("#[collect]", "Vec<u8>", "ChangeOfList"),
        _ => ("", "Option<u8>", "ChangeOfOne"),
    };
    let call = |options, output: &str, file: &str, extension| {
        let allow = "#[allow(unreachable, never_holds, always_holds)]";
        format!("decision!({options} {allow} <Input> -> {output}, include \"{file}{number}.{extension}\")")
    };
    let tables = [("old", "csv"), ("new", "csv"), ("shown", "md")]
        .map(|(file, extension)| call(options, output, file, extension));
    // Collecting the rows of the diff shows that no two of them hold at once.
    let changes = match diff.has_changes {
        true => format!("Some({})", call("#[collect]", &format!("Vec<{change}>"), "diff", "md")),
        false => "None".into(),
    };
    (format!("judge::<{change}>({number}, [{}], {changes});\n", tables.join(", ")), diff.has_changes)
}

#[test]
fn a_diff_holds_for_just_the_inputs_whose_answer_changed_and_a_shown_table_is_the_same_decision() {
    let seed = std::env::var("REVIEW_SEED").map_or(29, |seed| seed.parse().unwrap());
    let (random, scratch, count) = (Random::seeded(seed), Scratch::new("review"), super::cases(120));
    let (calls, are_changed): (String, Vec<_>) = (0..count).map(|number| pair(number, &random, &scratch)).unzip();
    assert!(are_changed.contains(&true) && are_changed.contains(&false));
    scratch.write("src/main.rs", include_str!("fixtures/review.rs")).write("src/pairs.rs", format!("{{ {calls} }}"));
    let with_changes: usize = scratch.run().lines().map(|line| usize::from(line != "0")).sum();
    assert!(with_changes > count / 2, "only {with_changes} pairs differ for some input");
}
