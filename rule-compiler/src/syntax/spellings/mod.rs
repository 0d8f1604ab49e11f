//! Every way to write an operator.
//!
//! The parser, the printer, the "did you mean" hints and a test of the manual all read these tables.
//! The first spelling of a row is the one that is printed.

mod slips;

pub use slips::SLIPS;

use crate::syntax::tree::{Connective, Operator, Quantifier, Relation};

pub type Spellings = &'static [&'static str];

/// What a phrase after a value does.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Infix {
    Connective(Connective),
    /// `!and` and `!or`.
    Optional(Connective),
    Test(Relation),
    Negated(Relation),
    /// Equality that `#[ignore_case]` leaves alone, and whether it is negated.
    Exactly(bool),
    /// `is` before a literal or a variant, and whether it is negated.
    Is(bool),
    Fallback,
    Arithmetic(Operator),
    IgnoringCase,
    Where,
    LookedUp,
}

impl Infix {
    pub fn is_test(self) -> bool {
        matches!(self, Self::Test(_) | Self::Negated(_) | Self::Is(_) | Self::Exactly(_))
    }
}

pub const INFIX: &[(Infix, Spellings)] = {
    use Infix::{Arithmetic, Negated, Test};
    use Relation::*;
    &[
        (Infix::Connective(Connective::Or), &["or", "||", "- or"]),
        (Infix::Connective(Connective::Xor), &["xor"]),
        (Infix::Connective(Connective::And), &["and", "&&", "- and"]),
        (Infix::Optional(Connective::Or), &["! or"]),
        (Infix::Optional(Connective::And), &["! and"]),
        (Test(Equal), &["==", "is equal to", "is the same as", "equals", "is like"]),
        (Negated(Equal), &["!=", "is not equal to", "is not the same as", "does not equal", "is not like"]),
        (Infix::Exactly(false), &["is exactly", "is exactly equal to"]),
        (Infix::Exactly(true), &["is not exactly", "is not exactly equal to"]),
        (Infix::Is(false), &["is"]),
        (Infix::Is(true), &["is not"]),
        (Test(Greater), &[">", "is greater than", "is more than", "is later than", "is after"]),
        (Test(Less), &["<", "is less than", "is earlier than", "is before"]),
        (Test(AtLeast), &[">=", "is greater than or equal to", "is at least", "is no less than"]),
        (Test(AtMost), &["<=", "is less than or equal to", "is at most", "is no more than"]),
        (Negated(Greater), &["is not greater than", "is not more than", "is not later than", "is not after"]),
        (Negated(Less), &["is not less than", "is not earlier than", "is not before"]),
        (Test(Between), &["is between", "between"]),
        (Negated(Between), &["is not between", "not between"]),
        (Test(In), &["in", "is in"]),
        (Negated(In), &["not in", "is not in"]),
        (Test(IsNull), &["is null", "does not exist"]),
        (Negated(IsNull), &["is not null", "exists"]),
        (Test(HasNull), &["has null"]),
        (Negated(HasNull), &["does not have null"]),
        (Test(IsEmpty), &["is empty"]),
        (Negated(IsEmpty), &["is not empty"]),
        (Test(IsNumeric), &["is numeric"]),
        (Negated(IsNumeric), &["is not numeric"]),
        (Test(IsInteger), &["is integer"]),
        (Negated(IsInteger), &["is not integer"]),
        (Test(IsDecimal), &["is decimal"]),
        (Negated(IsDecimal), &["is not decimal"]),
        (Test(Contains), &["contains"]),
        (Negated(Contains), &["does not contain"]),
        (Test(ContainsAny), &["contains any of", "overlaps"]),
        (Negated(ContainsAny), &["does not contain any of", "does not overlap"]),
        (Test(ContainsAll), &["contains all of"]),
        (Negated(ContainsAll), &["does not contain all of"]),
        (Test(StartsWith), &["starts with"]),
        (Negated(StartsWith), &["does not start with"]),
        (Test(EndsWith), &["ends with"]),
        (Negated(EndsWith), &["does not end with"]),
        (Test(Matches), &["matches", "matches pattern", "matches regex"]),
        (Negated(Matches), &["does not match", "does not match pattern", "does not match regex"]),
        (Test(Within), &["is within"]),
        (Negated(Within), &["is not within"]),
        (Test(Older), &["is older than"]),
        (Negated(Older), &["is not older than"]),
        (Test(Younger), &["is younger than"]),
        (Negated(Younger), &["is not younger than"]),
        (Test(InPast), &["is in the past"]),
        (Negated(InPast), &["is not in the past"]),
        (Test(InFuture), &["is in the future"]),
        (Negated(InFuture), &["is not in the future"]),
        (Test(Satisfies), &["satisfies"]),
        (Negated(Satisfies), &["does not satisfy"]),
        (Infix::IgnoringCase, &["ignoring case"]),
        (Infix::Fallback, &["??"]),
        (Arithmetic(Operator::Plus), &["+", "plus", "added to"]),
        (Arithmetic(Operator::Minus), &["-", "minus", "subtracted by"]),
        (Arithmetic(Operator::Times), &["*", "times", "multiplied by"]),
        (Arithmetic(Operator::Divide), &["/", "divided by"]),
        (Arithmetic(Operator::Remainder), &["%", "modulo", "remainder of"]),
        (Arithmetic(Operator::Power), &["^", "to the power of", "power of"]),
        (Infix::Where, &["where"]),
        (Infix::LookedUp, &["looked up in", "resolved through"]),
    ]
};

pub const QUANTIFIERS: &[(Quantifier, Spellings)] =
    &[(Quantifier::Any, &["any"]), (Quantifier::All, &["all"]), (Quantifier::None, &["none"])];

/// Functions that can be written before their argument. `the` may precede each.
pub const AGGREGATES: &[(&str, Spellings)] = &[
    ("length", &["length of"]),
    ("count", &["number of"]),
    ("sum", &["sum of"]),
    ("avg", &["average of"]),
    ("min", &["minimum of"]),
    ("max", &["maximum of"]),
];

/// The Policy DSL's other such forms. In `is within max of start` they give way to a field of that name.
pub const OTHER_AGGREGATES: &[(&str, Spellings)] = &[
    ("avg", &["avg of", "mean of"]),
    ("min", &["min of", "smallest of"]),
    ("max", &["max of", "largest of"]),
    ("floor", &["floor of"]),
    ("ceil", &["ceil of", "ceiling of"]),
    ("round", &["round of"]),
    ("abs", &["abs of", "absolute of"]),
];

/// Its units, with their years.
pub const LONG_UNITS: &[(i128, Spellings)] = &[(10, &["decade", "decades"]), (100, &["century", "centuries"])];

/// What stands before the name of a format, and whether it is negated.
pub const FORMAT_TESTS: &[(bool, Spellings)] =
    &[(false, &["is a valid", "has the format", "has format"]), (true, &["is not a valid"])];

/// What may follow `$label`, and whether it asks that the sentence hold.
pub const VERDICTS: &[(bool, Spellings)] = &[
    (true, &["passes", "succeeds", "is valid", "is satisfied"]),
    (false, &["fails", "does not pass", "is not valid", "is not satisfied"]),
    (true, &["clears", "qualifies", "satisfies", "meets requirements", "has passed"]),
    (false, &["does not succeed", "does not clear", "does not qualify", "does not satisfy"]),
    (false, &["does not meet requirements", "has not passed"]),
    (true, &["is approved", "is authorized", "is sanctioned", "is certified", "is permitted", "is legitimate"]),
    (false, &["is not approved", "is not authorized", "is not sanctioned", "is not certified"]),
    (false, &["is not permitted", "is not legitimate"]),
];

/// What the first string of an array rule does.
#[derive(Clone, Copy, PartialEq)]
pub enum ArrayOperator {
    Test(Relation),
    Negated(Relation),
    Connective(Connective),
    Nor,
    Not,
    Arithmetic(Operator),
}

pub const ARRAY_OPERATORS: &[(ArrayOperator, Spellings)] = {
    use ArrayOperator::{Arithmetic, Negated, Test};
    &[
        (Test(Relation::Equal), &["=="]),
        (Negated(Relation::Equal), &["!="]),
        (Test(Relation::Greater), &[">"]),
        (Test(Relation::AtLeast), &[">="]),
        (Test(Relation::Less), &["<"]),
        (Test(Relation::AtMost), &["<="]),
        (Test(Relation::In), &["IN"]),
        (Negated(Relation::In), &["NOT IN"]),
        (Test(Relation::StartsWith), &["PREFIX"]),
        (Test(Relation::EndsWith), &["SUFFIX"]),
        (Test(Relation::ContainsAny), &["OVERLAP"]),
        (Test(Relation::IsNull), &["UNDEFINED"]),
        (Negated(Relation::IsNull), &["PRESENT"]),
        (ArrayOperator::Connective(Connective::And), &["AND"]),
        (ArrayOperator::Connective(Connective::Or), &["OR"]),
        (ArrayOperator::Nor, &["NOR"]),
        (ArrayOperator::Connective(Connective::Xor), &["XOR"]),
        (ArrayOperator::Not, &["NOT"]),
        (Arithmetic(Operator::Add), &["+"]),
        (Arithmetic(Operator::Minus), &["-"]),
        (Arithmetic(Operator::Times), &["*"]),
        (Arithmetic(Operator::Divide), &["/"]),
    ]
};

/// Each spelling in a table, with its meaning.
pub fn each<T: Copy>(table: &'static [(T, Spellings)]) -> impl Iterator<Item = (T, &'static str)> {
    table.iter().flat_map(|(meaning, spellings)| spellings.iter().map(|spelling| (*meaning, *spelling)))
}

/// The spelling that is printed for `meaning`.
pub fn usual<T: Copy + PartialEq>(table: &'static [(T, Spellings)], meaning: T) -> &'static str {
    each(table).find(|(candidate, _)| *candidate == meaning).map_or("", |(_, spelling)| spelling)
}

/// What one of the spellings in [`INFIX`] does.
pub fn meaning(spelling: &str) -> Option<Infix> {
    each(INFIX).find(|row| row.1 == spelling).map(|row| row.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::OPTIONS;
    use crate::syntax::aliases::{self, ALIASES, METHODS};
    use crate::syntax::formats;
    use crate::syntax::functions::FUNCTIONS;
    use rule_core::reading::UNITS;

    #[test]
    fn every_aggregate_is_a_function() {
        for (name, _) in AGGREGATES.iter().chain(OTHER_AGGREGATES) {
            assert!(FUNCTIONS.iter().any(|function| function.name == *name), "{name}");
        }
    }

    #[test]
    fn the_manual_has_every_spelling() {
        let read = |page| std::fs::read_to_string(format!("{}/../docs/{page}.md", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let manual = ["language", "functions", "adobe", "policy-dsl"].map(read).concat().replace("\\|", "|");
        let code: Vec<&str> = manual.lines().flat_map(|line| line.split('`').skip(1).step_by(2)).collect();
        let spellings = (each(INFIX).map(|row| row.1))
            .chain(each(QUANTIFIERS).map(|row| row.1))
            .chain(each(AGGREGATES).map(|row| row.1))
            .chain(each(OTHER_AGGREGATES).map(|row| row.1))
            .chain(each(LONG_UNITS).map(|row| row.1))
            .chain(each(FORMAT_TESTS).map(|row| row.1))
            .chain(formats::each().map(|row| row.1))
            .chain(ALIASES.iter().chain(METHODS).map(aliases::name))
            .chain(each(VERDICTS).map(|row| row.1))
            .chain(each(ARRAY_OPERATORS).map(|row| row.1))
            .chain(FUNCTIONS.iter().map(|signature| signature.name))
            .chain(UNITS.iter().flat_map(|(suffix, word, _)| [*suffix, *word]))
            .chain(OPTIONS.iter().copied());
        let shown = |spelling: &str, snippet: &str| {
            let words = snippet.replace(['(', ')', '[', ']', '"', ',', '#', '.'], " ").replace("!and", "! and");
            let words = words.replace("!or", "! or").replace("-and", "- and").replace("-or", "- or");
            format!(" {words} ").contains(&format!(" {spelling} "))
        };
        let missing: Vec<_> =
            spellings.filter(|spelling| !code.iter().any(|snippet| shown(spelling, snippet))).collect();
        assert!(missing.is_empty(), "the manual lacks {missing:?}");
    }
}
