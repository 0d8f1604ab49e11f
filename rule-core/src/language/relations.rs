//! The operators that test values, and give true or false.

use Operands::{AnyKind, One, Texts, Two};
use Requirement::{Age, Moment, Order, Overlap};

use super::{Format, Requirement, Spellings, Sql};

table! {
    /// What a test says of its operands.
    pub enum Relation: RelationRow {
        Equal => test("equal", Two(Requirement::Same)).matching().in_sql().proved(Proof::Equal)
            .spelt(&["==", "is equal to", "is the same as", "equals", "is like"])
            .negated(&["!=", "is not equal to", "is not the same as", "does not equal", "is not like"]);
        Greater => test("greater", Two(Order)).in_sql().proved(Proof::Above { or_equal: false })
            .spelt(&[">", "is greater than", "is more than", "is later than", "is after"])
            .negated(&["is not greater than", "is not more than", "is not later than", "is not after"]);
        Less => test("less", Two(Order)).in_sql().proved(Proof::Below { or_equal: false })
            .spelt(&["<", "is less than", "is earlier than", "is before"])
            .negated(&["is not less than", "is not earlier than", "is not before"]);
        AtLeast => test("at_least", Two(Order)).in_sql().proved(Proof::Above { or_equal: true })
            .spelt(&[">=", "is greater than or equal to", "is at least", "is no less than"]);
        AtMost => test("at_most", Two(Order)).in_sql().proved(Proof::Below { or_equal: true })
            .spelt(&["<=", "is less than or equal to", "is at most", "is no more than"]);
        Between => test("between", Operands::Range).in_sql().proved(Proof::Range { has_end: true })
            .spelt(&["is between", "between"]).negated(&["is not between", "not between"]);
        /// `in a..b`.
        InRange => test("in_range", Operands::Range).in_sql().proved(Proof::Range { has_end: false });
        /// `in a..=b`.
        InClosedRange => test("between", Operands::Range).in_sql().proved(Proof::Range { has_end: true });
        In => test("is_in", Two(Requirement::Member)).matching().in_sql().proved(Proof::In)
            .spelt(&["in", "is in"]).negated(&["not in", "is not in"])
            .searching([None, Some("is_in_again")]);
        /// A list and an item, in either order.
        EitherIn => test("either_in", Two(Requirement::EitherIn)).matching().in_sql();
        IsNull => test("is_null", Operands::Presence).in_sql().proved(Proof::Null)
            .spelt(&["is null", "does not exist"]).negated(&["is not null", "exists"]);
        HasNull => test("has_null", One(Requirement::Items)).in_sql()
            .spelt(&["has null"]).negated(&["does not have null"]);
        IsEmpty => test("is_empty", One(Requirement::Length)).in_sql().spelt(&["is empty"]).negated(&["is not empty"]);
        IsNumeric => test("is_numeric", AnyKind).in_sql().spelt(&["is numeric"]).negated(&["is not numeric"]);
        IsInteger => test("is_integer", AnyKind).in_sql().spelt(&["is integer"]).negated(&["is not integer"]);
        IsDecimal => test("is_decimal", AnyKind).in_sql().spelt(&["is decimal"]).negated(&["is not decimal"]);
        Contains => test("contains", Two(Requirement::Contains)).matching().in_sql().proved(Proof::Contains)
            .spelt(&["contains"]).negated(&["does not contain"])
            .searching([Some("contains_again"), None]);
        ContainsAny => test("contains_any", Two(Overlap)).matching().in_sql()
            .spelt(&["contains any of", "overlaps"]).negated(&["does not contain any of", "does not overlap"])
            .searching([Some("contains_any_again"), Some("contains_any_of_same")]);
        ContainsAll => test("contains_all", Two(Overlap)).matching().in_sql()
            .spelt(&["contains all of"]).negated(&["does not contain all of"])
            .searching([Some("contains_all_again"), None]);
        StartsWith => test("starts_with", Texts).matching().in_sql()
            .spelt(&["starts with"]).negated(&["does not start with"]);
        EndsWith => test("ends_with", Texts).matching().in_sql().spelt(&["ends with"]).negated(&["does not end with"]);
        Matches => test("matches", Operands::Pattern).matching()
            .spelt(&["matches", "matches pattern", "matches regex"])
            .negated(&["does not match", "does not match pattern", "does not match regex"]);
        /// Adobe's `matchRegExp`, whose pattern must match all of the text.
        MatchesWhole => test("matches", Operands::Pattern).matching();
        /// The name of the format follows the spelling.
        Valid(Format = Format::Email) => test("is_valid", Operands::Format)
            .spelt(&["is a valid", "has the format", "has format"]).negated(&["is not a valid"]);
        Within => test("within", Operands::Age).in_sql().spelt(&["is within"]).negated(&["is not within"]);
        Older => test("older", Operands::Age).in_sql().spelt(&["is older than"]).negated(&["is not older than"]);
        Younger => test("younger", Operands::Age).in_sql()
            .spelt(&["is younger than"]).negated(&["is not younger than"]);
        InPast => test("in_past", One(Moment)).in_sql().spelt(&["is in the past"]).negated(&["is not in the past"]);
        InFuture => test("in_future", One(Moment)).in_sql()
            .spelt(&["is in the future"]).negated(&["is not in the future"]);
        InLast => test("in_last", Two(Age)).in_sql();
        InNext => test("in_next", Two(Age)).in_sql();
        Satisfies => test("satisfies", Operands::Rule).in_sql().spelt(&["satisfies"]).negated(&["does not satisfy"]);
    }
}

/// Everything about a test but what it computes.
pub struct RelationRow {
    /// How it is written after its first operand. A test that is written as a call or as a range has no spellings.
    pub spellings: Spellings,
    /// How its opposite is written.
    pub negated: Spellings,
    /// The method of the runtime's `Cx` that computes it.
    pub method: &'static str,
    /// For each side that may be a list: the method to call if a loop searches that same list for each of its items.
    pub repeated_search: [Option<&'static str>; 2],
    /// What it takes.
    pub operands: Operands,
    /// Whether it tests if two values, or parts of them, are the same. Only such a test can ignore case, or give a
    /// redacted value away through its other operand.
    pub is_match: bool,
    /// Whether a filter can apply it to the row.
    pub sql: Sql,
    /// What it means to a proof. With `None`, a proof allows for both results.
    pub proof: Option<Proof>,
}

/// How many operands a test has, and of which kinds.
#[derive(Clone, Copy, PartialEq)]
pub enum Operands {
    /// One value of any kind.
    AnyKind,
    /// One value of any kind, or an `Option` of a type that rules cannot read.
    Presence,
    /// One value that meets the requirement.
    One(Requirement),
    /// Two values that meet the requirement together.
    Two(Requirement),
    /// A value, and the two ends of a range.
    Range,
    /// A date or time, a duration, and after `of` perhaps the moment to measure from.
    Age,
    /// Two texts.
    Texts,
    /// A text and a regular expression.
    Pattern,
    /// A text, which is tested for a [`Format`].
    Format,
    /// A struct, and a rule in braces.
    Rule,
}

/// What a test says of a value, when its other operands are literals.
#[derive(Clone, Copy, PartialEq)]
#[allow(missing_docs)] // The names say it.
pub enum Proof {
    Null,
    Equal,
    Above { or_equal: bool },
    Below { or_equal: bool },
    Range { has_end: bool },
    In,
    Contains,
}

const fn test(method: &'static str, operands: Operands) -> RelationRow {
    let (spellings, negated, repeated_search) = (&[], &[], [None; 2]);
    RelationRow {
        spellings,
        negated,
        method,
        repeated_search,
        operands,
        is_match: false,
        sql: Sql::Refused,
        proof: None,
    }
}

impl RelationRow {
    const fn spelt(self, spellings: Spellings) -> Self {
        Self { spellings, ..self }
    }

    const fn negated(self, negated: Spellings) -> Self {
        Self { negated, ..self }
    }

    const fn searching(self, repeated_search: [Option<&'static str>; 2]) -> Self {
        Self { repeated_search, ..self }
    }

    const fn matching(self) -> Self {
        Self { is_match: true, ..self }
    }

    const fn in_sql(self) -> Self {
        Self { sql: Sql::Supported, ..self }
    }

    const fn proved(self, proof: Proof) -> Self {
        Self { proof: Some(proof), ..self }
    }
}

impl Relation {
    /// The requirement whose trait checks all of its operands together, if it has one.
    pub fn requirement(self) -> Option<Requirement> {
        match self.row().operands {
            One(requirement) | Two(requirement) => Some(requirement),
            Operands::Range => Some(Requirement::Between),
            Operands::Age => Some(Age),
            _ => None,
        }
    }

    /// The test of a value against the lower or the upper end of a range, such as `>=` for an included lower end.
    pub fn of_end(is_upper: bool, is_included: bool) -> Self {
        match (is_upper, is_included) {
            (false, false) => Self::Greater,
            (false, true) => Self::AtLeast,
            (true, false) => Self::Less,
            (true, true) => Self::AtMost,
        }
    }

    /// Whether it has only one operand.
    pub fn is_unary(self) -> bool {
        matches!(self.row().operands, AnyKind | Operands::Presence | One(_) | Operands::Format)
    }

    /// Whether it measures from the present, when it is written with this many operands.
    pub fn reads_clock(self, operands: usize) -> bool {
        matches!((self.requirement(), operands), (Some(Moment), _) | (Some(Age), 2))
    }
}
