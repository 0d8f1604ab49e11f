//! Sums, products and remainders that lose nothing.
//!
//! Each number knows how large it can be, so it is widened only as far as needed. PostgreSQL and Spark have a type
//! wider than 64 bits. SQLite has none, and overflows to floats; `limbs` gets the right answer there.

mod limbs;

use std::rc::Rc;

use super::draft;
use super::logic::{Comparison, Logic};
use super::picker::Picker;
use crate::sql::dialect::Dialect;

/// 2^63, the least magnitude that may not fit 64 bits.
pub const PAST_LONG: f64 = -(i64::MIN as f64);
/// 2^53, up to which a float holds every integer.
pub const PAST_DOUBLE: f64 = (1_u64 << 53) as f64;

/// More items than a list of one row has.
pub const MOST_ITEMS: f64 = i32::MAX as f64;

/// SQL that makes an SQLite query fail with "integer overflow".
pub const OVERFLOW: &str = "abs(-9223372036854775807 - 1)";

/// An integer, or outside SQLite a decimal column and what is computed from one.
#[derive(Clone)]
pub struct Whole(Rc<Parts>);

struct Parts {
    dialect: Dialect,
    text: String,
    shape: Shape,
    /// The greatest magnitude, which is infinite for a decimal.
    bound: f64,
    width: Width,
    /// In SQLite, a magnitude below which the text is sure to be exact, and above which it has the right sign.
    exact_below: f64,
}

enum Shape {
    Constant(i128),
    /// Text that is exact, and needs no brackets.
    Atom,
    Binary(Whole, IntegerOp, Whole),
    Picked(Rc<Picker>, Vec<Whole>),
}

#[derive(Clone, Copy, PartialEq)]
enum IntegerOp {
    Plus,
    Minus,
    Times,
}

/// The SQL type that a number is sure to have: any integer, `BIGINT`, or a decimal type wider than that.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Width {
    Any,
    Long,
    Wide,
}

/// The right side of an operator.
pub trait Operand {
    fn whole(self, dialect: Dialect) -> Whole;
}

impl Operand for &Whole {
    fn whole(self, _: Dialect) -> Whole {
        self.clone()
    }
}

impl Operand for i128 {
    /// The number, as a literal.
    fn whole(self, dialect: Dialect) -> Whole {
        Whole::constant(dialect, self, dialect.integer(self))
    }
}

impl Whole {
    pub fn atom(dialect: Dialect, text: String, bound: f64, width: Width) -> Self {
        let bound = if dialect.syntax().wide_type.is_none() { bound.min(PAST_LONG) } else { bound };
        Self(Rc::new(Parts { dialect, text, shape: Shape::Atom, bound, width, exact_below: f64::INFINITY }))
    }

    /// `number` as a parameter, or as a literal if it does not fit 64 bits.
    pub fn known(dialect: Dialect, number: i128) -> Self {
        Self::constant(dialect, number, i64::try_from(number).map_or_else(|_| dialect.integer(number), draft::integer))
    }

    fn constant(dialect: Dialect, number: i128, text: String) -> Self {
        let fits = i64::try_from(number).is_ok();
        let (width, exact_below) = if fits { (Width::Any, f64::INFINITY) } else { (Width::Wide, PAST_LONG) };
        let (shape, bound) = (Shape::Constant(number), number.unsigned_abs() as f64);
        Self(Rc::new(Parts { dialect, text, shape, bound, width, exact_below }))
    }

    pub fn dialect(&self) -> Dialect {
        self.0.dialect
    }

    pub fn bound(&self) -> f64 {
        self.0.bound
    }

    pub fn value(&self) -> Option<i128> {
        if let Shape::Constant(number) = self.0.shape { Some(number) } else { None }
    }

    /// The SQL, whose value SQLite may round.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    pub fn operand(&self) -> String {
        if matches!(self.0.shape, Shape::Binary(..)) { format!("({})", self.0.text) } else { self.0.text.clone() }
    }

    /// Whether the engine has a type that is wider than 64 bits.
    fn never_overflows(&self) -> bool {
        self.dialect().syntax().wide_type.is_some()
    }

    /// Whether the text is exact for every row.
    pub fn is_exact(&self) -> bool {
        self.never_overflows() || self.0.exact_below.is_infinite()
    }

    pub fn plus(&self, other: impl Operand) -> Self {
        self.apply(IntegerOp::Plus, other.whole(self.dialect()))
    }

    pub fn minus(&self, other: impl Operand) -> Self {
        self.apply(IntegerOp::Minus, other.whole(self.dialect()))
    }

    pub fn times(&self, other: impl Operand) -> Self {
        self.apply(IntegerOp::Times, other.whole(self.dialect()))
    }

    fn apply(&self, operator: IntegerOp, other: Self) -> Self {
        let (dialect, (a, b)) = (self.dialect(), (self.bound(), other.bound()));
        let (symbol, bound, compute): (_, _, fn(i128, i128) -> Option<i128>) = match operator {
            IntegerOp::Plus => ('+', a + b, i128::checked_add),
            IntegerOp::Minus => ('-', a + b, i128::checked_sub),
            IntegerOp::Times => ('*', a.max(1.0) * b.max(1.0), i128::checked_mul),
        };
        if let Some(result) = self.value().zip(other.value()).and_then(|(left, right)| compute(left, right)) {
            let is_bound = draft::is_placeholder(self.text()) || draft::is_placeholder(other.text());
            return if is_bound { Self::known(dialect, result) } else { result.whole(dialect) };
        }
        // A product with 0 is not dropped, as it may be null.
        match (self.value(), operator, other.value()) {
            (Some(0), IntegerOp::Plus, _) | (Some(1), IntegerOp::Times, _) => return other,
            (_, IntegerOp::Plus | IntegerOp::Minus, Some(0)) | (_, IntegerOp::Times, Some(1)) => return self.clone(),
            _ => {}
        }
        let exact_below = match (self.is_exact(), other.is_exact()) {
            (true, true) if bound < PAST_LONG => f64::INFINITY,
            (true, true) => PAST_LONG,
            _ if operator == IntegerOp::Times => self.0.exact_below.min(other.0.exact_below).min(PAST_DOUBLE),
            (false, true) => (self.0.exact_below.min(PAST_DOUBLE) - b).max(0.0),
            (true, false) => (other.0.exact_below.min(PAST_DOUBLE) - a).max(0.0),
            (false, false) => 0.0,
        };
        let ([left, right], width) = self.widened(&other, bound);
        let (text, shape) = (format!("{left} {symbol} {right}"), Shape::Binary(self.clone(), operator, other));
        Self(Rc::new(Parts { dialect, text, shape, bound, width, exact_below }))
    }

    /// Both numbers as operands, one of them cast if need be to a type that holds `bound`, and that type's width.
    fn widened(&self, other: &Self, bound: f64) -> ([String; 2], Width) {
        let (mut operands, widths) = ([self.operand(), other.operand()], [self.0.width, other.0.width]);
        let width = if bound >= PAST_LONG || widths.contains(&Width::Wide) { Width::Wide } else { Width::Long };
        if self.never_overflows() && !widths.contains(&width) {
            let index = usize::from(self.value().is_some());
            operands[index] = [self, other][index].cast(width);
        }
        (operands, width)
    }

    fn cast(&self, width: Width) -> String {
        match (width, self.dialect().syntax().wide_type) {
            (Width::Wide, Some(wide)) => {
                format!("CAST({} AS {})", self.text(), wide((self.bound().max(1.0).log10() as u32).saturating_add(1)))
            }
            _ => format!("CAST({} AS BIGINT)", self.text()),
        }
    }

    /// The remainder, which has the sign of `self`. `divisor` must never be zero.
    pub fn remainder(&self, divisor: impl Operand) -> Self {
        let (dialect, divisor) = (self.dialect(), divisor.whole(self.dialect()));
        if let Some(result) = self.value().zip(divisor.value()).and_then(|(left, right)| left.checked_rem(right)) {
            return Self::known(dialect, result);
        }
        let is_decimal = self.bound().is_infinite() || divisor.bound().is_infinite();
        let bound = if is_decimal { f64::INFINITY } else { self.bound().min(divisor.bound()) };
        let ([left, right], width) = self.widened(&divisor, self.bound().max(divisor.bound()));
        let text = match self.is_exact() && divisor.is_exact() {
            true => format!("({left} % {right})"),
            false => limbs::remainder(self, &divisor),
        };
        Self::atom(dialect, text, bound, width)
    }

    /// The quotient, towards zero, of an integer that is exact and fits 64 bits.
    pub fn quotient(&self, divisor: i128) -> Self {
        if let Some(number) = self.value() {
            return Self::known(self.dialect(), number / divisor);
        }
        let left = if self.0.width == Width::Long { self.operand() } else { self.cast(Width::Long) };
        let text = format!("({left} {} {divisor})", self.dialect().syntax().quotient_operator);
        Self::atom(self.dialect(), text, self.bound() / divisor as f64, Width::Long)
    }

    /// Text that has the right sign, and is exact unless it is beyond 2^52.
    pub fn faithful(&self) -> String {
        if self.is_exact() || self.0.exact_below >= PAST_DOUBLE / 2.0 { self.operand() } else { limbs::faithful(self) }
    }

    /// The number as an operand that is exact. In SQLite the query fails if it does not fit 64 bits.
    pub fn exactly(&self) -> String {
        if self.is_exact() { self.operand() } else { limbs::narrowed(self) }
    }

    /// The number as SQL text.
    pub fn digits(&self) -> String {
        format!("CAST({} AS {})", self.exactly(), self.dialect().syntax().text)
    }

    /// The number in a type for decimals, if the engine has one.
    pub fn as_decimal(&self) -> String {
        if self.0.width == Width::Wide { self.operand() } else { self.cast(Width::Wide) }
    }

    /// The quotient of a number that is a multiple of `divisor`. In Spark the query fails if it does not fit 64 bits.
    pub fn divided_by(&self, divisor: &Self) -> Self {
        let text = (self.dialect().syntax().exact_quotient)(&self.exactly(), &divisor.exactly());
        let bound = if divisor.bound().is_finite() { self.bound() } else { f64::INFINITY };
        Self::atom(self.dialect(), text, bound.min(i128::MAX as f64), Width::Any)
    }

    /// The sum of this number over a list, which `sum` writes.
    pub fn total(&self, sum: impl FnOnce(&str) -> String) -> Self {
        let bound = self.bound() * MOST_ITEMS;
        let could_overflow = bound >= PAST_LONG && self.never_overflows() && !self.dialect().syntax().widens_sums;
        let item = if could_overflow { self.as_decimal() } else { self.exactly() };
        Self::atom(self.dialect(), sum(&item), bound, if bound.is_infinite() { Width::Wide } else { Width::Any })
    }

    /// This number for the one item of a list that `choose` writes.
    pub fn chosen(&self, choose: impl FnOnce(&str) -> String) -> Self {
        Self::atom(self.dialect(), choose(&self.exactly()), self.bound(), self.0.width)
    }

    /// -1, 0 or 1.
    pub fn sign(&self) -> Self {
        match self.value() {
            Some(number) => number.signum().whole(self.dialect()),
            None => Self::atom(self.dialect(), format!("CAST(sign({}) AS INTEGER)", self.faithful()), 1.0, Width::Any),
        }
    }

    /// This number, or null where it is zero.
    pub fn unless_zero(&self) -> Self {
        match self.value() {
            Some(number) if number != 0 => self.clone(),
            _ if self.is_exact() => {
                Self::atom(self.dialect(), format!("NULLIF({}, 0)", self.text()), self.bound(), self.0.width)
            }
            _ => Self::pick_by([(self.compare(Comparison::Equal, 0).negated(), self.clone())]),
        }
    }

    pub fn compare(&self, comparison: Comparison, other: impl Operand) -> Logic {
        let other = other.whole(self.dialect());
        let is_far_smaller = |small: &Self, large: &Self| small.is_exact() && small.bound() < large.0.exact_below / 2.0;
        match (self.value(), other.value()) {
            (Some(left), Some(right)) => comparison.holds(left.cmp(&right)).into(),
            _ if self.never_overflows() || is_far_smaller(self, &other) || is_far_smaller(&other, self) => {
                comparison.of(self.text(), other.text())
            }
            _ => comparison.of(self.minus(&other).faithful(), "0"),
        }
    }

    /// The first value whose condition holds.
    pub fn pick_by<const N: usize>(arms: [(Logic, Self); N]) -> Self {
        let (conditions, values): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
        Self::pick(&Rc::new(Picker::new(values[0].dialect(), conditions)), values)
    }

    /// The value that `picker` picks. `values` must not be empty.
    pub fn pick(picker: &Rc<Picker>, mut values: Vec<Self>) -> Self {
        if let Some(index) = picker.decided() {
            return values.swap_remove(index);
        }
        let dialect = values[0].dialect();
        let bound = values.iter().map(Self::bound).fold(0.0, f64::max);
        let exact_below = values.iter().map(|value| value.0.exact_below).fold(f64::INFINITY, f64::min);
        // If any value is a decimal, all are widened, since the text leaves out a value that no row gets.
        let width = if bound.is_infinite() { Width::Wide } else { Width::Any };
        let widened = |value: &Self| if value.0.width < width { value.cast(width) } else { value.operand() };
        let text = picker.pick(values.iter().map(widened));
        Self(Rc::new(Parts { dialect, text, shape: Shape::Picked(picker.clone(), values), bound, width, exact_below }))
    }

    /// [`Self::pick`], but values that are all one constant give that constant, even where no condition is true. The
    /// caller must make another piece of the value null there.
    pub fn pick_or_share(picker: &Rc<Picker>, mut values: Vec<Self>) -> Self {
        let first = values.first().and_then(Self::value);
        let is_shared = first.is_some() && values.iter().all(|other| other.value() == first);
        if is_shared { values.swap_remove(0) } else { Self::pick(picker, values) }
    }
}
