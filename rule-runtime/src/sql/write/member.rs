//! `in`, `contains` and `overlaps`.

use super::bind::Secrecy;
use super::json::json;
use super::logic::Logic;
use super::plain::{Constant, Position};
use super::redacted::items_if_redacted;
use super::text::Search;
use super::value::Value;
use super::{KINDS_DIFFER, Writer, Written, address};
use crate::sql::dialect::KnownLists;
use crate::sql::parameter::Parameter;
use crate::sql::terms::{Known, Redacted, SHOWS_LENGTH, SqlType};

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
    match value {
        Value::Rows(rows) => rows.is_list(),
        _ => matches!(value, Value::List(_)) || matches!(value.constant(), Some(Known::List(_) | Known::Map(..))),
    }
}

/// A map as the list of its values, which is what a loop over it gets. Any other value stays as it is.
fn as_items(value: &Value) -> Value {
    match (value, value.constant()) {
        (Value::Redacted(map), Some(Known::Map(_, values))) => {
            Value::Redacted(Redacted { value: Known::List(values.clone()), ..(**map).clone() }.into())
        }
        (_, Some(Known::Map(_, values))) => Value::Known(Known::List(values.clone())),
        _ => value.clone(),
    }
}

impl Writer {
    /// `item in list`. A null in the list equals nothing, whereas in SQL's `IN` it would make the answer unknown.
    pub fn member(&mut self, item: &Value, list: &Value, ignores_case: bool) -> Written<Logic> {
        if item.is_null() || list.is_null() {
            return Ok(Logic::UNKNOWN);
        }
        if let Value::Rows(rows) = list {
            let is_equal = self.equal(&rows.item, item, ignores_case)?;
            return Ok(self.has_item(rows, is_equal, item.presence(self.dialect)));
        }
        if let Some(items) = items_if_redacted(list) {
            match self.among_redacted(item, list, items, ignores_case)? {
                Some(test) => return Ok(test),
                None if matches!(list, Value::Redacted(_)) => return Err(NO_SEARCH),
                // The list's length is no secret, so its items can be compared one by one.
                None => {}
            }
        }
        let list = list.beside(item.sql_type());
        if let Value::Known(Known::Network(_)) = list {
            return self.equal(item, &list, false);
        }
        let (mut known, mut tests) = (Vec::new(), Vec::new());
        for candidate in items(&list)? {
            match candidate.beside(item.sql_type()) {
                candidate if candidate.is_null() => {}
                Value::Known(value) => known.push(value),
                candidate => {
                    let counts = Logic::any([candidate.presence(self.dialect), item.absence(self.dialect)]);
                    tests.push(Logic::all([self.equal(item, &candidate, ignores_case)?, counts]));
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
            (Value::Column(column, ty), _) => self.plainly_among(column, *ty, known)?,
            (Value::Exact(number, _), Some(ty)) if number.is_plain_integer() => {
                self.plainly_among(&number.numerator.operand(), ty, known)?
            }
            _ => None,
        };
        let one_by_one = |candidate: &Known| {
            let test = self.equal(item, &Value::Known(candidate.clone()), ignores_case)?;
            self.spend(test.size()).map(|()| test)
        };
        plain.map_or_else(|| known.iter().map(one_by_one).collect::<Written<Vec<_>>>().map(Logic::any), Ok)
    }

    /// `column IN (known)`. `None` if the values must be compared one by one.
    pub fn plainly_among(&mut self, column: &str, ty: SqlType, known: &[Known]) -> Written<Option<Logic>> {
        let (mut bound, mut written, mut tests) = (Vec::new(), Vec::new(), Vec::new());
        for value in address::in_both_forms(known).iter() {
            match self.locate(ty, value)? {
                None => return Ok(None),
                Some(Position::Near(_, side)) if side.is_ne() => {}
                Some(Position::Near(Constant::Bound(parameter), _)) => bound.push(parameter),
                Some(Position::Near(Constant::Written(text), _)) => written.push(text),
                Some(_) => {}
            }
        }
        match self.syntax.known_lists {
            KnownLists::Array if !bound.is_empty() => tests.push(self.in_array(column, ty, bound, Secrecy::Public)),
            KnownLists::Array => {}
            KnownLists::Json { most_items, search, .. } => {
                match (bound.len() > most_items).then(|| json(&bound)).flatten() {
                    Some(json) => {
                        let json = self.bind(Parameter::Text(json), Secrecy::Public);
                        tests.push(Logic::of_dialect(search(ty, column, &json), ["IN", "NOT IN"]));
                    }
                    None => written.extend(bound.into_iter().map(|value| self.bind_beside(ty, value, Secrecy::Public))),
                }
            }
        }
        if !written.is_empty() {
            tests.push(Logic::Test(column.into(), ["IN", "NOT IN"], format!("({})", written.join(", "))));
        }
        Ok(Some(if tests.is_empty() { Logic::UnlessNull(column.into(), false) } else { Logic::any(tests) }))
    }

    /// PostgreSQL's `column = ANY(items)`. There must be at least one item.
    pub fn in_array(&mut self, column: &str, ty: SqlType, items: Vec<Parameter>, secrecy: Secrecy) -> Logic {
        let array = self.bind_beside(ty, Parameter::List(items), secrecy);
        Logic::Test(column.into(), ["= ANY", "<> ALL"], format!("({array})"))
    }

    /// Whether a list has an item, or a text a part.
    pub fn contains(&mut self, whole: &Value, part: &Value, ignores_case: bool) -> Written<Logic> {
        match is_list(whole) {
            true => self.member(part, whole, ignores_case),
            false => self.search(Search::Anywhere, whole, part, ignores_case),
        }
    }

    /// Whether `list` has any of `wanted`, or all of them if `is_all`.
    pub fn has(&mut self, list: &Value, is_all: bool, wanted: &Value, ignores_case: bool) -> Written<Logic> {
        if list.is_null() || wanted.is_null() {
            return Ok(Logic::UNKNOWN);
        }
        // Each of the row's values is then sought in the known list, and not the other way round.
        let wanted = &as_items(wanted);
        let is_known = is_list(list) && (wanted.is_known() || wanted.constant().is_some());
        let (list, wanted) = if !is_all && is_known { (wanted, list) } else { (list, wanted) };
        if let Value::Rows(rows) = wanted {
            let (is_held, is_known) = (self.contains(list, &rows.item, ignores_case)?, list.presence(self.dialect));
            return Ok(match is_all {
                true => self
                    .has_item(rows, Logic::all([is_known.clone(), is_held.or_else(false).negated()]), is_known)
                    .negated(),
                false => self.has_item(rows, is_held, is_known),
            });
        }
        let wanted = items(wanted)?;
        let ty = wanted.iter().find_map(Value::sql_type);
        let tests = wanted.iter().map(|item| {
            let item = if ty.is_some() { &item.beside(ty) } else { item };
            let test = self.contains(list, item, ignores_case)?.or_else(false);
            self.spend(test.size()).map(|()| test)
        });
        let found = Logic::joined(is_all, tests.collect::<Written<Vec<_>>>()?);
        Ok(found.provided(list.presence(self.dialect)))
    }
}
