//! Conditions and decisions over `Small` that are often just short of complete, or of possible.

#[path = "../fixtures/small.rs"]
pub mod small;

use small::{FIELDS, Field};

use crate::generated::random::Random;

/// A test of one field.
#[derive(Clone)]
pub struct Test {
    pub field: usize,
    pub infix: String,
    /// As a table's cell.
    cell: String,
}

impl Test {
    pub fn is_of_null(&self) -> bool {
        self.cell.ends_with("null")
    }
}

/// A test, and one that holds for about the other known values.
fn opposites(field: usize, random: &Random) -> [Test; 2] {
    let own = &FIELDS[field];
    let [a, b] = [(); 2].map(|()| random.pick(own.literals));
    // Both booleans in one list would be constant, and a single list is not looked into.
    let b = if own.literals[0] == "true" { a } else { b };
    let forms = match random.below(if own.is_ordered { 12 } else { 6 }) {
        0 => [("is null".into(), "null".into()), ("exists".into(), "!= null".into())],
        1 | 2 => [(format!("== {a}"), format!("= {a}")), (format!("!= {a}"), format!("!= {a}"))],
        3 if own.name == "word" => {
            ["==", "!="].map(|is| (format!("{is} {a} ignoring case"), format!("(it {is} {a} ignoring case)")))
        }
        // A list holds either paths or quoted names.
        3..6 if a.contains("::") == b.contains("::") => [
            (format!("in [{a}, {b}]"), format!("= {a}, = {b}")),
            (format!("not in [{a}, {b}]"), format!("not(= {a}, = {b})")),
        ],
        3..6 => [a, b].map(|own| (format!("== {own}"), format!("= {own}"))),
        6 => [
            (format!("between {a} and {b}"), format!("[{a}..{b}]")),
            (format!("not between {a} and {b}"), format!("not([{a}..{b}])")),
        ],
        7 => [(a, b), (b, a)].map(|(low, high)| (format!("in {low}..{high}"), format!("[{low}..{high})"))),
        8 => [format!("<= {a}"), format!(">= {b}")].map(|own| (own.clone(), own)),
        _ => random
            .pick(&[["<", ">="], ["<=", ">"], ["<", ">="], ["<", ">"]])
            .map(|is| (format!("{is} {a}"), format!("{is} {a}"))),
    };
    forms.map(|(infix, cell)| Test { field, infix: format!("{} {infix}", own.name), cell })
}

pub fn fields(count: usize, random: &Random) -> Vec<usize> {
    let mut all = Vec::from_iter(0..FIELDS.len());
    (0..count).map(|_| all.remove(random.below(all.len()))).collect()
}

pub enum Condition {
    Test(Test),
    /// With its answer for a missing value, as an array rule's test prints.
    Defaulted(Test, bool),
    Not(Box<Condition>),
    Junction(&'static str, Vec<Condition>),
}

impl Condition {
    pub fn new(fields: &[usize], depth: usize, random: &Random) -> Self {
        let inner = || Self::new(fields, random.below(depth), random);
        let test = || random.pick(&opposites(random.pick(fields), random));
        match (depth, random.below(10)) {
            (0, 0) => Self::Defaulted(test(), random.below(2) == 0),
            (0, _) => Self::Test(test()),
            (_, 0) => Self::Not(Box::new(inner())),
            (_, 1) => Self::Junction("xor", vec![inner(), inner()]),
            (_, choice) => {
                Self::Junction(["and", "or"][choice % 2], (0..2 + random.below(2)).map(|_| inner()).collect())
            }
        }
    }

    pub fn written(&self) -> String {
        match self {
            Self::Test(test) => test.infix.clone(),
            Self::Defaulted(test, default) => format!("(({}) ?? {default})", test.infix),
            Self::Not(inner) => format!("(not {})", inner.written()),
            Self::Junction(word, parts) => {
                format!("({})", Vec::from_iter(parts.iter().map(Self::written)).join(&format!(" {word} ")))
            }
        }
    }

    /// Itself and all that is in it.
    pub fn parts(&self) -> Vec<&Self> {
        let inner = match self {
            Self::Test(_) | Self::Defaulted(..) => &[],
            Self::Not(inner) => std::slice::from_ref(&**inner),
            Self::Junction(_, parts) => parts.as_slice(),
        };
        inner.iter().flat_map(Self::parts).chain([self]).collect()
    }

    pub fn verdict(&self, of_test: &impl Fn(&Test) -> Option<bool>) -> Option<bool> {
        match self {
            Self::Test(test) => of_test(test),
            Self::Defaulted(test, default) => of_test(test).or(Some(*default)),
            Self::Not(inner) => inner.verdict(of_test).map(|truth| !truth),
            Self::Junction(word, parts) => {
                let (verdicts, deciding) =
                    (Vec::from_iter(parts.iter().map(|part| part.verdict(of_test))), *word == "or");
                match *word {
                    "xor" => verdicts.iter().try_fold(false, |odd, verdict| Some(odd != (*verdict)?)),
                    _ if verdicts.contains(&Some(deciding)) => Some(deciding),
                    _ => (!verdicts.contains(&None)).then_some(!deciding),
                }
            }
        }
    }
}

pub struct Rows {
    pub fields: Vec<usize>,
    pub rows: Vec<Vec<Test>>,
    is_table: bool,
}

impl Rows {
    /// Splits the inputs by one field after another, and then perhaps drops, adds or repeats a row.
    pub fn new(random: &Random) -> Self {
        let (fields, mut rows) = (fields(1 + random.below(3), random), vec![Vec::new()]);
        for (place, field) in fields.iter().enumerate() {
            let split = |row: Vec<Test>| match place > 0 && random.below(3) == 0 {
                true => vec![row],
                false => opposites(*field, random).map(|test| [row.clone(), vec![test]].concat()).into(),
            };
            rows = rows.into_iter().flat_map(split).collect();
        }
        let (is_table, stray) = (random.below(2) == 0, || {
            let tested = fields.iter().enumerate().filter(|(place, _)| *place == 0 || random.below(3) > 0);
            Vec::from_iter(tested.map(|(_, field)| random.pick(&opposites(*field, random))))
        });
        match random.below(10) {
            0 => _ = rows.remove(random.below(rows.len())),
            1 => rows.push(random.pick(&rows)),
            2 | 3 => rows.insert(random.below(rows.len() + 1), stray()),
            // Enough for a table to be stored as data.
            4 if is_table && random.below(3) == 0 => rows = (0..34).map(|_| stray()).collect(),
            _ => {}
        }
        Self { fields, rows, is_table }
    }

    /// The body of a decision.
    pub fn written(&self) -> String {
        self.written_with_default(None)
    }

    /// The same, where one field has its first literal as a default.
    pub fn written_with_default(&self, defaulted: Option<usize>) -> String {
        let value = |field: usize| match FIELDS[field] {
            Field { name, literals, .. } if defaulted == Some(field) => format!("{name} ?? {}", literals[0]),
            Field { name, .. } => name.to_owned(),
        };
        let rows = self.rows.iter().enumerate();
        if !self.is_table {
            let infix = |test: &Test| test.infix.replacen(FIELDS[test.field].name, &value(test.field), 1);
            let condition = |row: &[Test]| Vec::from_iter(row.iter().map(infix)).join(" and ");
            return rows.map(|(number, row)| format!("when {} then {number}; ", condition(row))).collect();
        }
        let line = |cell: &dyn Fn(usize) -> String, last: &str| {
            format!("| {} | {last} |\n", Vec::from_iter(self.fields.iter().map(|field| cell(*field))).join(" | "))
        };
        let lines = rows.map(|(number, row)| {
            let cell = |field| row.iter().find(|test| test.field == field).map_or("-".into(), |test| test.cell.clone());
            line(&cell, &number.to_string())
        });
        format!("{:?}", line(&value, "->") + &String::from_iter(lines))
    }
}
