//! Decision tables, an `or` of `and` branches, with a plain model of what they mean.

use serde_json::{Value, json};

use super::random::Random;
use super::record::{INTEGERS, Record, WORDS};

/// A verdict, or the name of an `ErrorKind`.
pub type Answer = Result<Option<bool>, &'static str>;

#[derive(Clone, Copy)]
pub enum Field {
    Code,
    Region,
    Small,
    Signed,
    Price,
    Stage,
    JsonText,
    JsonNumber,
}

impl Field {
    /// In infix and in an array.
    fn paths(self) -> (&'static str, &'static str) {
        match self {
            Self::Code => ("code", "$code"),
            Self::Region => ("region", "$region"),
            Self::Small => ("small", "$small"),
            Self::Signed => ("signed", "$signed"),
            Self::Price => ("price", "$price"),
            Self::Stage => ("stage", "$stage"),
            Self::JsonText => (r#"extra["text"]"#, r#"$extra["text"]"#),
            Self::JsonNumber => (r#"extra["number"]"#, r#"$extra["number"]"#),
        }
    }

    fn read(self, record: &Record) -> Value {
        match self {
            Self::Code => json!(record.code),
            Self::Region => json!(record.region),
            Self::Small => json!(record.small),
            Self::Signed => json!(record.signed),
            Self::Price => record.price.to_string().parse().unwrap(),
            Self::Stage => json!(record.stage.map(|stage| format!("{stage:?}"))),
            Self::JsonText => record.extra["text"].clone(),
            Self::JsonNumber => record.extra["number"].clone(),
        }
    }

    /// One that a record may hold, or else a stranger that only makes the table larger.
    fn literal(self, random: &Random, stranger: bool) -> Value {
        match self {
            Self::Stage => json!(random.pick(&["Draft", "InReview", "Live"])),
            Self::Code | Self::Region | Self::JsonText if stranger => json!(format!("0042-{}", random.below(999))),
            Self::Code | Self::Region | Self::JsonText => json!(random.pick(&WORDS)),
            _ if stranger => json!(random.below(999)),
            _ => json!(random.pick(&INTEGERS)),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Infix,
    IgnoringCase,
    Array,
}

pub enum Test {
    OneOf(Field, Vec<Value>),
    NoneOf(Field, Vec<Value>),
    /// No index can take this one, and it fails on some records.
    Divides,
}

impl Test {
    pub fn one_of(random: &Random, field: Field, count: usize) -> Self {
        Self::OneOf(field, literals(random, field, count))
    }

    pub fn none_of(random: &Random, field: Field, count: usize) -> Self {
        Self::NoneOf(field, literals(random, field, count))
    }

    pub fn source(&self, dialect: Dialect) -> String {
        let (field, literals, [single, several]) = match self {
            Self::OneOf(field, literals) => (field, literals, ["==", "IN"]),
            Self::NoneOf(field, literals) => (field, literals, ["!=", "NOT IN"]),
            Self::Divides if dialect == Dialect::Array => return r#"[">", ["/", 6, "$divisor"], 2]"#.into(),
            Self::Divides => return "6 / divisor > 2".into(),
        };
        let written: Vec<_> = literals.iter().map(rust_literal).collect();
        let (operator, operand) = match &written[..] {
            [only] => (single, only.clone()),
            _ => (several, format!("[{}]", written.join(", "))),
        };
        match (dialect, field.paths()) {
            (Dialect::Array, (_, path)) => format!("[{operator:?}, {path:?}, {operand}]"),
            (_, (path, _)) => format!("{path} {operator} {operand}"),
        }
    }

    pub fn answer(&self, dialect: Dialect, record: &Record) -> Answer {
        let (value, literals, negated) = match self {
            Self::OneOf(field, literals) => (field.read(record), literals, false),
            Self::NoneOf(field, literals) => (field.read(record), literals, true),
            Self::Divides if record.divisor == 0 => return Err("DivisionByZero"),
            Self::Divides => return Ok(Some(record.divisor < 3)),
        };
        if value.is_null() {
            return Ok((dialect == Dialect::Array).then_some(negated));
        }
        if value.is_string() != literals[0].is_string() {
            return Err("Type");
        }
        let found = literals.iter().any(|literal| match (literal.as_str(), value.as_str()) {
            (Some(a), Some(b)) if dialect == Dialect::IgnoringCase => a.to_lowercase() == b.to_lowercase(),
            (Some(a), Some(b)) => a == b,
            _ => literal.as_f64() == value.as_f64(),
        });
        Ok(Some(found != negated))
    }
}

fn literals(random: &Random, field: Field, count: usize) -> Vec<Value> {
    (0..count).map(|index| field.literal(random, index >= 8 || random.below(3) == 0)).collect()
}

fn rust_literal(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), |text| format!("{text:?}"))
}

pub struct Table {
    pub dialect: Dialect,
    pub branches: Vec<Vec<Test>>,
}

impl Table {
    pub fn source(&self) -> String {
        let join = |word: &str, parts: Vec<String>| match self.dialect {
            _ if parts.len() == 1 => parts.concat(),
            Dialect::Array => format!("[{word:?}, {}]", parts.join(", ")),
            _ => parts.join(&format!(" {word} ")),
        };
        let branch = |tests: &Vec<Test>| join("AND", tests.iter().map(|test| test.source(self.dialect)).collect());
        let option = if self.dialect == Dialect::IgnoringCase { "#[ignore_case] " } else { "" };
        format!("{option}<Record> {}", join("OR", self.branches.iter().map(branch).collect()))
    }

    /// The answer, and how many branches it takes to reach it.
    pub fn answer(&self, record: &Record) -> (Answer, usize) {
        let branch = |tests: &Vec<Test>| until(false, tests.iter().map(|test| test.answer(self.dialect, record))).0;
        until(true, self.branches.iter().map(branch))
    }
}

/// `or` if `decisive` is true and `and` if it is false, with how many answers it read.
fn until(decisive: bool, answers: impl Iterator<Item = Answer>) -> (Answer, usize) {
    let (mut so_far, mut read) = (Some(!decisive), 0);
    for answer in answers {
        read += 1;
        match answer {
            Ok(None) => so_far = None,
            Ok(Some(answer)) if answer != decisive => {}
            _ => return (answer, read),
        }
    }
    (Ok(so_far), read)
}
