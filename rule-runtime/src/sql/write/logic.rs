//! Conditions, which are true, false or unknown.
//!
//! `not` is pushed down to the tests. At the top, where only truth counts, unknown can then be taken for false.

use std::cmp::Ordering;

use crate::sql::dialect::Dialect;

/// Engines parse `a OR b OR c` to a tree as deep as it is long, and limit that depth.
const LONGEST_RUN: usize = 64;

#[derive(Clone, PartialEq)]
pub enum Logic {
    /// The same answer for every row. `None` is unknown.
    Fixed(Option<bool>),
    /// The SQL of a boolean, and the value that it is tested for.
    Is(String, bool),
    /// The left operand, an operator with its opposite, and the right operand.
    Test(String, [&'static str; 2], String),
    /// `AND` if true, and `OR` if false.
    Junction(bool, Vec<Logic>),
    /// This answer, or unknown if the value is null.
    UnlessNull(String, bool),
    /// A condition, and the answer that replaces unknown.
    Else(Box<Logic>, bool),
    /// Like [`Logic::Is`], for SQL that is never null, such as `EXISTS (...)`.
    Sure(String, bool),
    /// A condition that is true where this one is true, and one that is true where this one is false. Mostly only one
    /// of them is written, and each has a form that an engine can plan well.
    Split(Box<[Logic; 2]>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Comparison {
    Equal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    pub fn mirrored(self) -> Self {
        match self {
            Self::Equal => self,
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Greater => Self::Less,
            Self::AtLeast => Self::AtMost,
        }
    }

    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }

    pub fn of(self, left: impl Into<String>, right: impl Into<String>) -> Logic {
        let operators = match self {
            Self::Equal => ["=", "<>"],
            Self::Less => ["<", ">="],
            Self::AtMost => ["<=", ">"],
            Self::Greater => [">", "<="],
            Self::AtLeast => [">=", "<"],
        };
        Logic::Test(left.into(), operators, right.into())
    }
}

impl From<bool> for Logic {
    fn from(holds: bool) -> Self {
        Self::Fixed(Some(holds))
    }
}

impl Logic {
    pub const UNKNOWN: Self = Self::Fixed(None);

    pub fn is_null(value: impl Into<String>) -> Self {
        Self::Test(value.into(), ["IS", "IS NOT"], "NULL".into())
    }

    /// A boolean, or else a comparison of two values by this operator, as a dialect gives them.
    pub fn of_dialect((left, right): (String, Option<String>), operators: [&'static str; 2]) -> Self {
        match right {
            Some(right) => Self::Test(left, operators, right),
            None => Self::Is(left, true),
        }
    }

    /// The condition that is true where `holds` is, false where `fails` is true, and unknown elsewhere.
    pub fn split(holds: Self, fails: Self) -> Self {
        let is_sure = matches!(holds, Self::Sure(..) | Self::Fixed(Some(_))) && holds.clone().negated() == fails;
        if is_sure { holds } else { Self::Split(Box::new([holds, fails])) }
    }

    fn has_subquery(&self) -> bool {
        match self {
            Self::Junction(_, parts) => parts.iter().any(Self::has_subquery),
            _ => matches!(self, Self::Sure(..) | Self::Split(_)),
        }
    }

    /// Whether this is the constant true.
    pub fn is_true(&self) -> bool {
        matches!(self, Self::Fixed(Some(true)))
    }

    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(true, parts)
    }

    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(false, parts)
    }

    pub fn joined(is_and: bool, parts: impl IntoIterator<Item = Self>) -> Self {
        let mut kept = Vec::new();
        for part in parts {
            match part {
                Self::Fixed(Some(holds)) if holds == is_and => {}
                Self::Fixed(Some(_)) => return part,
                Self::Junction(is_inner_and, inner) if is_inner_and == is_and => kept.extend(inner),
                _ => kept.push(part),
            }
        }
        if kept.len() > 1 { Self::Junction(is_and, kept) } else { kept.pop().unwrap_or(is_and.into()) }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Fixed(answer) => Self::Fixed(answer.map(|holds| !holds)),
            Self::Is(value, holds) => Self::Is(value, !holds),
            Self::Test(left, [operator, opposite], right) => Self::Test(left, [opposite, operator], right),
            Self::Junction(is_and, parts) => Self::Junction(!is_and, parts.into_iter().map(Self::negated).collect()),
            Self::UnlessNull(value, holds) => Self::UnlessNull(value, !holds),
            Self::Else(inner, holds) => Self::Else(Box::new(inner.negated()), !holds),
            Self::Sure(value, holds) => Self::Sure(value, !holds),
            Self::Split(mut sides) => {
                sides.reverse();
                Self::Split(sides)
            }
        }
    }

    pub fn or_else(self, holds: bool) -> Self {
        match self {
            Self::Fixed(answer) => answer.unwrap_or(holds).into(),
            Self::Sure(..) | Self::Else(..) | Self::Test(_, ["IS" | "IS NOT", _], _) => self,
            Self::Split(_) if holds => self.negated().or_else(false).negated(),
            Self::Split(_) => self.selecting().or_else(false),
            Self::Junction(is_and, parts) if parts.iter().any(Self::has_subquery) => {
                Self::joined(is_and, parts.into_iter().map(|part| part.or_else(holds)))
            }
            _ => Self::Else(Box::new(self), holds),
        }
    }

    /// This condition where `is_known` holds, and unknown elsewhere. `is_known` must never be unknown.
    pub fn provided(self, is_known: Self) -> Self {
        Self::any([Self::all([is_known.clone(), self]), Self::all([is_known.negated(), Self::UNKNOWN])])
    }

    /// A simpler condition that is true for the same rows.
    pub fn selecting(self) -> Self {
        match self {
            Self::Fixed(None) | Self::UnlessNull(_, false) => false.into(),
            Self::UnlessNull(value, true) => Self::is_null(value).negated(),
            Self::Else(inner, false) => inner.selecting(),
            Self::Split(sides) => {
                let [holds, _] = *sides;
                holds.selecting()
            }
            Self::Junction(is_and, parts) => Self::joined(is_and, parts.into_iter().map(Self::selecting)),
            _ => self,
        }
    }

    /// Roughly the length of the text.
    pub fn size(&self) -> usize {
        match self {
            Self::Fixed(_) => 1,
            Self::Is(value, _) | Self::Sure(value, _) | Self::UnlessNull(value, _) => value.len(),
            Self::Split(sides) => sides.iter().map(Self::size).sum(),
            Self::Test(left, _, right) => left.len() + right.len(),
            Self::Junction(_, parts) => parts.iter().map(Self::size).sum(),
            Self::Else(inner, _) => inner.size(),
        }
    }

    /// The text, bracketed so that it can be an operand of any operator.
    pub fn operand(&self, dialect: Dialect) -> String {
        match self {
            Self::Is(_, false) | Self::Sure(..) | Self::Test(..) | Self::Junction(..) => {
                format!("({})", self.text(dialect))
            }
            _ => self.text(dialect),
        }
    }

    /// The text, bracketed so that it can be an operand of `AND`.
    pub fn beside_and(&self, dialect: Dialect) -> String {
        if matches!(self, Self::Junction(false, _)) { self.operand(dialect) } else { self.text(dialect) }
    }

    pub fn text(&self, dialect: Dialect) -> String {
        match self {
            Self::Fixed(Some(holds)) => dialect.truth(*holds).into(),
            Self::Fixed(None) => "CAST(NULL AS BOOLEAN)".into(),
            Self::Is(value, true) | Self::Sure(value, true) => value.clone(),
            Self::Is(value, false) | Self::Sure(value, false) => format!("NOT {value}"),
            Self::Split(sides) => {
                let [holds, fails] = sides.clone().map(|side| side.selecting().text(dialect));
                format!("CASE WHEN {holds} THEN {} WHEN {fails} THEN {} END", dialect.truth(true), dialect.truth(false))
            }
            Self::Test(left, [operator @ ("= ANY" | "<> ALL"), _], right) => format!("{left} {operator}{right}"),
            Self::Test(left, [operator, _], right) => format!("{left} {operator} {right}"),
            Self::UnlessNull(value, holds) => {
                format!("CASE WHEN {value} IS NOT NULL THEN {} END", dialect.truth(*holds))
            }
            Self::Else(inner, holds) => format!("COALESCE({}, {})", inner.text(dialect), dialect.truth(*holds)),
            Self::Junction(is_and, parts) => {
                let word = if *is_and { " AND " } else { " OR " };
                let part = |part: &Self| match part {
                    Self::Junction(..) => part.operand(dialect),
                    _ => part.text(dialect),
                };
                let mut parts: Vec<_> = parts.iter().map(part).collect();
                while parts.len() > LONGEST_RUN {
                    parts = parts.chunks(LONGEST_RUN).map(|run| format!("({})", run.join(word))).collect();
                }
                parts.join(word)
            }
        }
    }
}
