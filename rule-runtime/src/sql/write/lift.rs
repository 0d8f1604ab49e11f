//! Turning columns and known values into the forms that can be computed with.

use super::bind::{OUT_OF_REACH, Secrecy};
use super::fraction::Fraction;
use super::logic::Logic;
use super::real::Real;
use super::ticks::Ticks;
use super::value::{Value, flag};
use super::whole::{Whole, Width};
use super::{KINDS_DIFFER, Writer, Written, address, sqlite};
use crate::kinds::number::Float;
use crate::sql::dialect::Dialect;
use crate::sql::parameter::Parameter;
use crate::sql::terms::{Known, Sort, Zoning};

impl Writer {
    pub(super) fn lift(&mut self, value: &Value) -> Written<Value> {
        match value.beside(None) {
            Value::Known(known) => self.lift_known(&known),
            Value::Redacted(value) => self.lift_redacted(&value),
            Value::Column(text, sort) => self.lift_column(text, sort),
            Value::Shifted(text, sort, period) => {
                let span = Ticks::known(self.dialect, period.months(), period.fixed_nanos());
                Ok(Value::Time(self.ticks(&Value::Column(text, sort))?.forward(&span), sort))
            }
            Value::Age(born, today) => self.steps(12, &Value::Column(born, Sort::Date), &Value::Known(today)),
            Value::Cased(text, case) => self.in_case(&text, case).map(Value::Text),
            Value::InZone(ticks, _) => Ok(Value::Time(ticks, Sort::Instant(Zoning::Rules))),
            lifted => Ok(lifted),
        }
    }

    /// Refuses a column of a sort that the dialect does not have.
    pub(super) fn stores(&self, sort: Sort) -> Written<()> {
        match (sort, self.dialect) {
            (Sort::Decimal, Dialect::Sqlite) => Err("it has no decimals; keep the amount as an integer, such as cents"),
            (Sort::TimeOfDay, Dialect::Spark) => Err("it has no times of day"),
            (Sort::Duration, Dialect::Sqlite | Dialect::Spark) | (Sort::Period, _) => {
                Err("it has no column for this duration; keep an integer, and write its unit, as in `grace days`")
            }
            _ => Ok(()),
        }
    }

    fn lift_column(&mut self, text: String, sort: Sort) -> Written<Value> {
        self.stores(sort)?;
        let dialect = self.dialect;
        Ok(match sort {
            Sort::Integer(least, most) => Whole::atom(dialect, text, -(least.min(-most) as f64), Width::Any).into(),
            Sort::Decimal => Whole::atom(dialect, text, f64::INFINITY, Width::Wide).into(),
            Sort::Float { is_single: false } => Value::Real(Real::new(dialect, text)),
            Sort::Float { .. } => {
                let text = match dialect {
                    Dialect::Sqlite => sqlite::narrowed(&text),
                    _ => format!("CAST({text} AS {})", dialect.double()),
                };
                Value::Real(Real { is_single: true.into(), ..Real::new(dialect, text) })
            }
            Sort::Text => Value::Text(text),
            Sort::Boolean => Value::Truth(Logic::Is(text, true)),
            Sort::Variant(names) => {
                let arm = |place| format!(" WHEN {} THEN {place}", names.stored(place, dialect));
                let text = format!("CASE {text}{} END", String::from_iter((0..names.count).map(arm)));
                Value::Variant(Whole::atom(dialect, text, names.count as f64, Width::Any), names)
            }
            Sort::Address => Value::Scalar(address::canonical(dialect, &text), sort),
            Sort::Id => Value::Scalar(text, sort),
            _ if sort.is_time() => Value::Time(Ticks::of_column(dialect, sort, &text).ok_or(KINDS_DIFFER)?, sort),
            _ => Value::Column(text, sort),
        })
    }

    fn lift_known(&mut self, known: &Known) -> Written<Value> {
        let dialect = self.dialect;
        Ok(match known {
            Known::Null(sort) => self.null(*sort),
            Known::Integer(number) => Whole::known(dialect, *number).into(),
            Known::Decimal(number) => Value::Exact(
                Fraction::known(dialect, *number),
                Some(self.real_of(Float::from_exact(*number), Secrecy::Public)?),
            ),
            Known::Boolean(holds) => Value::Truth((*holds).into()),
            Known::Duration(period) => {
                Value::Time(Ticks::known(dialect, period.months(), period.fixed_nanos()), Sort::Period)
            }
            Known::Variant(names, place) => Value::Variant(Whole::known(dialect, *place as i128), *names),
            _ => match known.nanos() {
                Some(nanos) => Value::Time(Ticks::known(dialect, 0, nanos), known.sort()),
                None => self.lift_bound(known, Secrecy::Public)?,
            },
        })
    }

    /// A known value that is bound as it is.
    pub(super) fn lift_bound(&mut self, known: &Known, secrecy: Secrecy) -> Written<Value> {
        Ok(match known {
            Known::Float(number) => Value::Real(self.real_of(*number, secrecy)?),
            Known::Text(text) => Value::Text(self.bind_text(Sort::Other, text, secrecy)?),
            Known::Address(ip) => {
                Value::Scalar(self.bind_beside(Sort::Address, Parameter::Text(ip.to_string()), secrecy), Sort::Address)
            }
            Known::Id(id) => Value::Scalar(self.bind(Parameter::Id(*id), secrecy), Sort::Id),
            _ => return Err(KINDS_DIFFER),
        })
    }

    /// Null, in the form of that sort.
    pub(super) fn null(&self, sort: Sort) -> Value {
        let (dialect, null) = (self.dialect, |kind: &str| format!("CAST(NULL AS {kind})"));
        let whole = Whole::atom(dialect, null("BIGINT"), 0.0, Width::Long);
        match sort {
            Sort::Integer(..) => whole.into(),
            Sort::Decimal => Value::Exact(Fraction::from(whole).as_decimal(), None),
            Sort::Float { .. } => Value::Real(Real::new(dialect, null(dialect.double()))),
            Sort::Text => Value::Text(null(dialect.text())),
            Sort::Boolean => Value::Truth(Logic::UNKNOWN),
            Sort::Variant(names) => Value::Variant(whole, names),
            Sort::Address | Sort::Id => Value::Scalar("NULL".into(), sort),
            _ if sort.is_time() => Value::Time(Ticks::known(dialect, 0, 0).times(&whole), sort),
            _ => Value::Null,
        }
    }

    pub(super) fn real_of(&mut self, number: Float, secrecy: Secrecy) -> Written<Real> {
        let is_public = secrecy == Secrecy::Public;
        if number.value.is_nan() && self.dialect == Dialect::Sqlite {
            return Err(if is_public { "it has no NaN" } else { OUT_OF_REACH });
        }
        let narrowed = Some(number.beside(Float::single(0.0)).value);
        let narrowed = narrowed.filter(|own| !is_public || own.to_bits() != number.value.to_bits());
        let is_single = if is_public { number.is_single().into() } else { flag(Some(number.is_single())) };
        let mut bind = |value| self.bind(Parameter::Float(value), secrecy);
        let (text, narrowed) = (bind(number.value), narrowed.map(bind));
        Ok(Real { dialect: self.dialect, text, narrowed, is_single })
    }

    pub(super) fn exact(&mut self, value: &Value) -> Written<Fraction> {
        match self.lift(value)? {
            Value::Exact(number, _) => Ok(number),
            Value::Null => self.exact(&self.null(Sort::Integer(0, 0))),
            _ => Err(KINDS_DIFFER),
        }
    }

    /// Any number.
    pub(super) fn real(&mut self, value: &Value) -> Written<Real> {
        if let Value::Known(Known::Integer(number)) = value {
            return self.real_of(Float::from_integer(*number), Secrecy::Public);
        }
        match self.lift(value)? {
            Value::Real(number) | Value::Exact(_, Some(number)) => Ok(number),
            other => Ok(Real::new(self.dialect, self.exact(&other)?.approximate())),
        }
    }

    pub(super) fn text(&mut self, value: &Value) -> Written<String> {
        match self.lift(value)? {
            Value::Text(text) => Ok(text),
            Value::Null => self.text(&self.null(Sort::Text)),
            _ => Err(KINDS_DIFFER),
        }
    }

    pub(super) fn ticks(&mut self, value: &Value) -> Written<Ticks> {
        match self.lift(value)? {
            Value::Time(ticks, _) => Ok(ticks),
            Value::Null => self.ticks(&self.null(Sort::Duration)),
            _ => Err(KINDS_DIFFER),
        }
    }

    pub(super) fn logic(&mut self, value: Value) -> Written<Logic> {
        match value {
            Value::Truth(logic) => Ok(logic),
            _ if value.is_null() => Ok(Logic::UNKNOWN),
            _ if matches!(value.sort(), Some(Sort::Boolean)) => self.lift(&value).and_then(|own| self.logic(own)),
            _ => Err(KINDS_DIFFER),
        }
    }
}
