//! Turning columns and known values into the forms that can be computed with.

use super::fraction::Fraction;
use super::logic::Logic;
use super::real::Real;
use super::ticks::Ticks;
use super::value::Value;
use super::whole::{Whole, Width};
use super::{KINDS_DIFFER, Writer, Written};
use crate::kinds::number::Float;
use crate::sql::dialect::Dialect;
use crate::sql::parameter::Parameter;
use crate::sql::terms::{Known, Sort, Zoning};

impl Writer {
    /// Addresses and ids stay columns, as nothing is computed from them.
    pub(super) fn lift(&mut self, value: &Value) -> Written<Value> {
        match value.beside(None) {
            Value::Known(known) => self.lift_known(&known),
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
                let text = format!("CAST({text} AS {})", dialect.double());
                Value::Real(Real { is_single: true.into(), ..Real::new(dialect, text) })
            }
            Sort::Text => Value::Text(text),
            Sort::Boolean => Value::Truth(Logic::Is(text, true)),
            Sort::Variant(names) => {
                let arm = |place| format!(" WHEN {} THEN {place}", names.stored(place, dialect));
                let text = format!("CASE {text}{} END", String::from_iter((0..names.count).map(arm)));
                Value::Variant(Whole::atom(dialect, text, names.count as f64, Width::Any), names)
            }
            _ if sort.is_time() => Value::Time(Ticks::of_column(dialect, sort, &text).ok_or(KINDS_DIFFER)?, sort),
            _ => Value::Column(text, sort),
        })
    }

    fn lift_known(&mut self, known: &Known) -> Written<Value> {
        let dialect = self.dialect;
        Ok(match known {
            Known::Null(sort) => self.null(*sort),
            Known::Integer(number) => Whole::known(dialect, *number).into(),
            Known::Decimal(number) => {
                Value::Exact(Fraction::known(dialect, *number), Some(self.real_of(Float::from_exact(*number))?))
            }
            Known::Float(number) => Value::Real(self.real_of(*number)?),
            Known::Text(text) => Value::Text(self.bound_text(text)?),
            Known::Boolean(holds) => Value::Truth((*holds).into()),
            Known::Duration(period) => {
                Value::Time(Ticks::known(dialect, period.months(), period.fixed_nanos()), Sort::Period)
            }
            Known::Variant(names, place) => Value::Variant(Whole::known(dialect, *place as i128), *names),
            Known::Address(ip) => {
                Value::Column(self.bind(Sort::Address, Parameter::Text(ip.to_string())), Sort::Address)
            }
            Known::Id(id) => Value::Column(self.bind(Sort::Id, Parameter::Id(*id)), Sort::Id),
            _ => Value::Time(Ticks::known(dialect, 0, known.nanos().ok_or(KINDS_DIFFER)?), known.sort()),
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
            Sort::Address | Sort::Id => Value::Column("NULL".into(), sort),
            _ if sort.is_time() => Value::Time(Ticks::known(dialect, 0, 0).times(&whole), sort),
            _ => Value::Null,
        }
    }

    fn real_of(&mut self, number: Float) -> Written<Real> {
        if number.value.is_nan() && self.dialect == Dialect::Sqlite {
            return Err("it has no NaN");
        }
        let narrowed =
            Some(number.beside(Float::single(0.0)).value).filter(|own| own.to_bits() != number.value.to_bits());
        let mut bind = |value| self.draft.parameter(Parameter::Float(value));
        let (text, narrowed) = (bind(number.value), narrowed.map(bind));
        Ok(Real { dialect: self.dialect, text, narrowed, is_single: number.is_single().into() })
    }

    pub(super) fn bound_text(&mut self, text: &str) -> Written<String> {
        if !self.holds_text(text) {
            return Err("its text cannot hold a NUL character");
        }
        Ok(self.draft.parameter(Parameter::Text(text.into())))
    }

    pub(super) fn holds_text(&self, text: &str) -> bool {
        self.dialect != Dialect::Postgres || !text.contains('\0')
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
            return self.real_of(Float::from_integer(*number));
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
