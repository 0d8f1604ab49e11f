//! Seeded tables, and what trying each row gives. The build script writes them, and the test reads them again.
//!
//! Every value is a step from 0 to [`STEPS`], which each kind spells in its own way. Cells name only even steps.

use fastrand::Rng;

pub const STEPS: u32 = 24;

/// A field of the subject, and what its kind allows.
#[derive(Clone, Copy)]
pub struct Column {
    pub name: &'static str,
    is_ordered: bool,
    spell: fn(u32, bool) -> String,
}

/// `spell` is also told whether to use a second spelling of the same value.
const fn column(name: &'static str, is_ordered: bool, spell: fn(u32, bool) -> String) -> Column {
    Column { name, is_ordered, spell }
}

const COLUMNS: [Column; 12] = [
    column("count", true, |step, other| format!("{}{}", i64::from(step) - 6, if other { ".0" } else { "" })),
    column(
        "word",
        false,
        |step, other| if other { format!("'a long word {step}'") } else { format!("a long word {step}") },
    ),
    column(
        "price",
        true,
        |step, other| if other { format!("{step}0%") } else { format!("{}.{}", step / 10, step % 10) },
    ),
    column("level", false, |step, other| format!("{}{}", if other { "LEVEL_" } else { "Level" }, step / 4)),
    column("ratio", true, |step, _| format!("{}.{}", step / 10, step % 10)),
    column("day", true, |step, _| format!("2027-01-{:02}", step + 1)),
    column("code", false, |step, _| format!("{}{}", if step % 4 < 2 { "" } else { "0" }, step / 4 * 2 + step % 2)),
    column("time", true, |step, other| {
        if other { format!("{}:{}0", step / 2, step % 2 * 3) } else { format!("{:02}:{}0", step / 2, step % 2 * 3) }
    }),
    column("wait", true, |step, other| if other { format!("{}h", step * 24) } else { format!("{step} days") }),
    column("ip", true, |step, _| format!("10.0.0.{step}")),
    column("id", false, |step, _| format!("f0000000-0000-0000-0000-0000000000{step:02}")),
    column("release", true, |step, _| format!("1.{step}.0")),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Hits {
    First,
    Unique,
    Collect,
}

enum Part {
    Null,
    Equal(u32),
    Above(u32, bool),
    Below(u32, bool),
    Range([(u32, bool); 2]),
}

struct Cell {
    is_negated: bool,
    parts: Vec<Part>,
    /// Whether it is written as a condition, which no index serves.
    is_code: bool,
}

pub struct Row {
    cells: Vec<Option<Cell>>,
    pub result: u32,
}

pub struct Table {
    pub hits: Hits,
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
}

impl Column {
    pub fn spelt(self, step: u32) -> String {
        (self.spell)(step, false)
    }

    /// The first step with the same value.
    fn least(self, step: u32) -> u32 {
        if self.name == "level" { step / 4 * 4 } else { step }
    }
}

impl Part {
    fn holds(&self, column: Column, value: Option<u32>) -> Option<bool> {
        let above = |step, low, is_included| step > low || is_included && step == low;
        Some(match (self, value) {
            (Self::Null, _) => value.is_none(),
            (_, None) => return None,
            (Self::Equal(own), Some(step)) => column.least(step) == column.least(*own),
            (Self::Above(low, is_included), Some(step)) => above(step, *low, *is_included),
            (Self::Below(high, is_included), Some(step)) => above(*high, step, *is_included),
            (Self::Range([(low, has_low), (high, has_high)]), Some(step)) => {
                let (from, until) = (above(step, *low, *has_low), above(*high, step, *has_high));
                if column.name == "time" && low > high { from || until } else { from && until }
            }
        })
    }

    fn text(&self, column: Column, rng: &mut Rng) -> String {
        let mut spelt = |step: &u32| (column.spell)(*step, rng.u8(..4) == 0);
        let equals = |is_included: &bool| if *is_included { "=" } else { "" };
        match self {
            Self::Null => "null".into(),
            Self::Equal(step) => spelt(step),
            Self::Above(low, is_included) => format!(">{} {}", equals(is_included), spelt(low)),
            Self::Below(high, is_included) => format!("<{} {}", equals(is_included), spelt(high)),
            Self::Range([(low, has_low), (high, has_high)]) => {
                format!(
                    "{}{}..{}{}",
                    if *has_low { '[' } else { '(' },
                    spelt(low),
                    spelt(high),
                    if *has_high { ']' } else { ')' }
                )
            }
        }
    }
}

impl Cell {
    fn random(column: Column, rng: &mut Rng) -> Self {
        let count = [1, 1, 1, 2, 3, 6][rng.usize(..6)];
        let part = |_| {
            let (step, next) = (2 * rng.u32(..=STEPS / 2), 2 * rng.u32(..4));
            match rng.u8(..if column.is_ordered { 24 } else { 12 }) {
                0 => Part::Null,
                1..12 => Part::Equal(step),
                12 => Part::Above(step, rng.bool()),
                13 => Part::Below(step, rng.bool()),
                _ => Part::Range([(step, rng.bool()), ((step + next) % (STEPS + 2), rng.bool())]),
            }
        };
        let parts: Vec<_> = (0..count).map(part).collect();
        let is_code = column.name == "count" && matches!(parts[..], [Part::Equal(_)]) && rng.u8(..4) == 0;
        Self { is_negated: !is_code && rng.u8(..12) == 0, parts, is_code }
    }

    fn holds(&self, column: Column, value: Option<u32>) -> Option<bool> {
        let verdicts: Vec<_> = self.parts.iter().map(|part| part.holds(column, value)).collect();
        let any =
            if verdicts.contains(&Some(true)) { Some(true) } else { (!verdicts.contains(&None)).then_some(false) };
        any.map(|any| any != self.is_negated)
    }

    fn text(&self, column: Column, rng: &mut Rng) -> String {
        let parts = self.parts.iter().map(|part| part.text(column, rng)).collect::<Vec<_>>().join(", ");
        match (self.is_code, self.is_negated) {
            (true, _) => format!("(it * 2 == 2 * {parts})"),
            (_, true) => format!("not({parts})"),
            _ => parts,
        }
    }
}

impl Row {
    pub fn holds(&self, columns: &[Column], values: &[Option<u32>]) -> Option<bool> {
        let cells = self.cells.iter().zip(columns).zip(values);
        let verdicts: Vec<_> =
            cells.filter_map(|((cell, column), value)| Some(cell.as_ref()?.holds(*column, *value))).collect();
        if verdicts.contains(&Some(false)) { Some(false) } else { (!verdicts.contains(&None)).then_some(true) }
    }
}

impl Table {
    pub fn csv(&self) -> String {
        let mut rng = Rng::with_seed(2);
        // The build would refuse rows that overlap, unless each has a cell that it does not look into.
        let [heading, opaque] = if self.hits == Hits::Unique { ["1 + 1,", "(it * 2 > it),"] } else { [""; 2] };
        let mut text =
            self.columns.iter().map(|column| format!("{},", column.name)).collect::<String>() + heading + "->\n";
        for row in &self.rows {
            for (cell, column) in row.cells.iter().zip(&self.columns) {
                text += &format!("\"{}\",", cell.as_ref().map_or(String::new(), |cell| cell.text(*column, &mut rng)));
            }
            text += &format!("{opaque}{}\n", row.result);
        }
        text
    }
}

/// Each kind is in a table that is compiled to code, and in three that are looked up.
pub fn tables() -> Vec<Table> {
    let mut rng = Rng::with_seed(1);
    let sorts = [(6, Hits::First), (60, Hits::Unique), (200, Hits::Collect), (1500, Hits::First)];
    let table = |(columns, (count, hits)): (&[Column], (u32, Hits))| {
        let row = |number: u32| {
            let cells =
                columns.iter().map(|column| (rng.u8(..7) > 0).then(|| Cell::random(*column, &mut rng))).collect();
            Row { cells, result: number / 2 }
        };
        Table { hits, columns: columns.to_vec(), rows: (0..count).map(row).collect() }
    };
    COLUMNS.chunks(3).flat_map(|columns| sorts.map(|sort| (columns, sort))).map(table).collect()
}
