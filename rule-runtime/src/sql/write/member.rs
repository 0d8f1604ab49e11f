//! `in`, `contains` and `overlaps`.

use super::bind::Secrecy;
use super::json::json;
use super::logic::Logic;
use super::plain::{Constant, Placed};
use super::redacted::{SHOWS_LENGTH, items_if_redacted};
use super::value::Value;
use super::{KINDS_DIFFER, Writer, Written, address};
use crate::sql::dialect::Dialect;
use crate::sql::parameter::Parameter;
use crate::sql::terms::{Known, SqlType};

/// SQLite is given a longer list as one JSON text, so that its limit on parameters is not met.
const MOST_PLACEHOLDERS: usize = 100;

const NO_SEARCH: &str = "it cannot search a redacted list for this value without showing the list's length; \
    test this in Rust after the query";

fn items(list: &Value) -> Written<Vec<Value>> {
    match list {
        Value::List(items) => Ok(items.clone()),
        Value::Known(Known::List(items) | Known::Map(items, _)) => Ok(items.iter().cloned().map(Value::from).collect()),
        Value::Redacted(_) if is_list(list) => Err(SHOWS_LENGTH),
        _ => Err(KINDS_DIFFER),
    }
}

pub fn is_list(value: &Value) -> bool {
    matches!(value, Value::List(_)) || matches!(value.constant(), Some(Known::List(_) | Known::Map(..)))
}

impl Writer {
    /// A null item equals nothing, where SQL's would make the answer unknown.
    pub(super) fn member(&mut self, item: &Value, list: &Value, ignores_case: bool) -> Written<Logic> {
        if item.is_null() || list.is_null() {
            return Ok(Logic::UNKNOWN);
        }
        if let Some(items) = items_if_redacted(list) {
            match self.among_redacted(item, (list, items), ignores_case)? {
                Some(test) => return Ok(test),
                None if matches!(list, Value::Redacted(_)) => return Err(NO_SEARCH),
                // Its length is no secret, so its items can be compared one by one.
                None => {}
            }
        }
        let list = list.beside(item.sql_type());
        if let Value::Known(Known::Network(_)) = list {
            return self.equal(item, &list, false);
        }
        let (mut known, mut tests) = (Vec::new(), Vec::new());
        for own in items(&list)? {
            match own.beside(item.sql_type()) {
                own if own.is_null() => {}
                Value::Known(own) => known.push(own),
                own => {
                    let counts = Logic::any([own.presence(self.dialect), item.absence(self.dialect)]);
                    tests.push(Logic::all([self.equal(item, &own, ignores_case)?, counts]));
                }
            }
        }
        tests.push(self.among(item, &known, ignores_case)?);
        Ok(Logic::any(tests))
    }

    fn among(&mut self, item: &Value, known: &[Known], ignores_case: bool) -> Written<Logic> {
        let plain = match (item, item.sql_type()) {
            _ if known.is_empty() => Some(Logic::from(false).provided(item.presence(self.dialect))),
            _ if item.is_known() => None,
            (_, Some(SqlType::Text)) => {
                let (text, known) = self.beside_texts(item, (known, Secrecy::Public), ignores_case)?;
                self.plainly_among(&text, SqlType::Text, &known)?
            }
            (Value::Column(column, sql_type), _) => self.plainly_among(column, *sql_type, known)?,
            (Value::Exact(number, _), Some(sql_type)) if number.is_plain_integer() => {
                self.plainly_among(&number.numerator.operand(), sql_type, known)?
            }
            _ => None,
        };
        let one_by_one = |own: &Known| {
            let test = self.equal(item, &Value::Known(own.clone()), ignores_case)?;
            self.spend(test.size()).map(|()| test)
        };
        plain.map_or_else(|| known.iter().map(one_by_one).collect::<Written<Vec<_>>>().map(Logic::any), Ok)
    }

    /// `None` if the values must be compared one by one.
    pub(super) fn plainly_among(&mut self, column: &str, sql_type: SqlType, known: &[Known]) -> Written<Option<Logic>> {
        let (mut bound, mut written, mut tests) = (Vec::new(), Vec::new(), Vec::new());
        for own in address::in_both_forms(known).iter() {
            match self.placed(sql_type, own)? {
                None => return Ok(None),
                Some(Placed::Near(_, side)) if side.is_ne() => {}
                Some(Placed::Near(Constant::Bound(parameter), _)) => bound.push(parameter),
                Some(Placed::Near(Constant::Written(text), _)) => written.push(text),
                Some(_) => {}
            }
        }
        let is_in = |list: String| Logic::Test(column.into(), ["IN", "NOT IN"], format!("({list})"));
        match (self.dialect, bound.len()) {
            (_, 0) => {}
            (Dialect::Postgres, _) => tests.push(self.in_array(column, sql_type, bound, Secrecy::Public)),
            (dialect, count) => match (dialect == Dialect::Sqlite && count > MOST_PLACEHOLDERS).then(|| json(&bound)) {
                Some(Some(json)) => {
                    tests.push(Logic::in_json(column, &self.bind(Parameter::Text(json), Secrecy::Public)))
                }
                _ => written.extend(bound.into_iter().map(|own| self.bind_beside(sql_type, own, Secrecy::Public))),
            },
        }
        tests.extend((!written.is_empty()).then(|| is_in(written.join(", "))));
        Ok(Some(if tests.is_empty() { Logic::UnlessNull(column.into(), false) } else { Logic::any(tests) }))
    }

    /// PostgreSQL's search of one or more items.
    pub(super) fn in_array(
        &mut self,
        column: &str,
        sql_type: SqlType,
        items: Vec<Parameter>,
        secrecy: Secrecy,
    ) -> Logic {
        let array = self.bind_beside(sql_type, Parameter::List(items), secrecy);
        Logic::Test(column.into(), ["= ANY", "<> ALL"], format!("({array})"))
    }

    /// Whether `list` has any, or else all, of `wanted`.
    pub(super) fn has(&mut self, list: &Value, is_all: bool, wanted: &Value, ignores_case: bool) -> Written<Logic> {
        if list.is_null() || wanted.is_null() {
            return Ok(Logic::UNKNOWN);
        }
        // Each of the row's values is then sought in the known list, and not the other way round.
        let is_known = wanted.is_known() || wanted.constant().is_some();
        let (list, wanted) = if !is_all && is_known { (wanted, list) } else { (list, wanted) };
        let wanted = items(wanted)?;
        let sql_type = wanted.iter().find_map(Value::sql_type);
        let tests = wanted.iter().map(|item| {
            let item = if sql_type.is_some() { &item.beside(sql_type) } else { item };
            let test = self.member(item, list, ignores_case)?.or_else(false);
            self.spend(test.size()).map(|()| test)
        });
        let found = Logic::joined(is_all, tests.collect::<Written<Vec<_>>>()?);
        Ok(found.provided(list.presence(self.dialect)))
    }
}
