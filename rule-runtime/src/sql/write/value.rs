//! What a term is written as.

use std::rc::Rc;

use chrono::NaiveTime;

use super::draft;
use super::fraction::Fraction;
use super::letters::Case;
use super::logic::{Comparison, Logic};
use super::real::Real;
use super::subquery::Subquery;
use super::ticks::Ticks;
use super::whole::Whole;
use crate::kinds::time::Period;
use crate::sql::dialect::Dialect;
use crate::sql::terms::{EnumType, Known, Redacted, SqlType, Zoning};

#[derive(Clone)]
pub enum Value {
    /// The literal `null`, which has no kind.
    Null,
    /// Never [`Known::Redacted`], though a list may have items that are.
    Known(Known),
    Redacted(Rc<Redacted>),
    /// See [`TermKind::Quoted`](crate::sql::terms::TermKind::Quoted).
    Quoted(&'static str, u64, Option<Known>),
    List(Vec<Value>),
    /// A struct whose fields are columns.
    Struct(Rc<Place>),
    /// A list on the row's side, or a struct in another table.
    Rows(Rc<Rows>),
    /// A value as the engine stores it.
    Column(String, SqlType),
    /// A date or time column plus a known duration. In a comparison with a known value, that value is moved instead.
    Shifted(String, SqlType, Period),
    /// The whole years from a date column to a known date. Comparing them with a known number tests just the column.
    Age(String, Known),
    /// Text in another case. To compare it with known text, only some letters need be changed.
    Cased(String, Case),
    /// An instant in a named zone, and what the clock shows there.
    InZone(Ticks, Ticks),

    // The forms that the others are lifted to.
    Truth(Logic),
    /// An exact number and, if it may be a literal, the float that it is read as beside a float.
    Exact(Fraction, Option<Real>),
    Real(Real),
    Text(String),
    /// A date, a time or a duration.
    Time(Ticks, SqlType),
    /// The index of a variant.
    Variant(Whole, EnumType),
    /// An address or an id, from which nothing is computed.
    Scalar(String, SqlType),
}

/// Where a path has got to.
#[derive(Clone)]
pub struct Place {
    pub base: Base,
    /// The fields that have been followed from there.
    pub names: Vec<&'static str>,
    /// Whether there is a struct here. The answer is never unknown.
    pub presence: Logic,
}

#[derive(Clone)]
pub enum Base {
    /// The row's own table.
    Row,
    /// The alias of a joined table.
    Table(String),
    /// The SQL of one value, such as an item of an array.
    Value(String),
}

/// What each row of a subquery gives.
#[derive(Clone)]
pub struct Rows {
    pub subquery: Subquery,
    pub item: Value,
    pub count: Count,
}

/// How many rows a subquery has.
#[derive(Clone)]
pub enum Count {
    One,
    AtMostOne,
    /// One for each item of a list. The condition is false where the list is null, and it then has none.
    List(Logic),
}

impl Rows {
    /// Whether the list or the one value is there, given the condition for an item to be there. It is never unknown.
    pub fn presence_if(&self, is_there: Logic) -> Logic {
        match &self.count {
            Count::List(presence) => presence.clone(),
            Count::One if is_there.is_true() || !self.subquery.has_tables() => is_there,
            _ => self.subquery.exists(is_there),
        }
    }

    pub fn presence(&self, dialect: Dialect) -> Logic {
        self.presence_if(self.item.presence(dialect))
    }

    pub fn is_list(&self) -> bool {
        matches!(self.count, Count::List(_))
    }
}

/// A redacted answer, as a condition.
pub fn flag(answer: Option<bool>) -> Logic {
    Comparison::Equal.of(draft::redacted_integer(answer.map(i64::from)), "1")
}

impl From<Known> for Value {
    fn from(known: Known) -> Self {
        if let Known::Redacted(value) = known { Self::Redacted(value) } else { Self::Known(known) }
    }
}

impl From<Whole> for Value {
    fn from(number: Whole) -> Self {
        Self::Exact(number.into(), None)
    }
}

impl Value {
    /// `None` if the value takes its kind from the other operand.
    pub fn sql_type(&self) -> Option<SqlType> {
        Some(match self {
            Self::Null | Self::Quoted(..) | Self::Known(Known::Null(SqlType::Other)) => return None,
            Self::Known(known) => known.sql_type(),
            Self::Redacted(value) => return value.sql_type,
            Self::List(items) => return items.iter().find_map(Self::sql_type).map(|_| SqlType::Other),
            Self::Column(_, ty) | Self::Shifted(_, ty, _) | Self::Time(_, ty) | Self::Scalar(_, ty) => *ty,
            Self::Rows(rows) if rows.is_list() => SqlType::Other,
            Self::Struct(_) | Self::Rows(_) => SqlType::Record,
            Self::Cased(..) | Self::Text(_) => SqlType::Text,
            Self::InZone(..) => SqlType::Instant(Zoning::Rules),
            Self::Age(..) => SqlType::Integer(i128::MIN, i128::MAX),
            Self::Truth(_) => SqlType::Boolean,
            Self::Exact(number, _) if number.is_integer => SqlType::Integer(i128::MIN, i128::MAX),
            Self::Exact(..) => SqlType::Decimal,
            Self::Real(_) => SqlType::Float { is_single: false },
            Self::Variant(_, variants) => SqlType::Variant(*variants),
        })
    }

    pub fn is_float(&self) -> bool {
        matches!(self.sql_type(), Some(SqlType::Float { .. }))
    }

    pub fn is_time(&self) -> bool {
        self.sql_type().is_some_and(SqlType::is_time)
    }

    pub fn is_duration(&self) -> bool {
        self.sql_type().is_some_and(SqlType::is_duration)
    }

    pub fn is_known(&self) -> bool {
        match self {
            Self::List(items) => items.iter().all(Self::is_known),
            _ => matches!(self, Self::Null | Self::Known(_) | Self::Quoted(..)),
        }
    }

    /// The value that Rust has, redacted or not. A redacted null has a stand-in.
    pub fn constant(&self) -> Option<&Known> {
        match self {
            Self::Known(known) => Some(known),
            Self::Redacted(redacted) => Some(&redacted.value),
            _ => None,
        }
    }

    pub fn is_null(&self) -> bool {
        matches!(self, Self::Null | Self::Known(Known::Null(_)))
    }

    /// This value beside an operand of the type `other`, which a quoted literal or a redacted JSON null then takes.
    pub fn beside(&self, other: Option<SqlType>) -> Self {
        if matches!(self, Self::Redacted(value) if value.sql_type.is_none()) {
            return Self::Redacted(Rc::new(Redacted::null(other)));
        }
        let Self::Quoted(written, key, parsed) = self else { return self.clone() };
        let known = match (other, parsed) {
            (None | Some(SqlType::Text | SqlType::Record | SqlType::Other), _) => None,
            // This is a result of `N/A`.
            (_, Some(Known::Null(_))) => parsed.clone(),
            (Some(SqlType::Variant(variants)), _) => {
                variants.index_of(*key).map(|index| Known::Variant(variants, index))
            }
            // A cell can have `1` for true, and a midnight for a date.
            (Some(SqlType::Boolean), Some(Known::Integer(number))) => Some(Known::Boolean(*number != 0)),
            (Some(SqlType::Date), Some(Known::LocalDateTime(at))) if at.time() == NaiveTime::MIN => {
                Some(Known::Date(at.date()))
            }
            _ => parsed.clone(),
        };
        Self::Known(known.unwrap_or_else(|| Known::Text((*written).into())))
    }

    /// Whether the value is null. The answer is never unknown.
    pub fn absence(&self, dialect: Dialect) -> Logic {
        Logic::is_null(match self {
            Self::Null | Self::Known(_) | Self::Quoted(..) | Self::List(_) => return self.is_null().into(),
            Self::Truth(Logic::Fixed(answer)) => return answer.is_none().into(),
            Self::Column(text, _) | Self::Shifted(text, ..) | Self::Cased(text, _) | Self::Text(text) => text.clone(),
            Self::Redacted(value) => return flag(Some(value.is_null)),
            Self::Struct(place) => return place.presence.clone().negated(),
            Self::Rows(rows) => return rows.presence(dialect).negated(),
            Self::Age(text, _) | Self::Scalar(text, _) => text.clone(),
            Self::Truth(logic) => logic.operand(dialect),
            Self::Exact(number, _) => number.null_probe(),
            Self::Real(number) => number.text.clone(),
            Self::Time(ticks, _) | Self::InZone(_, ticks) => ticks.null_probe(),
            Self::Variant(index, _) => index.operand(),
        })
    }

    /// Whether the value is not null. The answer is never unknown.
    pub fn presence(&self, dialect: Dialect) -> Logic {
        self.absence(dialect).negated()
    }

    /// Roughly the length of the text, if that can grow.
    pub fn size(&self) -> usize {
        match self {
            Self::Null | Self::Known(_) | Self::Redacted(_) | Self::Quoted(..) | Self::Age(..) => 0,
            Self::Scalar(text, _) => text.len(),
            Self::Struct(place) => place.presence.size(),
            Self::Rows(rows) => rows.subquery.size() + rows.item.size(),
            Self::List(items) => items.iter().map(Self::size).sum(),
            Self::Column(text, _) | Self::Shifted(text, ..) | Self::Cased(text, _) | Self::Text(text) => text.len(),
            Self::Truth(logic) => logic.size(),
            Self::Exact(number, _) => number.numerator.text().len() + number.denominator.text().len(),
            Self::Real(number) => number.text.len() + number.is_single.size(),
            Self::Time(ticks, _) | Self::InZone(_, ticks) => ticks.size(),
            Self::Variant(index, _) => index.text().len(),
        }
    }
}
