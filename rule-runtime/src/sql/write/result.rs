//! Converting a value to the type of a result, with the failures that `eval` has there.

use super::fraction::{Fraction, Rounding};
use super::logic::{Comparison, Logic};
use super::open::Open;
use super::real::Real;
use super::value::Value;
use super::walk::bounded;
use super::{Writer, Written, spelt};
use crate::kinds::number::{DECIMAL_PLACES, Exact};
use crate::sql::terms::{Known, SqlType, Term, Wanted};

pub const ENDLESS: &str = "a quotient can have more places than a `Decimal` holds; \
                           say how many you want, as in `round(total / count, 2)`";

impl Writer {
    /// A result that is an operand, or a field beside the one that is selected.
    pub fn given(&mut self, term: &Term, wanted: Wanted) -> Written<Value> {
        let (value, safeguard) = self.with_safeguard(|writer| writer.result(term, wanted.sql_type))?;
        // Beyond a result that has a value, an open decision no longer counts.
        let has_value = if self.open == Open::Failing { value.presence(self.dialect) } else { false.into() };
        self.keep_safeguard(Logic::any([has_value, safeguard]))?;
        if matches!(&value, Value::Exact(number, _) if number.digits().is_none()) && !self.is_for_failures {
            return Err(ENDLESS);
        }
        if !wanted.is_optional && (term.may_be_null || value.is_null()) {
            let is_open = self.meets_open(term)?;
            self.fails_if(Logic::all([value.absence(self.dialect), is_open.negated()]))?;
        }
        Ok(value)
    }

    /// The value of `term` in the type `ty`. It may be null.
    pub fn result(&mut self, term: &Term, ty: SqlType) -> Written<Value> {
        let value = bounded(self.value(term)?)?.beside(Some(ty));
        Ok(match (ty, value.sql_type()) {
            _ if value.is_null() => Value::Known(Known::Null(ty)),
            (SqlType::Integer(least, most), _) => self.integer_result(value, [least, most])?,
            (SqlType::Decimal, _) => match value {
                Value::Known(Known::Integer(number)) => Value::Known(Known::Decimal(Exact::decimal(number, 0))),
                Value::Known(Known::Decimal(number)) => {
                    let fitted = number.fitted(DECIMAL_PLACES).map(|(digits, scale)| Exact::decimal(digits, scale));
                    self.fails_if(fitted.is_none().into())?;
                    Value::Known(fitted.map_or(Known::Null(ty), Known::Decimal))
                }
                _ if value.is_float() => return Err("it does not read a float as the same exact number"),
                _ => Value::Exact(self.exact(&value)?.as_decimal(), None),
            },
            (SqlType::Float { is_single }, _) => self.float_result(&value, is_single)?,
            (SqlType::Text, Some(SqlType::Variant(variants))) => {
                let index = self.ordinal(&value)?;
                let name = |at| Value::Known(Known::Text(variants.name(at).into()));
                self.choose(
                    (0..variants.count).map(|at| (index.compare(Comparison::Equal, at as i128), name(at))).collect(),
                )?
            }
            (SqlType::Instant(wanted), Some(SqlType::Instant(own))) if wanted != own => {
                Value::Time(self.ticks(&value)?, ty)
            }
            (SqlType::Duration, Some(SqlType::Period)) => {
                let mut span = self.ticks(&value)?;
                self.fails_if(span.months.compare(Comparison::Equal, 0).negated())?;
                span.months = span.months.times(0);
                Value::Time(span, ty)
            }
            _ => value,
        })
    }

    fn integer_result(&mut self, value: Value, [least, most]: [i128; 2]) -> Written<Value> {
        if let (Value::Known(_) | Value::Column(..), Some(SqlType::Integer(low, high))) = (&value, value.sql_type())
            && least <= low
            && high <= most
        {
            return Ok(value);
        }
        if value.is_float() {
            let (number, literal) = (self.real(&value)?, self.syntax.float_literal);
            let fits = Logic::all([
                Comparison::AtLeast.of(&number.text, literal(least as f64)),
                Comparison::Less.of(&number.text, literal(most as f64 + 1.0)),
                Comparison::Equal.of(&number.text, number.rounded(Rounding::Down).text),
            ]);
            self.fails_if(fits.clone().negated())?;
            let fitting = number.map(|text| format!("CASE WHEN {} THEN {text} END", fits.text(self.dialect)));
            return Ok(if most > i64::MAX.into() { fitting.truncated() } else { fitting.as_integer() }.into());
        }
        let mut number = self.exact(&value)?;
        if !number.is_integer {
            self.fails_if(number.numerator.remainder(&number.denominator).compare(Comparison::Equal, 0).negated())?;
            number.is_integer = true;
        }
        let bound = if number.denominator.bound().is_finite() { number.numerator.bound() } else { f64::INFINITY };
        for (side, end) in [(Comparison::Less, least), (Comparison::Greater, most)] {
            if bound >= (end as f64).abs() {
                self.fails_if(number.compare(side, &Fraction::written(self.dialect, end)))?;
            }
        }
        Ok(Value::Exact(number, None))
    }

    fn float_result(&mut self, value: &Value, is_single: bool) -> Written<Value> {
        let (dialect, text) = (self.dialect, self.real(value)?.text);
        if !is_single {
            return Ok(Value::Real(Real::new(dialect, text)));
        }
        let [too_large, infinity] = [spelt::PAST_SINGLE, f64::INFINITY].map(self.syntax.float_literal);
        let size = format!("abs({text})");
        let overflows = Logic::all([Comparison::AtLeast.of(&size, too_large), Comparison::Less.of(&size, infinity)]);
        self.fails_if(overflows.clone())?;
        let narrowed = match self.syntax.single {
            None => spelt::narrowed(dialect, &text),
            Some(single) => {
                let fitting = format!("CASE WHEN {} THEN {text} END", overflows.negated().text(dialect));
                format!("CAST(CAST({fitting} AS {single}) AS {})", self.syntax.double)
            }
        };
        Ok(Value::Real(Real { is_single: true.into(), ..Real::new(dialect, narrowed) }))
    }
}
