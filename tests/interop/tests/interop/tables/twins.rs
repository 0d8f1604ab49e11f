//! Seeded pairs of tables with the same rows: one is small enough to be code, and one is padded until it has an index.
//!
//! The build script writes them, and the test reads their columns again.

use fastrand::Rng;

/// How many rows a pair shares. Each holds only if the field `row` is its number or [`EVERY_ROW`].
pub const ROWS: u32 = 14;
pub const EVERY_ROW: u32 = 99;

/// A column's field, the options of its table, and what its cells are made of.
pub struct Column {
    pub field: &'static str,
    pub options: &'static str,
    /// The literals that have an order, in that order.
    ordered: &'static str,
    /// Those that can only be equal to a value.
    unordered: &'static str,
}

const fn column(field: &'static str, ordered: &'static str, unordered: &'static str) -> Column {
    Column { field, options: "", ordered, unordered }
}

const WORDS: &str =
    "tea|Tea|TEA|'a, b'|Straße|STRASSE|007|7|'7'|true|TRUE|1e3|1E3|2027-01-31|a rather long name of a thing";

pub const COLUMNS: &[Column] = &[
    column("small", "-200|-128|-1|0|0.5|1|01|1.0|127|300", ""),
    column("large", "-1|0|9007199254740993|18446744073709551615|18446744073709551616", ""),
    column("price", "-0.5|0|0.1|10%|0.10|0.3|1|1.00000000000000000001|1e3", ""),
    column("single", "-1|0|0.1|0.10000000001|0.3|1|16777216|16777217", ""),
    column("double", "-1|0|0.1|0.30000000000000004|1|9007199254740992|9007199254740993", ""),
    column("flag", "", "true|TRUE|false|False"),
    column("word", "", WORDS),
    Column { options: "#[ignore_case]", ..column("word", "", WORDS) },
    column("word", "", "007|7|7.0|70%|-7|0"),
    column("stage", "Stage::Draft|Stage::InReview|Stage::True", "draft|in review|InReview|true|'True'|line1|line_1|2y"),
    column("payment", "", "cash|Card|card|gift card"),
    column("day", "2026-12-31|2027-01-01|'2027-01-31'|2027-02-01", ""),
    column("time", "0:00|06:00|9:30|09:30:00|22:00|23:59:59.5", ""),
    column("local", "2027-01-31 0:00|2027-01-31 9:30|2027-01-31T09:30:00|2027-02-01T00:00:00", ""),
    column("instant", "2027-01-31T08:00:00Z|2027-01-31T10:00:00+02:00|2027-01-31T09:00:00Z", ""),
    column("wait", "-1h|0s|90min|PT2H|1d|24h|P2D", ""),
    column("term", "0d|5d|20 days|45d", ""),
    column("term", "0m|1 month|2m|1y", ""),
    column("term", "", "5d|1m|P1M5D|12m|1y"),
    column("ip", "10.0.0.1|10.0.0.9|11.0.0.0", "::1|::ffff:10.0.0.1|10.0.0.0/8|::/0"),
    column(
        "id",
        "",
        "00000000-0000-0000-0000-000000000001|F0000000-0000-0000-0000-00000000000A|f000000000000000000000000000000a",
    ),
    column("release", "0.9.0|1.0.0-rc.1|1.0.0|1.0.0+build|1.10.0", ""),
    column("json", "-1|0|0.1|7|007|7.0|1e3", ""),
    column("json", "0|7|8", "tea|'7'|true"),
    column("json", "", "true|false"),
    column("json", "", "tea|Tea|'7'|'true'|2027-01-31"),
    column("json", "", "2027-01-31|2027-02-01"),
    column("json", "", "9:00|17:30|tea"),
    column("json", "", WORDS),
    Column { options: "#[ignore_case]", ..column("json", "", WORDS) },
];

fn literals(list: &str) -> Vec<&str> {
    list.split('|').filter(|literal| !literal.is_empty()).collect()
}

impl Column {
    /// One item of a cell's list.
    fn item(&self, rng: &mut Rng) -> String {
        let (ordered, all) = (literals(self.ordered), [literals(self.ordered), literals(self.unordered)].concat());
        let form = rng.u8(..if ordered.is_empty() { 8 } else { 16 });
        if form < 8 {
            return if form == 0 { "null" } else { all[rng.usize(..all.len())] }.into();
        }
        let [first, second] = [(); 2].map(|()| rng.usize(..ordered.len()));
        // A range of times may run over midnight.
        let (low, high) = if self.field == "time" { (first, second) } else { (first.min(second), first.max(second)) };
        let (low, high, mut pick) = (ordered[low], ordered[high], |marks: [&'static str; 2]| marks[rng.usize(..2)]);
        match form {
            8..10 => format!("{} {low}", pick([">", ">="])),
            10..12 => format!("{} {high}", pick(["<", "<="])),
            12 => format!("{} {low} and {} {high}", pick([">", ">="]), pick(["<", "<="])),
            _ => format!("{}{low}..{high}{}", pick(["[", "("]), pick(["]", ")"])),
        }
    }

    fn cell(&self, row: u32, rng: &mut Rng) -> String {
        let items = Vec::from_iter((0..[1, 1, 2, 3][rng.usize(..4)]).map(|_| self.item(rng))).join(", ");
        match row {
            4 => "null".into(),
            9 => "!= null".into(),
            _ if rng.u8(..5) == 0 => format!("not({items})"),
            _ => items,
        }
    }

    /// The small table and the large one.
    pub fn tables(&self, rng: &mut Rng) -> [String; 2] {
        let rows = (0..ROWS).map(|row| format!("| {} | {row}, {EVERY_ROW} | {row} |\n", self.cell(row, rng)));
        let small = format!("| {} | row | -> |\n{}", self.field, String::from_iter(rows));
        let padding = String::from_iter((100..140).map(|row| format!("| - | {row} | 0 |\n")));
        [small.clone(), small + &padding]
    }
}
