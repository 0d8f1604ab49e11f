//! Known values that are redacted. The text depends only on their types, and all else goes into parameters.
//!
//! Such a value is lifted as a column is, so nothing is folded away and no bound follows from its size. Where that
//! would keep an index from serving a test, the choices that `plain` makes in Rust are bound as flags.

use rule_core::reading::{DAY, SECOND};

use super::bind::{CANNOT_HOLD, Secrecy};
use super::calendar::MOST_DAYS;
use super::fraction::Fraction;
use super::json::json;
use super::logic::{Comparison, Logic};
use super::plain::{Constant, Position, Stored};
use super::ticks::Ticks;
use super::value::{Value, flag};
use super::whole::{Operand, PAST_LONG, Whole, Width};
use super::{KINDS_DIFFER, Writer, Written, address, draft};
use crate::kinds::number::Float;
use crate::sql::dialect::KnownLists;
use crate::sql::parameter::Parameter;
use crate::sql::terms::{Known, Redacted, SqlType};

/// A list's items or a map's keys, without the nulls, if the collection or any of them is redacted.
pub fn items_if_redacted(list: &Value) -> Option<Vec<Known>> {
    let is_redacted = |item: &Known| matches!(item, Known::Redacted(_));
    let items = match (list, list.constant()?) {
        (Value::Redacted(_), Known::List(items) | Known::Map(items, _)) => items,
        (_, Known::List(items) | Known::Map(items, _)) if items.iter().any(is_redacted) => items,
        _ => return None,
    };
    let present = items.iter().filter_map(|item| match item {
        Known::Null(_) => None,
        Known::Redacted(item) => (!item.is_null).then(|| item.value.clone()),
        _ => Some(item.clone()),
    });
    Some(present.collect())
}

impl Writer {
    /// Binds `number`, which is made from `source`. Its magnitude is never more than `bound`.
    fn redacted_whole(&self, source: &Redacted, number: i128, bound: f64) -> Written<Whole> {
        let number = i64::try_from(number).map_err(|_| CANNOT_HOLD)?;
        let placeholder = draft::redacted_integer((!source.is_null).then_some(number));
        Ok(Whole::atom(self.dialect, placeholder, bound, Width::Any))
    }

    pub fn lift_redacted(&mut self, source: &Redacted) -> Written<Value> {
        let Some(ty) = source.sql_type else { return Ok(Value::Null) };
        Ok(match &source.value {
            Known::Integer(number) => self.redacted_whole(source, *number, PAST_LONG)?.into(),
            Known::Decimal(number) => {
                let (numerator, denominator, scale) = number.trimmed().parts();
                let denominator = 10_i128.checked_pow(scale).and_then(|power| power.checked_mul(denominator));
                let numerator = self.redacted_whole(source, numerator, PAST_LONG)?;
                let denominator = self.redacted_whole(source, denominator.ok_or(CANNOT_HOLD)?, PAST_LONG)?;
                let real = self.real_of(Float::from_exact(*number), source.into())?;
                Value::Exact(Fraction::decimal(numerator, denominator), Some(real))
            }
            Known::Boolean(holds) => Value::Truth(flag((!source.is_null).then_some(*holds))),
            Known::Variant(variants, index) => {
                Value::Variant(self.redacted_whole(source, *index as i128, variants.count as f64)?, *variants)
            }
            _ if ty.is_time() => Value::Time(self.redacted_ticks(source, ty)?, ty),
            value => self.lift_bound(value, source.into())?,
        })
    }

    /// Each part that a value of this type can have is a parameter, even where it is zero.
    fn redacted_ticks(&self, source: &Redacted, ty: SqlType) -> Written<Ticks> {
        let (months, nanos) = match &source.value {
            Known::Duration(period) => (period.months(), period.fixed_nanos()),
            point => (0, point.nanos().ok_or(KINDS_DIFFER)?),
        };
        let part = |is_there: bool, number: i128, bound: f64| match is_there {
            true if number.unsigned_abs() as f64 > bound => Err(CANNOT_HOLD),
            true => self.redacted_whole(source, number, bound),
            false => Ok(0.whole(self.dialect)),
        };
        let has_time = !matches!(ty, SqlType::Date);
        Ok(Ticks::of_parts([
            part(matches!(ty, SqlType::Period), months.into(), -f64::from(i32::MIN))?,
            part(!matches!(ty, SqlType::TimeOfDay), nanos / DAY, 2.0 * MOST_DAYS)?,
            part(has_time, nanos % DAY / SECOND, (DAY / SECOND) as f64)?,
            part(has_time, nanos % SECOND, SECOND as f64)?,
        ]))
    }

    /// Compares `column`, left as it is, with a redacted value. `None` if lifting both is as good, or is the only way.
    pub fn compare_redacted(
        &mut self,
        (column, ty): Stored,
        comparison: Comparison,
        other: &Redacted,
    ) -> Written<Option<Logic>> {
        let is_decimal = matches!(ty, SqlType::Decimal) && self.syntax.binds_decimals;
        if !(is_decimal || ty.is_time()) || matches!(other.sql_type, Some(SqlType::Period | SqlType::Float { .. })) {
            return Ok(None);
        }
        let (parameter, side) = match self.locate(ty, &other.value)? {
            None => return self.compare_spelt_time((column, ty), comparison, &other.value, Some(other)).map(Some),
            Some(Position::Near(Constant::Bound(parameter), side)) => (parameter, side),
            Some(_) => return Err(CANNOT_HOLD),
        };
        let bound = self.bind_beside(ty, parameter, other.into());
        if let (SqlType::Date, Some(SqlType::Date)) = (ty, other.sql_type) {
            return Ok(Some(comparison.of(column, bound)));
        }
        // The value may lie between two that the column can hold. The flag says whether the nearest of those passes.
        let nearest_passes = flag((!other.is_null).then(|| comparison.holds(side.reverse())));
        let (reaches, passes) = match comparison {
            Comparison::Equal => (comparison, Logic::is_null(column)),
            Comparison::Less | Comparison::AtMost => (Comparison::AtMost, Comparison::Less.of(column, &bound)),
            _ => (Comparison::AtLeast, Comparison::Greater.of(column, &bound)),
        };
        Ok(Some(Logic::all([reaches.of(column, bound), Logic::any([passes, nearest_passes])])))
    }

    /// Searches `items`, which are those of the redacted `list`, as one parameter. `None` if the dialect cannot.
    pub fn among_redacted(
        &mut self,
        item: &Value,
        list: &Value,
        items: Vec<Known>,
        folds: bool,
    ) -> Written<Option<Logic>> {
        let any_long = SqlType::Integer(i64::MIN.into(), i128::MAX);
        let item = &item.beside(None);
        let (operand, ty, items) = match (item, item.sql_type()) {
            (_, Some(SqlType::Text)) => {
                let (text, items) = self.beside_texts(item, (&items, Secrecy::Redacted), folds)?;
                (text, SqlType::Text, items)
            }
            (_, Some(SqlType::Variant(_))) => {
                let ordinal = |item| if let Known::Variant(_, at) = item { Known::Integer(at as i128) } else { item };
                (self.ordinal(item)?.operand(), any_long, items.into_iter().map(ordinal).collect())
            }
            (Value::Column(column, ty), _) => (column.clone(), *ty, items),
            _ => match self.lift(item)? {
                Value::Exact(number, _) if number.is_plain_integer() => (number.numerator.operand(), any_long, items),
                Value::Scalar(text, ty) => (text, ty, items),
                _ => return Ok(None),
            },
        };
        let is_array = matches!(self.syntax.known_lists, KnownLists::Array);
        let is_in_json =
            matches!(ty, SqlType::Integer(..) | SqlType::Text | SqlType::Date | SqlType::Id | SqlType::Address);
        let sample = match self.locate(ty, &Known::sample(ty))? {
            Some(Position::Near(Constant::Bound(sample), _)) if is_in_json || is_array => sample,
            _ => return Ok(None),
        };
        let mut parameters = Vec::new();
        for value in address::in_both_forms(&items).iter() {
            match self.locate(ty, value)? {
                Some(Position::Near(_, side)) if side.is_ne() => {}
                Some(Position::Near(Constant::Bound(parameter), _)) => parameters.push(parameter),
                Some(Position::Near(..)) => return Err(CANNOT_HOLD),
                None => return Err(KINDS_DIFFER),
                Some(Position::Beyond(_) | Position::Nowhere) => {}
            }
        }
        let found = match self.syntax.known_lists {
            // An empty array would not tell a driver the type of its items, so a null one stands for it.
            KnownLists::Array => {
                let secrecy = if parameters.is_empty() { Secrecy::RedactedNull } else { Secrecy::Redacted };
                parameters.extend(parameters.is_empty().then_some(sample));
                self.in_array(&operand, ty, parameters, secrecy)
            }
            KnownLists::Json { search, id, .. } => {
                let as_text = |item| if let Parameter::Id(bytes) = item { Parameter::Text(id(&bytes)) } else { item };
                let json = json(&Vec::from_iter(parameters.into_iter().map(as_text))).ok_or(CANNOT_HOLD)?;
                let json = self.bind(Parameter::Text(json), Secrecy::Redacted);
                Logic::of_dialect(search(ty, &operand, &json), ["IN", "NOT IN"])
            }
        };
        let are_there = Logic::all([item.presence(self.dialect), list.presence(self.dialect)]);
        Ok(Some(found.or_else(false).provided(are_there)))
    }
}
