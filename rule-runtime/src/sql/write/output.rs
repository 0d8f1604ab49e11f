//! A result as the value of a column.

use chrono::{DateTime, NaiveDate};

use super::bind::Secrecy;
use super::logic::Logic;
use super::picker::Picker;
use super::plain::{Constant, Position};
use super::result::ENDLESS;
use super::ticks::Ticks;
use super::value::Value;
use super::{KINDS_DIFFER, Writer, Written, calendar};
use crate::sql::terms::{SqlType, StoredForm, Term, TermKind};

impl Writer {
    /// The SQL of a result of the type `ty`, which is null where `eval` fails. `None` if it is null for every row.
    ///
    /// Each row of a decision guards only its own result, so a table of plain values is one `CASE`.
    pub fn output(&mut self, term: &Term, ty: SqlType) -> Written<Option<String>> {
        self.stores(ty)?;
        let (text, safeguard) = self.with_safeguard(|writer| writer.deeper(|writer| writer.unguarded(term, ty)))?;
        Ok(self.first_of(vec![(safeguard.selecting(), text)]))
    }

    fn unguarded(&mut self, term: &Term, ty: SqlType) -> Written<Option<String>> {
        let value = match &*term.kind {
            TermKind::Among(field, others) => return self.note_failures(others).and_then(|()| self.output(field, ty)),
            TermKind::Decision(decision) => {
                let mut arms = Vec::new();
                for (holds, result) in self.arms(decision)?.list {
                    arms.push((holds, result.map(|result| self.output(result, ty)).transpose()?.flatten()));
                }
                return Ok(self.first_of(arms));
            }
            TermKind::Given(value, _) => self.result(value, ty)?,
            _ => self.value(term)?,
        };
        let text = (!value.is_null()).then(|| self.stored(&value, ty)).transpose()?;
        self.spend(text.as_ref().map_or(0, String::len)).map(|()| text)
    }

    /// The value of the first condition that is true, where `None` is null.
    fn first_of(&self, mut arms: Vec<(Logic, Option<String>)>) -> Option<String> {
        arms.retain(|(holds, _)| *holds != false.into());
        arms.truncate(arms.iter().rposition(|(_, value)| value.is_some())? + 1);
        if arms[0].0.is_true() {
            return arms.swap_remove(0).1;
        }
        let (conditions, values): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
        Some(Picker::new(self.dialect, conditions).pick(values.into_iter().map(|value| value.unwrap_or("NULL".into()))))
    }

    /// `text` cast to the type of a column for `ty`. So a driver knows what to read, and `ORDER BY` sees no bare
    /// number, which it would take for the position of a column.
    pub fn typed(&self, text: &str, ty: SqlType) -> String {
        let ty = match ty {
            SqlType::Variant(variants) if matches!(variants.form, StoredForm::Texts(_)) => SqlType::Text,
            SqlType::Variant(_) => SqlType::Integer(i64::MIN.into(), i64::MAX.into()),
            _ => ty,
        };
        match (self.syntax.column_type)(ty).filter(|name| !name.is_empty()) {
            Some(name) => format!("CAST({text} AS {name})"),
            None if text == "NULL" => "CAST(NULL AS DECIMAL)".into(),
            None => format!("({text})"),
        }
    }

    /// `value`, which is of the type `ty`, as a column holds it.
    fn stored(&mut self, value: &Value, ty: SqlType) -> Written<String> {
        let is_spelt = ty.has_clock() && self.syntax.has_times_as_text;
        match value {
            Value::Column(text, _) if ty.is_time() && !is_spelt => return Ok(text.clone()),
            Value::Known(known) if !matches!(ty, SqlType::Boolean) => match self.locate(ty, known)? {
                Some(Position::Near(Constant::Written(text), _)) => return Ok(text),
                Some(Position::Near(Constant::Bound(parameter), _)) if !matches!(ty, SqlType::Address) => {
                    return Ok(self.bind(parameter, Secrecy::Public));
                }
                _ => {}
            },
            _ => {}
        }
        Ok(match (self.lift(value)?, ty) {
            (Value::Exact(number, _), SqlType::Integer(..)) => number.digits().ok_or(KINDS_DIFFER)?.0.exactly(),
            (Value::Exact(number, _), SqlType::Decimal) => match (number.digits(), self.syntax.long_division) {
                (Some((digits, 0)), _) => digits.as_decimal(),
                (Some((digits, places)), _) => {
                    format!("{} * 0.{:0>places$}", digits.as_decimal(), 1, places = places as usize)
                }
                (None, divide) => divide.ok_or(ENDLESS)?(&number.numerator.operand(), &number.denominator.operand()),
            },
            (Value::Real(number), _) => number.text,
            (Value::Text(text) | Value::Scalar(text, _), _) => text,
            (Value::Truth(holds), _) => holds.operand(self.dialect),
            (Value::Variant(index, _), SqlType::Variant(variants)) => {
                let arm = |at| format!(" WHEN {at} THEN {}", self.dialect.variant(variants, at));
                format!("CASE {}{} END", index.operand(), String::from_iter((0..variants.count).map(arm)))
            }
            (Value::Time(ticks, _), _) => self.stored_time(&ticks, ty)?,
            _ => return Err(KINDS_DIFFER),
        })
    }

    /// It is null beyond the days that a rule or the engine has, and does not fail the query there.
    fn stored_time(&self, ticks: &Ticks, ty: SqlType) -> Written<String> {
        let (day, [seconds, nanos]) = (ticks.day(), ticks.seconds_and_nanos().map(|part| part.exactly()));
        let time = match ty {
            SqlType::Date => calendar::date_of(&day),
            _ => (self.syntax.time_of)(ty, &seconds, &nanos).ok_or(KINDS_DIFFER)?,
        };
        let ends = [NaiveDate::MIN, NaiveDate::MAX].map(|end| (end - DateTime::UNIX_EPOCH.date_naive()).num_days());
        let [first, last] =
            [0, 1].map(|end| self.syntax.days[end].filter(|_| !ty.is_duration()).map_or(ends[end], i64::from));
        Ok(match ty {
            SqlType::TimeOfDay => time,
            _ => format!("CASE WHEN {} BETWEEN {first} AND {last} THEN {time} END", day.operand()),
        })
    }
}
