//! The operators that compute a value from two others.

use Precedence::{Power, Product, Sum};

use super::{Requirement, Spellings, Sql};

table! {
    /// An arithmetic operator.
    pub enum Operator: OperatorRow {
        Plus => written(&["+", "plus", "added to"], Sum, "plus", Requirement::Plus).sql(Sql::Supported);
        Minus => written(&["-", "minus", "subtracted by"], Sum, "minus", Requirement::Minus).sql(Sql::Supported);
        Times => written(&["*", "times", "multiplied by"], Product, "times", Requirement::Times).sql(Sql::Supported);
        Divide => written(&["/", "divided by"], Product, "divide", Requirement::Divide).dividing().sql(Sql::Supported);
        Remainder => written(&["%", "modulo", "remainder of"], Product, "remainder", Requirement::Remainder)
            .dividing()
            .sql(Sql::Supported);
        Power => written(&["^", "to the power of", "power of"], Power, "power", Requirement::Power).sql(EXPONENT);
        /// The `+` of array rules, which never joins text.
        Add => implied("+", Sum, "add", Requirement::Sum).sql(Sql::Supported);
        /// `*` under `#[strict_numbers]`.
        StrictTimes => implied("*", Product, "strict_times", Requirement::StrictTimes).sql(Sql::Supported);
        /// `^` where the power of an integer must be an integer.
        WholePower => implied("^", Power, "whole_power", Requirement::WholePower).sql(EXPONENT);
    }
}

/// Everything about an arithmetic operator but what it computes.
pub struct OperatorRow {
    /// How it is printed.
    pub symbol: &'static str,
    /// What the parser reads as this operator.
    pub spellings: Spellings,
    /// How tightly it binds.
    pub precedence: Precedence,
    /// The method of the runtime's `Cx` that computes it.
    pub method: &'static str,
    /// Which operands it takes, and the error for others.
    pub requirement: Requirement,
    /// Whether its right operand is a divisor, and so must not be zero.
    pub divides: bool,
    /// Whether a filter can apply it to the row.
    pub sql: Sql,
}

/// How tightly an arithmetic operator binds, loosest first.
#[derive(Clone, Copy, PartialEq)]
pub enum Precedence {
    /// As `+` does.
    Sum,
    /// As `*` does.
    Product,
    /// As `^` does.
    Power,
}

const EXPONENT: Sql =
    Sql::IfLastIsKnown("an exponent cannot come from the row; write a number, or a value of a known subject");

const fn written(spellings: Spellings, level: Precedence, method: &'static str, takes: Requirement) -> OperatorRow {
    OperatorRow { spellings, ..implied(spellings[0], level, method, takes) }
}

/// An operator that has no spelling of its own, and that `symbol` stands for in some places.
const fn implied(
    symbol: &'static str,
    precedence: Precedence,
    method: &'static str,
    takes: Requirement,
) -> OperatorRow {
    OperatorRow { symbol, spellings: &[], precedence, method, requirement: takes, divides: false, sql: Sql::Refused }
}

impl OperatorRow {
    const fn dividing(self) -> Self {
        Self { divides: true, ..self }
    }

    const fn sql(self, sql: Sql) -> Self {
        Self { sql, ..self }
    }
}
