//! Operators, and the functions of numbers.

use rule_core::language::Operator;

use super::failure::zero_like;
use super::fraction::{Fraction, Rounding};
use super::logic::Comparison;
use super::real::Real;
use super::value::Value;
use super::whole::Operand;
use super::{KINDS_DIFFER, Writer, Written};
use crate::sql::terms::{Known, SqlType};

/// A power is written out as a product.
const LARGEST_EXPONENT: u128 = 32;
/// No exact number has more places.
const MOST_PLACES: i128 = 38;

impl Writer {
    /// `+`, `-`, `*`, `/` and `%`.
    pub fn arithmetic(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
        zero_gives_zero: bool,
    ) -> Written<Value> {
        let beside = |value: &Value, other: &Value| value.beside(other.sql_type().filter(|ty| ty.is_time()));
        let (left, right) = (&beside(left, right), &beside(right, left));
        let result = if [left, right].iter().any(|operand| matches!(operand.sql_type(), Some(SqlType::Text))) {
            Value::Text(format!("({} || {})", self.printed(left)?, self.printed(right)?))
        } else if left.is_time() || right.is_time() {
            self.time_arithmetic(operator, left, right)?
        } else if left.is_float() || right.is_float() {
            self.float_arithmetic(operator, left, right)?
        } else {
            let (left, right) = (self.exact(left)?, self.exact(right)?);
            let number = match operator {
                Operator::Plus => left.plus(&right),
                Operator::Minus => left.minus(&right),
                Operator::Times => left.times(&right),
                Operator::Divide => left.over(&right),
                Operator::Remainder => left.remainder(&right),
                _ => return Err(KINDS_DIFFER),
            };
            Value::Exact(number, None)
        };
        if !operator.row().divides {
            return Ok(result);
        }
        let divides_by_zero = self.divides_by_zero(left, right)?;
        match zero_gives_zero {
            true => self.choose(vec![(divides_by_zero, zero_like(&result)), (true.into(), result)]),
            false => self.fails_if(divides_by_zero).map(|()| result),
        }
    }

    fn float_arithmetic(&mut self, operator: Operator, left: &Value, right: &Value) -> Written<Value> {
        let (left, right) = (self.real(left)?, self.real(right)?);
        let (left, right) = (left.beside(&right), right.beside(&left));
        let text = match operator {
            Operator::Plus => format!("({left} + {right})"),
            Operator::Minus => format!("({left} - {right})"),
            Operator::Times => format!("({left} * {right})"),
            Operator::Divide => format!("({left} / NULLIF({right}, 0))"),
            Operator::Remainder if self.syntax.has_float_remainder => format!("({left} % NULLIF({right}, 0))"),
            Operator::Remainder => return Err("it has no remainder of floats"),
            _ => return Err(KINDS_DIFFER),
        };
        Ok(Value::Real(Real::new(self.dialect, text)))
    }

    pub fn power(&mut self, base: &Value, exponent: &Value, keeps_integers: bool) -> Written<Value> {
        if let Value::Known(Known::Integer(..0)) = exponent {
            self.divides_by_zero(exponent, base).and_then(|is_zero| self.fails_if(is_zero))?;
        }
        let float_type = base.sql_type().filter(|_| base.is_float());
        match exponent {
            Value::Redacted(_) => Err("the SQL would show a redacted exponent; test this in Rust after the query"),
            _ if exponent.is_null() => Ok(self.null(float_type.unwrap_or(SqlType::Decimal))),

            Value::Known(Known::Integer(count)) if base.is_float() && self.syntax.has_float_power => {
                let (base, exponent) = (self.real(base)?.text, self.real(exponent)?.text);
                let base = if *count < 0 { format!("NULLIF({base}, 0)") } else { base };
                Ok(Value::Real(Real::new(self.dialect, format!("power({base}, {exponent})"))))
            }
            _ if base.is_float() || exponent.is_float() => {
                Err("this power of a float differs from Rust's; multiply instead")
            }
            Value::Known(Known::Integer(exponent)) if exponent.unsigned_abs() <= LARGEST_EXPONENT => {
                let (base, one) = (self.exact(base)?, Fraction::written(self.dialect, 1));
                let power = match exponent.unsigned_abs() {
                    0 => Fraction::from(base.sign().times(0).plus(1)),
                    count => (1..count).fold(base.clone(), |power, _| power.times(&base)),
                };
                let mut power = if *exponent < 0 { one.over(&power) } else { power };
                power.is_integer = keeps_integers && base.is_integer;
                if power.is_integer && *exponent < 0 {
                    // A negative power is an integer only if the base is 1 or -1.
                    self.fails_if(base.scaled(&base.sign()).compare(Comparison::Greater, &one))?;
                }
                Ok(Value::Exact(power, None))
            }
            _ => Err("a power is written out as a product, so its exponent must be from -32 to 32"),
        }
    }

    /// `-value`, or `abs(value)` if `is_absolute`.
    pub fn signed(&mut self, value: &Value, is_absolute: bool) -> Written<Value> {
        let apply = |text: &str| if is_absolute { format!("abs({text})") } else { format!("(- {text})") };
        Ok(match self.lift(value)? {
            Value::Real(number) => Value::Real(number.map(apply)),
            Value::Exact(number, literal) => {
                let number = if is_absolute { number.scaled(&number.sign()) } else { number.scaled(-1) };
                Value::Exact(number, literal.map(|literal| literal.map(apply)))
            }
            Value::Time(span, ty) => {
                let signs = [span.months.sign(), span.nanos().sign()];
                if is_absolute && span.has_months() && (span.has_days() || span.has_time()) {
                    self.fails_if(signs[0].times(&signs[1]).compare(Comparison::Less, 0))?;
                }
                let sign = signs[0].plus(&signs[1]).sign();
                let factor = if is_absolute { sign } else { (-1).whole(self.dialect) };
                Value::Time(span.times(&factor), ty)
            }
            other => other,
        })
    }

    pub fn rounded(&mut self, value: &Value, way: Rounding) -> Written<Value> {
        Ok(match value.is_float() {
            true => Value::Real(self.real(value)?.rounded(way)),
            false => Value::Exact(self.exact(value)?.rounded(way), None),
        })
    }

    pub fn rounded_to(&mut self, value: &Value, places: &Value) -> Written<Value> {
        if value.is_float() {
            return Err("it cannot round a float to places as Rust prints it; multiply, and round that");
        }
        let places = match places {
            Value::Known(Known::Integer(places)) => (*places).clamp(-MOST_PLACES, MOST_PLACES),
            Value::Redacted(_) => {
                return Err("the SQL would show a redacted number of places; test this in Rust after the query");
            }
            _ if places.is_null() => return Ok(self.null(value.sql_type().unwrap_or(SqlType::Decimal))),
            _ => return Err("the places of `round` cannot come from the row"),
        };
        let (number, one) = (self.exact(value)?, Fraction::written(self.dialect, 1));
        if number.is_integer && places >= 0 {
            return Ok(Value::Exact(number, None));
        }
        let power = Fraction::written(self.dialect, 10_i128.pow(places.unsigned_abs() as u32));
        let [up, down] = if places < 0 { [one.over(&power), power] } else { [power.clone(), one.over(&power)] };
        let mut rounded = number.times(&up).rounded(Rounding::Nearest).times(&down);
        rounded.is_integer = number.is_integer;
        Ok(Value::Exact(rounded, None))
    }

    pub fn square_root(&mut self, value: &Value) -> Written<Value> {
        if !self.syntax.has_nan {
            return Err("it has no NaN, which is the root of a negative number; square the other side instead");
        }
        let number = self.real(value)?;
        Ok(Value::Real(number.unless_negative(&format!("sqrt({})", number.text))))
    }

    /// `toInteger`.
    pub fn truncated(&mut self, value: &Value) -> Written<Value> {
        if !value.is_float() {
            return Ok(Value::Exact(self.converted(value)?.rounded(Rounding::TowardsZero), None));
        }
        let number = self.real(value)?;
        self.fails_if(number.is_beyond_integers()).map(|()| number.truncated().into())
    }

    /// A number, a boolean or an instant as an exact number.
    pub fn converted(&mut self, value: &Value) -> Written<Fraction> {
        match value.sql_type() {
            Some(SqlType::Boolean) => {
                let holds = self.logic(value.clone())?;
                let [no, yes] = [0, 1].map(|number| Value::Known(Known::Integer(number)));
                self.choose(vec![(holds.clone(), yes), (holds.negated(), no)]).and_then(|number| self.exact(&number))
            }
            Some(SqlType::Integer(..) | SqlType::Decimal) | None => self.exact(value),
            Some(SqlType::Instant(_)) => {
                Ok(Fraction::ratio(self.ticks(value)?.nanos(), 1_000_000).rounded(Rounding::Down))
            }
            _ => Err("it does not read text or a float as the same exact number; keep the number in a column"),
        }
    }
}
