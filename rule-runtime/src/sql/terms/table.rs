//! The rows of a decision as constant data, since code for each cell of a large table would be slow to compile.

use std::rc::Rc;

use chrono::NaiveDate;
use rule_core::grid::{Band, Key, NOT_APPLICABLE};
use rule_core::language::KindId;

use super::builder::Builder;
use super::column::Wanted;
use super::known::Known;
use super::sql_type::{SqlType, Zoning};
use super::term::{Connective, Decision, Hits, Operation, Term, TermKind, Test};
use crate::fact::Kind;
use crate::fact::kind::{address, decimal, duration, mixed};
use crate::lookup::Written;
use crate::ops::FromCell;

/// A decision.
pub struct Table {
    /// For each row, the indexes of its conditions and of its results.
    pub rows: &'static [(&'static [usize], &'static [usize])],
    /// The different cells, or the `when` of each row.
    pub conditions: &'static [Part],
    /// The different results.
    pub results: &'static [Part],
    /// For each row, a number that it shares with the rows whose results are written alike.
    pub alike: &'static [u32],
    /// The fields that the result columns give. It is empty if one column gives the whole result.
    pub fields: &'static [&'static str],
    /// Whether the last row is `otherwise`.
    pub has_otherwise: bool,
    /// How many rows may hold.
    pub hits: Hits,
    /// Whether `eval` fails if every row is false.
    pub needs_row: bool,
}

/// A condition or a result, or a part of one.
pub enum Part {
    /// The term that the generated code gives for this number.
    Code(usize),
    /// A literal of this kind, with the two numbers of its [`Key`].
    Value(KindId, i128, i32),
    /// A band of numbers.
    Band(&'static Band),
    /// A literal as text, its hash as a variant's name, and its other reading if it has one.
    Word(&'static str, u64, &'static [Part]),
    /// `[a, b]`.
    List(&'static [Part]),
    /// `not`.
    Not(&'static Part),
    /// `and` or `or`.
    Joined(Connective, &'static [Part]),
    /// A test and its operands.
    Test(Test, &'static [Part]),
    /// A literal in the result column at this index.
    Result(usize, &'static Part),
}

fn from_cell<K: FromCell>(key: Key) -> Option<<K as Kind<'static>>::Data> {
    K::from_cell(Written { text: "", key, name: 0 }, None)
}

fn known(kind: KindId, key: Key) -> Option<Known> {
    Some(match kind {
        _ if key == NOT_APPLICABLE => Known::Null(SqlType::Other),
        KindId::Integer => Known::Integer(key.value),
        KindId::Decimal => Known::Decimal(from_cell::<decimal>(key)?),
        KindId::Boolean => Known::Boolean(key.value != 0),
        KindId::Date => Known::Date(NaiveDate::from_num_days_from_ce_opt(key.day() as i32)?),
        KindId::TimeOfDay => Known::TimeOfDay(key.time()?),
        KindId::LocalDateTime => Known::LocalDateTime(key.moment()?),
        KindId::Instant => Known::Instant(key.moment()?, if key.detail == 0 { Zoning::Utc } else { Zoning::Offset }),
        KindId::Months | KindId::Days | KindId::Hours | KindId::Mixed => {
            Known::Duration(from_cell::<duration<mixed>>(key)?)
        }
        KindId::Address => Known::Address(from_cell::<address>(key)?),
        KindId::Id => Known::Id(key.value.to_be_bytes()),
        _ => return None,
    })
}

impl Part {
    /// The term of a literal.
    pub fn literal(&self) -> Term {
        match *self {
            Self::Value(kind, value, detail) => {
                known(kind, Key { value, detail }).map_or(TermKind::Null, TermKind::Known)
            }
            Self::Band(ends) => {
                let end = |(key, is_included)| Some((known(KindId::Decimal, key)?, is_included));
                TermKind::Known(Known::Band(Rc::new(ends.map(|found| found.and_then(end)))))
            }
            Self::Word(text, name, parsed) => TermKind::Quoted(
                text,
                name,
                parsed.first().and_then(|parsed| match &*parsed.literal().kind {
                    TermKind::Known(known) => Some(known.clone()),
                    _ => None,
                }),
            ),
            _ => TermKind::Null,
        }
        .into()
    }
}

/// A table whose terms are being built.
struct Reader<'r> {
    builder: Builder<'r>,
    wanted: &'r [Option<Wanted>],
    code: &'r dyn Fn(usize) -> Term,
}

impl Reader<'_> {
    fn term(&self, part: &Part) -> Term {
        let all = |parts: &[Part]| parts.iter().map(|part| self.term(part)).collect();
        match *part {
            Part::Code(number) => (self.code)(number),
            Part::List(items) => TermKind::List(all(items)).into(),
            Part::Not(inner) => Term::of(Operation::Not, [self.term(inner)]),
            Part::Joined(connective, parts) => TermKind::Junction(connective, all(parts)).into(),
            Part::Test(test, operands) => TermKind::Test(test, all(operands)).into(),
            Part::Result(column, literal) => match self.wanted.get(column) {
                Some(Some(wanted)) => literal.literal().given(*wanted),
                _ => Term::null(),
            },
            Part::Value(..) | Part::Band(_) | Part::Word(..) => part.literal(),
        }
    }

    /// Whether a row with these conditions holds. A cell that is false wins over one that fails.
    fn holds(&self, table: &Table, conditions: &[usize]) -> Term {
        let mut cells = self.builder.unordered(Connective::And);
        for condition in conditions.iter().filter_map(|index| table.conditions.get(*index)) {
            if cells.wants_next() {
                cells.add(self.term(condition));
            }
        }
        cells.end()
    }

    fn result(&self, table: &Table, results: &[usize]) -> Term {
        let mut values = results.iter().filter_map(|index| table.results.get(*index)).map(|value| self.term(value));
        match table.fields {
            [] => values.next().unwrap_or_else(Term::null),
            fields => Term::record(fields.iter().copied().zip(values).collect()),
        }
    }
}

impl Builder<'_> {
    /// A decision. `wanted` has the type of each result column that has literals, and `code` gives a [`Part::Code`].
    pub fn decision(self, table: &Table, wanted: &[Option<Wanted>], code: &dyn Fn(usize) -> Term) -> Term {
        let (reader, mut rows, mut has_fired) = (Reader { builder: self, wanted, code }, Vec::new(), false);
        for (index, (conditions, results)) in table.rows.iter().enumerate() {
            let is_otherwise = table.has_otherwise && index + 1 == table.rows.len();
            let is_tried = !has_fired || table.hits != Hits::First && !is_otherwise;
            let holds = self.only_if(is_tried, || reader.holds(table, conditions));
            let is_sure = matches!(holds.known(), Some(Known::Boolean(true)));
            let is_due = is_tried && (is_sure || holds.known().is_none());
            let result = self.only_if(is_due, || reader.result(table, results));
            has_fired |= is_sure;
            // A row that is never tried stays, as its result may be the only one that has a type.
            rows.push((if is_tried { holds } else { TermKind::Known(Known::Boolean(false)).into() }, result));
        }
        let otherwise = rows.pop_if(|_| table.has_otherwise).map(|(_, result)| result);
        TermKind::Decision(Decision {
            rows,
            otherwise,
            alike: table.alike.into(),
            hits: table.hits,
            needs_row: table.needs_row,
        })
        .into()
    }
}
