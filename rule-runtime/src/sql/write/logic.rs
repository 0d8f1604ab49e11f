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

    /// SQLite's test of whether `value` is an item of the JSON array in the text `json`.
    pub fn in_json(value: impl Into<String>, json: &str) -> Self {
        Self::Test(value.into(), ["IN", "NOT IN"], format!("(SELECT value FROM json_each({json}))"))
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
        }
    }

    pub fn or_else(self, holds: bool) -> Self {
        match self {
            Self::Fixed(answer) => answer.unwrap_or(holds).into(),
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
            Self::Junction(is_and, parts) => Self::joined(is_and, parts.into_iter().map(Self::selecting)),
            _ => self,
        }
    }

    /// Roughly the length of the text.
    pub fn size(&self) -> usize {
        match self {
            Self::Fixed(_) => 1,
            Self::Is(value, _) | Self::UnlessNull(value, _) => value.len(),
            Self::Test(left, _, right) => left.len() + right.len(),
            Self::Junction(_, parts) => parts.iter().map(Self::size).sum(),
            Self::Else(inner, _) => inner.size(),
        }
    }

    /// The text, bracketed so that it can be an operand of any operator.
    pub fn operand(&self, dialect: Dialect) -> String {
        match self {
            Self::Is(_, false) | Self::Test(..) | Self::Junction(..) => format!("({})", self.text(dialect)),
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
            Self::Is(value, true) => value.clone(),
            Self::Is(value, false) => format!("NOT {value}"),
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
