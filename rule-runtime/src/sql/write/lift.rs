//! Turning columns and known values into the forms that can be computed with.

use super::bind::{CANNOT_HOLD, Secrecy};
use super::fraction::Fraction;
use super::logic::Logic;
use super::real::Real;
use super::ticks::Ticks;
use super::value::{Value, flag};
use super::whole::{Whole, Width};
use super::{KINDS_DIFFER, Writer, Written, spelt};
use crate::kinds::number::Float;
use crate::sql::parameter::Parameter;
use crate::sql::terms::{Known, SqlType, Zoning};

impl Writer {
    pub fn lift(&mut self, value: &Value) -> Written<Value> {
        match value.beside(None) {
            Value::Known(known) => self.lift_known(&known),
            Value::Redacted(value) => self.lift_redacted(&value),
            Value::Column(text, ty) => self.lift_column(text, ty),
            Value::Shifted(text, ty, period) => {
                let span = Ticks::known(self.dialect, period.months(), period.fixed_nanos());
                Ok(Value::Time(self.ticks(&Value::Column(text, ty))?.forward(&span), ty))
            }
            Value::Age(born, today) => self.steps(12, &Value::Column(born, SqlType::Date), &Value::Known(today)),
            Value::Cased(text, case) => self.in_case(&text, case).map(Value::Text),
            Value::InZone(ticks, _) => Ok(Value::Time(ticks, SqlType::Instant(Zoning::Rules))),
            lifted => Ok(lifted),
        }
    }

    /// Refuses a column of a type that the dialect does not have.
    pub fn stores(&self, ty: SqlType) -> Written<()> {
        match ty {
            _ if (self.syntax.column_type)(ty).is_some() => Ok(()),
            SqlType::Decimal => Err("it has no decimals; keep the amount as an integer, such as cents"),
            SqlType::TimeOfDay => Err("it has no times of day"),
            _ => Err("it has no column for this duration; keep an integer, and write its unit, as in `grace days`"),
        }
    }

    fn lift_column(&mut self, text: String, ty: SqlType) -> Written<Value> {
        self.stores(ty)?;
        let dialect = self.dialect;
        Ok(match ty {
            SqlType::Integer(least, most) => Whole::atom(dialect, text, -(least.min(-most) as f64), Width::Any).into(),
            SqlType::Decimal => Whole::atom(dialect, text, f64::INFINITY, Width::Wide).into(),
            SqlType::Float { is_single: false } => Value::Real(Real::new(dialect, text)),
            SqlType::Float { .. } => {
                let text = match self.syntax.single {
                    None => spelt::narrowed(dialect, &text),
                    Some(_) => format!("CAST({text} AS {})", self.syntax.double),
                };
                Value::Real(Real { is_single: true.into(), ..Real::new(dialect, text) })
            }
            SqlType::Text => Value::Text(text),
            SqlType::Boolean => Value::Truth(Logic::Is(text, true)),
            SqlType::Variant(variants) => {
                let arm = |index| format!(" WHEN {} THEN {index}", dialect.variant(variants, index));
                let text = format!("CASE {text}{} END", String::from_iter((0..variants.count).map(arm)));
                Value::Variant(Whole::atom(dialect, text, variants.count as f64, Width::Any), variants)
            }
            SqlType::Address => Value::Scalar((self.syntax.unmapped)(&text), ty),
            SqlType::Id => Value::Scalar(text, ty),
            _ if ty.is_time() => Value::Time(Ticks::of_column(dialect, ty, &text).ok_or(KINDS_DIFFER)?, ty),
            _ => Value::Column(text, ty),
        })
    }

    fn lift_known(&mut self, known: &Known) -> Written<Value> {
        let dialect = self.dialect;
        Ok(match known {
            Known::Null(ty) => self.null(*ty),
            Known::Integer(number) => Whole::known(dialect, *number).into(),
            Known::Decimal(number) => Value::Exact(
                Fraction::known(dialect, *number),
                Some(self.real_of(Float::from_exact(*number), Secrecy::Public)?),
            ),
            Known::Boolean(holds) => Value::Truth((*holds).into()),
            Known::Duration(period) => {
                Value::Time(Ticks::known(dialect, period.months(), period.fixed_nanos()), SqlType::Period)
            }
            Known::Variant(variants, index) => Value::Variant(Whole::known(dialect, *index as i128), *variants),
            _ => match known.nanos() {
                Some(nanos) => Value::Time(Ticks::known(dialect, 0, nanos), known.sql_type()),
                None => self.lift_bound(known, Secrecy::Public)?,
            },
        })
    }

    /// Lifts a known value that is bound as one parameter.
    pub fn lift_bound(&mut self, known: &Known, secrecy: Secrecy) -> Written<Value> {
        Ok(match known {
            Known::Float(number) => Value::Real(self.real_of(*number, secrecy)?),
            Known::Text(text) => Value::Text(self.bind_text(SqlType::Other, text, secrecy)?),
            Known::Address(ip) => Value::Scalar(
                self.bind_beside(SqlType::Address, Parameter::Text(ip.to_string()), secrecy),
                SqlType::Address,
            ),
            Known::Id(id) => Value::Scalar(self.bind(Parameter::Id(*id), secrecy), SqlType::Id),
            _ => return Err(KINDS_DIFFER),
        })
    }

    /// Null, in the lifted form of that type.
    pub fn null(&self, ty: SqlType) -> Value {
        let (dialect, null) = (self.dialect, |name: &str| format!("CAST(NULL AS {name})"));
        let whole = Whole::atom(dialect, null("BIGINT"), 0.0, Width::Long);
        match ty {
            SqlType::Integer(..) => whole.into(),
            SqlType::Decimal => Value::Exact(Fraction::from(whole).as_decimal(), None),
            SqlType::Float { .. } => Value::Real(Real::new(dialect, null(self.syntax.double))),
            SqlType::Text => Value::Text(null(self.syntax.text)),
            SqlType::Boolean => Value::Truth(Logic::UNKNOWN),
            SqlType::Variant(variants) => Value::Variant(whole, variants),
            SqlType::Address | SqlType::Id => Value::Scalar("NULL".into(), ty),
            _ if ty.is_time() => Value::Time(Ticks::known(dialect, 0, 0).times(&whole), ty),
            _ => Value::Null,
        }
    }

    pub fn real_of(&mut self, number: Float, secrecy: Secrecy) -> Written<Real> {
        let is_public = secrecy == Secrecy::Public;
        if number.value.is_nan() && !self.syntax.has_nan {
            return Err(if is_public { "it has no NaN" } else { CANNOT_HOLD });
        }
        let narrowed = Some(number.beside(Float::single(0.0)).value);
        let narrowed = narrowed.filter(|narrowed| !is_public || narrowed.to_bits() != number.value.to_bits());
        let is_single = if is_public { number.is_single().into() } else { flag(Some(number.is_single())) };
        let mut bind = |value| self.bind(Parameter::Float(value), secrecy);
        let (text, narrowed) = (bind(number.value), narrowed.map(bind));
        Ok(Real { dialect: self.dialect, text, narrowed, is_single })
    }

    pub fn exact(&mut self, value: &Value) -> Written<Fraction> {
        match self.lift(value)? {
            Value::Exact(number, _) => Ok(number),
            Value::Null => self.exact(&self.null(SqlType::Integer(0, 0))),
            _ => Err(KINDS_DIFFER),
        }
    }

    /// Any number, as a float.
    pub fn real(&mut self, value: &Value) -> Written<Real> {
        if let Value::Known(Known::Integer(number)) = value {
            return self.real_of(Float::from_integer(*number), Secrecy::Public);
        }
        match self.lift(value)? {
            Value::Real(number) | Value::Exact(_, Some(number)) => Ok(number),
            other => Ok(Real::new(self.dialect, self.exact(&other)?.approximate())),
        }
    }

    pub fn text(&mut self, value: &Value) -> Written<String> {
        match self.lift(value)? {
            Value::Text(text) => Ok(text),
            Value::Null => self.text(&self.null(SqlType::Text)),
            _ => Err(KINDS_DIFFER),
        }
    }

    pub fn ticks(&mut self, value: &Value) -> Written<Ticks> {
        match self.lift(value)? {
            Value::Time(ticks, _) => Ok(ticks),
            Value::Null => self.ticks(&self.null(SqlType::Duration)),
            _ => Err(KINDS_DIFFER),
        }
    }

    pub fn logic(&mut self, value: Value) -> Written<Logic> {
        match value {
            Value::Truth(logic) => Ok(logic),
            _ if value.is_null() => Ok(Logic::UNKNOWN),
            _ if matches!(value.sql_type(), Some(SqlType::Boolean)) => {
                self.lift(&value).and_then(|lifted| self.logic(lifted))
            }
            _ => Err(KINDS_DIFFER),
        }
    }
}
